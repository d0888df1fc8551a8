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

/* Decode a packet whose opening has been read. Join it to the one before, and give the samples that are then
 * finished. Without a coder, it is noise under the levels that it has. */
static void play(lung_live_decoder *decoder, lung_range *coder, lung_packet *packet, int skipped,
                 lung_live_audio *audio)
{
    const uint32_t seed = (uint32_t)(decoder->position / packet->length & 0xFFFF) * 2654435769u;
    int32_t samples[OVERLAP / 2 + LONGEST];
    memcpy(samples, decoder->tail, sizeof decoder->tail);
    if (packet->stream_id < 0) {
        lung_live_decode_mode0(coder, packet, seed, samples + OVERLAP / 2);
    } else {
        if (coder) lung_live_code_body(coder, packet);
        lung_live_synthesise(packet, seed, samples + OVERLAP / 2);
    }
    memcpy(decoder->tail, samples + packet->length, sizeof decoder->tail);
    lung_unfold(samples + OVERLAP / 2, OVERLAP);
    skipped = imin(skipped, packet->count);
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
    const int fade = imax(0, decoder->missing - HELD + LONGEST) / LONGEST;
    lung_packet packet = {0};
    packet.length = packet.count = length;
    packet.spare = -1;
    for (int knot = 0; knot < KNOTS; knot++)
        packet.levels[knot] =
            (uint8_t)imax(0, imin(decoder->levels[0][knot], decoder->levels[1][knot]) - fade);
    lung_live_spread_levels(&packet);
    lung_live_set_steps(&packet);
    play(decoder, NULL, &packet, decoder->position ? 0 : OVERLAP, audio);
    audio->concealed = audio->count;
    decoder->missing = imin(decoder->missing + length, 1 << 20);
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
    audio->count = audio->concealed = imin(audio->count, OVERLAP);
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
    if (lung_live_code_opening(&coder, &packet) != LUNG_OK) return LUNG_LATER_MODE;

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
    play(decoder, &coder, &packet, joins || !start ? OVERLAP : 0, audio);
    audio->concealed = decoder->missing && !joins ? imin(OVERLAP, audio->count) : 0;
    memcpy(decoder->levels[1], decoder->state == WAITING ? packet.levels : decoder->levels[0], KNOTS);
    memcpy(decoder->levels[0], packet.levels, KNOTS);
    decoder->missing = 0;
    decoder->state = packet.spare < 0 ? PLAYING : ENDED;
    return LUNG_OK;
}
