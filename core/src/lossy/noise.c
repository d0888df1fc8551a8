/* Choose how the decoder's noise stands in for what was quantised to zero: its levels, and mode 0's gains. */
#include "encoder.h"

/* The weight of a zero whose tile has points, which carry the tile's level themselves. */
#define BESIDE_POINTS (encoder->mode == DIAGNOSIS_MODE ? 0.3f : 0.1f)
#define AHEAD 0.3f

/* A level's error is counted in squared octaves for each coefficient, at `weight` bits. Differences far under
 * `floor` steps do not count. */
void lung_weigh_levels(const lung_encoder *encoder, float floor, float weight, lung_level_costs *costs)
{
    const lung_content *content = &encoder->decoder.content;
    memset(costs, 0, sizeof *costs);
    costs->ahead = AHEAD;
    for (int frame = 0, i = 0; frame < content->layout.frames; frame++)
        for (int column = i / LONGEST, width = 1 << content->layout.ranks[frame], band = 0; band < BANDS;
             band++)
            for (int strip = BAND_EDGES[band]; strip < BAND_EDGES[band + 1]; strip++) {
                float total = 0, share;
                int zeros = 0;
                for (int end = i + width; i < end; i++) {
                    const int is_zero = (strip >= content->strips) | (content->points[i] == 0);
                    total += float_of(bits_of(encoder->values[i]) & INT32_MAX & -is_zero);
                    zeros += is_zero;
                }
                share = zeros == width ? 1 : BESIDE_POINTS;
                costs->wanted[column][band] += share * total;
                costs->weights[column][band] += share * (float)zeros;
            }
    for (int column = 0; column < content->length / LONGEST; column++)
        for (int band = 0; band < BANDS; band++) {
            const float mean = costs->wanted[column][band] / larger(costs->weights[column][band], 1e-9f);
            costs->wanted[column][band] = log_two(mean * mean + floor * floor) / 2;
            costs->weights[column][band] *= weight;
        }
    for (int level = 0; level < LEVELS; level++)
        costs->offered[level] = log_two(whole_power(-level) + floor * floor) / 2;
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
