/* How much the points hold in each tile and each cell, which the models of the noise are given. */
#include "network.h"
#include "payload.h"

LUNG_INLINE void sum_tiles(const int32_t *restrict points, int32_t *restrict totals, int rank)
{
    for (int strip = 0; strip < STRIPS; strip++) {
        int32_t total = 0;
        for (int k = 0; k < 1 << rank; k++) total += size_of(points[(strip << rank) + k]);
        totals[strip] = total;
    }
}

/* Add the frame's sums of sizes to `strips`. Every tile counts as if it were of the longest frame. */
LUNG_INLINE void measure_frame(int vectors, const int32_t *points, int rank, int16_t tiles[STRIPS + 1],
                               uint32_t strips[STRIPS])
{
    int32_t totals[STRIPS], logarithms[STRIPS];
    uint32_t whole = 0;
    WITH_CONSTANT_RANK(rank, sum_tiles, points, totals);
    for (int strip = 0; strip < STRIPS; strip++) {
        strips[strip] += (uint32_t)totals[strip];
        whole += (uint32_t)(totals[strip] <<= RANKS - 1 - rank);
    }
    for (int strip = 0; strip < STRIPS; strip += 8)
        eight_logarithms(vectors, totals + strip, 0, logarithms + strip);
    for (int strip = 0; strip < STRIPS; strip++) tiles[strip] = (int16_t)logarithms[strip];
    tiles[STRIPS] = (int16_t)lg(whole);
}

LUNG_KERNEL(measure_columns, (lung_content * content), (content))
{
    const lung_layout *layout = &content->layout;
    for (int column = 0, frame = 0, start = 0; column < content->length / LONGEST; column++) {
        const int first = frame;
        uint32_t strips[STRIPS] = {0}, whole = 0;
        for (; start < (column + 1) * LONGEST; start += SHORTEST << layout->ranks[frame++])
            measure_frame(vectors, content->points + start, layout->ranks[frame], content->tiles[frame],
                          strips);
        for (int band = 0; band < BANDS; band++) {
            uint32_t total = 0;
            for (int strip = BAND_EDGES[band]; strip < BAND_EDGES[band + 1]; strip++) total += strips[strip];
            content->cells[column][band] = (int16_t)lg(total);
            whole += total;
        }
        content->cells[column][BANDS] = (int16_t)lg(whole);
        content->frames_in[column] = (int16_t)lg((uint32_t)(frame - first));
    }
}

void lung_measure_activity(lung_content *content) { measure_columns(content); }
