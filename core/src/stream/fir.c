#include "fir.h"
#include "../common/vectors.h"

#define PI 3.14159265358979323846

enum { SUMS = 8, GROUP = 4, BATCH = 64, BESSEL_TERMS = 22 };

double lung_sin_pi(double x)
{
    const int32_t turns = round_to_int(x);
    const double angle = PI * (x - turns), s = angle * angle;
    const double tail =
        1 - s * (1 / 72.) * (1 - s * (1 / 110.) * (1 - s * (1 / 156.) * (1 - s * (1 / 210.))));
    return (turns & 1 ? -angle : angle) *
           (1 - s * (1 / 6.) * (1 - s * (1 / 20.) * (1 - s * (1 / 42.) * tail)));
}

static int64_t common_divisor(int64_t a, int64_t b) { return b ? common_divisor(b, a % b) : a; }

/* One phase, whose output lies `place` taps after its first. It sums to 1. */
static void design_phase(float *taps, int length, double place, double cutoff, double reach,
                         const double *bessel)
{
    double total = 0;
    for (int i = 0; i < length; i++) {
        const double time = i - place, inside = 1 - time * time / (reach * reach), square = inside * inside;
        double even = 0, odd = 0;
        for (int k = BESSEL_TERMS - 2; k >= 0; k -= 2) {
            even = even * square + bessel[k];
            odd = odd * square + bessel[k + 1];
        }
        taps[i] = inside <= 0 ? 0
                              : (float)((even + odd * inside) *
                                        (time == 0 ? PI * cutoff : lung_sin_pi(cutoff * time) / time));
        total += taps[i];
    }
    total = 1 / total;
    for (int i = 0; i < length; i++) taps[i] = (float)(taps[i] * total);
}

void lung_design_fir(lung_fir *fir, lung_arena *arena, int64_t from_hz, int64_t to_hz, lung_low_pass shape)
{
    const double reach = shape.reach_seconds * (double)from_hz;
    const int64_t divisor = common_divisor(from_hz, to_hz);
    double bessel[BESSEL_TERMS] = {1}; /* the window as a series in 1 - (time / reach)^2 */
    int rows;
    fir->up = to_hz / divisor;
    fir->down = from_hz / divisor;
    fir->reach = (int)(reach + 0.999);
    fir->length = imax(1, (2 * fir->reach + SUMS - 1) / SUMS * SUMS);
    rows = (int)imin64(fir->up, MAX_FIR_TAPS / fir->length);
    fir->phases = rows < fir->up ? rows - 1 : rows;
    fir->taps = reserve(arena, (size_t)(rows * fir->length) * sizeof *fir->taps);
    if (!fir->taps || !fir->reach) return;
    for (int k = 1; k < BESSEL_TERMS; k++) bessel[k] = bessel[k - 1] * shape.beta * shape.beta / (4 * k * k);
    for (int row = 0; row < rows; row++)
        design_phase(fir->taps + row * fir->length, fir->length,
                     fir->length - 1 - fir->reach + (double)row / fir->phases,
                     2 * shape.cutoff_hz / (double)from_hz, reach < fir->reach ? reach : fir->reach, bessel);
}

int64_t lung_fir_first_input(const lung_fir *fir, int64_t output)
{
    return -samples_at(-output, fir->up, fir->down) + fir->reach + 1 - fir->length;
}

int64_t lung_fir_end_output(const lung_fir *fir, int64_t input)
{
    return samples_at(input - fir->reach, fir->down, fir->up);
}

/* `phases` say where each output's taps start. Its SUMS running sums are added in a fixed order. */
static void dot_products(const lung_fir *fir, const float *const *inputs, const int32_t *phases, int count,
                         float *out)
{
    for (int n = 0; n < count; n++) {
        const float *x = inputs[n], *h = fir->taps + phases[n];
        float a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, k = 0;
        for (const float *end = x + fir->length; x < end; x += SUMS, h += SUMS) {
            a += x[0] * h[0], b += x[1] * h[1], c += x[2] * h[2], d += x[3] * h[3];
            e += x[4] * h[4], f += x[5] * h[5], g += x[6] * h[6], k += x[7] * h[7];
        }
        out[n] = ((a + e) + (b + f)) + ((c + g) + (d + k));
    }
}

#if LUNG_HAS_AVX2
LUNG_AVX2 static void dot_products_avx2(const lung_fir *fir, const float *const *inputs,
                                        const int32_t *phases, int count, float *out)
{
    int n = 0;
    for (; n + GROUP <= count; n += GROUP) {
        __m256 sums[GROUP];
        __m128 halves[GROUP];
        for (int j = 0; j < GROUP; j++) sums[j] = _mm256_setzero_ps();
        for (int i = 0; i < fir->length; i += SUMS)
            for (int j = 0; j < GROUP; j++)
                sums[j] =
                    _mm256_add_ps(sums[j], _mm256_mul_ps(_mm256_loadu_ps(inputs[n + j] + i),
                                                         _mm256_loadu_ps(fir->taps + phases[n + j] + i)));
        for (int j = 0; j < GROUP; j++)
            halves[j] = _mm_add_ps(_mm256_castps256_ps128(sums[j]), _mm256_extractf128_ps(sums[j], 1));
        _mm_storeu_ps(out + n,
                      _mm_hadd_ps(_mm_hadd_ps(halves[0], halves[1]), _mm_hadd_ps(halves[2], halves[3])));
    }
    _mm256_zeroupper();
    dot_products(fir, inputs + n, phases + n, count - n, out + n);
}
#endif

static void convolve(const lung_fir *fir, const float *const *inputs, const int32_t *phases, int count,
                     float *out)
{
#if LUNG_HAS_AVX2
    if (lung_vectors()) {
        dot_products_avx2(fir, inputs, phases, count, out);
        return;
    }
#endif
    dot_products(fir, inputs, phases, count, out);
}

/* `parts` say where each output lies after its input, in `up`ths. */
static void interpolate(const lung_fir *fir, const float *const *inputs, const int32_t *parts, int count,
                        float *out)
{
    const double scale = (double)fir->phases / (double)fir->up;
    int32_t phases[BATCH] = {0};
    float later[BATCH];
    for (int n = 0; n < count; n++) phases[n] = (int)(parts[n] * scale) * fir->length;
    convolve(fir, inputs, phases, count, out);
    for (int n = 0; n < count; n++) phases[n] += fir->length;
    convolve(fir, inputs, phases, count, later);
    for (int n = 0; n < count; n++)
        out[n] += (float)(parts[n] * scale - (int)(parts[n] * scale)) * (later[n] - out[n]);
}

/* Rounding would leave a ripple on a constant, and silence with an offset would then cost bytes. */
static void keep_constants(const float *const *inputs, int length, int count, float *out)
{
    const float *probe = inputs[0], *last = inputs[count - 1] + length / 2;
    while (probe <= last && memcmp(probe, probe + 2, 2 * sizeof *probe)) probe += length / 2;
    for (int n = 0; probe <= last && n < count; n++) {
        const float *x = inputs[n];
        if (!memcmp(x, x + length - 1, sizeof *x) && !memcmp(x, x + 1, (size_t)(length - 1) * sizeof *x))
            out[n] = *x;
    }
}

void lung_run_fir(const lung_fir *fir, const float *in, int64_t first, int count, float *out)
{
    /* Places are counted in taps if there is a phase for each, so that they need no multiplying. */
    const int length = fir->length, is_exact = fir->phases == fir->up, unit = is_exact ? length : 1;
    const int32_t whole = unit * (int32_t)fir->up, rest = unit * (int32_t)(fir->down % fir->up);
    const int64_t stride = fir->down / fir->up;
    int32_t part = (int32_t)((first % fir->up + fir->up) * rest % whole);
    if (!fir->reach) memcpy(out, in, (size_t)count * sizeof *out);
    for (int done = 0; fir->reach && done < count; done += BATCH) {
        const int size = imin(count - done, BATCH);
        const float *inputs[BATCH];
        int32_t parts[BATCH];
        for (int n = 0; n < size; n++) {
            inputs[n] = in;
            parts[n] = part;
            in += stride;
            if ((part += rest) >= whole) part -= whole, in++;
        }
        if (is_exact)
            convolve(fir, inputs, parts, size, out + done);
        else
            interpolate(fir, inputs, parts, size, out + done);
        keep_constants(inputs, length, size, out + done);
    }
}
