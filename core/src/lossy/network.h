/* The integer networks. A weight of 1,024 stands for 1, and no sum leaves 32 bits. */
#ifndef LUNG_NETWORK_H
#define LUNG_NETWORK_H

#include "../common/tables.h"
#include "../common/vectors.h"

enum { WEIGHT_BITS = 10, LARGEST_ACTIVATION = 8191 };

#if LUNG_HAS_AVX2
#include "network_avx2.h"
#endif

/* inputs[i] = lg(sizes[i] + 31) - 320 */
LUNG_INLINE void take_logarithms(int vectors, const int32_t sizes[WIDTH], int16_t inputs[WIDTH])
{
#if LUNG_HAS_AVX2
    if (vectors) {
        take_logarithms_avx2(sizes, inputs);
        return;
    }
#endif
    (void)vectors;
    for (int i = 0; i < WIDTH; i++) inputs[i] = (int16_t)(lg((uint32_t)sizes[i] + 31) - 320);
}

/* Give the first `count` outputs, which is 8 or WIDTH. */
LUNG_INLINE void evaluate(int vectors, const lung_network *network, const int16_t inputs[WIDTH], int count,
                          int32_t outputs[WIDTH])
{
    int16_t values[WIDTH];
#if LUNG_HAS_AVX2
    if (vectors) {
        evaluate_avx2(network, inputs, count, outputs);
        return;
    }
#endif
    (void)vectors;
    memcpy(values, inputs, sizeof values);
    for (int layer = 0; layer < 3; layer++) {
        int width = layer < 2 ? WIDTH : count;
        int32_t sums[WIDTH];
        memcpy(sums, network->biases[layer], sizeof sums);
        for (int pair = 0; pair < WIDTH / 2; pair++)
            for (int j = 0; j < width; j++)
                sums[j] += values[2 * pair] * network->weights[layer][pair][j][0] +
                           values[2 * pair + 1] * network->weights[layer][pair][j][1];
        for (int j = 0; j < width; j++) {
            outputs[j] = sums[j] >> WEIGHT_BITS;
            values[j] = (int16_t)clamp(outputs[j], 0, LARGEST_ACTIVATION);
        }
    }
}

LUNG_INLINE uint32_t pair_of(int first, int second) { return (uint16_t)first | (uint32_t)second << 16; }

/* As evaluate. A processor reads a pair back sooner if it was stored as one. */
LUNG_INLINE void evaluate_pairs(int vectors, const lung_network *network, const uint32_t pairs[WIDTH / 2],
                                int count, int32_t outputs[WIDTH])
{
    int16_t inputs[WIDTH];
#if LUNG_HAS_AVX2
    if (vectors) {
        evaluate_avx2(network, (const int16_t *)(const void *)pairs, count, outputs);
        return;
    }
#endif
    for (int i = 0; i < WIDTH; i++) inputs[i] = (int16_t)(pairs[i / 2] >> 16 * (i & 1) & 0xFFFF);
    evaluate(vectors, network, inputs, count, outputs);
}

/* logarithms[i] = lg(sizes[i] + offset), for eight sums under 2^31 - 1. */
LUNG_INLINE void eight_logarithms(int vectors, const int32_t *sizes, int offset, int32_t *logarithms)
{
#if LUNG_HAS_AVX2
    if (vectors) {
        eight_logarithms_avx2(sizes, offset, logarithms);
        return;
    }
#endif
    (void)vectors;
    for (int i = 0; i < 8; i++) logarithms[i] = lg((uint32_t)(sizes[i] + offset));
}

LUNG_INLINE int32_t evaluate_small(int vectors, const lung_small_network *network, int rank,
                                   const uint32_t pairs[SMALL_INPUTS / 2])
{
    int32_t sums[SMALL_WIDTH], output = network->output_bias;
#if LUNG_HAS_AVX2
    if (vectors) return evaluate_small_avx2(network, rank, pairs);
#endif
    (void)vectors;
    memcpy(sums, network->biases[rank], sizeof sums);
    for (int pair = 0; pair < SMALL_INPUTS / 2; pair++)
        for (int j = 0; j < SMALL_WIDTH; j++)
            sums[j] += (int16_t)(pairs[pair] & 0xFFFF) * network->weights[pair][j][0] +
                       (int16_t)(pairs[pair] >> 16) * network->weights[pair][j][1];
    for (int j = 0; j < SMALL_WIDTH; j++)
        output += clamp(sums[j] >> WEIGHT_BITS, 0, LARGEST_ACTIVATION) * network->output_weights[j];
    return output >> WEIGHT_BITS;
}

/* Output i is for pairs[i], pairs[stride + i] and so on. `count` is a multiple of 8. */
LUNG_INLINE void evaluate_many(int vectors, const lung_small_network *network, int rank,
                               const uint32_t *pairs, int stride, int count, int32_t *outputs)
{
#if LUNG_HAS_AVX2
    if (vectors) {
        evaluate_many_avx2(network, rank, pairs, stride, count, outputs);
        return;
    }
#endif
    for (int i = 0; i < count; i++) {
        const uint32_t own[] = {pairs[i], pairs[stride + i], pairs[2 * stride + i], pairs[3 * stride + i]};
        outputs[i] = evaluate_small(vectors, network, rank, own);
    }
}

#endif
