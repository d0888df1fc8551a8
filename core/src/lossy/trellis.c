/* Trellis-coded quantisation: two interleaved quantisers, switched by the parities of what came before.
 * Searching all paths for the least squared error plus bits gains about 1 dB over rounding. */
#include "../common/vectors.h"
#include "encoder.h"

/* In squared steps. A low price keeps more of the quiet sounds, and costs a little SNR. */
#define BIT_PRICE (encoder->mode == DIAGNOSIS_MODE ? 0.14f : 0.22f)

/* The costs of paths have 16 bits and saturate, so that a vector holds many. This many make a squared step.
 */
enum { STATES = 64, COST_UNIT = 256, COSTLIEST_BRANCH = 24 * COST_UNIT, UNREACHED = UINT16_MAX };
enum { STRIDE = 32 }; /* the steps after which the lowest cost is taken off all */

/* The state from which a magnitude of this parity leads to `state`. */
LUNG_INLINE int source_of(int state, int parity)
{
    const int plain = state ^ 10 * parity;
    return plain < STATES / 2 ? 2 * plain : 2 * (plain ^ 33) + 1;
}

#if LUNG_HAS_AVX2
#include "trellis_avx2.h"
#elif defined(__wasm_simd128__)
#include "trellis_wasm.h"
#endif

/* Steps of Viterbi's search. A branch is 2 * the quantiser + the parity. Bit s of a step's winners is the
 * parity of the best way into state s. */
LUNG_INLINE void advance(int vectors, uint16_t costs[STATES], const uint16_t *const branches[], int count,
                         uint64_t *winners)
{
#if LUNG_HAS_AVX2
    if (vectors) {
        advance_avx2(costs, branches, count, winners);
        return;
    }
#elif defined(__wasm_simd128__)
    advance_wasm(costs, branches, count, winners);
    return;
#endif
    (void)vectors;
    for (int i = 0; i < count; i++) {
        uint16_t before[STATES];
        memcpy(before, costs, sizeof before);
        winners[i] = 0;
        for (int state = 0; state < STATES; state++) {
            const uint16_t *branch = branches[i] + state / 32 * 2;
            const int even = imin(before[source_of(state, 0)] + branch[0], UNREACHED),
                      odd = imin(before[source_of(state, 1)] + branch[1], UNREACHED);
            costs[state] = (uint16_t)imin(odd, even);
            winners[i] |= (uint64_t)(odd < even) << state;
        }
    }
}

LUNG_INLINE int lower_magnitude(float size, int odd)
{
    return imin(((int)size + odd) >> 1, LARGEST_MAGNITUDE - 1);
}

LUNG_INLINE float cost_of(const lung_encoder *encoder, float size, int scale, int magnitude, int odd)
{
    const int point = imax(0, 2 * magnitude - odd), shift = raw_bits(scale);
    const int offset = point < CENTROIDS && !shift ? priors_of(encoder->mode)->centroids[scale][point] : 0;
    const float error = size - (float)point - (float)offset / 256;
    return error * error +
           encoder
               ->prices[shift ? 2 : odd][scale - CLASSES_AN_OCTAVE * shift][imin(magnitude >> shift, ESCAPE)];
}

/* Each quantiser offers the magnitudes on both sides of the size, and 0 in place of 2 where that is cheaper.
 * The result has a bit for each quantiser that does so. */
LUNG_INLINE uint8_t weigh_branches(const lung_encoder *encoder, float size, int scale, uint16_t costs[4])
{
    float branches[4], lowest = 1e30f;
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
    for (int i = 0; i < 4; i++) lowest = smaller(lowest, branches[i]);
    for (int i = 0; i < 4; i++)
        costs[i] = (uint16_t)smaller(COST_UNIT * (branches[i] - lowest) + 0.5f, COSTLIEST_BRANCH);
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

/* Of the content's points under their scales, as if the two quantisers took turns. */
float lung_estimate_bits(const lung_encoder *encoder)
{
    const lung_content *content = &encoder->decoder.content;
    float prices[2] = {0};
    int raw = 0;
    for (int i = 0; i < content->length; i += 2)
        for (int odd = 0; odd < 2; odd++) {
            const int scale = content->scales[i + odd],
                      magnitude = (size_of(content->points[i + odd]) + odd) >> 1;
            if (scale < CLASSES) {
                prices[odd] += encoder->prices[odd][scale][imin(magnitude, ESCAPE)];
            } else if (scale != NOT_CODED) {
                const int shift = raw_bits(scale);
                prices[odd] +=
                    encoder->prices[2][scale - CLASSES_AN_OCTAVE * shift][imin(magnitude >> shift, ESCAPE)];
                raw += shift;
            }
        }
    return (prices[0] + prices[1]) / BIT_PRICE + (float)raw;
}

LUNG_INLINE void take_off_lowest(uint16_t costs[STATES])
{
    uint16_t lowest = UNREACHED;
    for (int state = 0; state < STATES; state++) lowest = costs[state] < lowest ? costs[state] : lowest;
    for (int state = 0; state < STATES; state++)
        costs[state] = (uint16_t)(costs[state] - (costs[state] < UNREACHED ? lowest : 0));
}

/* Up to STRIDE steps from value `start`, which has that many after it. */
LUNG_INLINE void search_stride(int vectors, lung_encoder *encoder, const uint8_t *scales, int change,
                               int start, int count, uint16_t costs[STATES])
{
    lung_trellis_space *space = &encoder->space.trellis;
    const float *values = encoder->values + start;
    const uint16_t *branches[STRIDE];
    uint16_t rare[STRIDE][4];
    int32_t classes[STRIDE], sizes[STRIDE];
    for (int i = 0; i < STRIDE; i++) {
        classes[i] =
            clamp((scales[start + i] == NOT_CODED ? -1 : scales[start + i]) + change, 0, LARGEST_SCALE);
        sizes[i] = (int)(absolute(values[i]) * SIZES_A_STEP);
    }
    for (int i = 0; i < count; i++)
        if (classes[i] < CLASSES && sizes[i] < COMMON_SIZES) {
            branches[i] = encoder->branches[classes[i]][sizes[i]];
            space->zeroed[start + i] = encoder->zeroed[classes[i]][sizes[i]];
        } else {
            branches[i] = rare[i];
            space->zeroed[start + i] = weigh_branches(encoder, absolute(values[i]), classes[i], rare[i]);
        }
    advance(vectors, costs, branches, count, space->winners + start);
    take_off_lowest(costs);
}

LUNG_KERNEL(search, (lung_encoder * encoder, const uint8_t *scales, int change, int *last_state),
            (encoder, scales, change, last_state))
{
    const lung_content *content = &encoder->decoder.content;
    uint16_t costs[STATES];
    for (int state = 0; state < STATES; state++) costs[state] = state ? UNREACHED : 0;
    for (int frame = 0, start = 0; frame < content->layout.frames;
         start += SHORTEST << content->layout.ranks[frame++])
        for (int k = 0, bins = content->strips << content->layout.ranks[frame]; k < bins; k += STRIDE)
            search_stride(vectors, encoder, scales, change, start + k, imin(STRIDE, bins - k), costs);
    *last_state = 0;
    for (int state = 1; state < STATES; state++)
        if (costs[state] < costs[*last_state]) *last_state = state;
}

LUNG_INLINE void choose_points(const float *restrict values, const int32_t *restrict branches,
                               const int32_t *restrict zeroed, int32_t *restrict points, int bins)
{
    for (int k = 0; k < bins; k++) {
        const int parity = branches[k] & 1, odd = branches[k] >> 1, negative = bits_of(values[k]) >> 31;
        const int lower = lower_magnitude(absolute(values[k]), odd);
        const int magnitude = (lower + ((lower ^ parity) & 1)) & -(parity | !(zeroed[k] & (odd + 1)));
        points[k] = (imax(0, 2 * magnitude - odd) ^ negative) - negative;
    }
}

/* Follow the winners back from the last state. Only the parities need that order, so they come first. */
LUNG_KERNEL(trace_back, (lung_encoder * encoder, int state), (encoder, state))
{
    lung_content *content = &encoder->decoder.content;
    const lung_trellis_space *space = &encoder->space.trellis;
    for (int frame = content->layout.frames - 1, start = content->length; frame >= 0; frame--) {
        const int bins = content->strips << content->layout.ranks[frame];
        int32_t branches[LONGEST], zeroed[LONGEST];
        start -= SHORTEST << content->layout.ranks[frame];
        for (int k = bins - 1; k >= 0; k--) {
            const int parity = (int)(space->winners[start + k] >> state & 1), odd = state >> 5;
            branches[k] = 2 * odd + parity;
            state = (2 * state ^ 67 * odd) ^ (20 & -parity);
        }
        for (int k = 0; k < bins; k++) zeroed[k] = space->zeroed[start + k];
        choose_points(encoder->values + start, branches, zeroed, content->points + start, bins);
    }
}

/* Set the content's points from the encoder's values, given that their scales will be about `scales` +
 * `change`. */
void lung_quantise(lung_encoder *encoder, const uint8_t *scales, int change)
{
    int state;
    search(encoder, scales, change, &state);
    trace_back(encoder, state);
}
