/* lung_inverse_mdct of imdct.c in AVX2, to the same bits. A vector holds four complex numbers. */
#ifndef LUNG_IMDCT_AVX2_H
#define LUNG_IMDCT_AVX2_H

#define LOAD(address) _mm256_loadu_si256((const __m256i *)(const void *)(address))
#define STORE(address, vector) _mm256_storeu_si256((__m256i *)(void *)(address), vector)

/* Cosines and sines for one rank, side by side, so that four are one load. */
typedef struct {
    pair before[LONGEST / 2], first_pass[3][LONGEST / 8], after[LONGEST / 2];
} twiddles;

static inline pair twiddle_at(int angle)
{
    const pair result = {cosine(angle), sine(angle)};
    return result;
}

static void find_twiddles(twiddles *table, int rank)
{
    const int half = SHORTEST / 2 << rank, fineness = RANKS - 1 - rank;
    const int64_t odd_scale = rank & 1 ? sine(TURN / 8) : 1 << 30;
    for (int n = 0; n < half; n++) {
        const pair plain = twiddle_at(4 * n << fineness);
        table->before[n] = twiddle_at((4 * n + 1) << fineness);
        table->after[n].re = (int32_t)(plain.re * odd_scale >> 30);
        table->after[n].im = (int32_t)(plain.im * odd_scale >> 30);
    }
    for (int i = 0; i < 3; i++)
        for (int p = 0; p < half / 4; p++) table->first_pass[i][p] = twiddle_at((i + 1) * p * (TURN / half));
}

/* As `turn`, for 30 bits or more. */
LUNG_AVX2 static inline __m256i turn_four(__m256i z, __m256i by, int bits)
{
    const __m256i half = _mm256_set1_epi64x((int64_t)1 << (bits - 1));
    const __m256i im = _mm256_srli_epi64(z, 32), sin = _mm256_srli_epi64(by, 32);
    const __m256i a =
        _mm256_add_epi64(_mm256_add_epi64(_mm256_mul_epi32(z, by), half), _mm256_mul_epi32(im, sin));
    const __m256i b =
        _mm256_sub_epi64(_mm256_add_epi64(_mm256_mul_epi32(im, by), half), _mm256_mul_epi32(z, sin));
    if (bits == 30) return _mm256_blend_epi32(_mm256_srli_epi64(a, 30), _mm256_slli_epi64(b, 2), 0xAA);
    return _mm256_srai_epi32(_mm256_blend_epi32(_mm256_srli_epi64(a, 32), b, 0xAA), bits - 32);
}

LUNG_AVX2 static inline __m256i conjugate(__m256i z)
{
    return _mm256_sign_epi32(z, _mm256_setr_epi32(1, -1, 1, -1, 1, -1, 1, -1));
}

LUNG_AVX2 static inline void butterflies(const pair *in, int quarter, const __m256i by[3], __m256i out[4])
{
    const __m256i a = LOAD(in), b = LOAD(in + quarter), c = LOAD(in + 2 * quarter),
                  d = LOAD(in + 3 * quarter);
    const __m256i even = _mm256_add_epi32(a, c), odd = _mm256_add_epi32(b, d), real = _mm256_sub_epi32(a, c);
    const __m256i imaginary = conjugate(_mm256_shuffle_epi32(_mm256_sub_epi32(b, d), 0xB1));
    out[0] = _mm256_add_epi32(even, odd);
    out[1] = turn_four(_mm256_add_epi32(real, imaginary), by[0], 30);
    out[2] = turn_four(_mm256_sub_epi32(even, odd), by[1], 30);
    out[3] = turn_four(_mm256_sub_epi32(real, imaginary), by[2], 30);
}

/* With a stride of 1, each number of a vector has a twiddle of its own, and the results are transposed. */
LUNG_AVX2 static inline void first_pass(const twiddles *table, const pair *x, pair *y, int size)
{
    for (int p = 0; p < size / 4; p += 4) {
        const __m256i by[3] = {LOAD(table->first_pass[0] + p), LOAD(table->first_pass[1] + p),
                               LOAD(table->first_pass[2] + p)};
        __m256i out[4];
        butterflies(x + p, size / 4, by, out);
        const __m256i a = _mm256_unpacklo_epi64(out[0], out[1]), b = _mm256_unpacklo_epi64(out[2], out[3]);
        const __m256i c = _mm256_unpackhi_epi64(out[0], out[1]), d = _mm256_unpackhi_epi64(out[2], out[3]);
        STORE(y + 4 * p, _mm256_permute2x128_si256(a, b, 0x20));
        STORE(y + 4 * p + 4, _mm256_permute2x128_si256(c, d, 0x20));
        STORE(y + 4 * p + 8, _mm256_permute2x128_si256(a, b, 0x31));
        STORE(y + 4 * p + 12, _mm256_permute2x128_si256(c, d, 0x31));
    }
}

LUNG_AVX2 static inline void later_pass(const twiddles *table, const pair *x, pair *y, int size, int stride)
{
    for (int p = 0; p < size / 4; p++) {
        __m256i by[3], out[4];
        for (int i = 0; i < 3; i++)
            by[i] = _mm256_broadcastq_epi64(
                _mm_loadl_epi64((const __m128i *)(const void *)(table->first_pass[i] + p * stride)));
        for (int q = 0; q < stride; q += 4) {
            butterflies(x + p * stride + q, size / 4 * stride, by, out);
            for (int i = 0; i < 4; i++) STORE(y + (4 * p + i) * stride + q, out[i]);
        }
    }
}

/* The even items of `forwards`, and the odd ones of `backwards` from its end. */
LUNG_AVX2 static inline __m256i interleave(__m256i forwards, __m256i backwards)
{
    return _mm256_blend_epi32(forwards, _mm256_permute4x64_epi64(backwards, 0x1B), 0xAA);
}

LUNG_AVX2 static void cosine_transform_avx2(const twiddles *table, int32_t *values, int rank)
{
    const int size = SHORTEST << rank, half = size / 2;
    pair buffers[2][LONGEST / 2], *x = buffers[0], *y = buffers[1];
    int left = half / 4;
    for (int n = 0; n < half; n += 4)
        STORE(y + n, turn_four(interleave(LOAD(values + 2 * n), LOAD(values + size - 8 - 2 * n)),
                               LOAD(table->before + n), 30));
    first_pass(table, y, x, half);
    for (int stride = 4; left >= 4; left /= 4, stride *= 4) {
        pair *done = y;
        later_pass(table, x, y, left, stride);
        y = x;
        x = done;
    }
    for (int q = 0; left == 2 && q < half / 2; q += 4) {
        const __m256i a = LOAD(x + q), b = LOAD(x + q + half / 2);
        STORE(x + q, _mm256_add_epi32(a, b));
        STORE(x + q + half / 2, _mm256_sub_epi32(a, b));
    }
    for (int k = 0, mirror = half - 4; k < mirror; k += 4, mirror -= 4) {
        const __m256i low = conjugate(turn_four(LOAD(x + k), LOAD(table->after + k), 32 + (rank >> 1 & 3)));
        const __m256i high =
            conjugate(turn_four(LOAD(x + mirror), LOAD(table->after + mirror), 32 + (rank >> 1 & 3)));
        STORE(values + 2 * k, interleave(low, high));
        STORE(values + 2 * mirror, interleave(high, low));
    }
}

LUNG_AVX2 static void unfold_avx2(int32_t *boundary, int overlap)
{
    const int32_t *middle = lung_slopes + overlap - SHORTEST + overlap / 2;
    const __m256i reverse = _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0);
    for (int i = 0; i < overlap / 2; i += 8) {
        const __m256i left = _mm256_permutevar8x32_epi32(LOAD(boundary - 8 - i), reverse),
                      right = LOAD(boundary + i);
        const __m256i sin = _mm256_permutevar8x32_epi32(LOAD(middle - 8 - i), reverse),
                      cos = LOAD(middle + i);
        const __m256 low = _mm256_castsi256_ps(
            turn_four(_mm256_unpacklo_epi32(left, right), _mm256_unpacklo_epi32(cos, sin), 30));
        const __m256 high = _mm256_castsi256_ps(
            turn_four(_mm256_unpackhi_epi32(left, right), _mm256_unpackhi_epi32(cos, sin), 30));
        STORE(boundary - 8 - i,
              _mm256_permutevar8x32_epi32(_mm256_castps_si256(_mm256_shuffle_ps(low, high, 0x88)), reverse));
        STORE(boundary + i, _mm256_castps_si256(_mm256_shuffle_ps(low, high, 0xDD)));
    }
}

static void inverse_mdct_avx2(const lung_layout *layout, int32_t *values)
{
    twiddles tables[RANKS];
    for (int rank = 0; rank < RANKS; rank++) find_twiddles(tables + rank, rank);
    for (int frame = 0; frame < layout->frames; values += SHORTEST << layout->ranks[frame++]) {
        cosine_transform_avx2(tables + layout->ranks[frame], values, layout->ranks[frame]);
        if (frame) unfold_avx2(values, SHORTEST << layout->overlaps[frame - 1]);
    }
}

#undef LOAD
#undef STORE
#endif
