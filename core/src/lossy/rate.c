/* Find the one step, for a run of blocks, that meets a size or an SNR. Costs are bits or squared errors. */
#include "encoder.h"

enum {
    USUAL_TRIALS = 3,
    MAX_TRIALS = 24,
    MAX_STEP_SPREAD = 20,
    WIDEST_GAP = 20
}; /* the last two between blocks' steps */

/* The forecast was made for mode 0. How mode 2's costs follow it is fitted, by the bits a sample. */
static float forecast_share(const lung_encoder *encoder)
{
    return smaller(0.53f + 0.135f * encoder->density, 1.4f);
}

static float usual_slope(const lung_encoder *encoder)
{
    return encoder->mode == DIAGNOSIS_MODE ? larger(1.15f / (1 + 0.3f * encoder->density), 0.5f) : 0.85f;
}

static void write_draft(lung_encoder *encoder, lung_draft *draft, int aim, int step, float noise_penalty)
{
    lung_write_draft(encoder, draft, step, noise_penalty);
    /* With no bits left for its levels, the noise can drown the sound that it stands for. */
    if (noise_penalty > 1 && lung_draft_error(encoder, draft) > 3 * draft->energy) draft->size = 0;
    if (aim == LUNG_SNR)
        draft->cost = lung_draft_error(encoder, draft);
    else
        draft->cost = 8 * (float)(draft->size + (draft->size >= 1 << 7) + (draft->size >= 1 << 14));
}

static float total_cost(const lung_encoder *encoder)
{
    float total = 0;
    for (int i = 0; i < encoder->count; i++) total += encoder->drafts[i].cost;
    return total;
}

static int keep_drafts(const lung_encoder *encoder, uint8_t *out, uint32_t sizes[])
{
    for (int i = 0; i < encoder->count; i++)
        if (encoder->drafts[i].size > PAYLOAD_ROOM) return 0;
    for (const lung_draft *draft = encoder->drafts; draft < encoder->drafts + encoder->count;
         out += draft++->size) {
        memcpy(out, draft->payload, draft->size);
        sizes[draft->index] = (uint32_t)draft->size;
    }
    return 1;
}

/* The step at which `cost`, measured at `step`, should become `wanted`. Real costs follow the forecast by
 * `slope`. */
static int corrected(const lung_encoder *encoder, int aim, int step, float cost, float wanted, float slope)
{
    const float octaves = between((log_two(larger(wanted, cost / 256)) - log_two(cost)) / slope, -11, 11);
    return lung_step_for(&encoder->forecast, aim,
                         lung_predict_cost(&encoder->forecast, aim, step) * two_to(octaves));
}

/* Redraft the costliest block alone, if a small change of its step can bring the total to `wanted`. */
static int refine_one_block(lung_encoder *encoder, int aim, int step, float wanted, float slope)
{
    lung_draft *costliest = encoder->drafts;
    int own;
    for (int i = 1; i < encoder->count; i++)
        if (encoder->drafts[i].cost > costliest->cost) costliest = encoder->drafts + i;
    own = corrected(encoder, aim, costliest->step, costliest->cost,
                    costliest->cost + wanted - total_cost(encoder), slope);
    if (size_of(own - step) > MAX_STEP_SPREAD || own == costliest->step) return 0;
    write_draft(encoder, costliest, aim, own, 1);
    return 1;
}

/* Correct the forecast's step by rehearsals, whose estimates become the drafts' costs. */
static int first_step(lung_encoder *encoder, int aim, float limit, int step)
{
    if (aim == LUNG_SNR) return step;
    if (encoder->mode == DIAGNOSIS_MODE)
        step = lung_step_for(&encoder->forecast, aim, forecast_share(encoder) * limit);
    for (lung_draft *draft = encoder->drafts; draft < encoder->drafts + encoder->count; draft++) {
        draft->cost = lung_estimate_draft(encoder, draft, step);
        draft->step = step;
    }
    if (encoder->mode == DIAGNOSIS_MODE)
        return corrected(encoder, aim, step, total_cost(encoder),
                         between(0.993f * limit, total_cost(encoder) / 4, 2 * total_cost(encoder)),
                         usual_slope(encoder));
    return lung_step_for(&encoder->forecast, aim, limit * between(limit / total_cost(encoder), 0.25f, 2));
}

/* Draft each block once, at a step that makes up for the errors of those before. The rehearsals say how the
 * bits will be shared. Return the step that should have served for all. */
static int draft_in_turn(lung_encoder *encoder, int aim, float wanted, int step)
{
    const float expected = total_cost(encoder);
    float rehearsed = 0, spent = 0, steps = 0;
    for (int i = 0, own = step; i < encoder->count; i++) {
        lung_draft *draft = encoder->drafts + i;
        const float share = draft->cost / expected;
        write_draft(encoder, draft, aim, own, 1);
        rehearsed += share;
        spent += draft->cost;
        steps += share * (float)own;
        const int mean = nearest(steps / rehearsed);
        step = corrected(encoder, aim, mean, spent, rehearsed * wanted, usual_slope(encoder));
        own = corrected(encoder, aim, mean, spent / rehearsed,
                        (wanted - spent) / larger(1 - rehearsed, 1e-3f), usual_slope(encoder));
        own = clamp(own, step - MAX_STEP_SPREAD, step + MAX_STEP_SPREAD);
    }
    return step;
}

/* Keep the drafts whose cost comes closest to `limit` from below. Each trial corrects the forecast. */
void lung_search(lung_encoder *encoder, int aim, float limit, int step, uint8_t *out, uint32_t sizes[])
{
    static const float tolerances[] = {
        [LUNG_DIAGNOSIS] = 0.014f, [LUNG_WAVEFORM] = 0.006f, [LUNG_SNR] = 0.03f};
    /* With only rough scales, mode 0's first drafts drop more of the quiet sounds. */
    const int rough_trials = encoder->mode != DIAGNOSIS_MODE;
    float best = -1, slope = usual_slope(encoder), cost = 0, predicted = 0, wanted = 0;
    step = first_step(encoder, aim, limit, step);
    if (encoder->mode == DIAGNOSIS_MODE && encoder->count > 1) {
        const int first = step;
        wanted = limit * (1 - tolerances[aim] / 2);
        step = draft_in_turn(encoder, aim, wanted, step);
        for (int touches = 0; size_of(step - first) <= WIDEST_GAP && touches <= USUAL_TRIALS; touches++) {
            const float total = total_cost(encoder);
            if (total <= limit && total >= limit * (1 - tolerances[aim]) && keep_drafts(encoder, out, sizes))
                return;
            if (!refine_one_block(encoder, aim, step, wanted, slope)) break;
        }
    }
    for (int trial = 1; trial <= MAX_TRIALS; trial++) {
        /* A long search settles for less. When coarser steps do not help, the noise must yield. */
        const float slack = smaller(tolerances[aim] * whole_power(imax(0, trial - USUAL_TRIALS - 1)), 0.5f);
        const float noise_penalty =
            aim == LUNG_SNR || best >= 0 ? 1 : whole_power(imax(0, trial - 2 * USUAL_TRIALS));
        int is_stuck = 0;
        if (trial <= 1 + rough_trials || noise_penalty > 1 ||
            !refine_one_block(encoder, aim, step, wanted, slope)) {
            const float predicted_before = predicted, cost_before = cost;
            const int step_before = step;
            /* A second draft, with truer scales than the first, spends a little more at one step. */
            if (trial > 1)
                step = corrected(encoder, aim, step, cost, wanted * (trial == 2 ? 0.99f : 1), slope);
            is_stuck = step == step_before && trial > USUAL_TRIALS;
            for (int i = 0; i < encoder->count; i++)
                write_draft(encoder, encoder->drafts + i, aim, step, noise_penalty);
            cost = total_cost(encoder) + 1e-30f;
            predicted = log_two(lung_predict_cost(&encoder->forecast, aim, step));
            if (trial > 1 && absolute(predicted - predicted_before) > 0.06f)
                slope = between((log_two(cost) - log_two(cost_before)) / (predicted - predicted_before),
                                0.25f, 2);
        }
        if (trial > rough_trials && total_cost(encoder) > best && total_cost(encoder) <= limit &&
            keep_drafts(encoder, out, sizes))
            best = total_cost(encoder);
        if (best >= 0 && (best >= limit * (1 - slack) || is_stuck)) return;
        wanted = limit * (1 - (best >= 0 ? tolerances[aim] : slack) / 2);
    }
    if (aim == LUNG_SNR && best < 0) keep_drafts(encoder, out, sizes); /* the finest that there is */
}
