/* From a packet's samples to the finest payload that fits. */
#include "live.h"

/* Mode 1's price is high, so that a few large points are kept closely, and the rest is left to noise. */
enum { MODE0_BIT_PRICE = 110, MODE1_BIT_PRICE = 210 };

/* Use all the bits that the transform can take. Returns the exponent. */
static int normalise(int32_t *samples, int length)
{
    uint64_t total = 1;
    int exponent;
    for (int n = 0; n < length; n++) total += (uint32_t)size_of(samples[n]);
    exponent = top_bit(total) - 28;
    for (int n = 0; n < length; n++)
        samples[n] = exponent > 0 ? samples[n] >> exponent : samples[n] * (1 << -exponent);
    return exponent;
}

/* Returns the bytes that the payload needs. */
static int write_payload(lung_packet *packet, uint8_t *out, int room)
{
    lung_range coder = start_writing(out, (size_t)room);
    memset(out, 0, (size_t)room);
    lung_live_code_opening(&coder, packet);
    if (packet->stream_id < 0)
        lung_live_code_body_mode0(&coder, packet);
    else
        lung_live_code_body(&coder, packet);
    return (int)finish_writing(&coder);
}

/* Quantise at `fineness`, in 64ths of an octave. The format has only 8ths, and the price of a bit makes up
 * the rest. */
static void quantise(lung_packet *packet, const int32_t *values, int exponent, int fineness, int32_t *sizes)
{
    const int change = 8 * ((fineness + 4) / 8 - packet->fineness);
    const int price = packet->stream_id < 0 ? MODE0_BIT_PRICE : MODE1_BIT_PRICE;
    packet->fineness += change / 8;
    for (int i = 0; i < packet->length; i++) {
        sizes[i] =
            with_sign(amplify(size_of(values[i]), 64 * (8 + exponent) - step_at(packet, i)), values[i]);
        packet->predicted[i] = (int16_t)(packet->predicted[i] + change);
    }
    lung_live_quantise(packet, sizes, amplify(price, 4 * (8 * packet->fineness - fineness)));
}

/* Write the finest payload that fits, and return its fineness, or -1 if not even the levels fit. `trials` are
 * how many there is time for, and become how many were made, which is more if none of those fitted. */
static int search(lung_packet *packet, const int32_t *values, int exponent, int fineness, int32_t *sizes,
                  uint8_t *payload, int room, int32_t *trials)
{
    const int allowed = *trials;
    uint8_t trial[LUNG_LARGEST_PACKET];
    int fits = -1, too_fine = 8 * MAX_FINENESS + 1, last_size = 0, last_fineness = 0;
    for (int i = 0; i < packet->length; i++) packet->predicted[i] = (int16_t)prior_at(packet, i);
    for (int count = 1; (fits < 0 || count <= allowed) && fits + 1 < too_fine; count++) {
        int size, margin, in_use;
        quantise(packet, values, exponent, fineness, sizes);
        size = write_payload(packet, trial, room);
        margin = fits < 0 && count >= allowed - 1 ? (count - allowed + 2) * (3 + size - room) : fits < 0;
        /* An octave costs a bit for each coefficient in use. Two trials far enough apart tell how many are.
         */
        in_use = imin(packet->length, 20 + 4 * (size + room));
        if (count > 1 && size_of(fineness - last_fineness) > 16)
            in_use =
                clamp(8 * 64 * (size - last_size) / (fineness - last_fineness), in_use / 4, packet->length);
        *trials = count;
        if (size <= room) {
            memcpy(payload, trial, (size_t)room);
            fits = fineness;
            if (size == room) break;
        } else {
            too_fine = fineness;
        }
        last_size = size;
        last_fineness = fineness;
        fineness =
            clamp(fineness + floor_divide(8 * 64 * (room - size - margin), in_use), fits + 1, too_fine - 1);
    }
    return fits;
}

/* With ever cheaper levels, until they fit. The last resort is silence. */
static void write_levels_alone(lung_packet *packet, uint8_t *payload, int room)
{
    int wanted[KNOTS];
    for (int knot = 0; knot < KNOTS; knot++) wanted[knot] = 32 * packet->levels[knot];
    packet->fineness = 0;
    for (int price = 256; write_payload(packet, payload, room) > room; price *= 4) {
        if (price > 1 << 16) memset(wanted, 0, sizeof wanted);
        lung_live_round_levels(packet, wanted, price);
    }
}

/* Whiten and merge the samples' spectrum. Returns 0 if the packet is silent. */
static int analyse_mode1(lung_live_encoder *encoder, lung_packet *packet, int bits, int32_t *values,
                         int exponent, int32_t *scratch)
{
    /* Of the envelopes, which a small packet can hardly afford. */
    const int price = clamp(16 * 300 / bits, 16, 128);
    lung_live_dct(values, packet->length);
    lung_live_fit_levels(packet, values, exponent, price);
    if (!packet->levels[FIRST_KNOT]) return 0;
    lung_live_choose_emphasis(packet, encoder->background);
    lung_live_whiten(packet, values, exponent);
    lung_live_choose_tiling(packet, bits, values, scratch);
    lung_live_fit_gains(packet, values, price);
    lung_live_set_steps(packet);
    lung_live_guess_fineness(packet, bits);
    return 1;
}

/* `values` come as the samples, folded at both ends, and leave as the coefficients that were quantised. The
 * packet's opening is set, and the rest is zeros. */
void lung_live_write_payload(lung_live_encoder *encoder, lung_packet *packet, int32_t *values,
                             uint8_t *payload)
{
    const int room = encoder->bytes - NUMBER_BYTES - CHECK_BYTES, bits = 8 * (encoder->bytes - SIDE_BYTES);
    const int is_mode0 = packet->stream_id < 0;
    /* So few that a small processor keeps up. */
    const int trials_a_pair = is_mode0 ? 7 : 5 + (packet->length == LONGEST && room < 100);
    int32_t scratch[LONGEST];
    int exponent = normalise(values, packet->length), guess, found;
    if (is_mode0) {
        lung_live_analyse_mode0(packet, bits, values, exponent, scratch);
    } else if (analyse_mode1(encoder, packet, bits, values, exponent, scratch)) {
        exponent = -WHITE_BITS;
    } else {
        write_payload(packet, payload, room);
        return;
    }
    guess = clamp(8 * packet->fineness + encoder->correction, 0, 8 * MAX_FINENESS);
    encoder->trials = clamp(trials_a_pair - encoder->trials, 2, 4);
    while ((found = search(packet, values, exponent, guess, scratch, payload, room, &encoder->trials)) < 0 &&
           is_mode0) {
        lung_live_flatten_mode0(packet);
        encoder->trials = 2;
    }
    if (found < 0) write_levels_alone(packet, payload, room);
    encoder->correction = clamp(encoder->correction + clamp(found - guess, -16, 16) / 4, -64, 64);
}
