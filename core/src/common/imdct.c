/* The inverse of an orthonormal MDCT whose frames and overlaps vary: a DCT-IV of each frame, then a rotation
 * about each boundary. Both work in place. The sizes in a frame must sum to under 2^30. */
#include "../lossy/payload.h"
#include "vectors.h"

typedef struct {
    int32_t re, im;
} pair;

#if LUNG_HAS_AVX2
#include "imdct_avx2.h"
#endif

/* (re + i im) e^(-i angle) / 2^(bits - 30) */
LUNG_INLINE pair turn(int32_t re, int32_t im, int64_t cos, int64_t sin, int bits)
{
    pair result = {(int32_t)round_off(re * cos + im * sin, bits),
                   (int32_t)round_off(im * cos - re * sin, bits)};
    return result;
}

LUNG_INLINE pair turn_by(pair z, int angle) { return turn(z.re, z.im, cosine(angle), sine(angle), 30); }

/* One pass of Stockham's FFT, which needs no reordering: `stride` transforms of `size` become four times as
 * many. */
static void radix_four(const pair *restrict x, pair *restrict y, int size, int stride)
{
    const int quarter = size / 4 * stride;
    for (int p = 0; p < size / 4; p++) {
        const int angle = p * (TURN / size);
        for (int q = 0; q < stride; q++) {
            const pair *in = x + p * stride + q;
            const pair a = in[0], b = in[quarter], c = in[2 * quarter], d = in[3 * quarter];
            const pair even = {a.re + c.re, a.im + c.im}, odd = {b.re + d.re, b.im + d.im};
            const pair real = {a.re - c.re, a.im - c.im}, imaginary = {b.im - d.im, d.re - b.re};
            const pair first = {real.re + imaginary.re, real.im + imaginary.im};
            const pair second = {even.re - odd.re, even.im - odd.im};
            const pair third = {real.re - imaginary.re, real.im - imaginary.im};
            pair *out = y + 4 * p * stride + q;
            out[0].re = even.re + odd.re;
            out[0].im = even.im + odd.im;
            out[stride] = p ? turn_by(first, angle) : first;
            out[2 * stride] = p ? turn_by(second, 2 * angle) : second;
            out[3 * stride] = p ? turn_by(third, 3 * angle) : third;
        }
    }
}

/* The DCT-IV, which is its own inverse, through a complex FFT of half the size. */
void lung_cosine_transform(int32_t *values, int rank)
{
    const int size = SHORTEST << rank, half = size / 2, fineness = RANKS - 1 - rank;
    const int64_t odd_scale = rank & 1 ? sine(TURN / 8) : 1 << 30;
    pair buffers[2][LONGEST / 2], *x = buffers[0], *y = buffers[1];
    int left = half;
    for (int n = 0; n < half; n++) {
        const pair z = {values[2 * n], values[size - 1 - 2 * n]};
        x[n] = turn_by(z, (4 * n + 1) << fineness);
    }
    for (; left >= 4; left /= 4) {
        pair *done = y;
        radix_four(x, y, left, half / left);
        y = x;
        x = done;
    }
    for (int q = 0; left == 2 && q < half / 2; q++) {
        const pair a = x[q], b = x[q + half / 2], sum = {a.re + b.re, a.im + b.im},
                   gap = {a.re - b.re, a.im - b.im};
        x[q] = sum;
        x[q + half / 2] = gap;
    }
    for (int k = 0; k < half; k++) {
        const int angle = 4 * k << fineness;
        const pair z = turn(x[k].re, x[k].im, cosine(angle) * odd_scale >> 30, sine(angle) * odd_scale >> 30,
                            32 + rank / 2);
        values[2 * k] = z.re;
        values[size - 1 - 2 * k] = -z.im;
    }
}

void lung_unfold(int32_t *boundary, int overlap)
{
    const int32_t *middle = lung_slopes + overlap - SHORTEST + overlap / 2;
    for (int i = 0; i < overlap / 2; i++) {
        const pair z = turn(boundary[-1 - i], boundary[i], middle[i], middle[-1 - i], 30);
        boundary[-1 - i] = z.re;
        boundary[i] = z.im;
    }
}

/* The samples stay under 2^29. */
void lung_inverse_mdct(const lung_layout *layout, int32_t *values)
{
#if LUNG_HAS_AVX2
    if (lung_vectors()) {
        inverse_mdct_avx2(layout, values);
        return;
    }
#endif
    for (int frame = 0; frame < layout->frames; values += SHORTEST << layout->ranks[frame++]) {
        lung_cosine_transform(values, layout->ranks[frame]);
        if (frame) lung_unfold(values, SHORTEST << layout->overlaps[frame - 1]);
    }
}
