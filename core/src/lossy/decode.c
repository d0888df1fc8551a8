/* From a payload to samples. */
#include "payload.h"

size_t lung_decoder_size(void) { return sizeof(lung_decoder); }

static void rescale(lung_signal *signal, int length, int exponent)
{
    const int bits = least(exponent - signal->exponent, 31);
    for (int n = 0; bits && n < length; n++) signal->values[n] = ((signal->values[n] >> (bits - 1)) + 1) >> 1;
    signal->exponent = exponent;
}

/* Each is within 2^29. */
static void add(lung_signal *sum, lung_signal *other, int length)
{
    const int exponent = most(sum->exponent, other->exponent);
    rescale(sum, length, exponent);
    rescale(other, length, exponent);
    for (int n = 0; n < length; n++) sum->values[n] += other->values[n];
}

/* The factor runs in straight lines between the slots' centres. */
static void apply_gains(const uint8_t *gains, lung_signal *noise, int length)
{
    int64_t factors[GAINS]; /* 2^24 is the largest in use */
    int octaves = 0;
    for (int slot = 0; slot < length / SLOT; slot++) octaves = most(octaves, (gains[slot] + 1) / 2);
    for (int gain = 0; gain < GAINS; gain++)
        factors[gain] = round_off(lung_powers[32 * (gain & 1)], most(0, 6 + octaves - gain / 2));
    for (int n = 0; n < length; n++) {
        const int next = (n + SLOT / 2) / SLOT, part = 2 * ((n + SLOT / 2) % SLOT) + 1;
        const int64_t from = factors[gains[most(next - 1, 0)]],
                      to = factors[gains[least(next, length / SLOT - 1)]];
        noise->values[n] = (int32_t)round_off(noise->values[n] * (from * (2 * SLOT - part) + to * part), 31);
    }
    noise->exponent += octaves - UNITY / 2;
}

/* The content's samples, within 2^30, before the joins to other blocks are undone. */
void lung_synthesise(lung_decoder *decoder, lung_signal *signal)
{
    lung_content *content = &decoder->content;
    lung_signal other = {decoder->spare, 0};
    lung_predict_noise(content);
    lung_rebuild_spectra(content, signal, content->mode == WAVEFORM_MODE ? &other : NULL);
    lung_inverse_mdct(&content->layout, signal->values);
    if (content->mode == WAVEFORM_MODE) {
        lung_inverse_mdct(&content->layout, other.values);
        apply_gains(content->gains, &other, content->length);
    } else {
        lung_apply_filter(&content->colour, signal, content->length);
        if (!content->atoms.count) return;
        lung_sound_atoms(&content->atoms, &other, content->length);
    }
    add(signal, &other, content->length);
}

static int is_lossy_block(const lung_header *header, const lung_block *block)
{
    return !header->depth && header->coding_rate >= 1 && header->coding_rate <= 48000 &&
           block->samples >= 1 && block->samples <= BLOCK;
}

static lung_status read_content(lung_content *content, const uint8_t *payload, size_t size, int last_mode)
{
    lung_range coder = start_reading(payload, size);
    if (lung_code_opening(&coder, content, last_mode) != LUNG_OK) return LUNG_LATER_MODE;
    lung_code_points(&coder, content);
    lung_code_levels(&coder, content, NULL);
    if (content->mode == WAVEFORM_MODE) lung_code_gains(&coder, content);
    return LUNG_OK;
}

lung_status lung_decode(lung_decoder *decoder, const lung_header *header, const lung_block *block,
                        const uint8_t *payload, size_t size, lung_tail *tail,
                        int32_t out[LUNG_JOIN + LUNG_BLOCK_SAMPLES], int32_t *exponent)
{
    lung_content *content = &decoder->content;
    lung_signal signal = {out + LUNG_JOIN, SILENT}, before = {out, block->number ? tail->exponent : SILENT};
    if (!is_lossy_block(header, block)) return LUNG_BAD_ARGUMENT;
    lung_start_content(content, header, block->number, block->samples);
    if (size == 0)
        memset(signal.values, 0, (size_t)content->length * sizeof *out);
    else if (read_content(content, payload, size, header->version > 1 ? DIAGNOSIS_MODE : WAVEFORM_MODE) ==
             LUNG_OK)
        lung_synthesise(decoder, &signal);
    else
        return LUNG_LATER_MODE;
    memcpy(out, tail->samples, sizeof tail->samples);
    memcpy(tail->samples, out + content->length, sizeof tail->samples);
    tail->exponent = signal.exponent;
    *exponent = most(signal.exponent, before.exponent);
    rescale(&before, LUNG_JOIN, *exponent);
    rescale(&signal, content->length, *exponent);
    if (block->number) lung_unfold(signal.values, 2 * LUNG_JOIN);
    return LUNG_OK;
}

lung_status lung_read_spectra(lung_decoder *decoder, const lung_header *header, const lung_block *block,
                              const uint8_t *payload, size_t size, lung_spectra *spectra)
{
    lung_content *content = &decoder->content;
    lung_signal kept = {spectra->kept, 0}, noise = {spectra->noise, 0};
    if (header->depth) return LUNG_LATER_MODE;
    if (!is_lossy_block(header, block) || size == 0) return LUNG_BAD_ARGUMENT;
    lung_start_content(content, header, block->number, block->samples);
    if (read_content(content, payload, size, WAVEFORM_MODE) != LUNG_OK) return LUNG_LATER_MODE;
    lung_predict_noise(content);
    lung_rebuild_spectra(content, &kept, &noise);
    spectra->kept_exponent = kept.exponent;
    spectra->noise_exponent = noise.exponent;
    spectra->frames = content->layout.frames;
    memcpy(spectra->ranks, content->layout.ranks, (size_t)content->layout.frames);
    memcpy(spectra->gains, content->gains, (size_t)content->length / SLOT);
    return LUNG_OK;
}
