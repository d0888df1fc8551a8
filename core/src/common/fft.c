#include "fft.h"
#include "vectors.h"

typedef struct {
    float cos, sin;
} twiddle;

LUNG_INLINE twiddle twiddle_at(int angle, float scale)
{
    twiddle result = {real_cosine(angle) * scale, real_sine(angle) * scale};
    return result;
}

LUNG_INLINE void put_turned(complex_lanes *restrict out, int lane, float re, float im, twiddle by)
{
    out->re[lane] = re * by.cos + im * by.sin;
    out->im[lane] = im * by.cos - re * by.sin;
}

/* With `by` null, nothing is turned. */
LUNG_INLINE void butterfly(const complex_lanes *restrict a, const complex_lanes *restrict b,
                           const complex_lanes *restrict c, const complex_lanes *restrict d,
                           complex_lanes *restrict out0, complex_lanes *restrict out1,
                           complex_lanes *restrict out2, complex_lanes *restrict out3, const twiddle *by)
{
    KEEP_LOOP
    EACH_LANE(l) {
        const float even_re = a->re[l] + c->re[l], even_im = a->im[l] + c->im[l];
        const float odd_re = b->re[l] + d->re[l], odd_im = b->im[l] + d->im[l];
        const float real_re = a->re[l] - c->re[l], real_im = a->im[l] - c->im[l];
        const float side_re = b->im[l] - d->im[l], side_im = d->re[l] - b->re[l];
        out0->re[l] = even_re + odd_re;
        out0->im[l] = even_im + odd_im;
        if (by) {
            put_turned(out1, l, real_re + side_re, real_im + side_im, by[0]);
            put_turned(out2, l, even_re - odd_re, even_im - odd_im, by[1]);
            put_turned(out3, l, real_re - side_re, real_im - side_im, by[2]);
        } else {
            out1->re[l] = real_re + side_re;
            out1->im[l] = real_im + side_im;
            out2->re[l] = even_re - odd_re;
            out2->im[l] = even_im - odd_im;
            out3->re[l] = real_re - side_re;
            out3->im[l] = real_im - side_im;
        }
    }
}

/* One pass of Stockham's FFT, as in imdct.c. */
LUNG_KERNEL(radix_four, (const complex_lanes *x, complex_lanes *y, int size, int stride),
            (x, y, size, stride))
{
    const int far = size / 4 * stride, angle = TURN >> top_bit((uint32_t)size);
    for (int q = 0; q < stride; q++)
        butterfly(x + q, x + q + far, x + q + 2 * far, x + q + 3 * far, y + q, y + q + stride,
                  y + q + 2 * stride, y + q + 3 * stride, NULL);
    for (int p = 1; p < size / 4; p++) {
        const twiddle by[3] = {twiddle_at(p * angle, 1), twiddle_at(2 * p * angle, 1),
                               twiddle_at(3 * p * angle, 1)};
        const complex_lanes *in = x + p * stride;
        complex_lanes *out = y + 4 * p * stride;
        for (int q = 0; q < stride; q++, in++, out++)
            butterfly(in, in + far, in + 2 * far, in + 3 * far, out, out + stride, out + 2 * stride,
                      out + 3 * stride, by);
    }
}

LUNG_KERNEL(radix_two, (complex_lanes *restrict low, complex_lanes *restrict high, int count),
            (low, high, count))
{
    for (int q = 0; q < count; q++) {
        KEEP_LOOP
        EACH_LANE(l) {
            const float re = low[q].re[l], im = low[q].im[l];
            low[q].re[l] = re + high[q].re[l];
            low[q].im[l] = im + high[q].im[l];
            high[q].re[l] = re - high[q].re[l];
            high[q].im[l] = im - high[q].im[l];
        }
    }
}

const complex_lanes *lung_fft(lung_fft_space *space, int size)
{
    complex_lanes *x = space->data, *y = space->spare;
    int left = size, stride = 1;
    for (; left >= 4; left /= 4, stride *= 4) {
        complex_lanes *done = y;
        radix_four(x, y, left, stride);
        y = x;
        x = done;
    }
    if (left == 2) radix_two(x, x + stride, stride);
    return x;
}

LUNG_KERNEL(before_fft, (lanes *restrict values, complex_lanes *restrict pairs, int rank),
            (values, pairs, rank))
{
    const int size = SHORTEST << rank;
    for (int n = 0; n < size / 2; n++) {
        const twiddle by = twiddle_at((4 * n + 1) << (RANKS - 1 - rank), 1);
        KEEP_LOOP
        EACH_LANE(l) put_turned(pairs + n, l, values[2 * n][l], values[size - 1 - 2 * n][l], by);
    }
}

LUNG_INLINE void unpair(const complex_lanes *restrict z, float *restrict even, float *restrict odd,
                        twiddle by)
{
    KEEP_LOOP
    EACH_LANE(l) {
        even[l] = z->re[l] * by.cos + z->im[l] * by.sin;
        odd[l] = z->re[l] * by.sin - z->im[l] * by.cos;
    }
}

LUNG_KERNEL(after_fft, (const complex_lanes *pairs, lanes *values, int rank), (pairs, values, rank))
{
    const int size = SHORTEST << rank;
    const float scale = (rank & 1 ? 0.70710678f : 1) * whole_power(-2 - rank / 2);
    for (int k = 0; k < size / 2; k++)
        unpair(pairs + k, values[2 * k], values[size - 1 - 2 * k],
               twiddle_at(4 * k << (RANKS - 1 - rank), scale));
}

void lung_dct4(lung_fft_space *space, lanes *values, int rank)
{
    before_fft(values, space->data, rank);
    after_fft(lung_fft(space, SHORTEST / 2 << rank), values, rank);
}

void lung_gather(const float *samples, int length, int start, int hop, int size, lanes *frames)
{
    if (start >= 0 && start + (LANES - 1) * hop + size <= length) {
        for (int n = 0; n < size; n++)
            EACH_LANE(l) frames[n][l] = samples[start + l * hop + n];
        return;
    }
    for (int n = 0; n < size; n++)
        EACH_LANE(l) {
            const int at = start + l * hop + n;
            frames[n][l] = at >= 0 && at < length ? samples[at] : 0;
        }
}

void lung_fold(float *boundary, int overlap)
{
    const int32_t *middle = lung_slopes + overlap - SHORTEST + overlap / 2;
    for (int i = 0; i < overlap / 2; i++) {
        const float own = (float)middle[i] * Q30, other = (float)middle[-1 - i] * Q30;
        const float right = boundary[i], left = boundary[-1 - i];
        boundary[i] = own * right + other * left;
        boundary[-1 - i] = own * left - other * right;
    }
}

static void transform_frames(lung_fft_space *space, float *const frames[LANES], int count, int rank)
{
    lanes values[LONGEST];
    for (int n = 0; n < SHORTEST << rank; n++)
        EACH_LANE(l) values[n][l] = frames[l < count ? l : 0][n];
    lung_dct4(space, values, rank);
    for (int l = 0; l < count; l++)
        for (int n = 0; n < SHORTEST << rank; n++) frames[l][n] = values[n][l];
}

void lung_mdct(lung_fft_space *space, const lung_layout *layout, float *values)
{
    float *waiting[RANKS][LANES];
    int counts[RANKS] = {0};
    for (int frame = 0; frame < layout->frames; frame++) {
        const int rank = layout->ranks[frame];
        waiting[rank][counts[rank]++] = values;
        values += SHORTEST << rank;
        if (frame + 1 < layout->frames) lung_fold(values, SHORTEST << layout->overlaps[frame]);
        if (counts[rank] == LANES) {
            transform_frames(space, waiting[rank], LANES, rank);
            counts[rank] = 0;
        }
    }
    for (int rank = 0; rank < RANKS; rank++)
        if (counts[rank]) transform_frames(space, waiting[rank], counts[rank], rank);
}
