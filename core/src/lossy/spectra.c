/* Turn points back into coefficients, with noise where they are zero so that quiet breaths remain.
 *
 * Each spectrum is scaled so that the sizes in a frame sum to under 2^30, which its transform then needs.
 */
#include "payload.h"

#define OCTAVE ((int64_t)1 << 32) /* logarithms here are in this unit */
enum { TABULATED = 64, CENTROID_UNIT = 256 };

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

/* For a result under 2^31. A table gives the 64ths of an octave, and Taylor's series the rest. */
static int32_t power_of_two(int64_t octaves)
{
    const int64_t one = 1 << 30, rest = (octaves & 0x3FFFFFF) * 744261118 >> 32; /* times ln 2 */
    const int64_t raised = octaves + 2 * OCTAVE;
    int64_t series = one + rest / 3;
    series = one + (rest * series >> 31);
    series = one + (rest * series >> 30);
    if (raised < 0) return 0;
    return (int32_t)round_off(series * lung_powers[raised >> 26 & 63], 62 - (int)(raised >> 32));
}

/* The logarithm of 1 + the coefficient, from a size in 256ths of a step: the step grows by `bend`. */
static int64_t unbend(int64_t size, int bend)
{
    return (logarithm((uint64_t)(32 * CENTROID_UNIT + size * (32 - bend))) - 13 * OCTAVE) * 32 / (32 - bend);
}

/* The logarithm of a bound, in steps, on any frame's sum of sizes. A centroid less than doubles a point. */
static int64_t kept_bound(const lung_content *content)
{
    int32_t largest = 1;
    int loudest = 0;
    for (int i = 0; i < content->length; i++) largest = most(largest, size_of(content->points[i]));
    for (int frame = 0; frame < content->layout.frames; frame++)
        loudest =
            most(loudest, content->tiles[frame][STRIPS] - 64 * (RANKS - 1 - content->layout.ranks[frame]));
    return (loudest + 8 + 64) * (OCTAVE / 64) +
           unbend((int64_t)(largest + 1) * CENTROID_UNIT, content->bend) - logarithm((uint64_t)largest + 1);
}

static int64_t noise_bound(const lung_content *content)
{
    int loudest = -128 * 64;
    for (int frame = 0; frame < content->layout.frames; frame++)
        for (int strip = 0; strip < STRIPS; strip++)
            loudest = most(loudest, content->noise[frame][strip] + 64 * content->layout.ranks[frame]);
    return (loudest + 5 * 64 + 100) * (OCTAVE / 64); /* no draw exceeds 2^(100 / 64) */
}

/* `unit` is the logarithm of a step, in the spectrum's units. */
static void rebuild_kept(const lung_content *content, int64_t unit, int32_t *values)
{
    const lung_priors *priors = priors_of(content->mode);
    const int32_t one = power_of_two(unit);
    int32_t known[CLASSES + 1][TABULATED];
    memset(known, 0xFF, sizeof known);
    for (int row = 0; row <= CLASSES; row++) known[row][0] = 0;
    for (int i = 0; i < content->length; i++) {
        const int32_t point = content->points[i], size = size_of(point);
        const int row = size < CENTROIDS ? least(content->scales[i], CLASSES) : CLASSES;
        int32_t value = size < TABULATED ? known[row][size] : -1;
        if (value < 0) {
            int64_t exact =
                (int64_t)size * CENTROID_UNIT + (row < CLASSES ? priors->centroids[row][size] : 0);
            value = power_of_two(unit + unbend(exact, content->bend)) - one;
            if (size < TABULATED) known[row][size] = value;
        }
        values[i] = value * (1 - 2 * (point < 0));
    }
}

/* Mode 0's noise is Gaussian, like breath. Mode 1's is uniform, like what falls between two thresholds. */
LUNG_INLINE void add_noise(const lung_content *content, int mode, int64_t unit, int32_t *values)
{
    const int32_t *points = content->points;
    uint32_t random = content->seed;
    for (int frame = 0; frame < content->layout.frames; frame++) {
        const int rank = content->layout.ranks[frame], rate = content->coding_rate;
        const int lowest = (4 * content->low_hz * (SHORTEST << rank) + rate - 1) / rate / 2;
        for (int strip = 0, k = 0; strip < STRIPS; strip++) {
            const int64_t size = power_of_two(unit + content->noise[frame][strip] * (OCTAVE / 64));
            for (; k < (strip + 1) << rank; k++) {
                int32_t draw;
                random = 1664525 * random + 1013904223;
                draw = mode == WAVEFORM_MODE ? lung_normal[random >> 24] : (int32_t)(random >> 2) - (1 << 29);
                values[k] += (int32_t)round_off(size * draw, 28) & -((points[k] == 0) & (k >= lowest));
            }
        }
        points += SHORTEST << rank;
        values += SHORTEST << rank;
    }
}

/* With a null `noise`, it goes into `kept`. */
void lung_rebuild_spectra(const lung_content *content, lung_signal *kept, lung_signal *noise)
{
    const int64_t step = (content->step - STEP_OF_ONE) * (OCTAVE / STEPS_AN_OCTAVE);
    kept->exponent = (int)((step + kept_bound(content)) >> 32) - 29;
    if (noise) {
        noise->exponent = (int)((step + noise_bound(content)) >> 32) - 29;
        memset(noise->values, 0, (size_t)content->length * sizeof *noise->values);
    } else {
        kept->exponent = most(kept->exponent, (int)((step + noise_bound(content)) >> 32) - 29) + 1;
        noise = kept;
    }
    rebuild_kept(content, step - kept->exponent * OCTAVE, kept->values);
    if (content->mode == WAVEFORM_MODE)
        add_noise(content, WAVEFORM_MODE, step - noise->exponent * OCTAVE, noise->values);
    else
        add_noise(content, DIAGNOSIS_MODE, step - noise->exponent * OCTAVE, noise->values);
}
