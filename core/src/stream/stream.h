/* What the writer and the reader share: memory, PCM, tags and the container's inner parts. */
#ifndef LUNG_STREAM_H
#define LUNG_STREAM_H

#include "../common/common.h"

enum { TILE_SAMPLES = 2048 }; /* PCM is converted in pieces of up to this many */
enum { CRC_BYTES = 4, WRAPPER_FIELD_BYTES = 10, MAX_BLOCK_FIELD_BYTES = 2 + (2 + LUNG_MOST_CHANNELS) * 6 };
static const uint8_t MAGIC[4] = {'L', 'U', 'N', 'G'}, BLOCK_SYNC[2] = {0xA7, 0x4C},
                     WRAPPER_SYNC[2] = {0xA7, 0x57};

/* The caller's memory, which is handed out in order. With a null `base` it is only measured. */
typedef struct {
    uint8_t *base;
    size_t used;
} lung_arena;

LUNG_INLINE void *reserve(lung_arena *arena, size_t size)
{
    const size_t start = arena->used;
    arena->used += (size + 31) / 32 * 32;
    return arena->base ? arena->base + start : NULL;
}

/* How many samples at `to_hz` lie before sample `count` at `from_hz`. */
LUNG_INLINE int64_t samples_at(int64_t count, int64_t from_hz, int64_t to_hz)
{
    const int64_t rest = count % from_hz * to_hz;
    return count / from_hz * to_hz + rest / from_hz + (rest % from_hz > 0);
}

LUNG_INLINE double magnitude(double value) { return value < 0 ? -value : value; }

/* To the nearest, and to the even one of two. The result must fit. */
LUNG_INLINE int32_t round_to_int(double value)
{
    const double shifted = value + 6755399441055744.0;
    return (int32_t)(shifted - 6755399441055744.0);
}

LUNG_INLINE size_t text_length(const char *text)
{
    size_t length = 0;
    while (text && text[length]) length++;
    return length;
}

LUNG_INLINE int band_low_hz(uint64_t band)
{
    return band == LUNG_BAND_LUNG ? 70 : band == LUNG_BAND_WIDE ? 20 : 0;
}

/* A live file repeats its header after this many rows, which last 2 s or a little more. */
LUNG_INLINE uint64_t rows_per_header(const lung_header *header)
{
    return (2 * LUNG_LIVE_RATE + header->packet_samples - 1) / header->packet_samples;
}

/* pcm.c. `first` and `count`, up to TILE_SAMPLES, are in samples. Doubles have a full scale of 1. */
LUNG_INLINE int is_pcm_format(lung_pcm_format format) { return (unsigned)format <= LUNG_PCM_DOUBLE; }
void lung_read_pcm(lung_pcm_format format, const void *pcm, size_t first, int count, double *out);
void lung_write_pcm(lung_pcm_format format, void *pcm, size_t first, int count, const double *in);

/* tags.c. Whether it is a JSON object of strings. */
int lung_are_tags(const char *json, size_t size);
int lung_is_utf8(const char *string);

/* Write compact or spaced `json` with one more tag, and no final zero. Returns the size; a null `out` only
 * measures it. `json` may be empty, and may be `out`. */
size_t lung_join_tags(const char *json, const char *name, const char *value, char *out);

/* container.c. Read a block's fields, and trust them without its checksum. Returns whether they are valid. */
int lung_read_block_fields(const lung_header *header, const uint8_t *data, size_t size, lung_block *block);

/* The number that all of a row's packets have, or -1. */
int32_t lung_row_number(const lung_header *header, const uint8_t *row);

#endif
