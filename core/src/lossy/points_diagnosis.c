/* The points of modes 1 and 2, frame by frame, with the history that their scales are predicted from.
 *
 * A reader must wait for each group before it can predict the next. A writer knows them all, and need not. */
#include "groups.h"

enum { LAST, RECENT, USUAL, ROWS }; /* of the history */
enum { MARGIN = 1 };

/* The mean size of earlier points, in which a point of 1 counts 256. `fine` has the longest frame's groups,
 * and `coarse` this frame's, between zeros. */
typedef struct {
    int32_t fine[ROWS][FINEST], coarse[ROWS][FINEST + 2 * MARGIN];
} history;

/* A group has 2^bits bins. */
LUNG_INLINE int group_bits(int mode, int rank) { return mode == UNIFORM_NOISE_MODE && rank < 3 ? 1 : 2; }

/* Each of this frame's groups spans 2^spread of the longest frame's. */
LUNG_INLINE void recall(history *restrict past, int spread)
{
    for (int row = 0; row < ROWS; row++) {
        for (int g = 0; g < FINEST >> spread; g++) {
            int32_t total = 0;
            for (int j = 0; j < 1 << spread; j++) total += past->fine[row][(g << spread) + j];
            past->coarse[row][MARGIN + g] = total >> spread;
        }
        past->coarse[row][MARGIN + (FINEST >> spread)] = 0;
    }
}

LUNG_INLINE void remember(history *restrict past, const int32_t *restrict sizes, int age, int mode, int rank)
{
    const int spread = 2 - rank + group_bits(mode, rank), span = 1 << rank,
              quick = top_bit((uint32_t)(imin(age, 16) / span + 1)),
              slow = top_bit((uint32_t)(imin(age, 256) / span + 1));
    for (int g = 0; g < FINEST >> spread; g++)
        for (int j = 0; j < 1 << spread; j++) past->fine[LAST][(g << spread) + j] = sizes[g];
    for (int j = 0; j < FINEST; j++) {
        past->fine[RECENT][j] += (past->fine[LAST][j] - past->fine[RECENT][j]) >> quick;
        past->fine[USUAL][j] += (past->fine[LAST][j] - past->fine[USUAL][j]) >> slow;
    }
}

/* `count` is a multiple of 8. */
LUNG_INLINE void pair_inputs(int vectors, const int32_t *first, const int32_t *second, int count,
                             uint32_t *restrict pairs)
{
    for (int g = 0; g < count; g += 8) {
        int32_t low[8], high[8];
        eight_logarithms(vectors, first + g, 63, low);
        eight_logarithms(vectors, second + g, 63, high);
        for (int i = 0; i < 8; i++) pairs[g + i] = (uint32_t)(low[i] - 384) | (uint32_t)(high[i] - 384) << 16;
    }
}

/* Set the inputs that come from earlier frames. */
LUNG_INLINE void start_frame(int vectors, history *restrict past, frame_inputs *restrict inputs, int mode,
                             int rank)
{
    const int bits = group_bits(mode, rank), count = SHORTEST << rank >> bits;
    int32_t fars[2][FINEST], arounds[ROWS][FINEST], places[FINEST];
    recall(past, 2 - rank + bits);
    for (int32_t g = 0, far_last = 0, far_usual = 0; g < count; g++) {
        far_last = next_far(fars[0][g] = far_last, past->coarse[LAST][MARGIN + g]);
        far_usual = next_far(fars[1][g] = far_usual, past->coarse[USUAL][MARGIN + g]);
    }
    for (int row = 0; row < ROWS; row++)
        for (int g = 0; g < count; g++) {
            const int32_t *middle = past->coarse[row] + MARGIN + g;
            arounds[row][g] = middle[-1] + 2 * middle[0] + middle[1];
        }
    for (int g = 0; g < count; g++) places[g] = (2 * (g << bits) + 1) << (6 - rank);
    /* cppcheck-suppress ctuuninitvar */
    pair_inputs(vectors, fars[0], fars[1], count, inputs->pairs + FINEST);
    pair_inputs(vectors, arounds[LAST], arounds[RECENT], count, inputs->pairs + 2 * FINEST);
    pair_inputs(vectors, arounds[USUAL], places, count, inputs->pairs + 3 * FINEST);
}

LUNG_INLINE void read_mode1_groups(int vectors, lung_range *shared, lung_content *content,
                                   frame_inputs *inputs, int *state, int start, int rank)
{
    const int bins = content->strips << rank, bits = group_bits(UNIFORM_NOISE_MODE, rank);
    lung_range coder = *shared; /* a copy can stay in registers */
    int32_t near = 0, far = 0;
    coder.writing = 0;
    for (int g = 0, k = 0; k < bins; g++) {
        const int scale =
            imin(scale_of(vectors, &lung_mode1_networks.scale, inputs, rank, g, near, far), LARGEST_SCALE);
        int32_t size = 0;
        for (const int end = imin(k + (1 << bits), bins); k < end; k++) {
            content->points[start + k] = code_point(&coder, priors_of(UNIFORM_NOISE_MODE), scale, state, 0);
            content->scales[start + k] = (uint8_t)scale;
            size += imin(size_of(content->points[start + k]), LARGEST_SIZE);
        }
        inputs->sizes[g] = size <<= 8 - bits;
        near = next_near(near, size);
        far = next_far(far, size);
    }
    *shared = coder;
}

LUNG_INLINE void read_frame(int vectors, lung_range *coder, lung_content *content, history *past, int *state,
                            int start, int mode, int rank)
{
    frame_inputs inputs;
    for (int g = 0; g < SHORTEST << rank >> group_bits(mode, rank); g++) inputs.sizes[g] = 0;
    start_frame(vectors, past, &inputs, mode, rank);
    if (mode == DIAGNOSIS_MODE)
        lung_read_groups(coder, content, &inputs, state, start, rank);
    else
        read_mode1_groups(vectors, coder, content, &inputs, state, start, rank);
    clear_above_strips(content, start, rank);
    remember(past, inputs.sizes, start / SHORTEST, mode, rank);
}

LUNG_KERNEL(read_frames, (lung_range * coder, lung_content *content), (coder, content))
{
    const lung_layout *layout = &content->layout;
    history past;
    int state = 0;
    memset(&past, 0, sizeof past);
    for (int frame = 0, start = 0; frame < layout->frames; start += SHORTEST << layout->ranks[frame++]) {
        if (content->mode == DIAGNOSIS_MODE) {
            WITH_CONSTANT_RANK(layout->ranks[frame], read_frame, vectors, coder, content, &past, &state,
                               start, DIAGNOSIS_MODE);
        } else {
            WITH_CONSTANT_RANK(layout->ranks[frame], read_frame, vectors, coder, content, &past, &state,
                               start, UNIFORM_NOISE_MODE);
        }
        content->intact_frames += coder->position <= coder->size;
    }
}

LUNG_INLINE void predict_frame(int vectors, lung_content *content, history *past, int start, int rank)
{
    const int bits = group_bits(DIAGNOSIS_MODE, rank), count = SHORTEST << rank >> bits;
    const int32_t *points = content->points + start;
    int32_t nears[FINEST], fars[FINEST], outputs[FINEST];
    uint8_t scales[LONGEST];
    frame_inputs inputs;
    clear_above_strips(content, start, rank);
    start_frame(vectors, past, &inputs, DIAGNOSIS_MODE, rank);
    for (int g = 0; g < count; g++) {
        int32_t size = 0;
        for (int i = 0; i < 1 << bits; i++) size += imin(size_of(points[(g << bits) + i]), LARGEST_SIZE);
        inputs.sizes[g] = size << (8 - bits);
    }
    for (int32_t g = 0, near = 0, far = 0; g < count; g++) {
        near = next_near(nears[g] = near, inputs.sizes[g]);
        far = next_far(fars[g] = far, inputs.sizes[g]);
    }
    pair_inputs(vectors, nears, fars, count, inputs.pairs);
    evaluate_many(vectors, &lung_mode2_networks.scale, rank, inputs.pairs, FINEST, count, outputs);
    for (int g = 0; g < count; g++)
        for (int i = 0; i < 1 << bits; i++)
            scales[(g << bits) + i] = (uint8_t)clamp(outputs[g] >> 3, 0, LARGEST_SCALE);
    /* cppcheck-suppress uninitvar */
    memcpy(content->scales + start, scales, (size_t)content->strips << rank);
    for (int k = 0; content->record && k < SHORTEST << rank; k++)
        for (int pair = 0; pair < SMALL_INPUTS / 2; pair++)
            content->record[start + k][pair] = inputs.pairs[pair * FINEST + (k >> bits)];
    remember(past, inputs.sizes, start / SHORTEST, DIAGNOSIS_MODE, rank);
}

LUNG_KERNEL(predict_frames, (lung_content * content), (content))
{
    const lung_layout *layout = &content->layout;
    history past;
    memset(&past, 0, sizeof past);
    for (int frame = 0, start = 0; frame < layout->frames; start += SHORTEST << layout->ranks[frame++])
        WITH_CONSTANT_RANK(layout->ranks[frame], predict_frame, vectors, content, &past, start);
}

/* Set mode 2's scales from its points. */
void lung_predict_scales(lung_content *content) { predict_frames(content); }

void lung_code_diagnosis_points(lung_range *coder, lung_content *content)
{
    const lung_layout *layout = &content->layout;
    if (!coder->writing) {
        read_frames(coder, content);
        return;
    }
    predict_frames(content);
    for (int frame = 0, start = 0, state = 0; frame < layout->frames;
         start += SHORTEST << layout->ranks[frame++])
        lung_write_groups(coder, content, &state, start, layout->ranks[frame]);
}
