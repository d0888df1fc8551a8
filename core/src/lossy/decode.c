/* From a payload to samples. */
#include "payload.h"

size_t lung_decoder_size(void) { return sizeof(lung_decoder); }

static void rescale(lung_signal *signal, int length, int exponent)
{
    const int bits = imin(exponent - signal->exponent, 31);
    for (int n = 0; bits && n < length; n++) signal->values[n] = ((signal->values[n] >> (bits - 1)) + 1) >> 1;
    signal->exponent = exponent;
}

/* Each is within 2^29. */
static void add(lung_signal *sum, lung_signal *other, int length)
{
    const int exponent = imax(sum->exponent, other->exponent);
    rescale(sum, length, exponent);
    rescale(other, length, exponent);
    for (int n = 0; n < length; n++) sum->values[n] += other->values[n];
}

/* The factor runs in straight lines between the slots' centres. */
static void apply_gains(const uint8_t *gains, lung_signal *noise, int length)
{
    int64_t factors[GAINS]; /* 2^24 is the largest in use */
    int octaves = 0;
    for (int slot = 0; slot < length / SLOT; slot++) octaves = imax(octaves, (gains[slot] + 1) / 2);
    for (int gain = 0; gain < GAINS; gain++)
        factors[gain] = round_off(lung_powers[32 * (gain & 1)], imax(0, 6 + octaves - gain / 2));
    for (int n = 0; n < length; n++) {
        const int next = (n + SLOT / 2) / SLOT, part = 2 * ((n + SLOT / 2) % SLOT) + 1;
        const int64_t from = factors[gains[imax(next - 1, 0)]],
                      to = factors[gains[imin(next, length / SLOT - 1)]];
        noise->values[n] = (int32_t)round_off(noise->values[n] * (from * (2 * SLOT - part) + to * part), 31);
    }
    noise->exponent += octaves - UNITY / 2;
}

/* The content's samples, within 2^30, before the joins to other blocks are undone. */
static void to_samples(lung_decoder *decoder, lung_signal *signal)
{
    const lung_content *content = &decoder->content;
    lung_signal other = {decoder->spare, 0};
    lung_rebuild_spectra(content, signal, content->mode == WAVEFORM_MODE ? &other : NULL);
    lung_inverse_mdct(&content->layout, signal->values);
    if (content->mode == NOISELESS_MODE) return;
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

void lung_synthesise(lung_decoder *decoder, lung_signal *signal)
{
    lung_predict_noise(&decoder->content);
    to_samples(decoder, signal);
}

static int is_lossy_block(const lung_header *header, const lung_block *block)
{
    return !header->depth && header->coding_rate >= 1 && header->coding_rate <= 48000 &&
           block->samples >= 1 && block->samples <= BLOCK;
}

static int last_mode(const lung_header *header) { return header->version > 1 ? LAST_MODE : WAVEFORM_MODE; }

/* Up to the points, and with `has_noise` all of it. */
static lung_status read_content(lung_content *content, const lung_header *header, const uint8_t *payload,
                                size_t size, int has_noise)
{
    lung_range coder = start_reading(payload, size);
    if (lung_code_opening(&coder, content, last_mode(header)) != LUNG_OK) return LUNG_LATER_MODE;
    lung_code_points(&coder, content);
    memset(content->gains, UNITY, sizeof content->gains);
    if (!has_noise) return LUNG_OK;
    lung_measure_activity(content);
    if (content->mode != NOISELESS_MODE) lung_code_levels(&coder, content, NULL);
    if (content->mode == WAVEFORM_MODE) lung_code_gains(&coder, content);
    if (content->mode == DIAGNOSIS_MODE) lung_code_trims(&coder, content);
    return LUNG_OK;
}

/* Undo the join to the block before, at one exponent, and keep this block's end for the next. */
static void join(const lung_block *block, lung_signal *signal, int length, lung_tail *tail, int32_t *exponent)
{
    lung_signal before = {signal->values - LUNG_JOIN, block->number ? tail->exponent : SILENT};
    memcpy(before.values, tail->samples, sizeof tail->samples);
    memcpy(tail->samples, before.values + length, sizeof tail->samples);
    tail->exponent = signal->exponent;
    *exponent = imax(signal->exponent, before.exponent);
    rescale(&before, LUNG_JOIN, *exponent);
    rescale(signal, length, *exponent);
    if (block->number) lung_unfold(signal->values, 2 * LUNG_JOIN);
}

lung_status lung_decode(lung_decoder *decoder, const lung_header *header, const lung_block *block,
                        const uint8_t *payload, size_t size, lung_tail *tail,
                        int32_t out[LUNG_JOIN + LUNG_BLOCK_SAMPLES], int32_t *exponent)
{
    lung_content *content = &decoder->content;
    lung_signal signal = {out + LUNG_JOIN, SILENT};
    if (!is_lossy_block(header, block)) return LUNG_BAD_ARGUMENT;
    lung_start_content(content, header, block->number, block->samples);
    if (size == 0)
        memset(signal.values, 0, (size_t)content->length * sizeof *out);
    else if (read_content(content, header, payload, size, 1) == LUNG_OK)
        lung_synthesise(decoder, &signal);
    else
        return LUNG_LATER_MODE;
    join(block, &signal, content->length, tail, exponent);
    return LUNG_OK;
}

/* Drop the frames that are not intact. Return the samples that owe nothing to them. */
static int keep_intact_frames(lung_content *content)
{
    const int frames = content->intact_frames;
    int end = 0;
    for (int frame = 0; frame < frames; frame++) end += SHORTEST << content->layout.ranks[frame];
    memset(content->points + end, 0, (size_t)(content->length - end) * sizeof *content->points);
    if (frames == 0 || frames == content->layout.frames) return end;
    return end - (SHORTEST / 2 << content->layout.overlaps[frames - 1]);
}

lung_status lung_decode_start(lung_decoder *decoder, const lung_header *header, const lung_block *block,
                              const uint8_t *payload, size_t size, lung_tail *tail,
                              int32_t out[LUNG_JOIN + LUNG_BLOCK_SAMPLES], int32_t *exponent,
                              uint32_t *decoded)
{
    lung_content *content = &decoder->content;
    lung_signal signal = {out + LUNG_JOIN, SILENT};
    int count = 0;
    if (!is_lossy_block(header, block)) return LUNG_BAD_ARGUMENT;
    lung_start_content(content, header, block->number, block->samples);
    if (size && read_content(content, header, payload, size, 0) != LUNG_OK) return LUNG_LATER_MODE;
    if (size && (count = keep_intact_frames(content)) > 0) {
        lung_measure_activity(content);
        lung_mute_noise(content);
        to_samples(decoder, &signal);
    }
    memset(signal.values + count, 0, (size_t)(content->length - count) * sizeof *out);
    *decoded = (uint32_t)imin(count, (int)block->samples);
    join(block, &signal, content->length, tail, exponent);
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
    if (read_content(content, header, payload, size, 1) != LUNG_OK || is_filtered(content->mode))
        return LUNG_LATER_MODE;
    lung_predict_noise(content);
    lung_rebuild_spectra(content, &kept, &noise);
    spectra->kept_exponent = kept.exponent;
    spectra->noise_exponent = noise.exponent;
    spectra->frames = content->layout.frames;
    memcpy(spectra->ranks, content->layout.ranks, (size_t)content->layout.frames);
    memcpy(spectra->gains, content->gains, (size_t)content->length / SLOT);
    return LUNG_OK;
}
