/* From a block's payloads, whole or cut, to the playout. A lossy block's samples come LUNG_JOIN late. */
#include "../lossy/payload.h"
#include "reader.h"

enum { JOIN = LUNG_JOIN };
#define MAX_UNCHECKED 1.5 /* times full scale, or times the checked audio's peak if that is higher */

static int delay_of(const lung_header *header) { return header->depth ? 0 : JOIN; }

static double *samples_of(const lung_reader *reader, uint64_t channel)
{
    return reader->playout.samples + (size_t)channel * reader->playout.stride;
}

static void scale(const int32_t *integers, int count, int exponent, double *out)
{
    const double unit = exp2_int(exponent);
    for (int n = 0; n < count; n++) out[n] = integers[n] * unit;
}

/* If it `is_cut`, the payload has only `size` of its bytes, and `count` becomes the samples that they give.
 */
static lung_status decode_channel(lung_reader *reader, const lung_block *block, uint64_t channel,
                                  const uint8_t *payload, size_t size, int is_cut, uint32_t *count)
{
    const lung_header *header = &reader->stream.header;
    const int32_t *other = channel ? reader->integers[1 - channel % 2] : NULL;
    int32_t *integers = reader->integers[channel % 2], exponent = 1 - (int32_t)header->depth;
    lung_tail *tail = reader->progress.tails + channel;
    double *out = samples_of(reader, channel);
    lung_status status = LUNG_OK;
    *count = block->samples;
    if (header->depth % 2) {
        const int width = (int)header->depth / 8;
        if (!is_cut) return lung_decode_floats(reader->float_space, payload, size, (int)*count, width, out);
        *count =
            (uint32_t)lung_decode_floats_start(reader->float_space, payload, size, (int)*count, width, out);
        return LUNG_OK;
    }
    if (header->depth && is_cut)
        *count = lung_decode_lossless_start(payload, size, other, *count, integers);
    else if (header->depth)
        status = lung_decode_lossless(payload, size, other, *count, integers);
    else if (is_cut && size)
        status = lung_decode_start(reader->decoder, header, block, payload, size, tail, integers, &exponent,
                                   count);
    else
        status = lung_decode(reader->decoder, header, block, payload, size, tail, integers, &exponent);
    if (is_cut && !size) *count = 0;
    if (status == LUNG_OK) scale(integers, delay_of(header) + (int)*count, exponent, out);
    return status;
}

/* Offer `count` of a block's own samples, and those that the block before left unfinished. */
static void offer(lung_reader *reader, const lung_block *block, int count, int is_needed)
{
    const int delay = delay_of(&reader->stream.header), first = block->number ? 0 : delay;
    reader->progress.decoded = (int64_t)block->number * BLOCK - delay + first;
    if (is_needed)
        lung_offer_decoded(reader, first, delay + count - first);
    else
        reader->progress.decoded += delay + count - first;
}

lung_status lung_decode_block(lung_reader *reader, const lung_block *block, const uint8_t *payloads)
{
    const lung_header *header = &reader->stream.header;
    const int is_needed = lung_needs_samples_before(reader, (int64_t)(block->number + 1) * BLOCK);
    const int count = (int)block->samples - (block->frames ? 0 : delay_of(header));
    lung_status status = LUNG_OK;
    for (uint64_t c = 0; is_needed && c < header->channels && status == LUNG_OK; c++) {
        const double *samples = samples_of(reader, c);
        double peak = reader->stream.peak;
        uint32_t unused;
        status = decode_channel(reader, block, c, payloads, block->sizes[c], 0, &unused);
        if (status == LUNG_LATER_MODE) reader->error.found = *payloads >> 5;
        for (int n = 0; status == LUNG_OK && reader->salvages && n < count; n++)
            peak = magnitude(samples[n]) > peak ? magnitude(samples[n]) : peak;
        reader->stream.peak = peak;
        if (block->sizes[c]) payloads += block->sizes[c];
    }
    for (uint64_t c = 0; status != LUNG_OK && c < header->channels; c++)
        memset(samples_of(reader, c), 0, (JOIN + BLOCK) * sizeof(double));
    reader->progress.frames = (int64_t)block->frames;
    offer(reader, block, count, is_needed);
    return status;
}

/* Bytes that were lost or changed before the cut decode to noise, which may be very loud. */
static uint32_t count_plausible(const lung_reader *reader, const double *samples, uint32_t count)
{
    const double limit = MAX_UNCHECKED * (reader->stream.peak > 1 ? reader->stream.peak : 1);
    for (uint32_t n = 0; n < (uint32_t)delay_of(&reader->stream.header) + count; n++)
        if (magnitude(samples[n]) > limit) return (uint32_t)imin((int)n / 512 * 512, (int)count);
    return count;
}

/* Returns the samples of its longest channel. The others end in silence. */
int lung_decode_cut_block(lung_reader *reader, const lung_block *block, const uint8_t *payloads, size_t size)
{
    const lung_header *header = &reader->stream.header;
    const uint32_t delay = (uint32_t)delay_of(header);
    uint32_t longest = 0;
    int is_whole = 1;
    for (uint64_t c = 0; c < header->channels; c++) {
        const size_t own = block->sizes[c] < size ? block->sizes[c] : size;
        const lung_tail tail = reader->progress.tails[c];
        double *samples = samples_of(reader, c);
        uint32_t count = 0;
        if (is_whole &&
            decode_channel(reader, block, c, payloads, own, own < block->sizes[c], &count) == LUNG_OK)
            count = count_plausible(reader, samples, count);
        else
            count = 0;
        is_whole &= own == block->sizes[c] && (count || !header->depth);
        if (!count) { /* which still finishes the block before */
            reader->progress.tails[c] = tail;
            decode_channel(reader, block, c, NULL, 0, 1, &count);
        }
        memset(samples + delay + count, 0, (block->samples - count) * sizeof *samples);
        if (own && count > longest) longest = count;
        payloads += own;
        size -= own;
    }
    if (is_whole && block->start && !longest && payloads == reader->window.at + block->start)
        longest = block->samples;
    if (longest == block->samples) reader->progress.frames = (int64_t)block->frames;
    offer(reader, block, (int)longest, 1);
    return (int)longest;
}
