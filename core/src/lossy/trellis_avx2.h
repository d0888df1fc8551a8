/* `advance` of trellis.c in AVX2. States 0 to 31 come from the even states, and 32 to 63 from the odd ones.
 */
#ifndef LUNG_TRELLIS_AVX2_H
#define LUNG_TRELLIS_AVX2_H

/* Sixteen states, whose sources have the quarters in the order 0, 2, 1, 3. An odd magnitude flips bits 1 and
 * 3 of the state. The result is all ones where the even magnitude wins. */
LUNG_AVX2 static inline __m256i choose(__m256i sources, __m256i even_branch, __m256i odd_branch,
                                       __m256i *costs)
{
    const __m256i even = _mm256_adds_epu16(_mm256_permute4x64_epi64(sources, 0xD8), even_branch);
    const __m256i odd =
        _mm256_adds_epu16(_mm256_shuffle_epi32(_mm256_permute4x64_epi64(sources, 0x8D), 0xB1), odd_branch);
    *costs = _mm256_min_epu16(even, odd);
    return _mm256_cmpeq_epi16(*costs, even);
}

LUNG_AVX2 static inline uint32_t choose_half(__m256i low, __m256i high, const uint16_t branches[2],
                                             __m256i costs[2])
{
    const __m256i even = _mm256_set1_epi16((short)branches[0]), odd = _mm256_set1_epi16((short)branches[1]);
    const __m256i packed =
        _mm256_packs_epi16(choose(low, even, odd, costs), choose(high, even, odd, costs + 1));
    return (uint32_t)_mm256_movemask_epi8(_mm256_permute4x64_epi64(packed, 0xD8));
}

LUNG_AVX2 static inline void advance_avx2(uint16_t *shared, const uint16_t *const branches[], int count,
                                          uint64_t *winners)
{
    const __m256i evens_then_odds =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 6, 7, 2, 3, 14, 15, 10, 11));
    __m256i costs[4], parted[4];
    for (int j = 0; j < 4; j++) costs[j] = _mm256_loadu_si256((const __m256i *)(void *)(shared + 16 * j));
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < 4; j++) parted[j] = _mm256_shuffle_epi8(costs[j], evens_then_odds);
        const uint64_t low = choose_half(_mm256_unpacklo_epi64(parted[0], parted[1]),
                                         _mm256_unpacklo_epi64(parted[2], parted[3]), branches[i], costs);
        const uint64_t high =
            choose_half(_mm256_unpackhi_epi64(parted[0], parted[1]),
                        _mm256_unpackhi_epi64(parted[2], parted[3]), branches[i] + 2, costs + 2);
        winners[i] = ~(low | high << 32);
    }
    for (int j = 0; j < 4; j++) _mm256_storeu_si256((__m256i *)(void *)(shared + 16 * j), costs[j]);
}

#endif
