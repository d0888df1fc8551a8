#include "playout.h"

#define MAX_FLOAT 1e36 /* leaves room for the resampler's sums */

void lung_reserve_playout(lung_playout *playout, lung_arena *arena, int max_channels, size_t stride)
{
    playout->stride = stride;
    playout->samples = reserve(arena, (size_t)max_channels * stride * sizeof *playout->samples);
    playout->memory = reserve(arena, lung_max_resampler_bytes(max_channels));
}

void lung_tune_playout(lung_playout *playout, int64_t from_hz, int64_t to_hz, int channels, int is_live)
{
    lung_arena arena = {playout->memory, 0};
    playout->channels = channels;
    playout->is_direct = from_hz == to_hz;
    lung_design_resampler(&playout->resampler, &arena, from_hz, to_hz, channels, is_live);
}

void lung_start_playout(lung_playout *playout, int64_t origin, int64_t output)
{
    playout->next_input = lung_start_resampler(&playout->resampler, origin, output);
    playout->made = output;
    playout->end = INT64_MAX;
    playout->count = 0;
}

void lung_offer_samples(lung_playout *playout, int64_t place, int first, int count)
{
    const int unneeded = place < playout->next_input ? (int)imin64(playout->next_input - place, count) : 0;
    playout->first = first + unneeded;
    playout->count = count - unneeded;
    playout->next_input += playout->count;
}

void lung_copy_live_audio(lung_playout *playout, int channel, const lung_live_audio *audio)
{
    double *out = playout->samples + (size_t)channel * playout->stride;
    for (int n = 0; n < audio->count; n++) out[n] = audio->samples[n] * (1.0 / LUNG_LIVE_FULL_SCALE);
}

static int copy(lung_playout *playout, double *out, int frames)
{
    const int channels = playout->channels;
    frames = imin(frames, playout->count);
    for (int c = 0; c < channels; c++) {
        const double *in = playout->samples + (size_t)c * playout->stride + playout->first;
        for (int n = 0; n < frames; n++) out[n * channels + c] = in[n];
    }
    playout->first += frames;
    playout->count -= frames;
    return frames;
}

static void feed(lung_playout *playout)
{
    int count;
    float *out = lung_resampler_space(&playout->resampler, &count);
    count = imin(count, playout->count);
    for (int c = 0; c < playout->channels; c++, out += playout->resampler.stages->stride) {
        const double *in = playout->samples + (size_t)c * playout->stride + playout->first;
        for (int n = 0; n < count; n++)
            out[n] = (float)(in[n] > MAX_FLOAT ? MAX_FLOAT : in[n] < -MAX_FLOAT ? -MAX_FLOAT : in[n]);
    }
    lung_resampler_add(&playout->resampler, count);
    playout->first += count;
    playout->count -= count;
}

static int resample(lung_playout *playout, double *out, int frames)
{
    const int channels = playout->channels;
    float resampled[TILE_SAMPLES];
    int made;
    for (;; feed(playout)) {
        playout->resampler.has_ended = playout->end < INT64_MAX && !playout->count;
        made = lung_resample(&playout->resampler, resampled, (size_t)frames, frames);
        if (made || !playout->count) break;
    }
    if (channels == 1) /* which the compiler can vectorise */
        for (int n = 0; n < made; n++) out[n] = resampled[n];
    else
        for (int c = 0; c < channels; c++)
            for (int n = 0; n < made; n++) out[n * channels + c] = resampled[c * frames + n];
    return made;
}

size_t lung_play(lung_playout *playout, lung_pcm_format format, void *pcm, size_t first, size_t frames)
{
    size_t done = 0;
    while (done < frames && playout->made < playout->end) {
        double tile[TILE_SAMPLES];
        int count = (int)imin64(TILE_SAMPLES / playout->channels, playout->end - playout->made);
        if (frames - done < (size_t)count) count = (int)(frames - done);
        count = (playout->is_direct ? copy : resample)(playout, tile, count);
        if (!count) break;
        lung_write_pcm(format, pcm, (first + done) * (size_t)playout->channels, count * playout->channels,
                       tile);
        playout->made += count;
        done += (size_t)count;
    }
    if (playout->made >= playout->end) playout->count = 0;
    return done;
}
