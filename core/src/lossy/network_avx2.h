/* The functions of network.h in AVX2. */
#ifndef LUNG_NETWORK_AVX2_H
#define LUNG_NETWORK_AVX2_H

#define LOAD(address) _mm256_loadu_si256((const __m256i *)(const void *)(address))
#define STORE(address, vector) _mm256_storeu_si256((__m256i *)(void *)(address), vector)

LUNG_AVX2 static inline __m256i in_order(__m256i packed) { return _mm256_permute4x64_epi64(packed, 0xD8); }

/* Conversion to a float finds the top bit. Clearing the ninth from the top stops any rounding reaching it. */
LUNG_AVX2 static inline __m256i logarithms_of_eight(const int32_t *sizes, int offset, int lowered)
{
    __m256i values = _mm256_add_epi32(LOAD(sizes), _mm256_set1_epi32(offset + 1));
    __m256 floats = _mm256_cvtepi32_ps(_mm256_andnot_si256(_mm256_srli_epi32(values, 8), values));
    return _mm256_sub_epi32(_mm256_srli_epi32(_mm256_castps_si256(floats), 17),
                            _mm256_set1_epi32(127 * 64 + lowered));
}

LUNG_AVX2 static inline void eight_logarithms_avx2(const int32_t *sizes, int offset, int32_t *logarithms)
{
    STORE(logarithms, logarithms_of_eight(sizes, offset, 0));
}

LUNG_AVX2 static inline void take_logarithms_avx2(const int32_t *sizes, int16_t *inputs)
{
    for (int i = 0; i < WIDTH; i += 16)
        STORE(inputs + i, in_order(_mm256_packs_epi32(logarithms_of_eight(sizes + i, 31, 320),
                                                      logarithms_of_eight(sizes + i + 8, 31, 320))));
}

LUNG_AVX2 static inline __m256i add_pair(__m256i sums, __m256i pair, const int16_t *weights)
{
    return _mm256_add_epi32(sums, _mm256_madd_epi16(pair, LOAD(weights)));
}

LUNG_AVX2 static inline __m256i pair_at(const int16_t *values)
{
    int32_t pair;
    memcpy(&pair, values, sizeof pair);
    return _mm256_set1_epi32(pair);
}

/* Sixteen activations: the first four of `low` and of `high`, then the last four of each. */
LUNG_AVX2 static inline __m256i activate(__m256i low, __m256i high)
{
    low = _mm256_srai_epi32(low, WEIGHT_BITS);
    high = _mm256_srai_epi32(high, WEIGHT_BITS);
    return _mm256_min_epu16(_mm256_packus_epi32(low, high), _mm256_set1_epi16(LARGEST_ACTIVATION));
}

LUNG_AVX2 static inline void evaluate_avx2(const lung_network *network, const int16_t *inputs, int count,
                                           int32_t *outputs)
{
    int16_t values[WIDTH];
    for (int layer = 0; layer < 2; layer++, inputs = values) {
        __m256i sums[4];
        for (int j = 0; j < 4; j++) sums[j] = LOAD(network->biases[layer] + 8 * j);
        for (int pair = 0; pair < WIDTH / 2; pair++) {
            __m256i both = pair_at(inputs + 2 * pair);
            for (int j = 0; j < 4; j++)
                sums[j] = add_pair(sums[j], both, network->weights[layer][pair][8 * j]);
        }
        STORE(values, in_order(activate(sums[0], sums[1])));
        STORE(values + 16, in_order(activate(sums[2], sums[3])));
    }
    for (int j = 0; j < count; j += 8) {
        __m256i sums = LOAD(network->biases[2] + j);
        for (int pair = 0; pair < WIDTH / 2; pair++)
            sums = add_pair(sums, pair_at(values + 2 * pair), network->weights[2][pair][j]);
        STORE(outputs + j, _mm256_srai_epi32(sums, WEIGHT_BITS));
    }
}

/* Eight parts of the output's sum. Pair 0 may depend on the point just decoded, so it comes last. */
LUNG_AVX2 static inline __m256i small_products(const lung_small_network *network, int rank,
                                               const uint32_t *pairs, int stride)
{
    __m256i low = LOAD(network->biases[rank]), high = LOAD(network->biases[rank] + 8);
    for (int pair = 3; pair >= 0; pair--) {
        __m256i both = _mm256_set1_epi32((int32_t)pairs[pair * stride]);
        low = add_pair(low, both, network->weights[pair][0]);
        high = add_pair(high, both, network->weights[pair][8]);
    }
    return _mm256_madd_epi16(activate(low, high), in_order(LOAD(network->output_weights)));
}

LUNG_AVX2 static inline __m128i add_halves(__m256i sums)
{
    return _mm_add_epi32(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
}

LUNG_AVX2 static inline int32_t evaluate_small_avx2(const lung_small_network *network, int rank,
                                                    const uint32_t *pairs)
{
    __m128i sums = add_halves(small_products(network, rank, pairs, 1));
    sums = _mm_add_epi32(sums, _mm_shuffle_epi32(sums, 0x4E));
    sums = _mm_add_epi32(sums, _mm_shuffle_epi32(sums, 0xB1));
    return (_mm_cvtsi128_si32(sums) + network->output_bias) >> WEIGHT_BITS;
}

LUNG_AVX2 static inline void evaluate_many_avx2(const lung_small_network *restrict network, int rank,
                                                const uint32_t *pairs, int stride, int count,
                                                int32_t *restrict outputs)
{
    for (int i = 0; i < count; i += 4) {
        __m256i parts[4];
        for (int j = 0; j < 4; j++) parts[j] = small_products(network, rank, pairs + i + j, stride);
        const __m128i sums = add_halves(
            _mm256_hadd_epi32(_mm256_hadd_epi32(parts[0], parts[1]), _mm256_hadd_epi32(parts[2], parts[3])));
        _mm_storeu_si128(
            (__m128i *)(void *)(outputs + i),
            _mm_srai_epi32(_mm_add_epi32(sums, _mm_set1_epi32(network->output_bias)), WEIGHT_BITS));
    }
}

#undef LOAD
#undef STORE
#endif
