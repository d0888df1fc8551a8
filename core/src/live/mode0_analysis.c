/* Mode 0: from a packet's samples to its frames' size, their coefficients and the envelope. */
#include "live.h"

enum { KNEE = 224 }; /* sizes under this cost next to nothing */

static void transform(const int32_t *samples, int length, int rank, int32_t *values)
{
    const int size = SHORTEST << rank;
    memcpy(values, samples, (size_t)length * sizeof *values);
    for (int start = size; start < length; start += size) lung_live_fold(values + start, size);
    for (int start = 0; start < length; start += size) lung_cosine_transform(values + start, rank);
}

/* Each band's mean size, in half octaves, raised wherever the format could not follow a steeper slope. */
static void measure_levels(lung_packet *packet, const int32_t *values, int exponent)
{
    const int rank = packet->rank;
    uint8_t *levels = packet->levels;
    for (int band = 0; band < MODE0_BANDS; band++) {
        const int low = MODE0_EDGES[band] << rank, high = MODE0_EDGES[band + 1] << rank;
        const int count = (high - low) * (packet->length / SHORTEST >> rank);
        uint64_t total = 0;
        int spare;
        for (int start = 0; start < packet->length; start += SHORTEST << rank)
            for (int k = low; k < high; k++) total += (uint32_t)size_of(values[start + k]);
        spare = imax(0, top_bit(total | 1) - 30);
        levels[band] = (uint8_t)clamp(
            (lg((uint32_t)(total >> spare)) - lg((uint32_t)count - 1) + 64 * (exponent + spare) + 16) >> 5, 0,
            MAX_LEVEL);
    }
    for (int band = 1; band < MODE0_BANDS; band++)
        levels[band] = (uint8_t)imax(levels[band], levels[band - 1] - MAX_RISE);
    for (int band = MODE0_BANDS - 1; band > 0; band--)
        levels[band - 1] = (uint8_t)imax(levels[band - 1], levels[band] - MAX_RISE);
    lung_live_set_steps_mode0(packet);
}

/* The finest at which the envelope alone predicts no more than `bits`. A coefficient costs about one for each
 * octave that it lies over MIN_CODED, and less near there. */
static void guess_fineness(lung_packet *packet, int bits)
{
    packet->fineness = 0;
    for (int change = (MAX_FINENESS + 1) / 2; change; change /= 2) {
        int total = 0;
        packet->fineness += change;
        for (int k = 1 << packet->rank >> 1; k < SHORTEST << packet->rank; k += 1 << packet->rank) {
            const int height = imax(0, prior_at(packet, k) - MIN_CODED);
            total += height - imin(height, 128) / 2;
        }
        if (total * packet->length / STRIPS > 64 * bits) packet->fineness -= change;
    }
}

/* About the bits that frames of this rank would take, with the steps of the packet's own, longer ones.
 * Long frames pay a little more, since they smear a crackle. */
static int32_t estimate(const lung_packet *packet, const int32_t *values, int rank, int exponent)
{
    const int size = SHORTEST << rank, spread = packet->rank - rank;
    int32_t total = 0;
    for (int k = 0; k < size; k++) {
        const int gain = 64 * (exponent + 8) - step_at(packet, (2 * k + 1) << spread >> 1);
        for (const int32_t *value = values + k; value < values + packet->length; value += size) {
            const int32_t beside = size_of(value[-(k > 0)]) / 2 + size_of(value[k < size - 1]) / 2;
            total += lg((uint32_t)(amplify(size_of(*value) / 2 + (beside >> 2), gain) + KNEE));
        }
    }
    return total + 3 * rank * packet->length / 4;
}

/* `values` come as the samples, folded at both ends, and leave as the coefficients. `scratch` is as long. The
 * points may take about `bits`. */
void lung_live_analyse_mode0(lung_packet *packet, int bits, int32_t *values, int exponent, int32_t *scratch)
{
    int best = packet->rank = max_rank(packet->length);
    int32_t fewest, *chosen = packet->points; /* which are not needed yet */
    transform(values, packet->length, best, chosen);
    measure_levels(packet, chosen, exponent);
    guess_fineness(packet, bits);
    fewest = estimate(packet, chosen, best, exponent);
    for (int rank = best - 1; rank >= 0; rank--) {
        int32_t cost, *beaten = chosen;
        transform(values, packet->length, rank, scratch);
        if ((cost = estimate(packet, scratch, rank, exponent)) >= fewest) continue;
        fewest = cost;
        best = rank;
        chosen = scratch;
        scratch = beaten;
    }
    packet->rank = best;
    memcpy(values, chosen, (size_t)packet->length * sizeof *values);
    measure_levels(packet, values, exponent);
    guess_fineness(packet, bits);
}

/* For when not even the levels fit. */
void lung_live_flatten_mode0(lung_packet *packet)
{
    uint8_t *levels = packet->levels;
    for (int band = 1; band < MODE0_BANDS; band++)
        levels[band] = (uint8_t)(levels[0] + (levels[band] - levels[0]) / 2);
    lung_live_set_steps_mode0(packet);
}
