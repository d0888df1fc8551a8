/* Write one block at a given step.
 *
 * The search for points needs their scales, which depend on the points. So each draft borrows the scales of
 * the one before, and the first those of plain rounding.
 */
#include "../common/vectors.h"
#include "encoder.h"

/* How the waveform's error is traded against the levels of quiet sounds. Sizes are in steps. */
typedef struct {
    float layout_threshold, level_weight;
    float min_coded; /* the strips above the last with a value over this hold no points */
    int bend, noise_price;
} balance;

static const balance BALANCES[] = {[WAVEFORM_MODE] = {0.9f, 0.16f, 2, 2, 8},
                                   [DIAGNOSIS_MODE] = {0.55f, 0.7f, 1, 3, 7},
                                   [NOISELESS_MODE] = {0.75f, 0, 2, 0, 8}};

#define FLOOR_DB (-54) /* about the mean power: levels far under it matter little */
#define BEND_AT_NO_RATE 12.5f
#define BEND_A_BIT 4.5f /* for each sample */
#define LARGEST_BEND 8
#define GAIN_WEIGHT 0.4f
#define TRIM_WEIGHT 0.005f
#define BYTES_FOR_TRIMS 1000 /* a smaller payload spends less on them */

enum { REUSE_SCALES = STEPS_AN_OCTAVE / 2, NEVER = 1 << 20 };

/* How far the step may move before a draft's gains or trims are chosen again. */
static const int REUSE_SHAPING[] = {
    [WAVEFORM_MODE] = STEPS_AN_OCTAVE / 8, [DIAGNOSIS_MODE] = STEPS_AN_OCTAVE / 2};

/* Transform the samples that the draft's `coefficients` hold, for steps near this one. */
void lung_prepare(lung_encoder *encoder, lung_draft *draft, int step)
{
    lung_choose_layout(encoder, draft, BALANCES[encoder->mode].layout_threshold * step_size(step));
    lung_mdct(&encoder->fft, &draft->layout, draft->coefficients);
    draft->scales_step = draft->shaping_step = NEVER;
}

/* Shrink large values, so that the step grows with them and quiet sounds get a finer one. */
LUNG_KERNEL(bend_values, (const float *restrict in, float *restrict out, int length, float scale, int bend),
            (in, out, length, scale, bend))
{
    const float power = 1 - (float)bend / 32, inverse = 1 / power;
    for (int i = 0; i < length; i++) {
        const float size = (two_to(power * log_two(1 + absolute(in[i]) * scale)) - 1) * inverse;
        out[i] = float_of((bits_of(size) & INT32_MAX) | (bits_of(in[i]) & INT32_MIN));
    }
}

static lung_content *open_content(lung_encoder *encoder, const lung_draft *draft, int step)
{
    lung_content *content = &encoder->decoder.content;
    const float *values = encoder->values;
    lung_start_content(content, &encoder->header, encoder->first_block + (uint32_t)draft->index,
                       (uint32_t)draft->count);
    content->mode = encoder->mode;
    content->step = clamp(STEP_OF_ONE + STEPS_AN_OCTAVE * encoder->exponent + step, 0, 2 * STEP_OF_ONE - 1);
    content->bend = BALANCES[encoder->mode].bend;
    if (encoder->mode == DIAGNOSIS_MODE) /* a low rate needs more of it to reach the quiet sounds */
        content->bend =
            (int)between(BEND_AT_NO_RATE - BEND_A_BIT * encoder->density, (float)content->bend, LARGEST_BEND);
    content->price = BALANCES[encoder->mode].noise_price;
    content->layout = draft->layout;
    if (encoder->mode == DIAGNOSIS_MODE) {
        content->colour = encoder->colour;
        content->atoms = draft->atoms;
    }
    bend_values(draft->coefficients, encoder->values, draft->length, step_size(-step), content->bend);
    content->strips = 0;
    for (int frame = 0; frame < draft->layout.frames; values += SHORTEST << draft->layout.ranks[frame++])
        for (int rank = draft->layout.ranks[frame], k = (SHORTEST << rank) - 1; k >= content->strips << rank;
             k--)
            if (absolute(values[k]) > BALANCES[encoder->mode].min_coded) content->strips = (k >> rank) + 1;
    if (encoder->mode == DIAGNOSIS_MODE) content->strips = (content->strips + GROUP - 1) / GROUP * GROUP;
    return content;
}

static void keep_scales(lung_draft *draft, const lung_content *content, int step)
{
    memcpy(draft->scales, content->scales, (size_t)draft->length);
    draft->scales_step = step;
}

/* Count the values that lie in the half step under the threshold, and in that over it. */
LUNG_KERNEL(round_values,
            (const float *restrict values, int32_t *restrict points, int length, int borderline[2]),
            (values, points, length, borderline))
{
    int under = 0, over = 0;
    for (int i = 0; i < length; i++) {
        const int32_t size = bits_of(values[i]) & INT32_MAX,
                      half = (bits_of(values[i]) & INT32_MIN) | bits_of(0.5f);
        points[i] = (int32_t)(values[i] + float_of(half)) & -(size > bits_of(1));
        under += (size > bits_of(0.5f)) - (size > bits_of(1));
        over += (size > bits_of(1)) - (size > bits_of(1.5f));
    }
    borderline[0] = under;
    borderline[1] = over;
}

/* Find the scales of plain rounding's points, and return the bits that a draft should take. The factors are
 * fitted: the trellis treats borderline values otherwise, and the noise takes bits too. */
float lung_estimate_draft(lung_encoder *encoder, lung_draft *draft, int step)
{
    lung_content *content = open_content(encoder, draft, step);
    lung_range coder = start_writing(NULL, 0);
    int borderline[2];
    round_values(encoder->values, content->points, draft->length, borderline);
    lung_code_opening(&coder, content, LAST_MODE);
    if (encoder->mode == DIAGNOSIS_MODE)
        lung_predict_scales(content);
    else
        lung_code_points(&coder, content);
    keep_scales(draft, content, step);
    if (encoder->mode != DIAGNOSIS_MODE)
        return 1.03f * 8 * (float)coder.position +
               (encoder->mode == WAVEFORM_MODE ? 0.02f : 0) * (float)draft->count;
    return 0.96f * (8 * (float)coder.position + lung_estimate_bits(encoder)) + 0.14f * (float)borderline[0] +
           2.3f * (float)borderline[1] + 0.029f * (float)draft->count;
}

/* A `penalty` above 1 spends that much less readily on the noise. */
static void write_noise(lung_encoder *encoder, lung_draft *draft, lung_range *coder, float penalty)
{
    const float floor = encoder->level * from_decibels(FLOOR_DB / 2.0f) * step_size(-draft->step);
    const int is_stale =
        penalty > 1 || size_of(draft->step - draft->shaping_step) > REUSE_SHAPING[encoder->mode];
    lung_content *content = &encoder->decoder.content;
    lung_level_costs costs;
    lung_weigh_levels(encoder, floor, BALANCES[encoder->mode].level_weight / penalty, &costs);
    lung_code_levels(coder, content, &costs);
    if (is_stale) draft->shaping_step = draft->step;
    if (encoder->mode == WAVEFORM_MODE) {
        if (is_stale) lung_choose_gains(encoder, draft, floor, GAIN_WEIGHT / penalty);
        memcpy(content->gains, draft->gains, sizeof draft->gains);
        lung_code_gains(coder, content);
    } else {
        const float share = smaller(encoder->density * (float)draft->count / 8 / BYTES_FOR_TRIMS, 1);
        if (is_stale) lung_choose_trims(encoder, draft, TRIM_WEIGHT * share * share / penalty);
        memcpy(content->trims, draft->trims, sizeof draft->trims);
        lung_code_trims(coder, content);
    }
}

void lung_write_draft(lung_encoder *encoder, lung_draft *draft, int step, float noise_penalty)
{
    lung_range coder = start_writing(draft->payload, sizeof draft->payload);
    lung_content *content;
    if (size_of(step - draft->scales_step) > REUSE_SCALES) lung_estimate_draft(encoder, draft, step);
    content = open_content(encoder, draft, step);
    draft->step = step;
    lung_quantise(encoder, draft->scales,
                  nearest((float)(draft->scales_step - step) * CLASSES_AN_OCTAVE / STEPS_AN_OCTAVE));
    lung_code_opening(&coder, content, LAST_MODE);
    lung_code_points(&coder, content);
    lung_measure_activity(content);
    if (encoder->mode != NOISELESS_MODE) write_noise(encoder, draft, &coder, noise_penalty);
    keep_scales(draft, content, step);
    draft->size = finish_writing(&coder);
}

/* The squared error of the draft that was written last. */
float lung_draft_error(lung_encoder *encoder, const lung_draft *draft)
{
    lung_signal signal = {encoder->decoded, 0};
    double total = 0, scale;
    lung_synthesise(&encoder->decoder, &signal);
    scale = whole_power(signal.exponent - encoder->exponent);
    for (int n = 0; n < draft->length; n++) {
        const double error = draft->samples[n] - scale * signal.values[n];
        total += error * error;
    }
    return (float)total;
}
