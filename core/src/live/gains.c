/* Fit the temporal envelope: one track of gains, and the depth to which each region follows it.
 * Powers are held as logarithms, and costs are in 64ths of a bit. */
#include "live.h"

typedef struct {
    int count;                      /* of gains */
    int powers[REGIONS][MAX_GAINS]; /* measured */
    int weights[REGIONS]; /* four times the coefficients behind each power, and more in the hearts' region */
    int gain_levels;      /* that are worth trying */
    int floors[REGIONS];  /* the power at a gain of 0 */
} fit;

/* Twice what a normal value costs more, if its power is `excess` over what was expected. */
LUNG_INLINE int mismatch(int excess) { return amplify(92, imin(excess, 64 * 10)) - 92 - excess; }

static void measure(fit *state, const lung_packet *packet, const int32_t *values)
{
    const int count = state->count = packet->length / GAIN_SAMPLES;
    for (int region = 0; region < REGIONS; region++) {
        const int start = region_start(packet->length, region),
                  end = region_start(packet->length, region + 1);
        const int slots = slots_of(packet->length, region, packet->resolutions[region]);
        const int each = imax(1, slots / count);
        uint64_t sums[MAX_SLOTS] = {0};
        state->weights[region] = packet->resolutions[region] ? (region ? 4 : 6) * (end - start) / count : 0;
        for (int i = start; i < end; i += slots)
            for (int t = 0; t < slots; t++)
                sums[t / each] += (uint64_t)((int64_t)values[i + t] * values[i + t]);
        for (int t = 0; t < count; t++) {
            const uint64_t sum = sums[t * slots / count / each];
            const int spare = imax(0, top_bit(sum | 1) - 30);
            state->powers[region][t] = imax(lg((uint32_t)(sum >> spare)) + 64 * spare, 64 * 6);
        }
    }
}

/* Set the region's floor for this depth, and return the cost. */
static int try_depth(fit *state, const uint8_t *gains, int region, int depth)
{
    int rests[MAX_GAINS], peak = INT32_MIN, total = 0, sum = 0;
    for (int t = 0; t < state->count; t++) {
        rests[t] = state->powers[region][t] - GAIN_LOGS[gains[t]] * depth;
        peak = imax(peak, rests[t]);
        sum += rests[t];
    }
    for (int t = 0; t < state->count; t++) total += amplify(1 << 16, rests[t] - peak);
    state->floors[region] = peak + lg((uint32_t)(total / state->count)) - 64 * 16 + 3;
    return (state->floors[region] * state->count - sum) * state->weights[region] / 8;
}

/* Returns how much less they cost than no gains would. */
static int choose_depths(fit *state, lung_packet *packet, int price)
{
    int before = DEPTHS, saved = 0;
    for (int region = 0; region < REGIONS; region++) {
        int lowest = INT32_MAX, best = 0, floor = 0;
        if (!packet->resolutions[region]) continue;
        for (int depth = 0; depth < DEPTHS; depth++) {
            const int cost = try_depth(state, packet->gains, region, depth) +
                             price * symbol_cost(lung_live_tables.depths[before], depth) / 16;
            if (!depth) saved += cost;
            if (cost >= lowest) continue;
            lowest = cost;
            best = depth;
            floor = state->floors[region];
        }
        state->floors[region] = floor;
        packet->depths[region] = (uint8_t)(before = best);
        saved -= lowest;
    }
    return saved;
}

/* Viterbi's search. Returns what the gains cost to send. */
static int choose_gains(const fit *state, lung_packet *packet, int price)
{
    int costs[GAIN_LEVELS + 1] = {0}, changes[GAIN_LEVELS + 1][GAIN_LEVELS], gain = 0, total = 0;
    const int levels = state->gain_levels;
    uint8_t sources[MAX_GAINS][GAIN_LEVELS];
    for (int from = 0; from <= GAIN_LEVELS; from++)
        for (int to = 0; to < GAIN_LEVELS; to++)
            changes[from][to] = price * symbol_cost(lung_live_tables.gains[from], to) / 16;
    for (int t = 0; t < state->count; t++) {
        int after[GAIN_LEVELS] = {0};
        for (int to = 0; to < levels; to++) {
            int best = t ? 0 : GAIN_LEVELS;
            for (int from = 1; t && from < levels; from++)
                if (costs[from] + changes[from][to] < costs[best] + changes[best][to]) best = from;
            sources[t][to] = (uint8_t)best;
            after[to] = costs[best] + changes[best][to];
            for (int region = 0; region < REGIONS; region++)
                if (packet->depths[region])
                    after[to] += mismatch(state->powers[region][t] - state->floors[region] -
                                          GAIN_LOGS[to] * packet->depths[region]) *
                                 state->weights[region] / 8;
        }
        memcpy(costs, after, sizeof after);
    }
    for (int to = 1; to < levels; to++)
        if (costs[to] < costs[gain]) gain = to;
    for (int t = state->count - 1; t >= 0; gain = sources[t--][gain]) {
        packet->gains[t] = (uint8_t)gain;
        total += changes[sources[t][gain]][gain];
    }
    return total;
}

/* The first track is the regions' mean, over its quieter moments. */
static void start_gains(fit *state, lung_packet *packet)
{
    int means[MAX_GAINS] = {0}, weight = 1, floor = INT32_MAX;
    for (int region = 0; region < REGIONS; region++) {
        weight += state->weights[region];
        for (int t = 0; t < state->count; t++) means[t] += state->weights[region] * state->powers[region][t];
    }
    for (int t = 0; t + 1 < state->count; t++) floor = imin(floor, (means[t] + means[t + 1]) / 2);
    for (int t = 0; t < state->count; t++) {
        int gain = 0;
        while (gain + 1 < GAIN_LEVELS &&
               GAIN_LOGS[gain] + GAIN_LOGS[gain + 1] < (means[t] - floor) / weight - 16)
            gain++;
        packet->gains[t] = (uint8_t)gain;
        state->gain_levels = clamp(gain + 2, state->gain_levels, GAIN_LEVELS);
    }
}

/* `values` have been merged. `price` is that of a bit, in 16ths. */
void lung_live_fit_gains(lung_packet *packet, const int32_t *values, int price)
{
    fit state = {0};
    int cost;
    measure(&state, packet, values);
    start_gains(&state, packet);
    if (choose_depths(&state, packet, price) <= 0) return;
    cost = choose_gains(&state, packet, price);
    if (choose_depths(&state, packet, price) <= cost) memset(packet->depths, 0, REGIONS);
}
