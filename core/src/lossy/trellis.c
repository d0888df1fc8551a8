/* Trellis-coded quantisation: two interleaved quantisers, switched by the parities of what came before.
 * Searching all paths for the least squared error plus bits gains about 1 dB over rounding. */
#include "encoder.h"
#include "../common/vectors.h"

#define BIT_PRICE (encoder->mode == DIAGNOSIS_MODE ? 0.15f : 0.22f) /* in squared steps */

enum { STATES = 64 };

/* The state from which a magnitude of this parity leads to `state`. */
LUNG_INLINE int source_of(int state, int parity)
{
    const int plain = state ^ 10 * parity;
    return plain < STATES / 2 ? 2 * plain : 2 * (plain ^ 33) + 1;
}

#if LUNG_HAS_AVX2
#include "trellis_avx2.h"
#endif

/* One step of Viterbi's search. A branch is 2 * the quantiser + the parity. Bit s of the result is the parity
 * of the best way into state s. */
LUNG_INLINE uint64_t advance(int vectors, float costs[STATES], const float branches[4])
{
    float before[STATES];
    uint64_t winners = 0;
#if LUNG_HAS_AVX2
    if (vectors) return advance_avx2(costs, branches[0], branches[1], branches[2], branches[3]);
#endif
    (void)vectors;
    memcpy(before, costs, sizeof before);
    for (int state = 0; state < STATES; state++) {
        const float *branch = branches + state / 32 * 2;
        const float even = before[source_of(state, 0)] + branch[0],
                    odd = before[source_of(state, 1)] + branch[1];
        costs[state] = smaller(odd, even);
        winners |= (uint64_t)(odd < even) << state;
    }
    return winners;
}

LUNG_INLINE int lower_magnitude(float size, int odd)
{
    return least(((int)size + odd) >> 1, LARGEST_MAGNITUDE - 1);
}

LUNG_INLINE float cost_of(const lung_encoder *encoder, float size, int scale, int magnitude, int odd)
{
    const int point = most(0, 2 * magnitude - odd), shift = raw_bits(scale);
    const int offset = point < CENTROIDS && !shift ? priors_of(encoder->mode)->centroids[scale][point] : 0;
    const float error = size - (float)point - (float)offset / 256;
    return error * error + encoder->prices[shift ? 2 : odd][scale - CLASSES_AN_OCTAVE * shift]
                                          [least(magnitude >> shift, ESCAPE)];
}

/* Each quantiser offers the magnitudes on both sides of the size, and 0 in place of 2 where that is cheaper.
 * The result has a bit for each quantiser that does so. */
LUNG_INLINE uint8_t weigh_branches(const lung_encoder *encoder, float size, int scale, float branches[4])
{
    int zeroed = 0;
    for (int odd = 0; odd < 2; odd++) {
        const int lower = lower_magnitude(size, odd);
        branches[2 * odd] = cost_of(encoder, size, scale, (lower + 1) & ~1, odd);
        branches[2 * odd + 1] = cost_of(encoder, size, scale, lower | 1, odd);
        if (lower == 1 && cost_of(encoder, size, scale, 0, odd) < branches[2 * odd]) {
            branches[2 * odd] = cost_of(encoder, size, scale, 0, odd);
            zeroed |= 1 << odd;
        }
    }
    return (uint8_t)zeroed;
}

/* The price of each magnitude's symbol and sign, and the branches of the common sizes. */
void lung_set_prices(lung_encoder *encoder)
{
    const lung_priors *priors = priors_of(encoder->mode);
    for (int kind = 0; kind < 3; kind++)
        for (int row = 0; row < CLASSES; row++)
            for (int s = 0; s < SYMBOLS; s++)
                encoder->prices[kind][row][s] =
                    BIT_PRICE * (16 - log_two((float)frequency_of(priors->magnitudes[kind][row], s)) +
                                 (float)((s || kind == 2) + 10 * (s == ESCAPE)));
    for (int scale = 0; scale < CLASSES; scale++)
        for (int i = 0; i < COMMON_SIZES; i++)
            encoder->zeroed[scale][i] =
                weigh_branches(encoder, ((float)i + 0.5f) / SIZES_A_STEP, scale, encoder->branches[scale][i]);
}

LUNG_INLINE int best_state(const float costs[STATES])
{
    int best = 0;
    for (int state = 1; state < STATES; state++)
        if (costs[state] < costs[best]) best = state;
    return best;
}

LUNG_KERNEL(search, (lung_encoder * encoder, const uint8_t *scales, int change, int *last_state),
            (encoder, scales, change, last_state))
{
    const lung_content *content = &encoder->decoder.content;
    lung_trellis_space *space = &encoder->space.trellis;
    float costs[STATES];
    for (int state = 0; state < STATES; state++) costs[state] = state ? 1e30f : 0;
    for (int frame = 0, start = 0; frame < content->layout.frames;
         start += SHORTEST << content->layout.ranks[frame++]) {
        const float lowest = start % LONGEST ? 0 : costs[best_state(costs)]; /* keep the sums small */
        const int end = start + (content->strips << content->layout.ranks[frame]);
        for (int state = 0; state < STATES; state++) costs[state] -= lowest;
        for (int i = start; i < end; i++) {
            const int scale = clamp((scales[i] == NOT_CODED ? -1 : scales[i]) + change, 0, LARGEST_SCALE);
            const int common = (int)(absolute(encoder->values[i]) * SIZES_A_STEP);
            float rare[4];
            const float *branches = rare;
            if (scale < CLASSES && common < COMMON_SIZES) {
                branches = encoder->branches[scale][common];
                space->zeroed[i] = encoder->zeroed[scale][common];
            } else {
                space->zeroed[i] = weigh_branches(encoder, absolute(encoder->values[i]), scale, rare);
            }
            space->winners[i] = advance(vectors, costs, branches);
        }
    }
    *last_state = best_state(costs);
}

/* Set the content's points from the encoder's values, given that their scales will be about `scales` +
 * `change`. */
void lung_quantise(lung_encoder *encoder, const uint8_t *scales, int change)
{
    lung_content *content = &encoder->decoder.content;
    const lung_trellis_space *space = &encoder->space.trellis;
    int state, start = content->length;
    search(encoder, scales, change, &state);
    for (int frame = content->layout.frames - 1; frame >= 0; frame--) {
        start -= SHORTEST << content->layout.ranks[frame];
        for (int i = start + (content->strips << content->layout.ranks[frame]) - 1; i >= start; i--) {
            const int parity = (int)(space->winners[i] >> state & 1), odd = state / 32;
            const int lower = lower_magnitude(absolute(encoder->values[i]), odd);
            const int magnitude =
                (lower + ((lower ^ parity) & 1)) & -(parity | !(space->zeroed[i] >> odd & 1));
            content->points[i] = most(0, 2 * magnitude - odd) * (1 - 2 * (encoder->values[i] < 0));
            state = 2 * (state ^ 10 * parity ^ 33 * odd) + odd;
        }
    }
}
