/* The short parts of a payload: its fields, the layout of its frames, the trims and the gains. */
#include "payload.h"

void lung_start_content(lung_content *content, const lung_header *header, uint64_t block, uint32_t samples)
{
    content->length = (int)(samples + LONGEST - 1) / LONGEST * LONGEST;
    content->coding_rate = (int)header->coding_rate;
    content->low_hz = header->band == LUNG_BAND_LUNG ? 70 : 0;
    content->seed = (uint32_t)block;
    content->record = NULL;
    content->intact_frames = 0;
    memset(content->trims, 0, sizeof content->trims);
}

static void code_field(lung_range *coder, int bits, int *field)
{
    *field = (int)code_bits(coder, bits, coder->writing ? (uint32_t)*field : 0);
}

/* The tables give no frequency to a frame that does not fit, or to an overlap that exceeds a frame. */
static void code_layout(lung_range *coder, lung_layout *layout, int length, const lung_priors *priors)
{
    int frame = 0, overlap = 0;
    for (int place = 0; place < length / SHORTEST; place += 1 << layout->ranks[frame++]) {
        int symbol = coder->writing ? layout->ranks[frame] * RANKS + layout->overlaps[frame] : 0;
        symbol = code_symbol(coder, priors->layout[largest_rank(place)][overlap], symbol);
        overlap = symbol % RANKS;
        layout->ranks[frame] = (uint8_t)(symbol / RANKS);
        layout->overlaps[frame] = (uint8_t)overlap;
    }
    layout->frames = frame;
}

/* All that comes before the points. */
lung_status lung_code_opening(lung_range *coder, lung_content *content, int last_mode)
{
    code_field(coder, 3, &content->mode);
    if (content->mode > last_mode) return LUNG_LATER_MODE;
    code_field(coder, 15, &content->step);
    code_field(coder, 6, &content->strips);
    code_field(coder, 4, &content->bend);
    code_field(coder, 4, &content->price);
    content->strips = imin(content->strips, STRIPS);
    if (content->mode == DIAGNOSIS_MODE) content->strips = (content->strips + GROUP - 1) / GROUP * GROUP;
    if (is_filtered(content->mode)) {
        lung_code_filter(coder, &content->colour);
        lung_code_atoms(coder, &content->atoms, content->length);
    }
    code_layout(coder, &content->layout, content->length, priors_of(content->mode));
    return LUNG_OK;
}

void lung_code_points(lung_range *coder, lung_content *content)
{
    (is_filtered(content->mode) ? lung_code_diagnosis_points : lung_code_waveform_points)(coder, content);
}

void lung_code_trims(lung_range *coder, lung_content *content)
{
    for (int strip = 0, trim = 0; strip < STRIPS; strip++) {
        trim += code_signed(coder, 0, coder->writing ? content->trims[strip] - trim : 0);
        trim = clamp(trim, LOWEST_TRIM, HIGHEST_TRIM);
        content->trims[strip] = (int8_t)trim;
    }
}

void lung_code_gains(lung_range *coder, lung_content *content)
{
    int gain = UNITY;
    for (int slot = 0; slot < content->length / SLOT; slot++) {
        gain = code_symbol(coder, lung_gain_table[gain], coder->writing ? content->gains[slot] : 0);
        content->gains[slot] = (uint8_t)gain;
    }
}
