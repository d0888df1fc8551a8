/* Lossless blocks, and after those of floats an empty wrapper unless the caller has one. */
#include "writer.h"

enum { BLOCK = LUNG_BLOCK_SAMPLES, STRIDE = BLOCK + 1 };

void lung_start_lossless(lung_writer *writer, lung_arena *arena)
{
    lung_lossless_writer *lossless = &writer->back.lossless;
    lossless->samples = reserve(arena, writer->options.channels * STRIDE * sizeof *lossless->samples);
    if (writer->options.depth % 2)
        lossless->float_space = reserve(arena, sizeof *lossless->float_space);
    else
        for (int i = 0; i < 2; i++) lossless->integers[i] = reserve(arena, BLOCK * sizeof(int32_t));
}

int lung_take_lossless(lung_writer *writer, const double *samples, int frames)
{
    lung_lossless_writer *lossless = &writer->back.lossless;
    const int channels = (int)writer->options.channels;
    frames = imin(frames, STRIDE - lossless->held);
    for (int c = 0; c < channels; c++)
        for (int n = 0; n < frames; n++)
            lossless->samples[c * STRIDE + lossless->held + n] = samples[n * channels + c];
    lossless->held += frames;
    return frames;
}

static size_t encode_channel(lung_writer *writer, uint32_t c, int count, uint8_t *out)
{
    const lung_lossless_writer *lossless = &writer->back.lossless;
    const uint32_t depth = writer->options.depth;
    const double *samples = lossless->samples + c * STRIDE, scale = exp2_int((int)depth - 1);
    int32_t *integers = lossless->integers[c % 2];
    if (depth % 2) return lung_encode_floats(lossless->float_space, samples, count, (int)depth / 8, out);
    for (int n = 0; n < count; n++) integers[n] = (int32_t)(samples[n] * scale);
    return lung_encode_lossless(integers, c ? lossless->integers[1 - c % 2] : NULL, (uint32_t)count, out);
}

static size_t write_empty_wrapper(uint8_t *out)
{
    memset(out, 0, WRAPPER_FIELD_BYTES);
    memcpy(out, WRAPPER_SYNC, sizeof WRAPPER_SYNC);
    put_little_endian(out + WRAPPER_FIELD_BYTES, lung_crc(0, out, WRAPPER_FIELD_BYTES), CRC_BYTES);
    return WRAPPER_FIELD_BYTES + CRC_BYTES;
}

size_t lung_next_lossless(lung_writer *writer)
{
    lung_lossless_writer *lossless = &writer->back.lossless;
    const int count = imin(lossless->held, BLOCK);
    uint8_t *out = lung_payload_space(writer);
    lung_block block;
    if (lossless->is_closed || (lossless->held < STRIDE && !writer->has_ended)) return 0;
    if (!count) {
        lossless->is_closed = 1;
        return lossless->float_space && !writer->options.has_wrapper ? write_empty_wrapper(writer->piece) : 0;
    }
    lossless->held -= count;
    for (uint32_t c = 0; c < writer->options.channels; c++) {
        out += block.sizes[c] = (uint32_t)encode_channel(writer, c, count, out);
        if (lossless->held) lossless->samples[c * STRIDE] = lossless->samples[c * STRIDE + BLOCK];
    }
    return lung_finish_block(writer, &block, !lossless->held);
}
