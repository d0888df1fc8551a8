/* Code one point with the table of its *scale*, which is how large it is expected to be. */
#ifndef LUNG_POINT_H
#define LUNG_POINT_H

#include "../lossy/payload.h"

enum { LARGEST_SIZE = (1 << 17) - 1 }; /* in predicting a scale, a larger point counts as this */

/* What is coded is the *magnitude*: the point's rank among those that the state allows.
 * Small magnitudes and signs are as good as random, so no branch depends on them. */
LUNG_INLINE int32_t code_point(lung_range *coder, const lung_priors *priors, int scale, int *state,
                               int32_t point)
{
    const int odd = *state & 1, shift = raw_bits(scale);
    const uint16_t *table = priors->magnitudes[shift ? 2 : odd][scale - CLASSES_AN_OCTAVE * shift];
    const uint64_t unit = coder->range >> 16;
    int magnitude = (size_of(point) + odd) >> 1, symbol = imin(magnitude >> shift, ESCAPE), negative;
    uint64_t width;
    if (!coder->writing) {
        symbol = (table[1] * unit <= coder->value) + (table[2] * unit <= coder->value) +
                 (table[3] * unit <= coder->value);
        if (symbol == 3)
            while (symbol < ESCAPE && table[symbol + 1] * unit <= coder->value) symbol++;
    }
    narrow(coder, table[symbol] * unit, frequency_of(table, symbol) * unit);
    if (shift || symbol == ESCAPE) {
        uint64_t high = (uint64_t)symbol;
        if (symbol == ESCAPE) {
            const uint32_t excess = (uint32_t)imax(1, (magnitude >> shift) - ESCAPE + 1);
            const int length = (int)code_bits(coder, 5, (uint32_t)top_bit(excess));
            high += ((uint64_t)1 << length) + code_bits(coder, length, excess) - 1;
        }
        high = (high << shift) + code_bits(coder, shift, (uint32_t)magnitude);
        symbol = high < LARGEST_MAGNITUDE ? (int)high : LARGEST_MAGNITUDE;
    }
    magnitude = symbol;
    *state = next_state(*state, magnitude);
    width = coder->range >> (magnitude > 0); /* zero has no sign, and so takes the whole range */
    negative = coder->writing ? point < 0 : coder->value >= width;
    narrow(coder, width & (0 - (uint64_t)negative), width);
    return coder->writing ? point : (imax(0, 2 * magnitude - odd) ^ -negative) + negative;
}

/* The bins above the strips hold no points. */
LUNG_INLINE void clear_above_strips(lung_content *content, int start, int rank)
{
    const int end = start + (content->strips << rank);
    const size_t count = (size_t)(STRIPS - content->strips) << rank;
    if (!count) return;
    memset(content->points + end, 0, count * sizeof *content->points);
    memset(content->scales + end, NOT_CODED, count);
}

#endif
