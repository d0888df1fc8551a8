/* A live packet: 32 to 128 ms of one channel, which need no other packet.
 *
 *     2 bytes of its number, a range-coded payload, zeros to fill it up, 3 bytes of CRC-32
 *
 * Frames of an MDCT, all of one size, tile it. Nine *levels* give the spectrum's envelope. That one curve
 * sets each bin's step, foresees the size of its point, and sizes the noise that stands in where the point is
 * zero. Logarithms are in 64ths of an octave, and sizes in 256ths of a step.
 */
#ifndef LUNG_LIVE_H
#define LUNG_LIVE_H

#include "../lossy/payload.h"

enum {
    OVERLAP = LUNG_LIVE_OVERLAP,
    KNOTS = LUNG_LIVE_BANDS,
    NUMBER_BYTES = 2,
    CHECK_BYTES = 3,
    LOUDEST_LEVEL = 63,
    WIDEST_RISE = 12, /* from one level to the next, either way */
    FINEST = 127,
    FAINTEST_CODED = -160, /* a bin whose envelope lies this far under its step holds no point */
    LIVE_STATES = 8,
    LARGEST_SAMPLE = 16 * LUNG_LIVE_FULL_SCALE
};

static const uint8_t KNOT_EDGES[KNOTS + 1] = {0, 1, 3, 5, 8, 12, 17, 23, 29, 32}; /* in strips */

typedef struct {
    /* From the payload. */
    int length, rank, fineness;
    int count, spare; /* of the audio that it finishes. `spare` is -1 in all but a stream's last packet */
    uint8_t levels[KNOTS];
    int32_t points[LONGEST];
    /* Found on the way: the logarithms of each bin's mean size and step, and of each point's foreseen size.
     */
    int16_t envelope[LONGEST], steps[LONGEST], foreseen[LONGEST];
} lung_packet;

LUNG_INLINE int highest_rank(int length) { return top_bit((uint32_t)(length & -length)) - 5; }

/* A fineness is an eighth of an octave. At 0, no bin is coded. */
LUNG_INLINE int step_at(const lung_packet *packet, int k) { return packet->steps[k] - 8 * packet->fineness; }
LUNG_INLINE int is_coded(const lung_packet *packet, int k)
{
    return packet->envelope[k] - step_at(packet, k) > FAINTEST_CODED;
}

/* Mode 1's tables serve here too. */
LUNG_INLINE int scale_of(int foreseen) { return clamp((foreseen + 176) >> 3, 0, LARGEST_SCALE); }

/* Ungerboeck's 8-state code. */
LUNG_INLINE int next_live_state(int state, int magnitude)
{
    return state >> 1 ^ (state & 1) * 5 ^ (magnitude & 1) * 2;
}

/* size * 2^(logarithm / 64), rounded down, and at most 2^27. The size is not negative. */
LUNG_INLINE int32_t amplify(int32_t size, int logarithm)
{
    const uint64_t product = (uint64_t)(uint32_t)size * (uint32_t)lung_powers[logarithm & 63];
    const uint32_t high = (uint32_t)(product >> 32), low = (uint32_t)product;
    const int bits = clamp(30 - (logarithm >> 6), 1, 63); /* in halves, for 32-bit processors */
    const uint32_t result = bits >= 32     ? high >> (bits - 32)
                            : high >> bits ? UINT32_MAX
                                           : high << (32 - bits) | low >> bits;
    return result < 1 << 27 ? (int32_t)result : 1 << 27;
}

void lung_shape_packet(lung_packet *packet);
lung_status lung_code_packet(lung_range *coder, lung_packet *packet);

/* The encoder's steps. `values` are a packet's coefficients, and stand for values[i] * 2^exponent. */
void lung_analyse_packet(lung_packet *packet, int bits, int32_t *values, int32_t *spare, int *exponent);
void lung_quantise_packet(lung_packet *packet, const int32_t *sizes, int price);
void lung_fold_packet(int32_t *boundary, int overlap);

#endif
