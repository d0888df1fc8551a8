/* Mode 0's points. A network predicts each one's scale from 32 measures of the points before it. */
#include "../common/point.h"
#include "network.h"

enum { LAST, RECENT, USUAL, SECOND, ROWS }; /* of the history */
enum { MARGIN = 8, QUIET_SCALE = 8 };

/* Sizes of earlier points. In `fine`, which has the longest frame's bins, a point of 1 counts 1,024. In
 * `coarse`, which has this frame's between zeros, and everywhere else here, it counts 64. */
typedef struct {
    int32_t fine[ROWS][LONGEST], coarse[ROWS][LONGEST + 2 * MARGIN];
} history;

/* The points just below in this frame, and running sums up the bins: `near` of about 4, and `far` of 16. */
typedef struct {
    int32_t below[4], near, far, near_past[USUAL + 1], far_last, far_usual;
} neighbours;

LUNG_INLINE void average(const int32_t *restrict fine, int32_t *restrict coarse, int bins, int spread)
{
    for (int k = 0; k < bins; k++) {
        uint32_t total = 0;
        for (int j = 0; j < 1 << spread; j++) total += (uint32_t)fine[(k << spread) + j];
        coarse[k] = (int32_t)(total >> (spread + 4));
    }
}

LUNG_INLINE void recall(history *past, int rank, int bins)
{
    for (int row = 0; row < ROWS; row++) {
        int32_t *coarse = past->coarse[row] + MARGIN;
        switch (rank) { /* with a constant in each call, the compiler vectorises it */
        case 4: average(past->fine[row], coarse, bins, 0); break;
        case 3: average(past->fine[row], coarse, bins, 1); break;
        case 2: average(past->fine[row], coarse, bins, 2); break;
        case 1: average(past->fine[row], coarse, bins, 3); break;
        default: average(past->fine[row], coarse, bins, 4);
        }
        memset(coarse + bins, 0, MARGIN * sizeof *coarse);
    }
}

/* mean += (sizes - mean) * weight >> 12, in two parts that each fit in 32 bits. */
LUNG_INLINE void blend(int32_t *restrict mean, const int32_t *restrict sizes, int count, int weight)
{
    for (int j = 0; j < count; j++) {
        int32_t change = sizes[j] - mean[j];
        mean[j] += (change >> 12) * weight + ((change & 4095) * weight >> 12);
    }
}

LUNG_INLINE void repeat(const int32_t *restrict points, int32_t *restrict last, int bins, int spread)
{
    for (int k = 0; k < bins; k++)
        for (int j = 0; j < 1 << spread; j++)
            last[(k << spread) + j] = imin(size_of(points[k]), LARGEST_SIZE) << 10;
}

LUNG_INLINE void remember(history *past, const int32_t *points, int rank, int bins, int age)
{
    int count = bins << (RANKS - 1 - rank), span = 1 << rank;
    int32_t *last = past->fine[LAST];
    memcpy(past->fine[SECOND], last, (size_t)count * sizeof *last);
    switch (rank) {
    case 4: repeat(points, last, bins, 0); break;
    case 3: repeat(points, last, bins, 1); break;
    case 2: repeat(points, last, bins, 2); break;
    case 1: repeat(points, last, bins, 3); break;
    default: repeat(points, last, bins, 4);
    }
    blend(past->fine[RECENT], last, count, (span << 12) / (imin(age, 16) + span));
    blend(past->fine[USUAL], last, count, (span << 12) / (imin(age, 256) + span));
}

/* sizes[0..4] describe the frame. */
LUNG_INLINE int predict_scale(int vectors, const history *past, const neighbours *seen, int k, int hertz,
                              int32_t sizes[WIDTH])
{
    const int32_t *last = past->coarse[LAST] + MARGIN + k, *second = past->coarse[SECOND] + MARGIN + k;
    const int32_t *recent = past->coarse[RECENT] + MARGIN + k, *usual = past->coarse[USUAL] + MARGIN + k;
    const int32_t *below = seen->below;
    int16_t inputs[WIDTH];
    int32_t outputs[WIDTH];
    sizes[5] = hertz;
    sizes[6] = imin(hertz, 128) * imin(hertz, 128) >> 4;
    sizes[7] = below[0];
    sizes[8] = below[1];
    sizes[9] = (below[2] + below[3]) >> 1;
    for (int i = 0; i < 3; i++) {
        sizes[10 + i] = last[i - 1];
        sizes[17 + i] = recent[i - 1];
    }
    sizes[13] = (last[2] + last[3]) >> 1;
    sizes[14] = (last[4] + last[5] + last[6] + last[7]) >> 2;
    sizes[15] = second[0];
    sizes[16] = (second[-1] + second[1]) >> 1;
    sizes[20] = (recent[2] + recent[3] + recent[4] + recent[5]) >> 2;
    sizes[21] = 2 * (usual[-2] + usual[-1]);
    sizes[22] = 4 * usual[0];
    sizes[23] = 2 * (usual[1] + usual[2]);
    sizes[24] = seen->near >> 2;
    sizes[25] = seen->near_past[LAST] >> 2;
    sizes[26] = seen->near_past[RECENT] >> 2;
    sizes[27] = seen->near_past[USUAL];
    sizes[28] = seen->far >> 3;
    sizes[29] = seen->far_last >> 3;
    sizes[30] = seen->far_usual >> 3;
    sizes[31] = (2 * (below[0] + last[0]) + below[1] + last[-1] + last[1] + second[0]) >> 3;
    take_logarithms(vectors, sizes, inputs);
    evaluate(vectors, &lung_spectrum_network, inputs, 8, outputs);
    return clamp(outputs[0] >> 3, 0, LARGEST_SCALE);
}

LUNG_INLINE void pass_bin(neighbours *seen, const history *past, int k, int32_t point)
{
    for (int i = 3; i > 0; i--) seen->below[i] = seen->below[i - 1];
    seen->below[0] = imin(size_of(point), LARGEST_SIZE) << 6;
    seen->near += seen->below[0] - ((seen->near + 3) >> 2);
    seen->far += seen->below[0] - ((seen->far + 15) >> 4);
    for (int row = LAST; row <= USUAL; row++)
        seen->near_past[row] += past->coarse[row][MARGIN + k] - ((seen->near_past[row] + 3) >> 2);
    seen->far_last += past->coarse[LAST][MARGIN + k] - ((seen->far_last + 15) >> 4);
    seen->far_usual += past->coarse[USUAL][MARGIN + k] - ((seen->far_usual + 15) >> 4);
}

LUNG_KERNEL(code_frames, (lung_range * shared, lung_content *content), (shared, content))
{
    const lung_layout *layout = &content->layout;
    lung_range coder = *shared; /* a copy can stay in registers */
    int32_t sizes[WIDTH] = {64, 0, 0, 64};
    history past;
    int state = 0;
    memset(&past, 0, sizeof past);
    for (int frame = 0, start = 0; frame < layout->frames; start += SHORTEST << layout->ranks[frame++]) {
        const int rank = layout->ranks[frame], bins = content->strips << rank;
        const int32_t *last = past.coarse[LAST] + MARGIN;
        int32_t *points = content->points + start;
        neighbours seen = {{0}, 0, 0, {0}, 0, 0};
        sizes[1] = sizes[0];
        sizes[2] = sizes[3];
        sizes[0] = 64 << rank;
        sizes[3] = 64 << layout->overlaps[frame];
        sizes[4] = imin(start / SHORTEST, 256);
        recall(&past, rank, bins);
        for (int k = 0, scale = 0; k < bins; k++) {
            if (k % 4 == 0 || scale >= QUIET_SCALE || seen.below[0] || last[k] || last[k + 1]) {
                const int hertz = imin((2 * k + 1) * content->coding_rate >> (rank + 7), 2000);
                scale = predict_scale(vectors, &past, &seen, k, hertz, sizes);
            }
            points[k] =
                code_point(&coder, priors_of(WAVEFORM_MODE), scale, &state, coder.writing ? points[k] : 0);
            content->scales[start + k] = (uint8_t)scale;
            pass_bin(&seen, &past, k, points[k]);
        }
        clear_above_strips(content, start, rank);
        content->intact_frames += coder.position <= coder.size;
        remember(&past, points, rank, bins, start / SHORTEST);
    }
    *shared = coder;
}

void lung_code_waveform_points(lung_range *coder, lung_content *content) { code_frames(coder, content); }
