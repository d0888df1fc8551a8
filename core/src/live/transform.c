/* The orthonormal transforms of a live packet, in place. */
#include "live.h"

enum { FINE_TURN = 3 * TURN, ROOT_THIRD = 619925131 /* 2^30 / sqrt(3) */ };
enum { MAX_MATRIX = 48 };
enum {
    STEEPNESS = 90
}; /* of the subbands' window, beyond a sine's: less of a crackle leaks to other moments */

/* 2^30 cos(2 pi angle / FINE_TURN), between the entries of the table. */
static int32_t fine_cosine(int angle)
{
    const int32_t before = cosine(angle / 3);
    return before + (cosine(angle / 3 + 1) - before) * (angle % 3) / 3;
}

static int32_t fine_sine(int angle) { return fine_cosine(angle + 3 * FINE_TURN / 4); }

/* A DCT-IV from those of every third value. Beyond their own bins, those repeat with mirrors and signs. */
static void dct_by_thirds(int32_t *values, int third)
{
    const int rank = top_bit((uint32_t)third) - 5;
    int32_t middles[GRAIN], sums[GRAIN], differences[GRAIN];
    for (int n = 0; n < third; n++) {
        middles[n] = values[3 * n + 1];
        sums[n] = values[3 * n] + values[3 * n + 2];
        differences[third - 1 - n] = values[3 * n] - values[3 * n + 2]; /* reversed, for a DST-IV */
    }
    lung_cosine_transform(middles, rank);
    lung_cosine_transform(sums, rank);
    lung_cosine_transform(differences, rank);
    for (int k = 0; k < 3 * third; k++) {
        const int j = k / third == 1 ? 2 * third - 1 - k : k % third,
                  angle = (2 * k + 1) * (FINE_TURN / 12 / third);
        const int64_t even = middles[j] + round_off((int64_t)sums[j] * fine_cosine(angle), 30);
        const int64_t odd = round_off((int64_t)differences[j] * fine_sine(angle), 30);
        const int64_t sum = (k < third ? even : -even) + ((j & 1) == (k >= 2 * third) ? odd : -odd);
        values[k] = (int32_t)round_off(sum * ROOT_THIRD, 30);
    }
}

/* The DCT-IV, which is its own inverse, of 96, 384 or a power of two from 32. The sizes sum to under 2^30. */
void lung_live_dct(int32_t *values, int length)
{
    if (length % 3)
        lung_cosine_transform(values, top_bit((uint32_t)length) - 5);
    else
        dct_by_thirds(values, length / 3);
}

/* The inverse of lung_unfold. */
void lung_live_fold(int32_t *boundary, int overlap)
{
    for (int i = 0; i < overlap / 2; i++) boundary[i] = -boundary[i];
    lung_unfold(boundary, overlap);
    for (int i = 0; i < overlap / 2; i++) boundary[i] = -boundary[i];
}

/* The DCT-IV of each subband of `slots` among `count` values, by its matrix. */
static void transform_subbands(int32_t *values, int count, int slots)
{
    const int octaves = top_bit((uint32_t)(slots % 3 ? slots : slots / 3));
    const int64_t root = lung_powers[octaves & 1 ? 0 : 32] >> (octaves / 2);
    const int64_t gain = slots % 3 ? root : root * ROOT_THIRD >> 30; /* 2^30 sqrt(2 / slots) */
    int32_t cosines[4 * MAX_MATRIX], row[MAX_MATRIX], result[LONGEST];
    for (int i = 0; i < slots; i++) { /* of the odd multiples of pi / (4 slots) */
        const int32_t value = (int32_t)(gain * fine_cosine((2 * i + 1) * (FINE_TURN / 8 / slots)) >> 30);
        cosines[i] = cosines[4 * slots - 1 - i] = value;
        cosines[2 * slots - 1 - i] = cosines[2 * slots + i] = -value;
    }
    for (int k = 0; k < slots; k++) {
        for (int n = 0, at = k; n < slots; n++, at += 2 * k + 1) {
            if (at >= 4 * slots) at -= 4 * slots;
            row[n] = cosines[at];
        }
        for (int start = 0; start < count; start += slots) {
            int64_t sum = 0;
            LUNG_UNROLLED
            for (int n = 0; n < slots; n++) sum += (int64_t)row[n] * values[start + n];
            result[start + k] = (int32_t)round_off(sum, 30);
        }
    }
    /* cppcheck-suppress uninitvar */
    memcpy(values, result, (size_t)count * sizeof *values);
}

static void transform_regions(int32_t *values, int length, const uint8_t resolutions[REGIONS])
{
    for (int region = 0, first = 0; region < REGIONS; region++) {
        const int start = region_start(length, first), end = region_start(length, region + 1);
        const int slots = slots_of(length, region, resolutions[region]);
        if (region + 1 < REGIONS && slots_of(length, region + 1, resolutions[region + 1]) == slots) continue;
        if (slots % SHORTEST == 0)
            for (int at = start; at < end; at += slots) lung_live_dct(values + at, slots);
        else if (slots > 1)
            transform_subbands(values + start, end - start, slots);
        first = region + 1;
    }
}

/* Across each boundary from `start` to `end`, over `half` values on each side. `way` is 1 to unfold, or -1.
 */
static void rotate(int32_t *values, int start, int end, int stride, int half, int way)
{
    for (int i = 0; i < half; i++) {
        const int linear = TURN / 16 * (2 * i + 1) / half;
        const int angle = TURN / 8 + linear + (int)((int64_t)STEEPNESS * sine(4 * linear) >> 30);
        const int32_t own = sine(angle), other = way * cosine(angle);
        for (int at = start; at < end; at += stride) {
            const int64_t left = values[at - 1 - i], right = values[at + i];
            values[at - 1 - i] = (int32_t)round_off(left * own + right * other, 30);
            values[at + i] = (int32_t)round_off(right * own - left * other, 30);
        }
    }
}

/* Two subbands overlap by the width of the narrower. */
static void rotate_boundaries(int32_t *values, int length, const uint8_t resolutions[REGIONS], int way)
{
    for (int region = 0, below = 0; region < REGIONS; region++) {
        const int start = region_start(length, region), end = region_start(length, region + 1);
        const int slots = slots_of(length, region, resolutions[region]);
        rotate(values, start, start + 1, slots, imin(below, slots) / 2, way);
        if (start + slots < end) rotate(values, start + slots, end, slots, slots / 2, way);
        below = slots;
    }
}

/* From whitened bins to subbands. No size is over MAX_WHITE. */
void lung_live_merge(int32_t *values, int length, const uint8_t resolutions[REGIONS])
{
    rotate_boundaries(values, length, resolutions, -1);
    transform_regions(values, length, resolutions);
}

void lung_live_unmerge(int32_t *values, int length, const uint8_t resolutions[REGIONS])
{
    transform_regions(values, length, resolutions);
    rotate_boundaries(values, length, resolutions, 1);
}
