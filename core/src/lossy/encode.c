/* Encode a run of blocks: cut them out, filter and transform them, and hand them to the search for a step. */
#include "encoder.h"

#define SILENCE 1e-30f
/* Under this rate, noise and its levels would add a third to the waveform's error. */
#define NOISELESS_BITS_A_SECOND 800

/* A small payload has no bits to spare for filters, and their ringing would outlast its few points. */
#define BYTES_WITHOUT_TAPS 80
#define BYTES_A_TAP 20

size_t lung_encoder_size(int blocks)
{
    return sizeof(lung_encoder) + (size_t)clamp(blocks, 1, LUNG_MOST_BLOCKS) * sizeof(lung_draft);
}

static float peak_of(const float *samples, int count)
{
    int32_t bits = 0;
    for (int n = 0; n < count; n++) bits = imax(bits, bits_of(samples[n]) & INT32_MAX);
    return float_of(bits);
}

/* A block's samples, folded where it meets others so that it can be transformed alone. */
static void cut_block(const lung_run *run, int index, lung_draft *draft)
{
    const float *samples = run->samples + index * BLOCK;
    const int left = (int)run->count - index * BLOCK,
              following = left > BLOCK ? imin(left - BLOCK, LUNG_JOIN) : LUNG_JOIN;
    const float *before = index ? samples - LUNG_JOIN : run->before,
                *after = left > BLOCK ? samples + BLOCK : run->after;
    float join[2 * LUNG_JOIN];
    draft->index = index;
    draft->count = imin(left, BLOCK);
    draft->length = (draft->count + LONGEST - 1) / LONGEST * LONGEST;
    memcpy(draft->samples, samples, (size_t)draft->count * sizeof *samples);
    memset(draft->samples + draft->count, 0, (size_t)(draft->length - draft->count) * sizeof *samples);
    if (before) {
        memcpy(join, before, sizeof join / 2);
        memcpy(join + LUNG_JOIN, draft->samples, sizeof join / 2);
        lung_fold(join + LUNG_JOIN, 2 * LUNG_JOIN);
        memcpy(draft->samples, join + LUNG_JOIN, sizeof join / 2);
    }
    if (after) {
        memset(join, 0, sizeof join);
        memcpy(join, draft->samples + BLOCK - LUNG_JOIN, sizeof join / 2);
        memcpy(join + LUNG_JOIN, after, (size_t)following * sizeof *after);
        lung_fold(join + LUNG_JOIN, 2 * LUNG_JOIN);
        memcpy(draft->samples + BLOCK - LUNG_JOIN, join, sizeof join / 2);
    }
}

/* Take the blocks that are not silent, and scale them to a peak near 1. False if a sample is out of bounds.
 */
static int take_blocks(lung_encoder *encoder, const lung_run *run, int blocks)
{
    float peak = 0;
    encoder->count = 0;
    for (int index = 0; index < blocks; index++) {
        lung_draft *draft = encoder->drafts + encoder->count;
        float own;
        cut_block(run, index, draft);
        own = peak_of(draft->samples, draft->length);
        if (!(own < 2e35f)) return 0;
        peak = larger(peak, own);
        encoder->count += own > SILENCE;
    }
    encoder->exponent = (bits_of(peak) >> 23) - 127;
    for (lung_draft *draft = encoder->drafts; draft < encoder->drafts + encoder->count; draft++) {
        double energy = 0;
        for (int n = 0; n < draft->length; n++) {
            draft->coefficients[n] = draft->samples[n] *= whole_power(-encoder->exponent);
            energy += (double)draft->samples[n] * draft->samples[n];
        }
        draft->energy = (float)energy;
    }
    return 1;
}

/* Choose the atoms, and leave in the draft's `coefficients` what they lack, flattened for the MDCT. */
static void take_out_atoms(lung_encoder *encoder, lung_draft *draft, int step, float density)
{
    lung_signal atoms = {encoder->decoded, 0};
    float scale;
    lung_flatten(&encoder->background, draft->samples, draft, encoder->values);
    lung_choose_atoms(encoder, draft, encoder->values, step, density);
    if (!draft->atoms.count) return;
    lung_sound_atoms(&draft->atoms, &atoms, draft->length);
    scale = whole_power(atoms.exponent - encoder->exponent);
    for (int n = 0; n < draft->length; n++)
        encoder->values[n] = draft->samples[n] - scale * (float)atoms.values[n];
    lung_flatten(&encoder->colour, encoder->values, draft, draft->coefficients);
}

/* Transform the blocks, for about the step that is returned. */
static int prepare(lung_encoder *encoder, int aim, float limit)
{
    lung_draft *const first = encoder->drafts, *const end = first + encoder->count;
    float samples = 0;
    int step;
    for (const lung_draft *draft = first; draft < end; draft++) samples += (float)draft->count;
    encoder->density = limit / samples;
    lung_set_prices(encoder);
    if (aim == LUNG_DIAGNOSIS) {
        lung_choose_filters(
            encoder,
            (int)between((limit / 8 / (float)encoder->count - BYTES_WITHOUT_TAPS) / BYTES_A_TAP, 0, ORDER));
        for (lung_draft *draft = first; draft < end; draft++)
            lung_flatten(&encoder->colour, draft->samples, draft, draft->coefficients);
    }
    lung_make_forecast(encoder);
    step = lung_step_for(&encoder->forecast, aim, limit);
    for (lung_draft *draft = first; draft < end; draft++) {
        if (aim == LUNG_DIAGNOSIS) take_out_atoms(encoder, draft, step, encoder->density);
        lung_prepare(encoder, draft, step);
    }
    return step;
}

static int choose_mode(const lung_header *header, const lung_run *run)
{
    const float bits_a_second = 8 * (float)run->bytes * (float)header->coding_rate / (float)run->count;
    if (run->aim == LUNG_DIAGNOSIS) return DIAGNOSIS_MODE;
    return run->aim == LUNG_WAVEFORM && header->version > 1 && bits_a_second < NOISELESS_BITS_A_SECOND
               ? NOISELESS_MODE
               : WAVEFORM_MODE;
}

lung_status lung_encode(lung_encoder *encoder, const lung_header *header, const lung_run *run, uint8_t *out,
                        uint32_t sizes[])
{
    const int blocks = (int)(run->count / BLOCK + (run->count % BLOCK > 0));
    float limit = 8 * (float)run->bytes;
    if (blocks < 1 || blocks > LUNG_MOST_BLOCKS || (run->after && run->count % BLOCK) || header->depth ||
        header->packet_bytes || lung_check_header(header) != LUNG_OK || run->aim < LUNG_DIAGNOSIS ||
        run->aim > LUNG_SNR || (run->aim == LUNG_DIAGNOSIS && header->version < 2) ||
        (run->aim == LUNG_SNR && !(absolute(run->snr_db) <= 120)) || !take_blocks(encoder, run, blocks))
        return LUNG_BAD_ARGUMENT;
    memset(sizes, 0, (size_t)blocks * sizeof *sizes);
    encoder->header = *header;
    encoder->first_block = run->first_block;
    encoder->mode = choose_mode(header, run);
    if (run->aim == LUNG_SNR) {
        limit = 0;
        for (int i = 0; i < encoder->count; i++)
            limit += encoder->drafts[i].energy * from_decibels(-run->snr_db);
    }
    if (encoder->count && limit > 0)
        lung_search(encoder, run->aim, limit, prepare(encoder, run->aim, limit), out, sizes);
    return LUNG_OK;
}
