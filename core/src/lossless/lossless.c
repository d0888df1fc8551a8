/* Lossless payloads. A lattice, which both sides adapt to the samples so far, predicts each sample. The
 * sample is coded under a bell curve around that prediction, as wide as the recent errors. */
#include "lossless.h"
#include "../common/tables.h"

enum { STAGES = 32, WORKING_BITS = 27, ONE = 1 << 30, BINS = 128, FINE = 8 };

typedef struct {
    int32_t backward[STAGES], reflections[STAGES];
    int64_t energies[STAGES];
} lattice;

static int64_t predict(const lattice *filter)
{
    int64_t sum = 0;
    for (int m = 0; m < STAGES; m++) sum += (int64_t)filter->reflections[m] * filter->backward[m] >> 30;
    return saturate(sum, 1 << WORKING_BITS);
}

/* Burg's rule as a step for each sample, with shifts for its divisions. Sums fade, and sooner in the early
 * stages, which follow the breath. A sample counts by 2^-loudness, so that a click does not drown the rest.
 */
static void adapt(lattice *filter, int32_t sample, uint32_t age, int loudness)
{
    int64_t forward = sample, backward = sample;
    const int memory = top_bit(age + 1) + 2;
    for (int m = 0; m < STAGES; m++) {
        const int64_t before = filter->backward[m], reflection = filter->reflections[m];
        const int64_t next_forward = saturate(forward - (reflection * before >> 30), ONE);
        const int64_t next_backward = saturate(before - (reflection * forward >> 30), ONE);
        const int64_t energy = (forward * forward + before * before) >> loudness;
        const int64_t slope = (next_forward * before + next_backward * forward) >> loudness;
        const int fade = imin(memory, m < 4 ? 7 : m < 12 ? 8 : 10);
        int shift;
        filter->energies[m] += (energy - filter->energies[m]) >> fade;
        shift = top_bit((uint64_t)filter->energies[m] + 1) + 1 + fade - 30;
        filter->reflections[m] =
            saturate(reflection + (shift < 0 ? slope * (1 << -shift) : slope >> shift), ONE - 1);
        filter->backward[m] = (int32_t)backward;
        backward = next_backward;
        forward = next_forward;
    }
}

/* BINS bins of 2^shift values, from `first`. The end bins take all beyond them. `centre` and `width`, the
 * mean error, have FINE more bits than a sample. */
typedef struct {
    int64_t first, centre, sharpness;
    int shift;
} bell;

static uint32_t frequency_below(const bell *curve, int bin)
{
    const int64_t edge =
        (2 * (curve->first + ((int64_t)bin << curve->shift)) - 1) * (1 << (FINE - 1)) - curve->centre;
    const int64_t distance = ((edge < 0 ? -edge : edge) >> curve->shift) * curve->sharpness >> 16;
    int32_t half = lung_bell[BELL_STEPS];
    if (bin == 0 || bin == BINS) return bin ? TOTAL : 0;
    if (distance < BELL_STEPS << 8) {
        const int32_t *at = lung_bell + (distance >> 8);
        half = at[0] + (int32_t)((at[1] - at[0]) * (distance & 255) >> 8);
    }
    return (uint32_t)(bin + (TOTAL - BINS) / 2 + (edge < 0 ? -half : half));
}

static int64_t code_sample(lung_range *coder, int64_t centre, int64_t width, int64_t sample)
{
    const uint64_t unit = coder->range >> 16;
    bell curve;
    int bin = 0;
    uint32_t start;
    int64_t low;
    curve.centre = centre;
    curve.shift = imax(0, top_bit((uint64_t)width) - FINE - 2);
    curve.sharpness = (1 << 28) / (width >> curve.shift);
    curve.first = (centre >> FINE) - ((int64_t)(BINS / 2) << curve.shift);
    if (coder->writing)
        bin = clamp(saturate((sample - curve.first) >> curve.shift, BINS), 0, BINS - 1);
    else
        for (int stride = BINS / 2; stride; stride /= 2)
            if (frequency_below(&curve, bin + stride) * unit <= coder->value) bin += stride;
    start = frequency_below(&curve, bin);
    narrow(coder, start * unit, (frequency_below(&curve, bin + 1) - start) * unit);
    if (bin == 0 || bin == BINS - 1) return (int32_t)code_bits(coder, 32, (uint32_t)sample);
    low = curve.first + ((int64_t)bin << curve.shift);
    return low + code_bits(coder, curve.shift, (uint32_t)(sample - low));
}

/* What is coded: the samples, or their difference from the other channel, less `zeros` low bits. */
typedef struct {
    const int32_t *other;
    int zeros, bits;
} plan;

static int32_t planned(const plan *how, const int32_t *samples, uint32_t n)
{
    return (int32_t)((uint32_t)samples[n] - (how->other ? (uint32_t)how->other[n] : 0)) >> how->zeros;
}

/* From `in` when writing, and to `out` when reading. It stops at a sample that needs more than `max_bytes`,
 * and returns how many came before. */
static uint32_t code_samples(lung_range *coder, const plan *how, const int32_t *in, int32_t *out,
                             uint32_t count, size_t max_bytes)
{
    const int up = WORKING_BITS + 8 - how->bits; /* a sample << up >> 8 is in the lattice's units */
    int64_t quick = (int64_t)1 << (how->bits + FINE) >> 2, slow = quick;
    lattice filter;
    memset(&filter, 0, sizeof filter);
    for (uint32_t n = 0; n < count; n++) {
        const int64_t centre = predict(&filter) * (1 << (8 + FINE)) >> up;
        const int64_t width = (quick + slow) / 2 + 8;
        const int32_t sample =
            (int32_t)(uint32_t)code_sample(coder, centre, width, in ? planned(how, in, n) : 0);
        const int64_t error = (int64_t)sample * (1 << FINE) - centre, size = error < 0 ? -error : error;
        const int memory = top_bit(n / 2 + 1) + 1;
        int loudness;
        if (coder->position > max_bytes) return n;
        quick += (size - quick) >> imin(memory, 3);
        slow += (size - slow) >> imin(memory, 5);
        loudness =
            clamp((lg((uint32_t)saturate(quick >> 4, INT32_MAX)) >> 5) + 2 * (up - 4 - FINE) - 20, 0, 50);
        adapt(&filter,
              (int32_t)(saturate(sample, (int32_t)(((int64_t)1 << how->bits) - 1)) * ((int64_t)1 << up) >> 8),
              n, loudness);
        if (out)
            out[n] = (int32_t)(((uint32_t)sample << how->zeros) + (how->other ? (uint32_t)how->other[n] : 0));
    }
    return count;
}

static uint32_t checksum(const int32_t *samples, uint32_t count)
{
    uint32_t crc = 0;
    for (uint32_t n = 0; n < count; n++) {
        const uint32_t word = (uint32_t)samples[n];
        const uint8_t bytes[4] = {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16),
                                  (uint8_t)(word >> 24)};
        crc = lung_crc(crc, bytes, sizeof bytes);
    }
    return crc;
}

/* A guess at the bits that a plan needs: the logarithms of the second differences. */
static uint64_t roughness(const plan *how, const int32_t *samples, uint32_t count)
{
    uint64_t total = 0;
    for (uint32_t n = 2; n < count; n++) {
        int64_t bend = planned(how, samples, n) - (int64_t)2 * planned(how, samples, n - 1) +
                       planned(how, samples, n - 2);
        total += (uint64_t)top_bit((uint64_t)(bend < 0 ? -bend : bend) + 1);
    }
    return total;
}

size_t lung_encode_lossless(const int32_t *samples, const int32_t *other, uint32_t count,
                            uint8_t out[LUNG_LARGEST_PAYLOAD])
{
    lung_range coder = start_writing(out, LUNG_LARGEST_PAYLOAD);
    const plan alone = {NULL, 0, 0};
    plan how = {other, 0, 0};
    uint32_t any = 0, sizes = 0;
    for (uint32_t n = 0; n < count; n++) any |= (uint32_t)samples[n];
    if (!any || count > LUNG_BLOCK_SAMPLES) return 0;
    if (other && roughness(&alone, samples, count) <= roughness(&how, samples, count)) how = alone;
    any = 0;
    for (uint32_t n = 0; n < count; n++) {
        const int32_t value = planned(&how, samples, n);
        any |= (uint32_t)value;
        sizes |= (uint32_t)(value < 0 ? ~value : value);
    }
    how.zeros = any ? top_bit(any & (0 - any)) : 0;
    how.bits = top_bit((uint64_t)(sizes >> how.zeros) * 2 + 1);
    code_bits(&coder, 32, checksum(samples, count));
    code_bit(&coder, how.other != NULL);
    code_bits(&coder, 5, (uint32_t)how.zeros);
    code_bits(&coder, 5, (uint32_t)how.bits);
    code_samples(&coder, &how, samples, NULL, count, SIZE_MAX);
    return finish_writing(&coder);
}

static plan read_plan(lung_range *coder, const int32_t *other)
{
    plan how;
    how.other = code_bit(coder, 0) ? other : NULL;
    how.zeros = (int)code_bits(coder, 5, 0);
    how.bits = (int)code_bits(coder, 5, 0);
    return how;
}

uint32_t lung_decode_lossless_start(const uint8_t *payload, size_t size, const int32_t *other, uint32_t count,
                                    int32_t *samples)
{
    lung_range coder = start_reading(payload, size);
    plan how;
    code_bits(&coder, 32, 0);
    how = read_plan(&coder, other);
    return code_samples(&coder, &how, NULL, samples, count, size);
}

lung_status lung_decode_lossless(const uint8_t *payload, size_t size, const int32_t *other, uint32_t count,
                                 int32_t *samples)
{
    lung_range coder = start_reading(payload, size);
    const uint32_t stored = code_bits(&coder, 32, 0);
    plan how;
    if (count > LUNG_BLOCK_SAMPLES) return LUNG_BAD_ARGUMENT;
    if (size == 0) {
        memset(samples, 0, count * sizeof *samples);
        return LUNG_OK;
    }
    how = read_plan(&coder, other);
    code_samples(&coder, &how, NULL, samples, count, SIZE_MAX);
    return checksum(samples, count) == stored ? LUNG_OK : LUNG_DAMAGED;
}
