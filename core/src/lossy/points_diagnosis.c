/* Mode 1's points. Its filter has flattened the spectrum, so one scale can serve a *group* of bins, and a
 * small network can foresee it. That takes a twentieth of mode 0's arithmetic. */
#include "network.h"
#include "../common/point.h"

enum { LAST, RECENT, USUAL, ROWS }; /* of the history */
enum { FINEST = 128, MARGIN = 1 };

/* The mean size of earlier points, in which a point of 1 counts 256. `fine` has the longest frame's groups,
 * and `coarse` this frame's, between zeros. */
typedef struct {
    int32_t fine[ROWS][FINEST], coarse[ROWS][FINEST + 2 * MARGIN];
} history;

LUNG_INLINE int group_bits(int rank) { return rank < 3 ? 1 : 2; }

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

LUNG_INLINE void remember(history *restrict past, const int32_t *restrict sizes, int spread, int rank,
                          int age)
{
    const int span = 1 << rank, quick = top_bit((uint32_t)(least(age, 16) / span + 1)),
              slow = top_bit((uint32_t)(least(age, 256) / span + 1));
    for (int g = 0; g < FINEST >> spread; g++)
        for (int j = 0; j < 1 << spread; j++) past->fine[LAST][(g << spread) + j] = sizes[g];
    for (int j = 0; j < FINEST; j++) {
        past->fine[RECENT][j] += (past->fine[LAST][j] - past->fine[RECENT][j]) >> quick;
        past->fine[USUAL][j] += (past->fine[LAST][j] - past->fine[USUAL][j]) >> slow;
    }
}

LUNG_INLINE int input(int32_t size) { return lg((uint32_t)size + 63) - 384; }

LUNG_INLINE int32_t around(const int32_t *row) { return row[-1] + 2 * row[0] + row[1]; }

/* `sizes` become those of the frame's groups. */
LUNG_INLINE void code_frame(int vectors, lung_range *coder, lung_content *content, const history *past,
                            int *state, int start, int rank, int bits, int32_t sizes[FINEST])
{
    const int bins = content->strips << rank;
    int32_t near = 0, far = 0, far_last = 0, far_usual = 0; /* running sums up the groups */
    for (int g = 0, k = 0; k < bins; g++) {
        const int32_t *last = past->coarse[LAST] + MARGIN + g, *usual = past->coarse[USUAL] + MARGIN + g;
        const uint32_t pairs[SMALL_INPUTS / 2] = {
            pair_of(input(near), input(far)), pair_of(input(far_last), input(far_usual)),
            pair_of(input(around(last)), input(around(past->coarse[RECENT] + MARGIN + g))),
            pair_of(input(around(usual)), input((2 * k + 1) << (6 - rank)))};
        const int scale =
            clamp(evaluate_small(vectors, &lung_scale_network, rank, pairs) >> 3, 0, LARGEST_SCALE);
        int32_t size = 0;
        for (const int end = least(k + (1 << bits), bins); k < end; k++) {
            const int32_t point = code_point(coder, priors_of(DIAGNOSIS_MODE), scale, state,
                                             coder->writing ? content->points[start + k] : 0);
            if (coder->writing && content->record) memcpy(content->record[start + k], pairs, sizeof pairs);
            content->points[start + k] = point;
            content->scales[start + k] = (uint8_t)scale;
            size += least(size_of(point), LARGEST_SIZE);
        }
        sizes[g] = size <<= 8 - bits;
        near = (near >> 1) + size;
        far += size - ((far + 7) >> 3);
        far_last += last[0] - ((far_last + 7) >> 3);
        far_usual += usual[0] - ((far_usual + 7) >> 3);
    }
}

LUNG_INLINE void code_frames(int vectors, lung_range *shared, lung_content *content, int writing)
{
    const lung_layout *layout = &content->layout;
    lung_range coder = *shared; /* a copy can stay in registers */
    history past;
    int state = 0;
    coder.writing = writing;
    memset(&past, 0, sizeof past);
    for (int frame = 0, start = 0; frame < layout->frames; start += SHORTEST << layout->ranks[frame++]) {
        const int rank = layout->ranks[frame], spread = 2 - rank + group_bits(rank);
        int32_t sizes[FINEST] = {0};
        switch (spread) { /* with a constant in each call, the compiler vectorises it */
        case 0: recall(&past, 0); break;
        case 1: recall(&past, 1); break;
        case 2: recall(&past, 2); break;
        default: recall(&past, 3);
        }
        code_frame(vectors, &coder, content, &past, &state, start, rank, group_bits(rank), sizes);
        end_frame(content, start, rank);
        remember(&past, sizes, spread, rank, start / SHORTEST);
    }
    *shared = coder;
}

LUNG_KERNEL(code_either_way, (lung_range * coder, lung_content *content), (coder, content))
{
    if (coder->writing)
        code_frames(vectors, coder, content, 1);
    else
        code_frames(vectors, coder, content, 0);
}

void lung_code_diagnosis_points(lung_range *coder, lung_content *content) { code_either_way(coder, content); }
