/* What the writer promises: the same bytes however it is fed, its ceiling, and files that can be read back.
 */
#include "streams.h"

enum { BLOCK = LUNG_BLOCK_SAMPLES };

static lung_options options_of(lung_kind kind, uint32_t sample_rate, uint32_t channels)
{
    lung_options options;
    lung_default_options(&options, sample_rate, channels);
    options.kind = kind;
    options.depth = kind == LUNG_LOSSLESS ? 16 : 0;
    return options;
}

static void check_same(file a, file b)
{
    CHECK(a.size == b.size && !memcmp(a.data, b.data, a.size));
    free(b.data);
}

static void test_chunks_formats_and_vectors_change_no_byte(void)
{
    enum { FRAMES = 9001 };
    static int16_t shorts[2 * FRAMES];
    static int32_t longs[2 * FRAMES], middles[2 * FRAMES];
    static uint8_t packed[6 * FRAMES];
    static float floats[2 * FRAMES];
    double *samples = noise(2 * FRAMES);
    for (int n = 0; n < 2 * FRAMES; n++) {
        shorts[n] = (int16_t)(32768 * (floats[n] = (float)samples[n]));
        longs[n] = 256 * (middles[n] = 256 * shorts[n]);
        for (int i = 0; i < 3; i++) packed[3 * n + i] = (uint8_t)((uint32_t)middles[n] >> 8 * i);
    }
    for (int kind = LUNG_LOSSY; kind <= LUNG_LIVE_PACKETS; kind++) {
        const lung_options options = options_of((lung_kind)kind, 11027, kind == LUNG_LIVE_PACKETS ? 1 : 2);
        const file whole = write_file(&options, samples, FRAMES);
        check_same(whole, write_pcm(&options, LUNG_PCM_S16, shorts, FRAMES, 1));
        check_same(whole, write_pcm(&options, LUNG_PCM_S24, middles, FRAMES, 7));
        check_same(whole, write_pcm(&options, LUNG_PCM_S24_3LE, packed, FRAMES, 1000));
        check_same(whole, write_pcm(&options, LUNG_PCM_S32, longs, FRAMES, 4097));
        lung_use_vectors(0);
        check_same(whole, write_pcm(&options, LUNG_PCM_FLOAT, floats, FRAMES, 333));
        lung_use_vectors(1);
        free(whole.data);
    }
    free(samples);
}

static void test_runs_join_and_keep_the_ceiling(void)
{
    for (size_t frames = 3 * BLOCK; frames <= 3 * BLOCK + 1; frames++) { /* one run, and then two */
        lung_options options = options_of(LUNG_LOSSY, 4000, 3);
        double *samples = tone(3 * frames, 0.02, 0);
        file out;
        recording back;
        options.kbps = 1;
        out = write_pcm(&options, LUNG_PCM_DOUBLE, samples, frames, 5000);
        back = read_file(out, LUNG_STRICT, 999, OWN_RATE);
        CHECK(out.size <= frames * 125 * 3 / 4000 && !out.summary.is_starved);
        CHECK(back.status == LUNG_OK && back.count == 3 * frames &&
              snr_db(samples, back.samples, back.count) > 20);
        free(samples), free(out.data), free(back.samples);
    }
}

static void test_a_tone_that_ends_with_the_file_keeps_its_peak(void)
{
    for (int trial = 0; trial < 8; trial++) {
        lung_options options = options_of(LUNG_LOSSY, trial % 2 ? 4000 : 44100, 1);
        const size_t frames = options.sample_rate / 2;
        double *samples = tone(frames, 400. / options.sample_rate, PI / 2 + trial / 4 * draw());
        file out;
        recording back;
        options.band = trial & 2;
        options.snr_db = 40;
        out = write_file(&options, samples, frames);
        back = read_file(out, LUNG_STRICT, 999, OWN_RATE);
        CHECK(back.count == frames && peak_of(back.samples, frames) < 0.97);
        CHECK(options.sample_rate > 4000 ||
              fabs(out.summary.snr_db - snr_db(samples, back.samples, frames)) < 1);
        CHECK(out.summary.share_above < 0.01);
        free(samples), free(out.data), free(back.samples);
    }
}

static void test_a_live_file_keeps_its_length(void)
{
    static const uint32_t cases[][2] = {{44100, 2194}, {44100, 2195}, {44100, 2205}, {3999, 1},
                                        {3999, 3998},  {768000, 1},   {768000, 193}, {1000, 1},
                                        {4000, 448},   {4000, 449}};
    double *samples = noise(4000);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const lung_options options = options_of(LUNG_LIVE_FILE, cases[i][0], 1);
        const file out = write_file(&options, samples, cases[i][1]);
        const recording back = read_file(out, LUNG_STRICT, 999, OWN_RATE);
        CHECK(back.status == LUNG_OK && back.count == cases[i][1]);
        free(out.data), free(back.samples);
    }
    free(samples);
}

static void test_the_summary_tells_of_what_is_lost(void)
{
    const lung_options options = options_of(LUNG_LOSSY, 16000, 1);
    double *high = tone(8000, 3000. / 16000, 0), *constant = tone(8000, 0, 1);
    const file above = write_file(&options, high, 8000), brief = write_file(&options, high, 100);
    const file silent = write_file(&options, constant, 8000);
    const recording back = read_file(silent, LUNG_STRICT, 1, OWN_RATE);
    CHECK(above.summary.share_above > 0.9 && !above.summary.is_starved && brief.summary.is_starved);
    CHECK(!silent.summary.is_starved && silent.size < 30 && peak_of(back.samples, 8000) == 0);
    free(high), free(constant), free(above.data), free(brief.data), free(silent.data), free(back.samples);
}

static void test_lossless_files_give_back_every_bit(void)
{
    static const uint32_t depths[] = {8, 16, 24, 32, 33, 65};
    for (size_t i = 0; i < 2 * sizeof depths / sizeof *depths; i++) {
        lung_options options = options_of(LUNG_LOSSLESS, 1 + 96000 * (i % 2), 1 + i % 2);
        const size_t frames = i % 2 ? 777 : BLOCK + i / 2 % 2, count = frames * options.channels;
        const double scale = ldexp(1, (int)(options.depth = depths[i / 2]) - 1);
        double *samples = noise(count);
        file out;
        recording back;
        for (size_t n = 0; n < count; n++) {
            const double value = n % 5000 < 600 ? draw() : n % 5000 < 2000 ? 0 : samples[n];
            samples[n] = options.depth == 65   ? value / 3
                         : options.depth == 33 ? (float)value
                                               : floor(value * scale) / scale;
        }
        samples[1] = options.depth > 32 ? -0.0 : -1;
        out = write_file(&options, samples, frames);
        back = read_file(out, LUNG_STRICT, 999, OWN_RATE);
        CHECK(back.status == LUNG_OK && back.count == count && are_same(samples, back.samples, count));
        free(samples), free(out.data), free(back.samples);
    }
}

#define CHECK_REFUSED(kind, field, value, status)                                                            \
    do {                                                                                                     \
        lung_options bad = options_of(kind, 4000, 1);                                                        \
        bad.field = value;                                                                                   \
        CHECK(lung_check_options(&bad) == (status) && !lung_writer_size(&bad));                              \
    } while (0)

static void test_bad_options_and_samples_are_named(void)
{
    const lung_options options = options_of(LUNG_LOSSLESS, 4000, 2);
    const double samples[] = {0, 0.5, -1, 1, 0, NAN};
    const size_t size = lung_writer_size(&options);
    lung_writer *writer = dirty_memory(size);
    size_t used;
    CHECK_REFUSED(LUNG_LOSSY, channels, 0, LUNG_BAD_CHANNELS);
    CHECK_REFUSED(LUNG_LOSSY, sample_rate, 768001, LUNG_BAD_SAMPLE_RATE);
    CHECK_REFUSED(LUNG_LOSSY, sample_rate, 40, LUNG_BAD_BAND);
    CHECK_REFUSED(LUNG_LOSSY, band, 3, LUNG_BAD_BAND);
    CHECK_REFUSED(LUNG_LOSSY, kbps, NAN, LUNG_BAD_KBPS);
    CHECK_REFUSED(LUNG_LOSSY, snr_db, 81, LUNG_BAD_SNR);
    CHECK_REFUSED(LUNG_LOSSY, coding_rate, 999, LUNG_BAD_CODING_RATE);
    CHECK_REFUSED(LUNG_LOSSY, tags, "{\"A\":1}", LUNG_BAD_TAGS);
    CHECK_REFUSED(LUNG_LOSSY, tags, "{\"A\":\"\xC0\x80\"}", LUNG_BAD_TAGS);
    CHECK_REFUSED(LUNG_LOSSLESS, depth, 12, LUNG_BAD_DEPTH);
    CHECK_REFUSED(LUNG_LOSSLESS, kbps, 4, LUNG_CONFLICT);
    CHECK_REFUSED(LUNG_LIVE_FILE, kbps, 1, LUNG_BAD_KBPS);
    CHECK_REFUSED(LUNG_LIVE_FILE, max_packet_bytes, 14, LUNG_BAD_PACKET_SIZE);
    CHECK(lung_writer_start(writer, size - 1, &options) == LUNG_NO_ROOM);
    CHECK(lung_writer_start(writer, size, &options) == LUNG_OK && lung_writer_end(writer) == LUNG_NO_AUDIO);
    CHECK(lung_writer_put(writer, LUNG_PCM_DOUBLE, samples, 3, &used) == LUNG_INEXACT_SAMPLE && used == 1);
    CHECK(lung_writer_put(writer, LUNG_PCM_DOUBLE, samples + 4, 1, &used) == LUNG_BAD_SAMPLE && used == 0);
    for (int status = LUNG_OK; status <= LUNG_CONFLICT; status++)
        CHECK(strcmp(lung_status_text((lung_status)status), lung_status_text((lung_status)(status + 1))));
    free(writer);
}

static void test_tags_are_json(void)
{
    const char spaced[] = " { \"\\u00e9\" : \"\\ud83e\\udec1\\/\" } ";
    char json[40] = "", value[8];
    CHECK(lung_add_tag(json, sizeof json, "A", "\"\n\1/") == LUNG_OK);
    CHECK(lung_add_tag(json, sizeof json, "\xC3\xA9", "") == LUNG_OK);
    CHECK(lung_add_tag(json, sizeof json, "B", "far too long") == LUNG_NO_ROOM);
    CHECK(lung_add_tag(json, sizeof json, "B", "\xED\xA0\x80") == LUNG_BAD_TAGS);
    CHECK(!strcmp(json, "{\"A\":\"\\\"\\n\\u0001/\",\"\xC3\xA9\":\"\"}"));
    CHECK(lung_find_tag(json, strlen(json), "A", value, 5) == LUNG_OK && !strcmp(value, "\"\n\1/"));
    CHECK(lung_find_tag(json, strlen(json), "A", value, 4) == LUNG_NO_ROOM);
    CHECK(lung_find_tag(json, strlen(json), "AB", value, 8) == LUNG_MISSING);
    CHECK(lung_find_tag(spaced, strlen(spaced), "\xC3\xA9", value, 8) == LUNG_OK &&
          !strcmp(value, "\xF0\x9F\xAB\x81/"));
    CHECK(lung_find_tag("{\"A\":\"\",}", 9, "A", value, 8) == LUNG_BAD_TAGS);
}

int main(void)
{
    test_chunks_formats_and_vectors_change_no_byte();
    test_runs_join_and_keep_the_ceiling();
    test_a_tone_that_ends_with_the_file_keeps_its_peak();
    test_a_live_file_keeps_its_length();
    test_the_summary_tells_of_what_is_lost();
    test_lossless_files_give_back_every_bit();
    test_bad_options_and_samples_are_named();
    test_tags_are_json();
    return 0;
}
