/* Fit mode 2's two filters to the background: the median of each frequency's power over time.
 *
 * One flattens it wholly, for the atoms. The other goes part of the way, for the MDCT, whose noise then lies
 * between an even level, which is best for SNR, and an even share of the breath, which is best for faint
 * sounds.
 */
#include "../common/vectors.h"
#include "encoder.h"

/* The colour filter flattens this share of the spectrum's range in dB. A steep spectrum needs more, and has
 * the SNR to spare. */
#define STEEP_SHARE 0.76f
#define GENTLE_SHARE 0.64f
#define STEEP_DB 52
#define GENTLE_DB 40
#define LOW_DENSITY 0.75f /* in bits a sample. Under it, quiet bands count for more than SNR or speed */
#define TONE_OCTAVES 1.0f /* of power, by which a peak may exceed its surroundings */
#define RUMBLE_DB 4.0f    /* of SNR, given up under RUMBLE_HZ */
#define PAUSE_DB (-70)    /* frames this far under the mean are no background */

enum { FRAME = 2 * SPECTRUM_BINS, LOW_EDGE_HZ = 125, RUMBLE_HZ = 78 };

static void median_spectrum(lung_encoder *encoder, float spectrum[SPECTRUM_BINS])
{
    uint16_t(*counts)[HISTOGRAM] = encoder->space.powers;
    float energy = 0, length = 0;
    int frames = 0;
    memset(counts, 0, sizeof encoder->space.powers);
    for (int i = 0; i < encoder->count; i++) {
        energy += encoder->drafts[i].energy;
        length += (float)encoder->drafts[i].length;
    }
    for (const lung_draft *draft = encoder->drafts; draft < encoder->drafts + encoder->count; draft++) {
        lung_plain_spectrum(encoder, draft->samples, draft->length, encoder->values);
        for (const float *frame = encoder->values; frame < encoder->values + draft->count; frame += FRAME) {
            float powers[SPECTRUM_BINS], total = 0;
            for (int k = 0; k < SPECTRUM_BINS; k++)
                total += powers[k] = frame[2 * k] * frame[2 * k] + frame[2 * k + 1] * frame[2 * k + 1];
            if (total < from_decibels(PAUSE_DB) * FRAME * energy / length) continue;
            for (int k = 0; k < SPECTRUM_BINS; k++) counts[k][half_octave(powers[k])]++;
            frames++;
        }
    }
    for (int k = 0; k < SPECTRUM_BINS; k++) {
        int index = 0, below = 0;
        for (; 2 * (below + counts[k][index]) < frames; index++) below += counts[k][index];
        spectrum[k] = ((float)index + (float)(frames - 2 * below) / (float)imax(1, 2 * counts[k][index])) / 2;
    }
}

/* Filters may have emptied both ends of the spectrum, and bits would be wasted on raising them. In octaves.
 */
static void extend_edges(const lung_header *header, float floor_db, float spectrum[SPECTRUM_BINS])
{
    const int top = SPECTRUM_BINS * 7 / 8, bottom = imin(LOW_EDGE_HZ * FRAME / (int)header->coding_rate, top);
    float peak = 0;
    for (int k = bottom; k > 0; k--) spectrum[k - 1] = larger(spectrum[k - 1], spectrum[k]);
    for (int k = top + 1; k < SPECTRUM_BINS; k++) spectrum[k] = larger(spectrum[k], spectrum[top]);
    for (int k = 0; k < SPECTRUM_BINS; k++) peak = larger(peak, spectrum[k]);
    for (int k = 0; k < SPECTRUM_BINS; k++)
        spectrum[k] = log_two(two_to(larger(spectrum[k] - peak, -100)) + from_decibels(floor_db));
}

/* Level the peaks that are under 5 bins wide, above the rumble. A filter that resonated at a steady tone
 * would give it the SNR of the breath, and ring with every error. */
static void remove_tones(float spectrum[SPECTRUM_BINS])
{
    enum { REACH = 2, FIRST = 4 };
    float lows[SPECTRUM_BINS];
    for (int k = 0; k < SPECTRUM_BINS; k++) {
        lows[k] = spectrum[k];
        for (int j = imax(k - REACH, 0); j <= imin(k + REACH, SPECTRUM_BINS - 1); j++)
            lows[k] = smaller(lows[k], spectrum[j]);
    }
    for (int k = FIRST; k < SPECTRUM_BINS; k++) {
        float level = lows[k];
        for (int j = k - REACH; j <= imin(k + REACH, SPECTRUM_BINS - 1); j++) level = larger(level, lows[j]);
        spectrum[k] = smaller(spectrum[k], level + TONE_OCTAVES);
    }
}

/* What the colour filter takes for louder gets a coarser step. Only a rumble that stands out is treated so.
 */
static void raise_rumble(const lung_header *header, float share, float spectrum[SPECTRUM_BINS])
{
    const float bins = (float)(RUMBLE_HZ * FRAME) / (float)header->coding_rate;
    const float excess = spectrum[0] - spectrum[imin((int)bins + 1, SPECTRUM_BINS - 1)];
    const float octaves = between(excess, 0, RUMBLE_DB / 3.0103f / share);
    for (int k = 0; k < SPECTRUM_BINS; k++) spectrum[k] += octaves * between(bins - (float)k, 0, 1);
}

static float colour_share(const float spectrum[SPECTRUM_BINS], float density)
{
    float lowest = spectrum[0], highest = spectrum[0];
    for (int k = 1; k < SPECTRUM_BINS; k++) {
        lowest = smaller(lowest, spectrum[k]);
        highest = larger(highest, spectrum[k]);
    }
    const float steepness = (3.0103f * (highest - lowest) - GENTLE_DB) / (STEEP_DB - GENTLE_DB);
    return density < LOW_DENSITY ? STEEP_SHARE
                                 : GENTLE_SHARE + (STEEP_SHARE - GENTLE_SHARE) * between(steepness, 0, 1);
}

/* Levinson's recursion, in which each stage makes up for the rounding of those before it. */
static void fit(const float spectrum[SPECTRUM_BINS], float share, int order, lung_filter *filter)
{
    for (filter->order = 0; filter->order < order; filter->order++) {
        int32_t taps[ORDER];
        float product = 0, energy = 0, reflection;
        int angle = 0;
        lung_filter_taps(filter, taps);
        for (int k = 0; k < SPECTRUM_BINS; k++) {
            const int turn = (2 * k + 1) * (TURN / 4 / SPECTRUM_BINS), lag = (filter->order + 1) * turn;
            const float power = two_to(share * spectrum[k]);
            float re = 1, im = 0;
            for (int i = 0; i < filter->order; i++) {
                re -= (float)taps[i] / 65536 * real_cosine((i + 1) * turn);
                im += (float)taps[i] / 65536 * real_sine((i + 1) * turn);
            }
            energy += power * (re * re + im * im);
            product += power * ((re * re - im * im) * real_cosine(lag) - 2 * re * im * real_sine(lag));
        }
        reflection = product / energy;
        while (angle < WIDEST_ANGLE && real_sine((2 * angle + 1) * (TURN / 256)) < absolute(reflection))
            angle++;
        filter->angles[filter->order] = reflection < 0 ? -angle : angle;
    }
    while (filter->order && !filter->angles[filter->order - 1]) filter->order--;
}

void lung_choose_filters(lung_encoder *encoder, int order)
{
    float spectrum[SPECTRUM_BINS];
    median_spectrum(encoder, spectrum);
    /* Nothing is raised from further under the peak than this. More bits can reach further down. */
    extend_edges(&encoder->header, -between(44 + 12 * encoder->density, 50, 60), spectrum);
    fit(spectrum, 1, order, &encoder->background);
    remove_tones(spectrum);
    const float share = colour_share(spectrum, encoder->density);
    raise_rumble(&encoder->header, share, spectrum);
    fit(spectrum, share, encoder->density < LOW_DENSITY ? order : imin(order, SHORT_ORDER), &encoder->colour);
}

LUNG_INLINE float residual(const float *weights, int count, const float *sample)
{
    float left = sample[0];
    for (int i = 0; i < count; i++) left -= weights[i] * sample[-1 - i];
    return left;
}

/* The inverse of lung_apply_filter. What follows the recording's end is never heard, and becomes zeros. */
LUNG_KERNEL(flatten,
            (const lung_filter *filter, const float *restrict samples, const lung_draft *draft,
             float *restrict flat),
            (filter, samples, draft, flat))
{
    const int count = imax(draft->count, LUNG_JOIN);
    int32_t taps[ORDER];
    float weights[ORDER];
    lung_filter_taps(filter, taps);
    for (int i = 0; i < ORDER; i++) weights[i] = (float)taps[i] / 65536;
    memset(flat + count, 0, (size_t)(draft->length - count) * sizeof *flat);
    for (int n = 0; n < ORDER; n++) flat[n] = residual(weights, n, samples + n);
    for (int n = ORDER; n < count; n++) flat[n] = residual(weights, ORDER, samples + n);
}

void lung_flatten(const lung_filter *filter, const float *samples, const lung_draft *draft, float *flat)
{
    flatten(filter, samples, draft, flat);
}

/* The factor by which flattening multiplies the power at `angle` a sample. */
float lung_flattening_gain(const lung_filter *filter, int angle)
{
    int32_t taps[ORDER];
    float re = 1, im = 0;
    lung_filter_taps(filter, taps);
    for (int i = 0; i < filter->order; i++) {
        re -= (float)taps[i] / 65536 * real_cosine((i + 1) * angle);
        im += (float)taps[i] / 65536 * real_sine((i + 1) * angle);
    }
    return re * re + im * im;
}
