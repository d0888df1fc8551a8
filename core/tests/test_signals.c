/* The resampler and the band's filter, against sines. */
#include "stream/band.h"
#include "stream/resampler.h"
#include "streams.h"

enum { COUNT = 3000 }; /* samples at the lower rate */

/* What comes out for a sine, less `gain` times the same sine at the new rate, in dB of the sine. */
static double resampling_error(int from_hz, int to_hz, int is_live, double hz, double gain)
{
    const int low = imin(from_hz, to_hz), count = low < 1000 ? 400 : 600;
    const int inputs = (int)((int64_t)count * from_hz / low), outputs = (int)((int64_t)count * to_hz / low);
    double *in = tone((size_t)inputs, hz / from_hz, 1), *wanted = tone((size_t)outputs, hz / to_hz, 1),
           worst = 0;
    float *out = dirty_memory((size_t)outputs * sizeof *out);
    lung_arena arena = {NULL, 0};
    lung_resampler resampler;
    lung_design_resampler(&resampler, &arena, from_hz, to_hz, 1, is_live);
    CHECK(arena.used <= lung_max_resampler_bytes(1) || (is_live && from_hz > LUNG_LIVE_RATE));
    arena = (lung_arena){dirty_memory(arena.used), 0};
    lung_design_resampler(&resampler, &arena, from_hz, to_hz, 1, is_live);
    CHECK(lung_start_resampler(&resampler, 0, 0) == 0);
    for (int given = 0, made = 0, room; made < outputs;) {
        float *space = lung_resampler_space(&resampler, &room);
        room = imin(imin(room, inputs - given), 1 + (int)(2000 * fabs(draw())));
        for (int n = 0; n < room; n++) space[n] = (float)in[given++];
        lung_resampler_add(&resampler, room);
        resampler.has_ended = given == inputs;
        made += lung_resample(&resampler, out + made, 0, outputs - made);
    }
    for (int n = outputs / 3; n < 2 * outputs / 3; n++) worst = fmax(worst, fabs(out[n] - gain * wanted[n]));
    free(in), free(wanted), free(out), free(arena.base);
    return 20 * log10(worst / 0.9 + 1e-30);
}

static void test_a_sine_keeps_its_size_and_time_and_has_no_images(void)
{
    static const int rates[][2] = {{4000, 44100}, {4000, 48000},  {4000, 8000},   {4000, 4001},  {4000, 8001},
                                   {4000, 7919},  {1000, 768000}, {1009, 767999}, {48000, 44101}};
    for (size_t i = 0; i < sizeof rates / sizeof *rates; i++)
        for (int way = 0; way < 2; way++) {
            const int from = rates[i][way], to = rates[i][1 - way], low = imin(from, to);
            CHECK(resampling_error(from, to, 0, 0.05 * low, 1) < -100);
            CHECK(resampling_error(from, to, 0, 0.455 * low, 1) < -85);
            CHECK(resampling_error(from, to, 0, 0.47782 * low, 0.5) < -70);
            if (from > 1.1 * to) CHECK(resampling_error(from, to, 0, 0.51 * low, 0) < -90);
            if (from > 4 * to) CHECK(resampling_error(from, to, 0, 1.7 * low, 0) < -100);
        }
    CHECK(resampling_error(1, 1000, 0, 0.3, 1) < -90);
    CHECK(resampling_error(44100, 4000, 1, 1700, 1) < -65 && resampling_error(44100, 4000, 1, 2050, 0) < -65);
    CHECK(resampling_error(4000, 44101, 1, 1700, 1) < -65 && resampling_error(767999, 4000, 1, 300, 1) < -65);
}

/* Filter a recording in place, as the writer does. */
static void filter(lung_band band, int rate, double *samples, int count)
{
    lung_arena arena = {NULL, 0};
    lung_band_filter design;
    float *space, *in, *out = dirty_memory((size_t)count * sizeof *out);
    lung_design_band_filter(&design, &arena, band, rate, count);
    arena = (lung_arena){dirty_memory(arena.used), 0};
    lung_design_band_filter(&design, &arena, band, rate, count);
    in = (space = dirty_memory((size_t)(count + 2 * design.margin) * sizeof *in)) + design.margin;
    for (int n = 0; n < count; n++) in[n] = (float)samples[n];
    lung_extrapolate(in, -1, count, design.margin);
    lung_extrapolate(in + count - 1, 1, count, design.margin);
    lung_filter_band(&design, in, count, out);
    for (int n = 0; n < count; n++) samples[n] = out[n];
    free(space), free(out), free(arena.base);
}

/* As resampling_error, away from the ends. */
static double band_error(lung_band band, int rate, double hz, double gain)
{
    double *wanted = tone((size_t)rate, hz / rate, 1), *got = tone((size_t)rate, hz / rate, 1), worst = 0;
    filter(band, rate, got, rate);
    for (int n = rate / 3; n < 2 * rate / 3; n++) worst = fmax(worst, fabs(got[n] - gain * wanted[n]));
    free(wanted), free(got);
    return 20 * log10(worst / 0.9 + 1e-30);
}

static void test_each_band_has_its_edge(void)
{
    static const int rates[] = {300, 799, 800, 1000, 4000, 44100};
    for (size_t i = 0; i < sizeof rates / sizeof *rates; i++) {
        CHECK(band_error(LUNG_BAND_WIDE, rates[i], 1, 0) < -75 &&
              band_error(LUNG_BAND_WIDE, rates[i], 10, 0) < -75);
        CHECK(band_error(LUNG_BAND_WIDE, rates[i], 20, 1) < -30 &&
              band_error(LUNG_BAND_WIDE, rates[i], 25, 1) < -75);
        CHECK(band_error(LUNG_BAND_LUNG, rates[i], 50, 0) < -90 &&
              band_error(LUNG_BAND_LUNG, rates[i], 80, 1) < -90);
        CHECK(band_error(LUNG_BAND_LUNG, rates[i], 66.5, 0.5) < -70);
        CHECK(band_error(LUNG_BAND_LUNG, rates[i], 0.41 * rates[i], 1) < -90);
    }
}

static void test_the_ends_keep_a_tone_and_lose_drift(void)
{
    for (int band = LUNG_BAND_LUNG; band <= LUNG_BAND_WIDE; band += 2)
        for (int trial = 0; trial < 40; trial++) {
            const double hz = 100 + 900 * fabs(draw()), phase = PI * draw();
            double *wanted = tone(COUNT, hz / 4000, phase),
                   *got = tone(COUNT, (1 + trial % 4) / 4000., phase);
            for (int n = 0; n < COUNT; n++) got[n] = got[n] * (trial % 2) + wanted[n] + 0.3 + 1e-3 * draw();
            filter((lung_band)band, 4000, got, COUNT);
            for (int n = 0; n < COUNT; n++) CHECK(fabs(got[n] - wanted[n]) < 0.05);
            free(wanted), free(got);
        }
}

int main(void)
{
    test_a_sine_keeps_its_size_and_time_and_has_no_images();
    test_each_band_has_its_edge();
    test_the_ends_keep_a_tone_and_lose_drift();
    return 0;
}
