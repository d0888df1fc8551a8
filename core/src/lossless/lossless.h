/* What the writer and the reader need of lossless payloads, besides the public functions. */
#ifndef LUNG_LOSSLESS_H
#define LUNG_LOSSLESS_H

#include "../common/common.h"

/* Decode the `size` bytes that arrived of a longer payload, and return how many samples they settle. */
uint32_t lung_decode_lossless_start(const uint8_t *payload, size_t size, const int32_t *other, uint32_t count,
                                    int32_t *samples);

typedef struct {
    int32_t integers[LUNG_BLOCK_SAMPLES];
    uint8_t planes[8 * LUNG_BLOCK_SAMPLES];
} lung_float_space;

/* floats.c. The samples are floats of `width` bytes, 4 or 8. The start of a payload lacks their last bits. */
size_t lung_encode_floats(lung_float_space *space, const double *samples, int count, int width, uint8_t *out);
lung_status lung_decode_floats(lung_float_space *space, const uint8_t *payload, size_t size, int count,
                               int width, double *samples);
int lung_decode_floats_start(lung_float_space *space, const uint8_t *payload, size_t size, int count,
                             int width, double *samples);

/* zlib's streams, of RFC 1950 and 1951. Each of the `planes` of `count` bytes, under 65,536, gets a code of
 * its own, and takes at most 6 bytes more than it has. The stream takes 6 more. */
size_t lung_deflate(const uint8_t *data, int planes, int count, uint8_t *out);

/* Whether the stream is valid, and holds just `count` bytes. */
int lung_inflate(const uint8_t *stream, size_t size, uint8_t *out, size_t count);

uint32_t lung_adler(const uint8_t *data, size_t size);

enum { LITERAL_CODES = 286, END_OF_BLOCK = 256, LENGTH_CODES = 19, MAX_CODE_BITS = 15, MAX_MATCH = 258 };
static const uint8_t LENGTH_ORDER[LENGTH_CODES] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                   11, 4,  12, 3, 13, 2, 14, 1, 15};

#endif
