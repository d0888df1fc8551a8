/* Fit the spectral envelope, and divide it out. A `price` is that of a bit, in 16ths of the usual. */
#include "live.h"

/* Trade the error of a level against the cost of its rise from the knot `from`. */
static void round_level(uint8_t levels[KNOTS], int knot, int from, int wanted, int price)
{
    const int top = imin(MAX_LEVEL, levels[from] + MAX_RISE);
    int lowest = INT32_MAX;
    for (int level = imax(0, levels[from] - MAX_RISE); level <= top; level++) {
        const int bits = symbol_cost(lung_live_tables.rises[knot], level - levels[from] + MAX_RISE);
        const int error = 32 * level - wanted, cost = error * error + price * bits / 4;
        if (cost < lowest) levels[knot] = (uint8_t)level;
        lowest = imin(lowest, cost);
    }
}

/* The first level is 0, which means silence, only if all are next to that. */
void lung_live_round_levels(lung_packet *packet, const int wanted[KNOTS], int price)
{
    uint8_t *levels = packet->levels;
    int peak = 0;
    for (int knot = 0; knot < KNOTS; knot++) peak = imax(peak, wanted[knot]);
    memset(levels, 0, KNOTS);
    if (peak > 64) {
        levels[FIRST_KNOT] = (uint8_t)imax(1, (wanted[FIRST_KNOT] + 16) / 32);
        for (int knot = FIRST_KNOT + 1; knot < KNOTS; knot++)
            round_level(levels, knot, knot - 1, wanted[knot], price);
        for (int knot = FIRST_KNOT - 1; knot >= 0; knot--)
            round_level(levels, knot, knot + 1, wanted[knot], 4 * price);
    }
    lung_live_spread_levels(packet);
}

/* The logarithms under which the coefficients' mean size is 1 about each knot. They start from the mean
 * logarithm, which a steep slope does not mislead. */
static void measure(int length, const int32_t *values, int logs[KNOTS])
{
    int weights[KNOTS] = {0};
    uint64_t sums[KNOTS] = {0};
    uint8_t knots[LONGEST], parts[LONGEST];
    for (int k = 0, knot = 0; k < length; k++) {
        const int part = lung_live_locate(length, k, &knot), size = lg((uint32_t)size_of(values[k]));
        knots[k] = (uint8_t)knot;
        parts[k] = (uint8_t)part;
        weights[knot] += 64 - part;
        weights[knot + 1] += part;
        logs[knot] += (64 - part) * size;
        logs[knot + 1] += part * size;
    }
    for (int knot = 0; knot < KNOTS; knot++) logs[knot] /= weights[knot];
    for (int k = 0; k < length; k++) {
        const int knot = knots[k], part = parts[k],
                  guess = (logs[knot] * (64 - part) + logs[knot + 1] * part) >> 6;
        const uint64_t size = (uint32_t)amplify(size_of(values[k]), 64 * 10 - guess);
        sums[knot] += size * (uint32_t)(64 - part);
        sums[knot + 1] += size * (uint32_t)part;
    }
    for (int knot = 0; knot < KNOTS; knot++)
        logs[knot] += lg((uint32_t)(sums[knot] >> 10)) - lg((uint32_t)weights[knot]);
}

/* The envelope is raised wherever the format could not follow its slope. */
void lung_live_fit_levels(lung_packet *packet, const int32_t *values, int exponent, int price)
{
    int wanted[KNOTS] = {0};
    measure(packet->length, values, wanted);
    for (int knot = 0; knot < KNOTS; knot++)
        wanted[knot] = clamp(wanted[knot] + 64 * exponent, 0, 32 * MAX_LEVEL);
    for (int knot = 1; knot < KNOTS; knot++)
        wanted[knot] = imax(wanted[knot], wanted[knot - 1] - 32 * MAX_RISE);
    for (int knot = KNOTS - 1; knot > 0; knot--)
        wanted[knot - 1] = imax(wanted[knot - 1], wanted[knot] - 32 * MAX_RISE);
    lung_live_round_levels(packet, wanted, price);
}

/* The low knots get more bits when they stand out from the `background`, as in a heartbeat, and fewer when
 * the middle ones do, as in a breath. The background follows the levels quickly down and slowly up. */
void lung_live_choose_emphasis(lung_packet *packet, int16_t background[KNOTS])
{
    const int is_first = !background[FIRST_KNOT];
    int excess[KNOTS], low, middle;
    for (int knot = 0; knot < KNOTS; knot++) {
        if (is_first) background[knot] = (int16_t)(32 * packet->levels[knot]);
        excess[knot] = 32 * packet->levels[knot] - background[knot];
        background[knot] = (int16_t)(background[knot] + excess[knot] / (excess[knot] > 0 ? 64 : 4));
    }
    low = (excess[1] + excess[2] + excess[3]) / 3;
    middle = (excess[5] + excess[6] + excess[7] + excess[8]) / 4;
    packet->emphasis = clamp(EMPHASES / 2 + ((low - middle + 32) >> 6), 0, EMPHASES - 1);
}

void lung_live_whiten(const lung_packet *packet, int32_t *values, int exponent)
{
    for (int k = 0; k < packet->length; k++) {
        const int32_t size = amplify(size_of(values[k]), 64 * (exponent + WHITE_BITS) - packet->envelope[k]);
        values[k] = with_sign(imin(size, MAX_WHITE), values[k]);
    }
}
