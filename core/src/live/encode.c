/* From samples to live packets, which all have the same size. */
#include "live.h"

enum { REACH = LUNG_LIVE_REACH, MIN_MODE1_BYTES = 54, MAX_MODE1_BYTES = 187 };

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
    if (!is_packet_size(samples, bytes) || band < 0 || band > LUNG_BAND_WIDE) return LUNG_BAD_ARGUMENT;
    memset(encoder, 0, sizeof *encoder);
    encoder->samples = (int32_t)samples;
    encoder->bytes = (int32_t)bytes;
    encoder->band = band;
    encoder->stream_id = -1;
    return LUNG_OK;
}

static int32_t without_rumble(const int32_t *sample)
{
    int64_t rumble = (int64_t)*sample * lung_rumble[0];
    LUNG_UNROLLED
    for (int i = 1; i <= REACH; i++) rumble += (int64_t)(sample[-i] + sample[i]) * lung_rumble[i];
    return *sample - (int32_t)round_off(rumble, 30);
}

/* One pole at 5 Hz. `before` is the last output. Its leak is rounded up, so that it decays to nothing. */
static int32_t without_drift(const int32_t *sample, int32_t before)
{
    const int32_t leak = (before + (before < 0 ? -127 : 127)) / 128;
    return sample[0] - sample[-1] + before - leak;
}

/* A stream is named after its first samples, since there is no clock or chance to draw on. */
static int32_t hash(const int32_t *samples, int count)
{
    uint32_t mixed = 0;
    for (int n = 0; n < count; n++) mixed = ((mixed ^ mixed >> 15) + (uint32_t)samples[n]) * 2654435769u;
    return (int32_t)(mixed >> (32 - STREAM_ID_BITS));
}

static int32_t mean(const int32_t *samples, int count)
{
    int32_t wholes = 0, rests = 0; /* apart, since a small processor cannot divide 64 bits */
    for (int n = 0; n < count; n++) {
        wholes += samples[n] / count;
        rests += samples[n] % count;
    }
    return wholes + rests / count;
}

/* What lies beyond the stream's ends. A jump would be a click to code, and a held sample a thump. */
static int32_t decay(int32_t sample, int32_t offset) { return sample + (offset - sample) / 8; }

/* The overlap with the packet before, and then the band of the new samples. A stream has no such overlap at
 * its start, and the wide band takes its first mean for the offset so far. */
static void filter(const lung_live_encoder *encoder, int is_first, int32_t *samples)
{
    const int32_t *raw = encoder->raw + REACH;
    const int32_t offset = is_first ? mean(raw, imin(encoder->owed - OVERLAP, encoder->samples)) : 0;
    int32_t *band = samples + OVERLAP;
    memcpy(samples, encoder->kept, sizeof encoder->kept);
    if (is_first) band[-1] = raw[0] - offset;
    for (int n = 0; n < encoder->samples; n++)
        band[n] = encoder->band == LUNG_BAND_LUNG   ? without_rumble(raw + n)
                  : encoder->band == LUNG_BAND_WIDE ? without_drift(raw + n, band[n - 1])
                                                    : raw[n];
    for (int n = OVERLAP - 1; is_first && n >= 0; n--)
        samples[n] = decay(samples[n + 1], encoder->band == LUNG_BAND_FULL ? offset : 0);
}

/* Mode 1 gives up 2 dB of SNR or more for crackles. On training patients that pays only in the longest
 * packets. Under these sizes its side information leaves too little for wheezes, and over them mode 0 keeps
 * as much. */
static int suits_mode1(int length, int bytes)
{
    return length == LONGEST && bytes >= MIN_MODE1_BYTES && bytes <= MAX_MODE1_BYTES;
}

static size_t write_packet(lung_live_encoder *encoder, int spare, uint8_t *out)
{
    const int length = encoder->samples, end = encoder->bytes - CHECK_BYTES,
              is_first = encoder->stream_id < 0;
    int32_t samples[OVERLAP + LONGEST], *values = samples + OVERLAP / 2;
    lung_packet packet = {0};
    uint32_t check;
    if (is_first) encoder->stream_id = hash(encoder->raw, length + 2 * REACH);
    filter(encoder, is_first, samples);
    memcpy(encoder->kept, samples + length, sizeof encoder->kept);
    memmove(encoder->raw, encoder->raw + length, 2 * REACH * sizeof *encoder->raw);
    lung_live_fold(values, OVERLAP);
    lung_live_fold(values + length, OVERLAP);

    packet.length = length;
    packet.stream_id = suits_mode1(length, encoder->bytes) ? encoder->stream_id : -1;
    packet.count = imin(encoder->owed, length);
    packet.spare = encoder->owed <= length ? spare : -1;
    lung_live_write_payload(encoder, &packet, values, out + NUMBER_BYTES);

    for (int i = 0; i < NUMBER_BYTES; i++) out[i] = (uint8_t)(encoder->number >> 8 * i);
    check = lung_crc(0, out, (size_t)end);
    for (int i = 0; i < CHECK_BYTES; i++) out[end + i] = (uint8_t)(check >> 8 * i);
    encoder->number++;
    encoder->held = 2 * REACH;
    encoder->owed -= packet.count;
    return (size_t)encoder->bytes;
}

/* The band's filter takes the first sample to have lasted for ever, so that an offset is no click.
 * `owed` counts the samples that a decoder cannot finish yet, with the overlap before the stream's start. */
size_t lung_live_encode(lung_live_encoder *encoder, const int32_t *samples, size_t count, size_t *used,
                        uint8_t *packet)
{
    *used = 0;
    if (count && !encoder->held) {
        while (encoder->held < REACH) encoder->raw[encoder->held++] = saturate(*samples, MAX_SAMPLE);
        encoder->owed = OVERLAP;
    }
    for (; *used < count && encoder->held < encoder->samples + 2 * REACH; encoder->owed++)
        encoder->raw[encoder->held++] = saturate(samples[(*used)++], MAX_SAMPLE);
    return encoder->held == encoder->samples + 2 * REACH ? write_packet(encoder, -1, packet) : 0;
}

size_t lung_live_flush(lung_live_encoder *encoder, int spare, uint8_t *packet)
{
    int32_t offset;
    if (!encoder->owed) return 0;
    offset = mean(encoder->raw, encoder->held);
    for (; encoder->held < encoder->samples + 2 * REACH; encoder->held++)
        encoder->raw[encoder->held] = decay(encoder->raw[encoder->held - 1], offset);
    return write_packet(encoder, spare & 255, packet);
}
