/* A sharp filter is long, so it runs at twice the lower rate, and a short one bridges to the higher. */
#include "resampler.h"

enum {
    CHUNK = 4096,      /* inputs that a stage has room for, besides its filter's */
    EARLY_OUTPUTS = 9, /* the first stage starts so far ahead, where its output is still the first sample */
    MAX_LENGTHS = 6500 /* of two stages' filters, from LUNG_MAX_SAMPLE_RATE to 1,000 Hz */
};

static void add_stage(lung_resampler *resampler, lung_arena *arena, int64_t from_hz, int64_t to_hz,
                      lung_low_pass shape)
{
    lung_stage *stage = resampler->stages + resampler->stage_count++;
    lung_design_fir(&stage->fir, arena, from_hz, to_hz, shape);
    stage->stride = 2 * stage->fir.length + CHUNK;
    stage->held = reserve(arena, (size_t)(stage->stride * resampler->channels) * sizeof *stage->held);
}

void lung_design_resampler(lung_resampler *resampler, lung_arena *arena, int64_t from_hz, int64_t to_hz,
                           int channels, int is_live)
{
    const int64_t low = imin64(from_hz, to_hz);
    const double hz = (double)low;
    /* The edge is that of soxr's best quality, with which files were once decoded: flat to 0.92 of the band,
     * and 107 dB down from its end. The live one is 70 dB down, over 220 Hz. */
    const lung_low_pass sharp = {0.47782 * hz, 104 / hz, 10.546}, bridge = {hz, 3.9 / hz, 12},
                        copy = {0, 0, 0};
    const lung_low_pass live = {hz / 2 - 100, (double)(from_hz / 100) / (double)from_hz, 7};
    resampler->stage_count = 0;
    resampler->channels = channels;
    if (is_live || imax64(from_hz, to_hz) <= 2 * low) {
        add_stage(resampler, arena, from_hz, to_hz, from_hz == to_hz ? copy : is_live ? live : sharp);
    } else {
        add_stage(resampler, arena, from_hz, 2 * low, from_hz == low ? sharp : bridge);
        add_stage(resampler, arena, 2 * low, to_hz, from_hz == low ? bridge : sharp);
    }
}

size_t lung_max_resampler_bytes(int channels)
{
    return 2 * (MAX_FIR_TAPS + (size_t)channels * (MAX_LENGTHS + CHUNK) + 16) * sizeof(float);
}

/* Room is left for what lies before `origin`, until the first input says what that is. */
static int64_t start_stage(lung_stage *stage, int64_t origin, int64_t output)
{
    stage->made = output;
    stage->first = lung_fir_first_input(&stage->fir, output);
    stage->count = (int)imax64(0, origin - stage->first);
    stage->has_input = 0;
    return stage->first + stage->count;
}

int64_t lung_start_resampler(lung_resampler *resampler, int64_t origin, int64_t output)
{
    lung_stage *first = resampler->stages;
    resampler->has_ended = 0;
    if (resampler->stage_count == 2)
        output = start_stage(first + 1, samples_at(origin, first->fir.down, first->fir.up) - EARLY_OUTPUTS,
                             output);
    return start_stage(first, origin, output);
}

/* Drop the inputs that are done with, and return the room. */
static int make_room(lung_stage *stage, int channels)
{
    const int spent =
        (int)imin64(lung_fir_first_input(&stage->fir, stage->made) - stage->first, stage->count - 1);
    if (spent > 0) {
        stage->first += spent;
        stage->count -= spent;
        for (float *held = stage->held; channels--; held += stage->stride)
            memmove(held, held + spent, (size_t)stage->count * sizeof *held);
    }
    return stage->stride - stage->count;
}

static void fill(lung_stage *stage, int channels, int start, int count, int source)
{
    for (float *held = stage->held; channels--; held += stage->stride)
        for (int n = start; n < start + count; n++) held[n] = held[source];
}

static void add_inputs(lung_stage *stage, int channels, int count)
{
    if (count && !stage->has_input) fill(stage, channels, 0, stage->count, stage->count);
    stage->has_input |= count > 0;
    stage->count += count;
}

float *lung_resampler_space(lung_resampler *resampler, int *room)
{
    *room = make_room(resampler->stages, resampler->channels);
    return resampler->stages->held + resampler->stages->count;
}

void lung_resampler_add(lung_resampler *resampler, int count)
{
    add_inputs(resampler->stages, resampler->channels, count);
}

static int run_stage(lung_stage *stage, int channels, float *out, size_t stride, int count)
{
    const int64_t skipped = lung_fir_first_input(&stage->fir, stage->made) - stage->first;
    const int64_t ready = lung_fir_end_output(&stage->fir, stage->first + stage->count) - stage->made;
    if (!stage->has_input || ready <= 0) return 0;
    count = (int)imin64(count, ready);
    for (int c = 0; c < channels; c++)
        lung_run_fir(&stage->fir, stage->held + c * stage->stride + skipped, stage->made, count,
                     out + (size_t)c * stride);
    stage->made += count;
    return count;
}

int lung_resample(lung_resampler *resampler, float *out, size_t stride, int count)
{
    const int channels = resampler->channels;
    lung_stage *first = resampler->stages, *last = first + resampler->stage_count - 1;
    while (count > 0) {
        int made = run_stage(last, channels, out, stride, count), room;
        if (made) return made;
        if (last != first) {
            room = make_room(last, channels);
            made = run_stage(first, channels, last->held + last->count, (size_t)last->stride, room);
            add_inputs(last, channels, made);
            if (made) continue;
        }
        if (!resampler->has_ended || !first->has_input) break;
        room = imin(make_room(first, channels), first->fir.length);
        fill(first, channels, first->count, room, first->count - 1);
        first->count += room;
    }
    return 0;
}
