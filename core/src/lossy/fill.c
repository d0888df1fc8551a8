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
            const int under = imax(strip - 1, 0), over = imin(strip + 1, STRIPS - 1);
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

/* What a column gives each of its strips, whatever the frame. Sides 0 and 1 look to the columns before and
 * after. */
typedef struct {
    int16_t levels[STRIPS], slopes[STRIPS], changes[2][STRIPS], cells[STRIPS];
} column_inputs;

LUNG_INLINE void start_column(const lung_content *content, int column, column_inputs *inputs)
{
    const uint8_t *levels = content->levels[column], *before = content->levels[imax(column - 1, 0)],
                  *after = content->levels[imin(column + 1, content->length / LONGEST - 1)];
    for (int band = 0; band < BANDS; band++) {
        const int level = levels[band];
        const int slopes[2] = {level - levels[imax(band - 1, 0)], levels[imin(band + 1, BANDS - 1)] - level};
        for (int strip = BAND_EDGES[band]; strip < BAND_EDGES[band + 1]; strip++) {
            inputs->levels[strip] = (int16_t)(32 * level);
            inputs->slopes[strip] = (int16_t)(slopes[UPPER[strip] > 0] * UPPER[strip]);
            inputs->changes[0][strip] = (int16_t)(before[band] - level);
            inputs->changes[1][strip] = (int16_t)(after[band] - level);
            inputs->cells[strip] = content->cells[column][band];
        }
    }
}

LUNG_INLINE void predict_for_diagnosis(int vectors, lung_content *content, const surroundings *around,
                                       const column_inputs *column)
{
    const int16_t *changes = column->changes[around->side > 0];
    const int late = size_of(around->late), offset = 4 * (content->price - PLAIN_PRICE);
    int16_t own[STRIPS + 2], sizes[STRIPS];
    uint32_t pairs[SMALL_INPUTS / 2 * STRIPS];
    int32_t outputs[STRIPS];
    memcpy(own + 1, around->tiles[1], STRIPS * sizeof *own);
    own[0] = around->tiles[1][0];
    own[STRIPS + 1] = around->tiles[1][STRIPS - 1];
    for (int strip = 0; strip < STRIPS; strip++) {
        pairs[strip] = pair_of(own[strip + 1], (own[strip] + own[strip + 2]) >> 1);
        pairs[STRIPS + strip] = pair_of((around->tiles[0][strip] + around->tiles[2][strip]) >> 1,
                                        4 * (changes[strip] * late + column->slopes[strip]));
        pairs[2 * STRIPS + strip] = pair_of(around->tiles[1][STRIPS], around->cells[1][BANDS]);
        pairs[3 * STRIPS + strip] = pair_of(column->cells[strip], column->levels[strip]);
    }
    evaluate_many(vectors, &models_of(content->mode)->noise, around->rank, pairs, STRIPS, STRIPS, outputs);
    for (int strip = 0; strip < STRIPS; strip++)
        sizes[strip] = (int16_t)clamp(
            (outputs[strip] >> 2) - column->levels[strip] + 8 * content->trims[strip] - offset, FAINTEST, 64);
    memcpy(content->noise[around->frame], sizes, sizeof sizes);
    for (int i = 0; content->record && i < STRIPS * SMALL_INPUTS / 2; i++)
        content->record[around->frame * STRIPS + i % STRIPS][i / STRIPS] = pairs[i];
}

LUNG_KERNEL(predict_frames, (lung_content * content), (content))
{
    column_inputs inputs = {{0}, {0}, {{0}}, {0}};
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
        if (content->mode == WAVEFORM_MODE) {
            predict_for_waveform(vectors, content, &around);
        } else {
            if (start % LONGEST == 0) start_column(content, start / LONGEST, &inputs);
            predict_for_diagnosis(vectors, content, &around, &inputs);
        }
    }
}

void lung_predict_noise(lung_content *content)
{
    if (content->mode == NOISELESS_MODE)
        lung_mute_noise(content);
    else
        predict_frames(content);
}

void lung_mute_noise(lung_content *content)
{
    for (int frame = 0; frame < content->layout.frames; frame++)
        for (int strip = 0; strip < STRIPS; strip++) content->noise[frame][strip] = FAINTEST;
}
