/* The level of what was quantised to zero, coded after the points and given them.
 *
 * Level l says that a cell's zeroed coefficients had a mean size of 2^(-l / 2) steps.
 */
#include "network.h"
#include "payload.h"

enum { NO_CHANGE = SYMBOLS / 2 };

typedef struct {
    int mean[BANDS], unrest[BANDS], all_unrest, drift;
} trends;

static void measure_activity(lung_content *content)
{
    const lung_layout *layout = &content->layout;
    const int32_t *points = content->points;
    for (int column = 0, frame = 0; column < content->length / LONGEST; column++) {
        uint32_t cells[BANDS + 1] = {0};
        int first = frame;
        for (; points < content->points + (column + 1) * LONGEST; frame++) {
            int rank = layout->ranks[frame];
            uint32_t whole = 0;
            for (int band = 0; band < BANDS; band++)
                for (int strip = BAND_EDGES[band]; strip < BAND_EDGES[band + 1]; strip++) {
                    uint32_t total = 0;
                    for (int k = 0; k < 1 << rank; k++) total += (uint32_t)size_of(*points++);
                    content->tiles[frame][strip] = (int16_t)lg(total << (RANKS - 1 - rank));
                    cells[band] += total;
                    whole += total;
                }
            content->tiles[frame][STRIPS] = (int16_t)lg(whole << (RANKS - 1 - rank));
            cells[BANDS] += whole;
        }
        for (int band = 0; band <= BANDS; band++) content->cells[column][band] = (int16_t)lg(cells[band]);
        content->frames_in[column] = (int16_t)lg((uint32_t)(frame - first));
    }
}

static void gather_inputs(const lung_content *content, const trends *trend, int column, int band,
                          int reference, int16_t inputs[WIDTH])
{
    static const int8_t earlier[7][2] = {{1, -2}, {1, -1}, {1, 1}, {1, 2}, {2, -1}, {2, 0}, {3, 0}};
    static const int8_t around[7][2] = {{0, -1}, {0, 0}, {0, 1}, {-1, -1}, {-1, 0}, {-1, 1}, {1, 0}};
    int x[WIDTH] = {0}, last = content->length / LONGEST - 1;
    if (column) {
        for (int i = 0; i < 7; i++)
            x[i] =
                64 *
                (content->levels[most(column - earlier[i][0], 0)][clamp(band + earlier[i][1], 0, BANDS - 1)] -
                 reference);
        for (int i = 0; i < 4; i++)
            x[7 + i] = trend->mean[clamp(band + i - 2, 0, BANDS - 1)] - 64 * reference;
        for (int i = 1; i <= least(band, 2); i++)
            x[10 + i] = 128 * (content->levels[column][band - i] - content->levels[column - 1][band - i]);
        x[13] = trend->drift;
    }
    x[14] = 32 * reference;
    x[15] = 32 * band;
    x[16] = column ? 0 : 256;
    x[17] = lg((uint32_t)trend->unrest[band]);
    x[18] = lg((uint32_t)trend->all_unrest);
    x[19] = lg((uint32_t)least(column, 15));
    for (int i = 0; i < 7; i++)
        x[20 + i] =
            content->cells[clamp(column + around[i][0], 0, last)][clamp(band + around[i][1], 0, BANDS - 1)];
    for (int i = 0; i < 3; i++) x[27 + i] = content->cells[clamp(column + i - 1, 0, last)][BANDS];
    x[30] = content->frames_in[column];
    x[31] = content->frames_in[most(column - 1, 0)];
    for (int i = 0; i < WIDTH; i++) inputs[i] = (int16_t)x[i];
}

/* A softmax in integers over the symbols from `first` to before `end`. `outputs` become eighths of a bit. */
LUNG_INLINE void tabulate(int32_t outputs[WIDTH], int first, int end, uint32_t table[SYMBOLS + 1])
{
    static const uint32_t eighths[8] = {32768, 30048, 27554, 25268, 23170, 21247, 19484, 17867};
    uint32_t weights[SYMBOLS] = {0}, total = 0, spare;
    int best = first;
    uint64_t factor;
    int32_t peak;
    peak = outputs[first];
    for (int s = first; s < end; s++) peak = most(peak, outputs[s]);
    while (outputs[best] < peak) best++;
    for (int s = first; s < end; s++) {
        outputs[s] = least((peak - outputs[s]) >> 3, 127);
        weights[s] = eighths[outputs[s] & 7] >> (outputs[s] >> 3);
        total += weights[s];
    }
    /* One division serves all, and is exact for any weight. The best symbol alone weighs 32,768. */
    factor = ((uint64_t)(TOTAL - SYMBOLS) << 40) / (uint32_t)most(1, (int)total) + 1;
    table[0] = 0;
    for (int s = 0; s < SYMBOLS; s++)
        table[s + 1] = table[s] + (uint32_t)(weights[s] * factor >> 40) + (first <= s && s < end);
    spare = TOTAL - table[SYMBOLS];
    for (int s = best; s < SYMBOLS; s++) table[s + 1] += spare;
}

/* The only use of floats here, and only when writing. A level tends to be kept, so the next column counts. */
static int cheapest_symbol(const lung_level_costs *costs, int column, int band, int reference, int first,
                           int end, const int32_t eighths[WIDTH])
{
    float lowest = 0;
    int best = first;
    for (int s = first; s < end; s++) {
        float offered = costs->offered[reference + s - NO_CHANGE];
        float now = costs->wanted[column][band] - offered, next = costs->wanted[column + 1][band] - offered;
        float cost = costs->weights[column][band] * now * now +
                     costs->ahead * costs->weights[column + 1][band] * next * next + (float)eighths[s] / 8;
        if (s == first || cost < lowest) {
            lowest = cost;
            best = s;
        }
    }
    return best;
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
            int first = most(0, NO_CHANGE - reference), end = least(SYMBOLS, NO_CHANGE + LEVELS - reference);
            int16_t inputs[WIDTH];
            int32_t outputs[WIDTH];
            uint32_t table[SYMBOLS + 1];
            int change;
            gather_inputs(content, &trend, column, band, reference, inputs);
            evaluate(vectors, &lung_envelope_network, inputs, WIDTH, outputs);
            tabulate(outputs, first, end, table);
            change = costs ? cheapest_symbol(costs, column, band, reference, first, end, outputs) : 0;
            change = code_symbol(coder, table, change) - NO_CHANGE;
            levels[band] = (uint8_t)(reference + change);
            if (column) {
                trend.drift += (128 * change - trend.drift) >> 2;
                trend.unrest[band] += (64 * size_of(change) - trend.unrest[band]) >> 3;
                trend.all_unrest += (1024 * size_of(change) - trend.all_unrest) >> 6;
            }
        }
        for (int band = 0; band < BANDS; band++)
            trend.mean[band] += floor_divide(64 * levels[band] - trend.mean[band], least(column + 1, 16));
    }
}

/* Write the levels with the least `costs` plus bits or, with null `costs`, read them. */
void lung_code_levels(lung_range *coder, lung_content *content, const lung_level_costs *costs)
{
    measure_activity(content);
    code_cells(coder, content, costs);
}
