/* `advance` of trellis.c in AVX2. States 0 to 31 come from the even states, and 32 to 63 from the odd ones.
 */
#ifndef LUNG_TRELLIS_AVX2_H
#define LUNG_TRELLIS_AVX2_H

LUNG_AVX2 static inline __m256 halves_in_order(__m256 mixed)
{
    return _mm256_castpd_ps(_mm256_permute4x64_pd(_mm256_castps_pd(mixed), 0xD8));
}

/* An odd magnitude flips bits 1 and 3 of the state: its sources are the neighbouring vector's, two lanes
 * away. */
LUNG_AVX2 static inline uint64_t choose_half(const __m256 sources[4], float *costs, float even_branch,
                                             float odd_branch)
{
    uint64_t winners = 0;
    for (int i = 0; i < 4; i++) {
        const __m256 even = _mm256_add_ps(sources[i], _mm256_set1_ps(even_branch));
        const __m256 odd = _mm256_add_ps(_mm256_permute_ps(sources[i ^ 1], 0x4E), _mm256_set1_ps(odd_branch));
        _mm256_storeu_ps(costs + 8 * i, _mm256_min_ps(odd, even));
        winners |= (uint64_t)_mm256_movemask_ps(_mm256_cmp_ps(odd, even, _CMP_LT_OQ)) << 8 * i;
    }
    return winners;
}

LUNG_AVX2 static inline uint64_t advance_avx2(float *costs, float a, float b, float c, float d)
{
    __m256 even[4], odd[4];
    for (int i = 0; i < 4; i++) {
        const __m256 low = _mm256_loadu_ps(costs + 16 * i), high = _mm256_loadu_ps(costs + 16 * i + 8);
        even[i] = halves_in_order(_mm256_shuffle_ps(low, high, 0x88));
        odd[i] = halves_in_order(_mm256_shuffle_ps(low, high, 0x77));
    }
    return choose_half(even, costs, a, b) | choose_half(odd, costs + 32, c, d) << 32;
}

#endif
