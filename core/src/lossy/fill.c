/* The size of the noise in each tile. The levels are coarse, so a network refines them from the points
 * around, which puts the high band of a crackle at the moment of its low band. */
#include "network.h"
#include "payload.h"

enum { FAINTEST = -128 * 64, PLAIN_PRICE = 8 };

/* Where each strip lies in its band, from -15 at the bottom to 15 at the top. */
static const int8_t UPPER[STRIPS] = {-8,  8,  0, 0,  -8,  8,  -8, 8,  -8,  8,  -11, 0,  10,  -11, 0, 10,
                                     -12, -4, 4, 12, -12, -4, 4,  12, -12, -4, 4,   12, -12, -4,  4, 12};

/* A frame between its neighbours. Time is mirrored so that `side` is ahead, which is item 2 of each array:
 * a network need not learn each slope twice. */
typedef struct {
    int frame, rank, late, side; /* `late` is where the frame lies in its column, from -15 to 15 */
    const int16_t *tiles[3], *cells[3];
    const uint8_t *levels[3];
} surroundings;

LUNG_INLINE void predict_for_waveform(int vectors, lung_content *content, const surroundings *around)
{
    const int rank = around->rank, late = around->late, side = around->side;
    const int16_t *const *tiles = around->tiles;
    const uint8_t *const *levels = around->levels;
    int16_t x[WIDTH];
    int32_t outputs[WIDTH];
    x[0] = (int16_t)(16 * size_of(late));
    x[1] = (int16_t)(128 * side);
    x[2] = (int16_t)(64 * rank);
    x[27] = (int16_t)(32 * content->price);
    for (int i = 0; i < 3; i++) {
        x[3 + i] = tiles[i][STRIPS];
        x[6 + i] = around->cells[i][BANDS];
    }
    for (int band = 0; band < BANDS; band++) {
        const int level = levels[1][band], low = BAND_EDGES[band], high = BAND_EDGES[band + 1];
        x[9] = (int16_t)(32 * level);
        x[10] = (int16_t)(32 * band);
        x[11] = around->cells[1][band];
        for (int i = 0, slot = 12; i < 9; i++)
            if (i != 4)
                x[slot++] = (int16_t)(64 * (levels[i / 3][clamp(band + i % 3 - 1, 0, BANDS - 1)] - level));
        x[20] = (int16_t)(x[18] * size_of(late) >> 4);
        for (int strip = low; strip < high; strip++) {
            const int upper = UPPER[strip];
            const int under = most(strip - 1, 0), over = least(strip + 1, STRIPS - 1);
            x[21] = (int16_t)(16 * upper);
            x[22] = (int16_t)(x[upper > 0 ? 16 : 15] * size_of(upper) >> 4);
            for (int i = 0; i < 4; i++) x[23 + i] = tiles[1][clamp(strip + i - 2, 0, STRIPS - 1)];
            x[28] = tiles[0][strip];
            x[29] = tiles[2][strip];
            x[30] = (int16_t)((tiles[0][under] + tiles[2][under]) >> 1);
            x[31] = (int16_t)((tiles[0][over] + tiles[2][over]) >> 1);
            evaluate(vectors, &lung_fill_network, x, 8, outputs);
            content->noise[around->frame][strip] =
                (int16_t)clamp((outputs[0] >> 2) - 32 * level, FAINTEST, 64);
        }
    }
}

LUNG_INLINE void predict_for_diagnosis(int vectors, lung_content *content, const surroundings *around)
{
    const int16_t *own = around->tiles[1];
    const uint8_t *levels = around->levels[1];
    for (int band = 0; band < BANDS; band++) {
        const int level = levels[band], towards = (around->levels[2][band] - level) * size_of(around->late);
        const int slopes[2] = {level - levels[most(band - 1, 0)], levels[least(band + 1, BANDS - 1)] - level};
        for (int strip = BAND_EDGES[band]; strip < BAND_EDGES[band + 1]; strip++) {
            const uint32_t pairs[SMALL_INPUTS / 2] = {
                pair_of(own[strip], (own[most(strip - 1, 0)] + own[least(strip + 1, STRIPS - 1)]) >> 1),
                pair_of((around->tiles[0][strip] + around->tiles[2][strip]) >> 1,
                        4 * (towards + slopes[UPPER[strip] > 0] * UPPER[strip])),
                pair_of(own[STRIPS], around->cells[1][BANDS]), pair_of(around->cells[1][band], 32 * level)};
            const int32_t output = evaluate_small(vectors, &lung_noise_network, around->rank, pairs);
            if (content->record) memcpy(content->record[around->frame * STRIPS + strip], pairs, sizeof pairs);
            content->noise[around->frame][strip] =
                (int16_t)clamp((output >> 2) - 32 * level - 4 * (content->price - PLAIN_PRICE), FAINTEST, 64);
        }
    }
}

LUNG_KERNEL(predict_frames, (lung_content * content), (content))
{
    for (int frame = 0, start = 0; frame < content->layout.frames;
         start += SHORTEST << content->layout.ranks[frame++]) {
        surroundings around;
        around.frame = frame;
        around.rank = content->layout.ranks[frame];
        around.late = (2 * (start % LONGEST) + (SHORTEST << around.rank) - LONGEST) / SHORTEST;
        around.side = around.late >= 0 ? 1 : -1;
        for (int i = 0; i < 3; i++) {
            const int column =
                clamp(start / LONGEST + (i - 1) * around.side, 0, content->length / LONGEST - 1);
            around.tiles[i] =
                content->tiles[clamp(frame + (i - 1) * around.side, 0, content->layout.frames - 1)];
            around.cells[i] = content->cells[column];
            around.levels[i] = content->levels[column];
        }
        if (content->mode == WAVEFORM_MODE)
            predict_for_waveform(vectors, content, &around);
        else
            predict_for_diagnosis(vectors, content, &around);
    }
}

void lung_predict_noise(lung_content *content) { predict_frames(content); }
