/* Single steps, against their definitions and the maths library. */
#include <math.h>

#include "check.h"
#include "lossy/encoder.h"

static lung_fft_space space;

static void test_crc_has_the_standards_check_value(void)
{
    CHECK(lung_crc(0, (const uint8_t *)"123456789", 9) == 0xCBF43926);
}

static void test_logarithms_and_powers(void)
{
    for (int i = 0; i < 10000; i++) {
        const float x = (float)(100 * draw());
        CHECK(fabs(two_to(x) / exp2(x) - 1) < 1e-6);
        CHECK(fabs(log_two((float)exp2(x)) - x) < 1e-5);
    }
}

static void test_both_transforms_are_the_dct4(int rank)
{
    const int size = SHORTEST << rank;
    lung_layout layout = {1, {(uint8_t)rank}, {0}};
    int32_t original[LONGEST], integers[LONGEST];
    float reals[LONGEST];
    for (int n = 0; n < size; n++) reals[n] = (float)(integers[n] = original[n] = (int32_t)(2e6 * draw()));
    lung_inverse_mdct(&layout, integers);
    lung_mdct(&space, &layout, reals);
    for (int k = 0; k < size; k++) {
        double sum = 0;
        for (int n = 0; n < size; n++)
            sum += original[n] * sqrt(2.0 / size) * cos(PI / size * (n + 0.5) * (k + 0.5));
        CHECK(fabs(integers[k] - sum) < 3 && fabs(reals[k] - sum) < 3);
    }
}

static void test_frames_of_mixed_sizes_rebuild_the_samples(void)
{
    const lung_layout layout = {7, {4, 3, 0, 0, 1, 2, 4}, {3, 0, 0, 0, 1, 2, 0}};
    static float original[3 * LONGEST], reals[3 * LONGEST];
    static int32_t integers[3 * LONGEST];
    for (int n = 0; n < 3 * LONGEST; n++) reals[n] = original[n] = (float)(1e6 * draw());
    lung_mdct(&space, &layout, reals);
    for (int n = 0; n < 3 * LONGEST; n++) integers[n] = nearest(reals[n]);
    lung_inverse_mdct(&layout, integers);
    for (int n = 0; n < 3 * LONGEST; n++) CHECK(fabs((double)integers[n] - original[n]) < 5);
}

static void test_a_filter_of_one_pole_rings_as_its_powers(void)
{
    const lung_filter filter = {1, {24}};
    int32_t values[LONGEST] = {1000};
    lung_signal signal = {values, 0};
    lung_apply_filter(&filter, &signal, LONGEST);
    for (int n = 0; n < LONGEST; n++)
        CHECK(fabs(ldexp(values[n], signal.exponent) - 1000 * pow(sin(PI * 24 / 64), n)) < 0.1);
}

static void test_the_range_coder_reaches_the_entropy(void)
{
    enum { COUNT = 20000 };
    static uint8_t symbols[COUNT], data[COUNT];
    uint32_t table[SYMBOLS + 1] = {0, TOTAL / 8 * 7};
    lung_range coder = start_writing(data, sizeof data);
    double bits = 0;
    size_t size;
    for (int s = 2; s <= SYMBOLS; s++) table[s] = TOTAL;
    for (int i = 0; i < COUNT; i++) {
        code_symbol(&coder, table, symbols[i] = draw() > 0.75);
        bits -= log2(symbols[i] ? 0.125 : 0.875);
    }
    size = finish_writing(&coder);
    CHECK(fabs((double)size - bits / 8) < 3);
    coder = start_reading(data, size);
    for (int i = 0; i < COUNT; i++) CHECK(code_symbol(&coder, table, 0) == symbols[i]);
}

int main(void)
{
    test_crc_has_the_standards_check_value();
    test_logarithms_and_powers();
    for (int rank = 0; rank < RANKS; rank++) test_both_transforms_are_the_dct4(rank);
    test_frames_of_mixed_sizes_rebuild_the_samples();
    test_a_filter_of_one_pole_rings_as_its_powers();
    test_the_range_coder_reaches_the_entropy();
    return 0;
}
