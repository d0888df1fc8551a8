/* Write one block at a given step.
 *
 * The search for points needs their scales, which depend on the points. So each draft borrows the scales of
 * the one before, and the first those of plain rounding.
 */
#include "encoder.h"
#include "../common/vectors.h"

/* How the waveform's error is traded against the levels of quiet sounds. Sizes are in steps. */
typedef struct {
    float layout_threshold, level_weight;
    float least_coded; /* the strips above the last with a value over this hold no points */
    int bend, noise_price;
} balance;

static const balance BALANCES[] = {
    [WAVEFORM_MODE] = {0.9f, 0.2f, 2, 3, 8}, [DIAGNOSIS_MODE] = {0.7f, 0.4f, 1, 3, 7}};

#define FLOOR_DB (-54) /* about the mean power: levels far under it matter little */
#define GAIN_WEIGHT 0.4f

enum { REUSE_SCALES = STEPS_AN_OCTAVE / 2, REUSE_GAINS = STEPS_AN_OCTAVE / 8, NEVER = 1 << 20 };

/* Transform the samples that the draft's `coefficients` hold, for steps near this one. */
void lung_prepare(lung_encoder *encoder, lung_draft *draft, int step)
{
    lung_choose_layout(encoder, draft, BALANCES[encoder->mode].layout_threshold * step_size(step));
    lung_mdct(&encoder->fft, &draft->layout, draft->coefficients);
    draft->scales_step = draft->gains_step = NEVER;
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
            if (absolute(values[k]) > BALANCES[encoder->mode].least_coded) content->strips = (k >> rank) + 1;
    return content;
}

static void keep_scales(lung_draft *draft, const lung_content *content, int step)
{
    memcpy(draft->scales, content->scales, (size_t)draft->length);
    draft->scales_step = step;
}

/* Code the points of plain rounding, to learn their scales. Return the bits that a draft should take
 * for them: the trellis also gives points to some of the values that rounding drops. */
float lung_rehearse(lung_encoder *encoder, lung_draft *draft, int step)
{
    lung_content *content = open_content(encoder, draft, step);
    lung_range coder = start_writing(NULL, 0);
    int doubtful = 0;
    for (int i = 0; i < draft->length; i++) {
        const float value = encoder->values[i];
        content->points[i] = nearest(value) & -(absolute(value) > 1);
        doubtful += (absolute(value) > 0.5f) - (absolute(value) > 1);
    }
    lung_code_opening(&coder, content, DIAGNOSIS_MODE);
    lung_code_points(&coder, content);
    keep_scales(draft, content, step);
    return 8 * (float)coder.position + (encoder->mode == DIAGNOSIS_MODE ? 0.7f : 0) * (float)doubtful;
}

/* A `thrift` above 1 spends that much less readily on the noise. */
void lung_write_draft(lung_encoder *encoder, lung_draft *draft, int step, float thrift)
{
    const float floor = encoder->level * from_decibels(FLOOR_DB / 2.0f) * step_size(-step);
    lung_range coder = start_writing(draft->payload, sizeof draft->payload);
    lung_level_costs costs;
    lung_content *content;
    if (size_of(step - draft->scales_step) > REUSE_SCALES) lung_rehearse(encoder, draft, step);
    content = open_content(encoder, draft, step);
    draft->step = step;
    lung_quantise(encoder, draft->scales,
                  nearest((float)(draft->scales_step - step) * CLASSES_AN_OCTAVE / STEPS_AN_OCTAVE));
    lung_weigh_levels(encoder, floor, BALANCES[encoder->mode].level_weight / thrift, &costs);
    lung_code_opening(&coder, content, DIAGNOSIS_MODE);
    lung_code_points(&coder, content);
    lung_code_levels(&coder, content, &costs);
    if (encoder->mode == WAVEFORM_MODE) {
        if (thrift > 1 || size_of(step - draft->gains_step) > REUSE_GAINS) {
            lung_choose_gains(encoder, draft, floor, GAIN_WEIGHT / thrift);
            draft->gains_step = step;
        }
        memcpy(content->gains, draft->gains, sizeof draft->gains);
        lung_code_gains(&coder, content);
    }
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
