/* From live packets to samples, with noise in place of those that are missing. */
#include "live.h"

enum { WAITING, PLAYING, ENDED }; /* a decoder's states */
enum { FIRST_MINUTE = 60 * LUNG_LIVE_RATE, HELD = 2 * LONGEST /* samples before concealment fades */ };

size_t lung_live_decoder_size(void) { return sizeof(lung_live_decoder); }

int32_t lung_live_number(const uint8_t *packet, size_t size)
{
    uint32_t check;
    if (size < LUNG_SMALLEST_PACKET || size > LUNG_LARGEST_PACKET) return -1;
    check = lung_crc(0, packet, size - CHECK_BYTES);
    for (int i = 0; i < CHECK_BYTES; i++)
        if (packet[size - CHECK_BYTES + (size_t)i] != (uint8_t)(check >> 8 * i)) return -1;
    return packet[0] | packet[1] << 8;
}

int32_t lung_live_stream_id(const uint8_t *packet, size_t size)
{
    if (lung_live_number(packet, size) < 0 || packet[NUMBER_BYTES] != 0xFF) return -1;
    return packet[NUMBER_BYTES + 1] >> 2;
}

void lung_live_listen(lung_live_decoder *decoder, int joins)
{
    memset(decoder, 0, sizeof *decoder);
    decoder->samples = LONGEST;
    decoder->joins = joins;
}

/* Coefficient i is the result times 2^(logarithm / 64). Where most points are zeros the others are raised, or
 * a faint sound would come back at half its size. Silence and the rumble's band get no noise. */
static int32_t rebuild(const lung_packet *packet, int i, uint32_t random, int *logarithm)
{
    const int k = i & ((SHORTEST << packet->rank) - 1), scale = scale_of(packet->foreseen[i]);
    const int32_t point = size_of(packet->points[i]);
    *logarithm = step_at(packet, k) - 8 * 64;
    if (point) {
        const int offset =
            point < CENTROIDS && scale < CLASSES ? lung_diagnosis_priors.centroids[scale][point] : 0;
        return (256 * point + offset + 10 * clamp(24 - scale, 0, 12)) * (packet->points[i] < 0 ? -1 : 1);
    }
    *logarithm += least(packet->foreseen[i], FAINTEST_CODED) - 64;
    return k >> packet->rank && packet->envelope[k] ? 2 * (int32_t)(random >> 22) - 1023 : 0;
}

/* The packet's samples, still folded at both ends. */
static void synthesise(const lung_packet *packet, uint32_t seed, int32_t *values)
{
    const int size = SHORTEST << packet->rank;
    int16_t logarithms[LONGEST];
    int loudest = 0, exponent;
    for (int i = 0; i < packet->length; i++) {
        int logarithm;
        seed = 1664525 * seed + 1013904223;
        values[i] = rebuild(packet, i, seed, &logarithm);
        logarithms[i] = (int16_t)logarithm;
        loudest = most(loudest, lg((uint32_t)size_of(values[i])) + logarithm);
    }
    exponent = loudest / 64 - 19; /* the sizes in a frame then sum to under 2^30 */
    for (int i = 0; i < packet->length; i++)
        values[i] = amplify(size_of(values[i]), logarithms[i] - 64 * exponent) * (values[i] < 0 ? -1 : 1);
    for (int start = 0; start < packet->length; start += size) {
        lung_cosine_transform(values + start, packet->rank);
        if (start) lung_unfold(values + start, size);
    }
    for (int n = 0; n < packet->length; n++)
        values[n] = saturate(exponent < 0 ? round_off(values[n], -exponent)
                                          : values[n] * ((int64_t)1 << least(exponent, 30)),
                             4 * LARGEST_SAMPLE);
}

/* Join a packet to the one before, and give the samples that are then finished. */
static void play(lung_live_decoder *decoder, const lung_packet *packet, int skipped, lung_live_audio *audio)
{
    int32_t samples[OVERLAP / 2 + LONGEST];
    memcpy(samples, decoder->tail, sizeof decoder->tail);
    synthesise(packet, (uint32_t)(decoder->position / packet->length & 0xFFFF) * 2654435769u,
               samples + OVERLAP / 2);
    memcpy(decoder->tail, samples + packet->length, sizeof decoder->tail);
    lung_unfold(samples + OVERLAP / 2, OVERLAP);
    skipped = least(skipped, packet->count);
    audio->start = decoder->position - OVERLAP + skipped;
    audio->count = packet->count - skipped;
    audio->spare = packet->spare;
    memcpy(audio->samples, samples + skipped, (size_t)audio->count * sizeof *samples);
    decoder->position += packet->length;
}

static void give_nothing(const lung_live_decoder *decoder, lung_live_audio *audio)
{
    audio->start = decoder->position ? decoder->position - OVERLAP : 0;
    audio->count = audio->concealed = 0;
    audio->spare = -1;
}

/* Noise under the quieter of the last two envelopes, so that one loud packet does not ring on. It comes and
 * goes through the overlaps, without a click, and after a quarter of a second it fades by 3 dB every 128 ms.
 */
static void conceal(lung_live_decoder *decoder, int length, lung_live_audio *audio)
{
    const int fade = most(0, decoder->missing - HELD + LONGEST) / LONGEST;
    lung_range silent = start_writing(NULL, 0);
    lung_packet packet;
    packet.length = packet.count = length;
    packet.rank = highest_rank(length);
    packet.fineness = 0;
    packet.spare = -1;
    for (int band = 0; band < KNOTS; band++)
        packet.levels[band] =
            (uint8_t)most(0, least(decoder->levels[0][band], decoder->levels[1][band]) - fade);
    lung_shape_packet(&packet);
    lung_code_packet(&silent, &packet); /* with no bin coded, it foresees the envelope */
    play(decoder, &packet, decoder->position ? 0 : OVERLAP, audio);
    audio->concealed = audio->count;
    decoder->missing = least(decoder->missing + length, 1 << 20);
}

void lung_live_conceal(lung_live_decoder *decoder, lung_live_audio *audio)
{
    if (decoder->state == ENDED)
        give_nothing(decoder, audio);
    else
        conceal(decoder, decoder->samples, audio);
}

void lung_live_finish(lung_live_decoder *decoder, lung_live_audio *audio)
{
    give_nothing(decoder, audio);
    if (decoder->state == PLAYING) conceal(decoder, GRAIN, audio);
    audio->count = audio->concealed = least(audio->count, OVERLAP);
    decoder->state = ENDED;
}

lung_status lung_live_decode(lung_live_decoder *decoder, const uint8_t *data, size_t size,
                             lung_live_audio *audio)
{
    const int32_t number = lung_live_number(data, size);
    lung_packet packet = {0};
    lung_range coder;
    int64_t start;
    int joins;
    give_nothing(decoder, audio);
    if (number < 0) return LUNG_DAMAGED;
    coder = start_reading(data + NUMBER_BYTES, size - NUMBER_BYTES - CHECK_BYTES);
    if (lung_code_packet(&coder, &packet) != LUNG_OK) return LUNG_LATER_MODE;

    /* Of the places that the number can stand for, take the nearest. */
    start = decoder->position / packet.length;
    start = (start + ((number - start + 0x8000) & 0xFFFF) - 0x8000) * packet.length;
    joins = decoder->state == WAITING &&
            (decoder->joins || start < 0 || start > decoder->position + FIRST_MINUTE);
    if (joins) decoder->position = start = (int64_t)number * packet.length;
    if (decoder->state == ENDED || start < decoder->position) return LUNG_LATE;
    decoder->samples = packet.length;
    if (start > decoder->position) {
        conceal(decoder, start - decoder->position < packet.length ? GRAIN : packet.length, audio);
        return LUNG_AGAIN;
    }
    play(decoder, &packet, joins || !start ? OVERLAP : 0, audio);
    audio->concealed = decoder->missing && !joins ? least(OVERLAP, audio->count) : 0;
    memcpy(decoder->levels[1], decoder->state == WAITING ? packet.levels : decoder->levels[0], KNOTS);
    memcpy(decoder->levels[0], packet.levels, KNOTS);
    decoder->missing = 0;
    decoder->state = packet.spare < 0 ? PLAYING : ENDED;
    return LUNG_OK;
}
