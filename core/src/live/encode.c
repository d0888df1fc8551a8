/* From samples to live packets, which all have the same size. */
#include "live.h"

enum {
    REACH = LUNG_LIVE_REACH,
    TRIALS_A_PAIR = 7 /* of packets, so that a small processor keeps up */,
    BIT_PRICE = 110,
    SIDE_BYTES = 11
};

enum { LUNG_BAND, FULL_BAND, WIDE_BAND };

size_t lung_live_encoder_size(void) { return sizeof(lung_live_encoder); }

/* Shorter packets spend more on their headers and envelopes, but under a cap they let more bytes through. */
lung_status lung_live_plan(uint32_t bytes_in_two_seconds, uint32_t most_bytes, uint32_t *samples,
                           uint32_t *bytes)
{
    *samples = *bytes = 0;
    for (uint32_t length = LONGEST; length; length -= GRAIN) {
        uint32_t size = bytes_in_two_seconds / ((2 * LUNG_LIVE_RATE + length - 1) / length);
        size = size < most_bytes ? size : most_bytes;
        size = size < LUNG_LARGEST_PACKET ? size : LUNG_LARGEST_PACKET;
        if (size < LUNG_SMALLEST_PACKET) continue;
        if (!*samples || (size - SIDE_BYTES) * *samples > (*bytes - SIDE_BYTES) * length) {
            *samples = length;
            *bytes = size;
        }
    }
    return *samples ? LUNG_OK : LUNG_BAD_ARGUMENT;
}

lung_status lung_live_start(lung_live_encoder *encoder, uint32_t samples, uint32_t bytes, int band)
{
    if (!is_packet_size(samples, bytes) || band < 0 || band > WIDE_BAND) return LUNG_BAD_ARGUMENT;
    memset(encoder, 0, sizeof *encoder);
    encoder->samples = (int32_t)samples;
    encoder->bytes = (int32_t)bytes;
    encoder->band = band;
    return LUNG_OK;
}

static int32_t without_rumble(const int32_t *sample)
{
    int64_t rumble = (int64_t)*sample * lung_rumble[0];
    for (int i = 1; i <= REACH; i++) rumble += (int64_t)(sample[-i] + sample[i]) * lung_rumble[i];
    return *sample - (int32_t)round_off(rumble, 30);
}

/* One pole at 5 Hz. `before` is the last output. Its leak is rounded up, so that it decays to nothing. */
static int32_t without_drift(const int32_t *sample, int32_t before)
{
    const int32_t leak = (before + (before < 0 ? -127 : 127)) / 128;
    return sample[0] - sample[-1] + before - leak;
}

/* Quantise and write at `fineness`, in 64ths of an octave. The format has only 8ths, and the price of a bit
 * makes up the rest. Returns the bytes that the payload needs. */
static int attempt(lung_packet *packet, const int32_t *values, int exponent, int fineness, int32_t *sizes,
                   uint8_t *out, int room)
{
    const int change = 8 * ((fineness + 4) / 8 - packet->fineness), last = (SHORTEST << packet->rank) - 1;
    lung_range coder = start_writing(out, (size_t)room);
    packet->fineness += change / 8;
    for (int i = 0; i < packet->length; i++) {
        const int32_t size = amplify(size_of(values[i]), 64 * (exponent + 8) - step_at(packet, i & last));
        sizes[i] = values[i] < 0 ? -size : size;
        packet->foreseen[i] = (int16_t)(packet->foreseen[i] + change);
    }
    lung_quantise_packet(packet, sizes, amplify(BIT_PRICE, 4 * (8 * packet->fineness - fineness)));
    memset(out, 0, (size_t)room);
    lung_code_packet(&coder, packet);
    return (int)finish_writing(&coder);
}

/* For when not even the levels fit. */
static void flatten_envelope(lung_packet *packet)
{
    for (int band = 1; band < KNOTS; band++)
        packet->levels[band] = (uint8_t)(packet->levels[0] + (packet->levels[band] - packet->levels[0]) / 2);
    lung_shape_packet(packet);
}

/* Write the finest payload that fits, and return its fineness. `trials` are how many there is time for, and
 * become how many were made, which is more if none of those fitted. */
static int fit(lung_packet *packet, const int32_t *values, int exponent, int fineness, int32_t *sizes,
               uint8_t *payload, int room, int32_t *trials)
{
    const int allowed = *trials;
    uint8_t trial[LUNG_LARGEST_PACKET];
    int fits = -1, too_fine = 8 * FINEST + 1, last_size = 0, last_fineness = 0;
    for (int i = 0; i < packet->length; i++) {
        const int k = i & ((SHORTEST << packet->rank) - 1);
        packet->foreseen[i] = (int16_t)(packet->envelope[k] - step_at(packet, k));
    }
    for (int count = 1; fits < 0 || (count <= allowed && fits + 1 < too_fine); count++) {
        const int size = attempt(packet, values, exponent, fineness, sizes, trial, room);
        const int margin =
            fits < 0 && count >= allowed - 1 ? (count - allowed + 2) * (3 + size - room) : fits < 0;
        /* An octave costs a bit for each bin in use. Two trials that lie far enough apart tell how many are.
         */
        int in_use = least(packet->length, 20 + 4 * (size + room));
        if (count > 1 && size_of(fineness - last_fineness) > 16)
            in_use =
                clamp(8 * 64 * (size - last_size) / (fineness - last_fineness), in_use / 4, packet->length);
        *trials = count;
        if (size <= room) {
            memcpy(payload, trial, (size_t)room);
            fits = fineness;
            if (size == room) break;
        } else if (fineness) {
            too_fine = fineness;
        } else {
            flatten_envelope(packet);
        }
        last_size = size;
        last_fineness = fineness;
        fineness =
            clamp(fineness + floor_divide(8 * 64 * (room - size - margin), in_use), fits + 1, too_fine - 1);
    }
    return fits;
}

static size_t write_packet(lung_live_encoder *encoder, int spare, uint8_t *out)
{
    const int length = encoder->samples, end = encoder->bytes - CHECK_BYTES;
    int32_t samples[OVERLAP + LONGEST], *values = samples + OVERLAP / 2, scratch[LONGEST];
    lung_packet packet;
    uint32_t check;
    int exponent, guess, found;
    memcpy(samples, encoder->kept, sizeof encoder->kept);
    for (int n = 0; n < length; n++) {
        const int32_t *sample = encoder->raw + REACH + n;
        samples[OVERLAP + n] = encoder->band == LUNG_BAND   ? without_rumble(sample)
                               : encoder->band == WIDE_BAND ? without_drift(sample, samples[OVERLAP + n - 1])
                                                            : *sample;
    }
    memcpy(encoder->kept, samples + length, sizeof encoder->kept);
    memmove(encoder->raw, encoder->raw + length, 2 * REACH * sizeof *encoder->raw);
    lung_fold_packet(values, OVERLAP);
    lung_fold_packet(values + length, OVERLAP);

    packet.length = length;
    packet.count = least(encoder->owed, length);
    packet.spare = encoder->owed <= length ? spare : -1;
    lung_analyse_packet(&packet, 8 * (encoder->bytes - SIDE_BYTES), values, scratch, &exponent);
    guess = clamp(8 * packet.fineness + encoder->correction, 0, 8 * FINEST);
    encoder->trials = clamp(TRIALS_A_PAIR - encoder->trials, 2, 4);
    found = fit(&packet, values, exponent, guess, scratch, out + NUMBER_BYTES, end - NUMBER_BYTES,
                &encoder->trials);
    encoder->correction = clamp(encoder->correction + clamp(found - guess, -16, 16) / 4, -64, 64);

    for (int i = 0; i < NUMBER_BYTES; i++) out[i] = (uint8_t)(encoder->number >> 8 * i);
    check = lung_crc(0, out, (size_t)end);
    for (int i = 0; i < CHECK_BYTES; i++) out[end + i] = (uint8_t)(check >> 8 * i);
    encoder->number++;
    encoder->held = 2 * REACH;
    encoder->owed -= packet.count;
    return (size_t)encoder->bytes;
}

/* The first and last samples are taken to last for ever, so that an offset does not become two clicks.
 * `owed` counts the samples that a decoder cannot finish yet, with the overlap before the stream's start. */
size_t lung_live_encode(lung_live_encoder *encoder, const int32_t *samples, size_t count, size_t *used,
                        uint8_t *packet)
{
    *used = 0;
    if (count && !encoder->held) {
        while (encoder->held < REACH) encoder->raw[encoder->held++] = saturate(*samples, LARGEST_SAMPLE);
        encoder->owed = OVERLAP;
    }
    for (; *used < count && encoder->held < encoder->samples + 2 * REACH; encoder->owed++)
        encoder->raw[encoder->held++] = saturate(samples[(*used)++], LARGEST_SAMPLE);
    return encoder->held == encoder->samples + 2 * REACH ? write_packet(encoder, -1, packet) : 0;
}

size_t lung_live_flush(lung_live_encoder *encoder, int spare, uint8_t *packet)
{
    if (!encoder->owed) return 0;
    for (; encoder->held < encoder->samples + 2 * REACH; encoder->held++)
        encoder->raw[encoder->held] = encoder->raw[encoder->held - 1];
    return write_packet(encoder, spare & 255, packet);
}
