/* The level of what was quantised to zero, coded after the points and given them.
 *
 * Level l says that a cell's zeroed coefficients had a mean size of 2^(-l / 2) steps.
 */
#include "../common/real.h"
#include "network.h"
#include "payload.h"

typedef struct {
    int mean[BANDS], unrest[BANDS], all_unrest, drift;
} trends;

/* The network's inputs for one cell. Bands and columns beyond the edges count as the nearest. */
LUNG_INLINE void gather_inputs(const lung_content *content, const trends *trend, int column, int band,
                               int reference, uint32_t pairs[WIDTH / 2])
{
    const int lowest = imax(band - 2, 0), under = imax(band - 1, 0), over = imin(band + 1, BANDS - 1),
              highest = imin(band + 2, BANDS - 1), before = imax(column - 1, 0);
    const int16_t *cells = content->cells[column], *last_cells = content->cells[before],
                  *next_cells = content->cells[imin(column + 1, content->length / LONGEST - 1)];
    if (column) {
        const uint8_t *now = content->levels[column], *last = content->levels[before],
                      *second = content->levels[imax(column - 2, 0)],
                      *third = content->levels[imax(column - 3, 0)];
        const int *mean = trend->mean, base = 64 * reference;
        pairs[0] = pair_of(64 * last[lowest] - base, 64 * last[under] - base);
        pairs[1] = pair_of(64 * last[over] - base, 64 * last[highest] - base);
        pairs[2] = pair_of(64 * second[under] - base, 64 * second[band] - base);
        pairs[3] = pair_of(64 * third[band] - base, mean[lowest] - base);
        pairs[4] = pair_of(mean[under] - base, mean[band] - base);
        pairs[5] = pair_of(mean[over] - base, band > 0 ? 128 * (now[under] - last[under]) : 0);
        pairs[6] = pair_of(band > 1 ? 128 * (now[lowest] - last[lowest]) : 0, trend->drift);
    } else {
        memset(pairs, 0, 7 * sizeof *pairs);
    }
    pairs[7] = pair_of(32 * reference, 32 * band);
    pairs[8] = pair_of(column ? 0 : 256, lg((uint32_t)trend->unrest[band]));
    pairs[9] = pair_of(lg((uint32_t)trend->all_unrest), lg((uint32_t)imin(column, 15)));
    pairs[10] = pair_of(cells[under], cells[band]);
    pairs[11] = pair_of(cells[over], last_cells[under]);
    pairs[12] = pair_of(last_cells[band], last_cells[over]);
    pairs[13] = pair_of(next_cells[band], last_cells[BANDS]);
    pairs[14] = pair_of(cells[BANDS], next_cells[BANDS]);
    pairs[15] = pair_of(content->frames_in[column], content->frames_in[before]);
}

/* A softmax in integers over the symbols from `first` to before `end`, which returns the likeliest. `outputs`
 * become eighths of a bit. No loop has a branch or a bound that varies, so that each can be vectorised. */
LUNG_INLINE int softmax(int32_t *restrict outputs, int first, int end, uint32_t *restrict frequencies)
{
    static const uint32_t EIGHTHS[8] = {32768, 30048, 27554, 25268, 23170, 21247, 19484, 17867};
    int32_t allowed[SYMBOLS], peak = INT32_MIN;
    uint32_t total = 0, sum = 0, factor;
    int best = SYMBOLS, shift;
    for (int s = 0; s < SYMBOLS; s++) {
        allowed[s] = -((s >= first) & (s < end));
        outputs[s] = (outputs[s] & allowed[s]) | (-(1 << 24) & ~allowed[s]);
        peak = imax(peak, outputs[s]);
    }
    for (int s = 0; s < SYMBOLS; s++) {
        best = imin(best, s | (SYMBOLS & -(outputs[s] != peak)));
        outputs[s] = imin((peak - outputs[s]) >> 3, 127);
    }
    for (int s = 0; s < SYMBOLS; s++) {
        frequencies[s] = EIGHTHS[outputs[s] & 7] >> (outputs[s] >> 3) & (uint32_t)allowed[s];
        total += frequencies[s];
    }
    /* One division serves all, and is exact for any dividend under 2^31. The best symbol alone weighs 32,768.
     */
    shift = 32 + top_bit(total - 1);
    factor = (uint32_t)((((uint64_t)1 << shift) + total - 1) / total);
    for (int s = 0; s < SYMBOLS; s++) {
        const uint32_t dividend = frequencies[s] * (TOTAL - SYMBOLS);
        frequencies[s] = (uint32_t)((uint64_t)dividend * factor >> shift) + (allowed[s] & 1);
        sum += frequencies[s];
    }
    frequencies[best] += TOTAL - sum;
    return best;
}

/* As code_symbol, from frequencies that are not cumulative. A reader searches outwards from `symbol`. */
LUNG_INLINE int code_from(lung_range *coder, const uint32_t frequencies[SYMBOLS], int symbol)
{
    const uint64_t unit = coder->range >> 16;
    uint32_t below = 0;
    for (int s = 0; s < SYMBOLS; s++) below += frequencies[s] & (0u - (s < symbol));
    while (!coder->writing && below * unit > coder->value) below -= frequencies[--symbol];
    while (!coder->writing && below + frequencies[symbol] < TOTAL &&
           (below + frequencies[symbol]) * unit <= coder->value)
        below += frequencies[symbol++];
    narrow(coder, below * unit, frequencies[symbol] * unit);
    return symbol;
}

/* The only use of floats here, and only when writing. A level tends to be kept, so the next column counts. */
LUNG_INLINE int cheapest_symbol(const lung_level_costs *costs, int column, int band, int reference, int first,
                                int end, const int32_t eighths[WIDTH])
{
    const float *offered = costs->offered + reference;
    int32_t lowest = INT32_MAX;
    for (int s = 0; s < SYMBOLS; s++) {
        const float now = costs->wanted[column][band] - offered[s],
                    next = costs->wanted[column + 1][band] - offered[s];
        const float cost = costs->weights[column][band] * now * now +
                           costs->ahead * costs->weights[column + 1][band] * next * next +
                           (float)eighths[s] / 8;
        /* The bits of a float are in its order, and the symbol rides in the lowest. */
        lowest = imin(lowest, (bits_of(cost) & -SYMBOLS) | s | (INT32_MAX & -((s < first) | (s >= end))));
    }
    return lowest % SYMBOLS;
}

LUNG_KERNEL(code_cells, (lung_range * coder, lung_content *content, const lung_level_costs *costs),
            (coder, content, costs))
{
    trends trend = {{0}, {0}, 0, 0};
    for (int column = 0; column < content->length / LONGEST; column++) {
        uint8_t *levels = content->levels[column];
        trend.drift = 0;
        for (int band = 0; band < BANDS; band++) {
            int reference = column ? content->levels[column - 1][band] : band ? levels[band - 1] : 0;
            int first = imax(0, NO_CHANGE - reference), end = imin(SYMBOLS, NO_CHANGE + LEVELS - reference);
            uint32_t pairs[WIDTH / 2], frequencies[SYMBOLS];
            int32_t outputs[WIDTH];
            int change;
            gather_inputs(content, &trend, column, band, reference, pairs);
            evaluate_pairs(vectors, &lung_envelope_network, pairs, WIDTH, outputs);
            change = softmax(outputs, first, end, frequencies);
            if (costs) change = cheapest_symbol(costs, column, band, reference, first, end, outputs);
            change = code_from(coder, frequencies, change) - NO_CHANGE;
            levels[band] = (uint8_t)(reference + change);
            if (column) {
                trend.drift += (128 * change - trend.drift) >> 2;
                trend.unrest[band] += (64 * size_of(change) - trend.unrest[band]) >> 3;
                trend.all_unrest += (1024 * size_of(change) - trend.all_unrest) >> 6;
            }
        }
        for (int band = 0; band < BANDS; band++)
            trend.mean[band] += floor_divide(64 * levels[band] - trend.mean[band], imin(column + 1, 16));
    }
}

/* Write the levels with the least `costs` plus bits or, with null `costs`, read them. */
void lung_code_levels(lung_range *coder, lung_content *content, const lung_level_costs *costs)
{
    code_cells(coder, content, costs);
}
