/* Trellis-coded quantisation for a live packet: as for files, but with 8 states and in integers. */
#include "live.h"

LUNG_INLINE int lower_magnitude(int32_t size, int odd) { return ((size >> 8) + odd) >> 1; }

/* One quantiser's costs for the magnitudes on both sides of a size, by their parity. */
LUNG_INLINE void weigh_branches(int32_t size, int scale, int odd, int price, int32_t branches[2])
{
    const int shift = raw_bits(scale), lower = lower_magnitude(size, odd);
    const uint16_t *table =
        lung_diagnosis_priors.magnitudes[shift ? 2 : odd][scale - CLASSES_AN_OCTAVE * shift];
    int32_t costs[2];
    LUNG_UNROLLED
    for (int i = 0; i < 2; i++) {
        const int magnitude = lower + i, symbol = imin(magnitude >> shift, ESCAPE);
        const int32_t error = size - 256 * imax(0, 2 * magnitude - odd);
        costs[i] =
            error * error + price * (64 * (16 + (magnitude > 0)) - lg(frequency_of(table, symbol) - 1));
    }
    branches[0] = lower & 1 ? costs[1] : costs[0];
    branches[1] = lower & 1 ? costs[0] : costs[1];
}

/* One step of Viterbi's search. Bit s of the result is the parity of the best way into state s. */
LUNG_INLINE unsigned advance(int32_t costs[LIVE_STATES], int32_t branches[2][2])
{
    int32_t after[LIVE_STATES];
    unsigned winners = 0;
    LUNG_UNROLLED
    for (int s = 0; s < LIVE_STATES; s++) {
        const int odd = s / 4, source = 2 * (s ^ 5 * odd) + odd; /* with an even magnitude */
        const int32_t even = costs[source] + branches[odd][0], other = costs[source ^ 4] + branches[odd][1];
        after[s] = imin(even, other);
        winners |= (uint32_t)(other - even) >> 31 << s;
    }
    LUNG_UNROLLED
    for (int s = 0; s < LIVE_STATES; s++) costs[s] = after[s];
    return winners;
}

/* Set the points from `sizes`, which are signed, given what was last predicted of them. `price` is that of a
 * 64th of a bit, in squared 256ths of a step. */
void lung_live_quantise(lung_packet *restrict packet, const int32_t *restrict sizes, int price)
{
    uint8_t winners[LONGEST];
    int32_t costs[LIVE_STATES];
    int state = 0, lowest = INT32_MAX;
    for (int s = 0; s < LIVE_STATES; s++) costs[s] = s ? 1 << 29 : 0;
    for (int i = 0; i < packet->length; i++) {
        int32_t branches[2][2];
        if (!is_coded(packet, i)) continue;
        weigh_branches(size_of(sizes[i]), scale_of(packet->predicted[i]), 0, price, branches[0]);
        weigh_branches(size_of(sizes[i]), scale_of(packet->predicted[i]), 1, price, branches[1]);
        winners[i] = (uint8_t)advance(costs, branches);
    }
    for (int s = 0; s < LIVE_STATES; s++) {
        if (costs[s] < lowest) state = s;
        lowest = imin(lowest, costs[s]);
    }
    for (int i = packet->length - 1; i >= 0; i--) {
        const int odd = state >> 2, lower = lower_magnitude(size_of(sizes[i]), odd);
        int parity;
        if (!is_coded(packet, i)) continue;
        parity = winners[i] >> state & 1;
        packet->points[i] = imax(0, 2 * (lower + ((lower ^ parity) & 1)) - odd) * (sizes[i] < 0 ? -1 : 1);
        state = 2 * (state ^ 2 * parity ^ 5 * odd) + odd;
    }
}
