/* Rows of live packets, each given as soon as its audio has come. */
#include "writer.h"

enum { STRIDE = LUNG_LIVE_SAMPLES };

void lung_start_live(lung_writer *writer, lung_arena *arena)
{
    const lung_header *header = &writer->summary.header;
    const size_t channels = writer->options.channels;
    lung_live_writer *live = &writer->back.live;
    live->encoders = reserve(arena, channels * sizeof *live->encoders);
    live->resampled = reserve(arena, channels * STRIDE * sizeof *live->resampled);
    live->samples = reserve(arena, channels * STRIDE * sizeof *live->samples);
    for (size_t c = 0; arena->base && c < channels; c++)
        lung_live_start(live->encoders + c, (uint32_t)header->packet_samples, (uint32_t)header->packet_bytes,
                        (int)header->band);
}

static int draw(lung_writer *writer)
{
    lung_live_writer *live = &writer->back.live;
    live->first = 0;
    live->count = lung_draw_samples(writer, live->resampled, STRIDE, STRIDE);
    for (int c = 0; c < (int)writer->options.channels; c++)
        for (int n = c * STRIDE; n < c * STRIDE + live->count; n++) {
            const double sample = live->resampled[n];
            live->samples[n] = round_to_int(sample * LUNG_LIVE_FULL_SCALE);
        }
    return live->count;
}

/* The channels' encoders keep in step. Returns the bytes of each one's packet, or 0. */
static size_t encode_row(lung_writer *writer, uint8_t *out)
{
    lung_live_writer *live = &writer->back.live;
    const size_t channels = writer->options.channels, bytes = (size_t)writer->summary.header.packet_bytes;
    size_t size = 0, used = 0;
    while (!size && (live->count || draw(writer))) {
        for (size_t c = 0; c < channels; c++)
            size = lung_live_encode(live->encoders + c, live->samples + c * STRIDE + live->first,
                                    (size_t)live->count, &used, out + c * bytes);
        live->first += (int)used;
        live->count -= (int)used;
    }
    if (!size && writer->has_ended)
        for (size_t c = 0; c < channels; c++)
            size =
                lung_live_flush(live->encoders + c, (int)(-lung_live_length(writer) & 255), out + c * bytes);
    return size;
}

size_t lung_next_live(lung_writer *writer)
{
    lung_header repeat = writer->summary.header;
    const uint64_t row = writer->summary.blocks;
    size_t lead = 0, size;
    repeat.tag_bytes = 0;
    if (writer->options.kind == LUNG_LIVE_FILE && row && row % rows_per_header(&repeat) == 0)
        lead = lung_write_header(&repeat, writer->piece);
    size = encode_row(writer, writer->piece + lead);
    writer->summary.blocks += size > 0;
    return size ? lead + size * writer->options.channels : 0;
}
