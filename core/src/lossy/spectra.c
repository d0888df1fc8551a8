/* Turn points back into coefficients, with noise where they are zero so that quiet breaths remain.
 *
 * Each spectrum is scaled so that the sizes in a frame sum to under 2^30, which its transform then needs.
 */
#include "../common/vectors.h"
#include "payload.h"

#define OCTAVE ((int64_t)1 << 32) /* logarithms here are in this unit */
enum { TABULATED = 64, CENTROID_UNIT = 256 };
enum { DEVIATION_OVER_MEAN = 21 }; /* of a Gaussian and its mean size, in 64ths of an octave */

static int64_t logarithm(uint64_t value)
{
    int whole = top_bit(value);
    uint64_t mantissa = whole > 31 ? value >> (whole - 31) : value << (31 - whole);
    int64_t result = whole;
    for (int bit = 0; bit < 32; bit++) { /* squaring doubles the logarithm */
        int carry;
        mantissa = mantissa * mantissa >> 31;
        carry = (int)(mantissa >> 32);
        mantissa >>= carry;
        result = 2 * result + carry;
    }
    return result;
}

/* 2^30 times 2 to what `octaves` has beyond whole 64ths, by Taylor's series. */
static int64_t fine_power(int64_t octaves)
{
    const int64_t one = 1 << 30, rest = (octaves & 0x3FFFFFF) * 744261118 >> 32; /* times ln 2 */
    return one + (rest * (one + (rest * (one + rest / 3) >> 31)) >> 30);
}

/* For a result under 2^31, given its fine power. A table gives the 64ths of an octave. */
LUNG_INLINE int32_t coarse_power(int64_t octaves, int64_t fine)
{
    const int64_t raised = octaves + 2 * OCTAVE;
    return raised < 0 ? 0
                      : (int32_t)round_off(fine * lung_powers[raised >> 26 & 63], 62 - (int)(raised >> 32));
}

static int32_t power_of_two(int64_t octaves) { return coarse_power(octaves, fine_power(octaves)); }

/* The logarithm of 1 + the coefficient, from a size in 256ths of a step: the step grows by `bend`. */
static int64_t unbend(int64_t size, int bend)
{
    return (logarithm((uint64_t)(32 * CENTROID_UNIT + size * (32 - bend))) - 13 * OCTAVE) * 32 / (32 - bend);
}

/* The logarithm of a bound, in steps, on any frame's sum of sizes. A centroid less than doubles a point. */
LUNG_INLINE int64_t kept_bound(const lung_content *content)
{
    int32_t largest = 1;
    int loudest = 0;
    for (int i = 0; i < content->length; i++) largest = imax(largest, size_of(content->points[i]));
    for (int frame = 0; frame < content->layout.frames; frame++)
        loudest =
            imax(loudest, content->tiles[frame][STRIPS] - 64 * (RANKS - 1 - content->layout.ranks[frame]));
    return (loudest + 8 + 64) * (OCTAVE / 64) +
           unbend((int64_t)(largest + 1) * CENTROID_UNIT, content->bend) - logarithm((uint64_t)largest + 1);
}

static int noise_offset(int mode) { return mode == DIAGNOSIS_MODE ? DEVIATION_OVER_MEAN : 0; }

LUNG_INLINE int64_t noise_bound(const lung_content *content)
{
    int loudest = -128 * 64;
    for (int frame = 0; frame < content->layout.frames; frame++)
        for (int strip = 0; strip < STRIPS; strip++)
            loudest = imax(loudest, content->noise[frame][strip] + 64 * content->layout.ranks[frame]);
    return (loudest + noise_offset(content->mode) + 5 * 64 + 100) *
           (OCTAVE / 64); /* no draw exceeds 2^(100 / 64) */
}

/* `unit` is the logarithm of a step, in the spectrum's units. */
LUNG_INLINE void rebuild_kept(const lung_content *content, int64_t unit, int32_t *values)
{
    const lung_priors *priors = priors_of(content->mode);
    const int32_t one = power_of_two(unit);
    int32_t known[(CLASSES + 1) * (TABULATED + 1)];
    memset(known, 0xFF, sizeof known);
    for (int row = 0; row <= CLASSES; row++) known[row * (TABULATED + 1)] = 0;
    for (int start = 0; start < content->length; start += LONGEST) {
        const int32_t *points = content->points + start;
        int32_t *column = values + start, cells[LONGEST];
        for (int i = 0; i < LONGEST; i++) { /* where in `known` each point's value is */
            const int32_t size = size_of(points[i]), row = imin(content->scales[start + i], CLASSES);
            cells[i] = (size < CENTROIDS ? row : CLASSES) * (TABULATED + 1) + imin(size, TABULATED);
        }
        for (int i = 0; i < LONGEST; i++) {
            if ((column[i] = known[cells[i]]) >= 0) continue;
            const int32_t size = size_of(points[i]), row = cells[i] / (TABULATED + 1);
            const int64_t exact =
                (int64_t)size * CENTROID_UNIT + (row < CLASSES ? priors->centroids[row][size] : 0);
            column[i] = power_of_two(unit + unbend(exact, content->bend)) - one;
            if (size < TABULATED) known[cells[i]] = column[i];
        }
        for (int i = 0; i < LONGEST; i++) column[i] = points[i] < 0 ? -column[i] : column[i];
    }
}

LUNG_INLINE uint32_t next_random(uint32_t random) { return 1664525 * random + 1013904223; }

/* The generator's next SHORTEST states are factors[i] * state + terms[i], so none waits for another. */
LUNG_INLINE void find_leaps(uint32_t factors[SHORTEST], uint32_t terms[SHORTEST])
{
    for (uint32_t i = 0, one = 1, zero = 0; i < SHORTEST; i++) {
        terms[i] = zero = next_random(zero);
        factors[i] = (one = next_random(one)) - zero;
    }
}

LUNG_INLINE void spread_sizes(const int32_t *restrict tiles, int32_t *restrict sizes, int rank)
{
    for (int strip = 0; strip < STRIPS; strip++)
        for (int k = 0; k < 1 << rank; k++) sizes[(strip << rank) + k] = tiles[strip];
}

/* Mode 1's noise is uniform. The others' is Gaussian, like breath. */
LUNG_KERNEL(add_noise, (const lung_content *content, int64_t unit, int32_t *restrict values),
            (content, unit, values))
{
    const int32_t *restrict points = content->points;
    const int64_t fine = fine_power(unit);
    uint32_t random = content->seed, factors[SHORTEST], terms[SHORTEST];
    find_leaps(factors, terms);
    unit += noise_offset(content->mode) * (OCTAVE / 64);
    for (int frame = 0; frame < content->layout.frames; frame++) {
        const int rank = content->layout.ranks[frame], size = SHORTEST << rank, rate = content->coding_rate;
        const int lowest = (4 * content->low_hz * size + rate - 1) / rate / 2;
        int32_t tiles[STRIPS], sizes[LONGEST], draws[LONGEST];
        uint32_t states[LONGEST];
        for (int strip = 0; strip < STRIPS; strip++)
            tiles[strip] = coarse_power(unit + content->noise[frame][strip] * (OCTAVE / 64), fine);
        WITH_CONSTANT_RANK(rank, spread_sizes, tiles, sizes);
        for (int k = 0; k < size; k += SHORTEST, random = states[k - 1])
            for (int i = 0; i < SHORTEST; i++) states[k + i] = factors[i] * random + terms[i];
        if (content->mode == UNIFORM_NOISE_MODE)
            for (int k = 0; k < size; k++) draws[k] = (int32_t)(states[k] >> 2) - (1 << 29);
        else
            for (int k = 0; k < size; k++) draws[k] = lung_normal[states[k] >> 24];
        for (int k = lowest; k < size; k++)
            values[k] +=
                (int32_t)((uint64_t)((int64_t)sizes[k] * draws[k] + (1 << 27)) >> 28) & -(points[k] == 0);
        points += size;
        values += size;
    }
}

LUNG_KERNEL(rebuild, (const lung_content *content, lung_signal *kept, lung_signal *noise),
            (content, kept, noise))
{
    const int64_t step = (content->step - STEP_OF_ONE) * (OCTAVE / STEPS_AN_OCTAVE);
    kept->exponent = (int)((step + kept_bound(content)) >> 32) - 29;
    if (noise) {
        noise->exponent = (int)((step + noise_bound(content)) >> 32) - 29;
        memset(noise->values, 0, (size_t)content->length * sizeof *noise->values);
    } else {
        kept->exponent = imax(kept->exponent, (int)((step + noise_bound(content)) >> 32) - 29) + 1;
        noise = kept;
    }
    rebuild_kept(content, step - kept->exponent * OCTAVE, kept->values);
    if (content->mode != NOISELESS_MODE) add_noise(content, step - noise->exponent * OCTAVE, noise->values);
}

/* With a null `noise`, it goes into `kept`. */
void lung_rebuild_spectra(const lung_content *content, lung_signal *kept, lung_signal *noise)
{
    rebuild(content, kept, noise);
}
