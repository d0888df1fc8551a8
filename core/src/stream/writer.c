/* The writer's front: check PCM, resample it, and hand out the header and the back's pieces. */
#include "writer.h"
#include "../common/vectors.h"

#define MAX_SAMPLE 1e30
#define MAX_LIVE_SAMPLE 8 /* a live encoder takes twice this, and resampling overshoots */

/* Lay the writer out in the arena, which starts it unless the arena is only measured. */
static void lay_out(lung_writer *writer, lung_arena *arena, const lung_options *options,
                    const lung_header *header)
{
    const size_t channels = options->channels, tag_bytes = (size_t)header->tag_bytes;
    const int is_live = header->packet_bytes > 0;
    memset(writer, 0, sizeof *writer);
    writer->options = *options;
    writer->summary.header = *header;
    reserve(arena, sizeof *writer);
    writer->opening = reserve(arena, LUNG_LARGEST_HEADER + tag_bytes + CRC_BYTES);
    writer->piece =
        reserve(arena, is_live ? LUNG_LARGEST_HEADER + channels * LUNG_LARGEST_PACKET
                               : MAX_BLOCK_FIELD_BYTES + channels * LUNG_LARGEST_PAYLOAD + CRC_BYTES);
    if (arena->base && options->kind != LUNG_LIVE_PACKETS) {
        uint8_t *tags = writer->opening + lung_write_header(header, writer->opening);
        lung_write_tags(options, (char *)tags);
        put_little_endian(tags + tag_bytes, lung_crc(0, tags, tag_bytes), CRC_BYTES);
        writer->opening_size = (size_t)(tags - writer->opening) + (tag_bytes ? tag_bytes + CRC_BYTES : 0);
    }
    if (!header->depth) {
        lung_design_resampler(&writer->resampler, arena, options->sample_rate, (int64_t)header->coding_rate,
                              (int)channels, is_live);
        lung_start_resampler(&writer->resampler, 0, 0);
    }
    (is_live ? lung_start_live : header->depth ? lung_start_lossless : lung_start_lossy)(writer, arena);
    writer->options.tags = writer->options.origin = NULL;
}

size_t lung_writer_size(const lung_options *options)
{
    lung_arena arena = {NULL, 0};
    lung_header header;
    lung_writer writer;
    if (lung_plan_header(options, &header) == LUNG_OK) lay_out(&writer, &arena, options, &header);
    return arena.used;
}

lung_status lung_writer_start(lung_writer *writer, size_t size, const lung_options *options)
{
    lung_arena arena = {(uint8_t *)writer, 0};
    lung_header header;
    const lung_status status = lung_plan_header(options, &header);
    if (status != LUNG_OK) return status;
    if (!writer || size < lung_writer_size(options)) return LUNG_NO_ROOM;
    lay_out(writer, &arena, options, &header);
    return LUNG_OK;
}

/* Whether a lossless file of this depth holds the value. */
static int is_exact(double value, uint32_t depth)
{
    const double scale = depth <= 32 ? (double)(1u << (depth - 1)) : 0;
    if (depth > 32) return depth == 65 || (double)(float)value == value;
    return value >= -1 && value * scale <= scale - 1 && round_to_int(value * scale) == value * scale;
}

/* `count` becomes that of the samples before the first one that is beyond the limit. */
LUNG_KERNEL(count_in_range, (const double *samples, double limit, int *count), (samples, limit, count))
{
    const int size = *count;
    int64_t outside = 0;
    for (int n = 0; n < size; n++) outside += !((samples[n] <= limit) & (samples[n] >= -limit));
    if (outside)
        for (*count = 0; magnitude(samples[*count]) <= limit;) ++*count;
}

/* `count` becomes that of the samples before the first one that is refused. */
static lung_status check_samples(const lung_options *options, const double *samples, int *count)
{
    const int given = *count;
    count_in_range(samples, options->kind >= LUNG_LIVE_FILE ? MAX_LIVE_SAMPLE : MAX_SAMPLE, count);
    for (int n = 0; options->depth && n < *count; n++)
        if (!is_exact(samples[n], options->depth)) {
            *count = n;
            return LUNG_INEXACT_SAMPLE;
        }
    return *count < given ? LUNG_BAD_SAMPLE : LUNG_OK;
}

static int take_to_resample(lung_writer *writer, const double *samples, int frames)
{
    const int channels = writer->resampler.channels;
    lung_meter *meters = writer->options.kind == LUNG_LOSSY ? writer->back.lossy.meters : NULL;
    int room;
    float *space = lung_resampler_space(&writer->resampler, &room);
    frames = imin(frames, room);
    for (int c = 0; c < channels; c++) {
        float *out = space + c * writer->resampler.stages->stride;
        if (channels == 1) /* which the compiler can vectorise */
            for (int n = 0; n < frames; n++) out[n] = (float)samples[n];
        else
            for (int n = 0; n < frames; n++) out[n] = (float)samples[n * channels + c];
        if (meters) lung_meter_input(meters + c, out, frames);
    }
    lung_resampler_add(&writer->resampler, frames);
    return frames;
}

lung_status lung_writer_put(lung_writer *writer, lung_pcm_format format, const void *pcm, size_t frames,
                            size_t *used)
{
    const lung_options *options = &writer->options;
    const int channels = (int)options->channels;
    const int64_t max_frames =
        options->kind == LUNG_LIVE_PACKETS ? INT64_MAX : (int64_t)LUNG_MAX_SECONDS * options->sample_rate;
    *used = 0;
    if (!is_pcm_format(format) || writer->has_ended) return LUNG_BAD_ARGUMENT;
    while (*used < frames) {
        double samples[TILE_SAMPLES];
        const int64_t allowed = max_frames - (int64_t)writer->summary.frames;
        int count = TILE_SAMPLES / channels, room = count, taken;
        lung_status status = LUNG_OK;
        if (!allowed) return LUNG_BEYOND_LIMITS;
        if (!options->depth) lung_resampler_space(&writer->resampler, &room);
        if (!room) break;
        if (frames - *used < (size_t)count) count = (int)(frames - *used);
        count = (int)imin64(imin(count, room), allowed) * channels;
        lung_read_pcm(format, pcm, *used * (size_t)channels, count, samples);
        if (format != LUNG_PCM_S16 || options->depth) status = check_samples(options, samples, &count);
        taken = (options->depth ? lung_take_lossless : take_to_resample)(writer, samples, count / channels);
        *used += (size_t)taken;
        writer->summary.frames += (uint64_t)taken;
        if (taken < count / channels) break;
        if (status != LUNG_OK) return status;
    }
    return LUNG_OK;
}

lung_status lung_writer_end(lung_writer *writer)
{
    if (!writer->summary.frames && writer->options.kind != LUNG_LIVE_PACKETS) return LUNG_NO_AUDIO;
    writer->has_ended = writer->resampler.has_ended = 1;
    return LUNG_OK;
}

int64_t lung_live_length(const lung_writer *writer)
{
    return -samples_at(-(int64_t)writer->summary.frames, writer->options.sample_rate, 256 * LUNG_LIVE_RATE);
}

int lung_draw_samples(lung_writer *writer, float *out, size_t stride, int count)
{
    const lung_header *header = &writer->summary.header;
    const int64_t total = header->packet_bytes
                              ? (lung_live_length(writer) + 255) / 256
                              : samples_at((int64_t)writer->summary.frames, writer->options.sample_rate,
                                           (int64_t)header->coding_rate);
    count = lung_resample(&writer->resampler, out, stride, (int)imin64(count, total - writer->drawn));
    writer->drawn += count;
    return count;
}

uint8_t *lung_payload_space(lung_writer *writer) { return writer->piece + MAX_BLOCK_FIELD_BYTES; }

size_t lung_finish_block(lung_writer *writer, lung_block *block, int is_last)
{
    block->number = writer->summary.blocks++;
    block->frames = is_last ? writer->summary.frames : 0;
    return lung_write_block(&writer->summary.header, block, lung_payload_space(writer), writer->piece);
}

size_t lung_writer_get(lung_writer *writer, const uint8_t **bytes)
{
    const uint32_t kind = writer->options.kind;
    size_t size = writer->summary.bytes ? 0 : writer->opening_size;
    *bytes = size ? writer->opening : writer->piece;
    if (!writer->summary.frames) return 0;
    if (!size)
        size = (kind == LUNG_LOSSY      ? lung_next_lossy
                : kind == LUNG_LOSSLESS ? lung_next_lossless
                                        : lung_next_live)(writer);
    writer->summary.bytes += size;
    return size;
}

void lung_writer_summary(const lung_writer *writer, lung_summary *summary)
{
    *summary = writer->summary;
    if (writer->options.kind == LUNG_LOSSY) lung_summarise_lossy(writer, summary);
}
