/* Choose how the decoder's noise stands in for what was quantised to zero: its levels, and its trims or
 * gains. */
#include "../common/vectors.h"
#include "encoder.h"

/* The weight of a zero whose tile has points, which carry the tile's level themselves. */
#define BESIDE_POINTS (encoder->mode == DIAGNOSIS_MODE ? 0.3f : 0.1f)
#define AHEAD 0.3f
#define FEWEST_EMPTY 0.5f  /* the share of a strip, in tiles without points, that a trim needs */
#define LARGEST_RATIO 4.0f /* of a tile to its noise. More is a click, and says nothing of the level */

LUNG_INLINE void sum_tiles(const float *restrict values, float *restrict totals, int rank)
{
    for (int strip = 0; strip < STRIPS; strip++) {
        float total = 0;
        for (int k = 0; k < 1 << rank; k++) total += absolute(values[(strip << rank) + k]);
        totals[strip] = total;
    }
}

/* Add the sizes of a frame's zeroed values to `totals`, and their number to `counts`, by their weights. */
LUNG_INLINE void sum_zeroed(const lung_encoder *encoder, int start, float *restrict totals,
                            float *restrict counts, int rank)
{
    const int32_t *points = encoder->decoder.content.points + start;
    const float beside_points = BESIDE_POINTS;
    float zeroed[LONGEST], sums[STRIPS];
    for (int k = 0; k < SHORTEST << rank; k++)
        zeroed[k] = float_of(bits_of(encoder->values[start + k]) & -(points[k] == 0));
    sum_tiles(zeroed, sums, rank);
    for (int strip = 0; strip < STRIPS; strip++) {
        int zeros = 0;
        for (int k = 0; k < 1 << rank; k++) zeros += points[(strip << rank) + k] == 0;
        const float weight = float_of(zeros == 1 << rank ? bits_of(1) : bits_of(beside_points));
        totals[strip] += weight * sums[strip];
        counts[strip] += weight * (float)zeros;
    }
}

LUNG_KERNEL(sum_cells, (const lung_encoder *encoder, lung_level_costs *costs), (encoder, costs))
{
    const lung_content *content = &encoder->decoder.content;
    for (int column = 0, frame = 0, start = 0; column < content->length / LONGEST; column++) {
        float totals[STRIPS] = {0}, counts[STRIPS] = {0};
        for (; start < (column + 1) * LONGEST; start += SHORTEST << content->layout.ranks[frame++])
            WITH_CONSTANT_RANK(content->layout.ranks[frame], sum_zeroed, encoder, start, totals, counts);
        for (int band = 0; band < BANDS; band++)
            for (int strip = BAND_EDGES[band]; strip < BAND_EDGES[band + 1]; strip++) {
                costs->wanted[column][band] += totals[strip];
                costs->weights[column][band] += counts[strip];
            }
    }
}

/* A level's error is counted in squared octaves for each coefficient, at `weight` bits. Differences far under
 * `floor` steps do not count. */
void lung_weigh_levels(const lung_encoder *encoder, float floor, float weight, lung_level_costs *costs)
{
    const lung_content *content = &encoder->decoder.content;
    memset(costs, 0, sizeof *costs);
    costs->ahead = AHEAD;
    sum_cells(encoder, costs);
    for (int column = 0; column < content->length / LONGEST; column++)
        for (int band = 0; band < BANDS; band++) {
            const float mean = costs->wanted[column][band] / larger(costs->weights[column][band], 1e-9f);
            costs->wanted[column][band] = log_two(mean * mean + floor * floor) / 2;
            costs->weights[column][band] *= weight;
        }
    for (int level = 0; level < LEVELS; level++)
        costs->offered[NO_CHANGE + level] = log_two(whole_power(-level) + floor * floor) / 2;
}

/* Over each strip's tiles without points, sum each value's size over the noise's, and count those values. */
LUNG_KERNEL(compare_with_noise, (const lung_encoder *encoder, float *restrict ratios, float *restrict counts),
            (encoder, ratios, counts))
{
    const lung_content *content = &encoder->decoder.content;
    const float *values = encoder->values;
    for (int frame = 0; frame < content->layout.frames;
         values += SHORTEST << content->layout.ranks[frame++]) {
        const float width = (float)(1 << content->layout.ranks[frame]);
        float totals[STRIPS];
        WITH_CONSTANT_RANK(content->layout.ranks[frame], sum_tiles, values, totals);
        for (int strip = 0; strip < STRIPS; strip++) {
            const float ratio =
                totals[strip] * two_to((float)-imax(content->noise[frame][strip], -64 * 64) / 64);
            const int32_t is_empty = -(content->tiles[frame][strip] == 0);
            ratios[strip] += float_of(imin(bits_of(ratio), bits_of(LARGEST_RATIO * width)) & is_empty);
            counts[strip] += float_of(bits_of(width) & is_empty);
        }
    }
}

/* A level serves up to four strips, and cannot follow a slope or an edge within them. The trims give the
 * noise the long-term spectrum of what it stands for. One changes where its squared error, at `weight` for
 * each value, exceeds 1. */
void lung_choose_trims(lung_encoder *encoder, lung_draft *draft, float weight)
{
    float ratios[STRIPS] = {0}, counts[STRIPS] = {0};
    lung_predict_noise(&encoder->decoder.content);
    compare_with_noise(encoder, ratios, counts);
    for (int strip = 0, trim = 0; strip < STRIPS; strip++) {
        /* Where most tiles have points, the few without say little of the rest. */
        const float enough = (float)draft->length / STRIPS * FEWEST_EMPTY;
        const float wanted =
                        counts[strip] < enough ? 0 : 8 * log_two((ratios[strip] + 1e-3f) / counts[strip]),
                    error = wanted - (float)trim;
        if (weight * larger(counts[strip], enough) * error * error > 1 && absolute(error) > 0.7f)
            trim = clamp(nearest(wanted), LOWEST_TRIM, HIGHEST_TRIM);
        draft->trims[strip] = (int8_t)trim;
    }
}

/* The mean square around each slot, in equal bands. Two real signals share each transform. */
static void band_powers(lung_fft_space *fft, const float *samples, int length, float scale,
                        float (*powers)[SLOT_BANDS])
{
    enum { SIZE = 2 * SLOT, BINS = SLOT / SLOT_BANDS };
    lanes frames[2][SIZE];
    for (int slot = 0; slot < length / SLOT; slot += 2 * LANES) {
        const complex_lanes *z;
        for (int part = 0; part < 2; part++)
            lung_gather(samples, length, (slot + part * LANES) * SLOT - SLOT / 2, SLOT, SIZE, frames[part]);
        for (int n = 0; n < SIZE; n++) {
            const float window = scale * (1 - real_cosine((2 * n + 1) * (TURN / 2 / SIZE))) / 2;
            KEEP_LOOP
            EACH_LANE(l) {
                fft->data[n].re[l] = window * frames[0][n][l];
                fft->data[n].im[l] = window * frames[1][n][l];
            }
        }
        z = lung_fft(fft, SIZE);
        for (int band = 1; band < SLOT_BANDS; band++) {
            lanes sums[2] = {{0}};
            for (const complex_lanes *up = z + band * BINS, *down = z + SIZE - band * BINS;
                 up < z + (band + 1) * BINS; up++, down--) {
                KEEP_LOOP
                EACH_LANE(l) {
                    const float a = up->re[l] + down->re[l], b = up->im[l] - down->im[l];
                    const float c = up->im[l] + down->im[l], d = up->re[l] - down->re[l];
                    sums[0][l] += a * a + b * b;
                    sums[1][l] += c * c + d * d;
                }
            }
            for (int l = 0; l < 2 * LANES; l++)
                powers[slot + l][band] = sums[l / LANES][l % LANES] / (4 * BINS * SIZE * 3 / 8);
        }
    }
}

/* In steps: the samples, what the points keep of them, and the noise before its gains. */
static void measure_powers(lung_encoder *encoder, const lung_draft *draft)
{
    lung_content *content = &encoder->decoder.content;
    lung_gain_space *space = &encoder->space.gains;
    lung_signal parts[2] = {{encoder->decoded, 0}, {encoder->decoder.spare, 0}};
    band_powers(&encoder->fft, draft->samples, draft->length, step_size(-draft->step), space->powers[0]);
    lung_predict_noise(content);
    lung_rebuild_spectra(content, parts, parts + 1);
    for (int part = 0; part < 2; part++) {
        const float scale =
            step_size((parts[part].exponent - encoder->exponent) * STEPS_AN_OCTAVE - draft->step);
        lung_inverse_mdct(&content->layout, parts[part].values);
        for (int n = 0; n < draft->length; n++) space->waveform[n] = (float)parts[part].values[n];
        band_powers(&encoder->fft, space->waveform, draft->length, scale, space->powers[1 + part]);
    }
}

static void weigh_gains(lung_gain_space *space, int slot, float floor, float weight)
{
    float influence = 0.5f, best_db = 0;
    for (int band = 1; band < SLOT_BANDS; band++) {
        const float noise = space->powers[2][slot][band],
                    found = space->powers[1][slot][band] + noise + floor;
        influence += noise / found * (noise / found);
        best_db += noise / found * 3.0103f * log_two((space->powers[0][slot][band] + floor) / found);
    }
    for (int gain = 0; gain < GAINS; gain++) {
        const float error = best_db / influence - 3 * (float)(gain - UNITY);
        space->costs[slot][gain] = weight / SLOT_BANDS * influence * error * error;
    }
}

/* `weight` is the bits that an error of 1 dB, in all the bands of one slot, is worth. */
void lung_choose_gains(lung_encoder *encoder, lung_draft *draft, float floor, float weight)
{
    lung_gain_space *space = &encoder->space.gains;
    const int slots = draft->length / SLOT;
    float bits[GAINS][GAINS];
    int last = UNITY;
    measure_powers(encoder, draft);
    for (int i = 0; i < GAINS * GAINS; i++)
        bits[i / GAINS][i % GAINS] = bits_for(lung_gain_table[i / GAINS], i % GAINS);
    for (int slot = 0; slot < slots; slot++) {
        weigh_gains(space, slot, larger(floor * floor, 1e-30f), weight);
        for (int gain = 0; gain < GAINS; gain++) {
            int best = UNITY;
            float lowest = (slot ? space->costs[slot - 1][best] : 0) + bits[best][gain];
            for (int before = 0; slot && before < GAINS; before++) {
                const float cost = space->costs[slot - 1][before] + bits[before][gain];
                best = cost < lowest ? before : best;
                lowest = smaller(cost, lowest);
            }
            space->costs[slot][gain] += lowest;
            space->sources[slot][gain] = (uint8_t)best;
        }
    }
    for (int gain = 0; gain < GAINS; gain++)
        if (space->costs[slots - 1][gain] < space->costs[slots - 1][last]) last = gain;
    for (int slot = slots - 1; slot >= 0; last = space->sources[slot--][last])
        draft->gains[slot] = (uint8_t)last;
}
