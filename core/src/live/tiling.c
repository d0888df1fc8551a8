/* Choose how finely each region of the spectrum resolves time. */
#include "live.h"

/* The finest at which the envelopes alone predict no more than `bits`. A coefficient costs about one for each
 * octave that it lies over MIN_CODED, and less near there. */
void lung_live_guess_fineness(lung_packet *packet, int bits)
{
    packet->fineness = 0;
    for (int change = (MAX_FINENESS + 1) / 2; change; change /= 2) {
        int total = 0;
        packet->fineness += change;
        for (int i = 2; i < packet->length; i += 5) {
            const int height = imax(0, prior_at(packet, i) - MIN_CODED);
            total += height - imin(height, 128) / 2;
        }
        if (5 * total > 64 * bits) packet->fineness -= change;
    }
}

/* About the 64ths of a bit that a region's coefficients would take. Sizes under `knee` cost next to nothing.
 */
static int estimate(const int32_t *values, int count, int32_t knee)
{
    int total = 0;
    for (int i = 0; i < count; i++) {
        const int32_t beside = size_of(values[i - (i > 0)]) + size_of(values[i + (i < count - 1)]);
        total += lg((uint32_t)(size_of(values[i]) / 2 + beside / 4 + knee));
    }
    return total;
}

/* The top region seldom wants more than two of them, and a small processor has no time to spare. */
LUNG_INLINE int is_tried(int region, int resolution)
{
    return region < REGIONS - 1 || resolution == 0 || resolution == 2;
}

/* The two coarsest resolutions pay a little more, since they smear a crackle.
 * `values` come whitened, and leave merged. `scratch` is as long. The points may take about `bits`. */
void lung_live_choose_tiling(lung_packet *packet, int bits, int32_t *values, int32_t *scratch)
{
    const int length = packet->length;
    int costs[REGIONS][RESOLUTIONS], best = 0;
    uint8_t sources[REGIONS][RESOLUTIONS];
    lung_live_set_steps(packet);
    lung_live_guess_fineness(packet, bits);
    for (int resolution = 0; resolution < RESOLUTIONS; resolution++) {
        memset(packet->resolutions, resolution, REGIONS);
        if (!is_tried(REGIONS - 1, resolution)) packet->resolutions[REGIONS - 1] = 0;
        memcpy(scratch, values, (size_t)length * sizeof *values);
        lung_live_merge(scratch, length, packet->resolutions);
        for (int region = 0; region < REGIONS; region++) {
            const int start = region_start(length, region), count = region_start(length, region + 1) - start;
            const int32_t knee =
                amplify(224, imin(step_at(packet, start + count / 2), 128) + 64 * (WHITE_BITS - 8));
            costs[region][resolution] =
                is_tried(region, resolution)
                    ? 2 * estimate(scratch + start, count, knee) + 3 * imax(0, 2 - resolution) * count
                    : 1 << 24;
        }
    }
    for (int region = 0; region < REGIONS; region++) /* Viterbi's search, with what it costs to say so */
        for (int to = 0; to < RESOLUTIONS; to++) {
            int lowest = INT32_MAX;
            for (int from = 0; from < (region ? RESOLUTIONS : 1); from++) {
                const int cost = (region ? costs[region - 1][from] : 0) +
                                 symbol_cost(lung_live_tables.resolutions[region][from], to);
                if (cost < lowest) sources[region][to] = (uint8_t)from;
                lowest = imin(lowest, cost);
            }
            costs[region][to] += lowest;
        }
    for (int to = 1; to < RESOLUTIONS; to++)
        if (costs[REGIONS - 1][to] < costs[REGIONS - 1][best]) best = to;
    for (int region = REGIONS - 1; region >= 0; best = sources[region--][best])
        packet->resolutions[region] = (uint8_t)best;
    lung_live_merge(values, length, packet->resolutions);
}
