/* Bits and squared error at any step, roughly. The rate search corrects it by each draft. */
#include "encoder.h"

enum { PLAIN_RANK = 2, DEPTH = 128, FINEST = -19, COARSEST = 4 }; /* the last two in octaves about the peak */

/* The MDCT in frames of 128. */
void lung_plain_spectrum(lung_encoder *encoder, const float *samples, int length, float *coefficients)
{
    lung_layout layout;
    layout.frames = length / (SHORTEST << PLAIN_RANK);
    memset(layout.ranks, PLAIN_RANK, sizeof layout.ranks);
    memset(layout.overlaps, PLAIN_RANK, sizeof layout.overlaps);
    memcpy(coefficients, samples, (size_t)length * sizeof *samples);
    lung_mdct(&encoder->fft, &layout, coefficients);
}

/* Of each draft's `coefficients`, taken as samples. */
void lung_make_forecast(lung_encoder *encoder)
{
    lung_forecast *forecast = &encoder->forecast;
    uint32_t counts[HISTOGRAM] = {0};
    float energy = 0, samples = 0;
    for (const lung_draft *draft = encoder->drafts; draft < encoder->drafts + encoder->count; draft++) {
        lung_plain_spectrum(encoder, draft->coefficients, draft->length, encoder->values);
        for (int i = 0; i < draft->length; i++)
            counts[half_octave(encoder->values[i] * encoder->values[i])]++;
        samples += (float)draft->length;
    }
    forecast->top = DEPTH;
    for (int index = 0; index < HISTOGRAM; index++) {
        forecast->counts[index] = (float)counts[index];
        if (!counts[index]) continue;
        forecast->top = imax(forecast->top, index);
        energy += forecast->counts[index] * power_at(index);
    }
    encoder->level = two_to(log_two(energy / samples) / 2);
}

float lung_predict_cost(const lung_forecast *forecast, int aim, int step)
{
    const float inverse = step_size(-2 * step);
    float total = 1e-30f;
    for (int index = forecast->top - DEPTH + 1; index <= forecast->top; index++) {
        const float power = power_at(index), ratio = power * inverse;
        total += forecast->counts[index] *
                 (aim == LUNG_SNR ? power / (1 + ratio / 0.6f) : 0.8f * log_two(1 + ratio / 0.8f));
    }
    return total;
}

int lung_step_for(const lung_forecast *forecast, int aim, float cost)
{
    const int peak = (forecast->top + 1 - 2 * 127) * STEPS_AN_OCTAVE / 4;
    int fine = peak + FINEST * STEPS_AN_OCTAVE, coarse = peak + COARSEST * STEPS_AN_OCTAVE;
    while (fine < coarse) {
        const int middle = fine + (coarse - fine) / 2;
        if ((lung_predict_cost(forecast, aim, middle) > cost) == (aim == LUNG_SNR))
            coarse = middle;
        else
            fine = middle + 1;
    }
    return fine;
}
