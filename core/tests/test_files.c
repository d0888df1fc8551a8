/* Whole files through the public header alone, which also shows how to use it.
 * Given a folder, it writes its short files there, for the fuzzer to start from. */
#include <math.h>
#include <string.h>

#include "check.h"
#include "lung.h"

enum { MOST = LUNG_BLOCK_SAMPLES + 3000, RATE = 4000, KINDS = 6 };

static float samples[MOST], decoded[MOST];
static uint8_t payloads[2 * LUNG_LARGEST_PAYLOAD], file[2][sizeof payloads + 100];
static const char *seeds;

/* Breath with clicks and a tone, white noise, a constant, a lone sample, a square wave, and a sudden start.
 */
static void make_sound(int kind, int count, double level)
{
    double breath = 0.1;
    for (int n = 0; n < count; n++) {
        const double events = (n % 701 == 350) + 0.1 * sin(n) * (n % 4000 < 1000);
        const double kinds[KINDS] = {
            0.2 * breath + events, draw(),           1,
            n == count / 2,        n / 20 % 2 - 0.5, breath * (n > count / 2 ? 1 : 1e-12)};
        samples[n] = (float)(level * kinds[kind]);
        breath = 0.9 * breath + draw();
    }
}

static void keep_seed(const uint8_t *data, size_t size)
{
    static int number;
    char path[4096];
    FILE *out;
    if (!seeds || size > 2000) return;
    snprintf(path, sizeof path, "%s/%d.lung", seeds, number++);
    CHECK((out = fopen(path, "wb")) && fwrite(data, 1, size, out) == size && !fclose(out));
}

static size_t compress(const lung_run *run, uint8_t *out)
{
    const lung_header header = {LUNG_VERSION, 1, 1, RATE, RATE, 0, 0, 0, 0};
    const uint32_t blocks = (run->count + LUNG_BLOCK_SAMPLES - 1) / LUNG_BLOCK_SAMPLES;
    lung_encoder *encoder = malloc(lung_encoder_size((int)blocks));
    size_t size = lung_write_header(&header, out), spent = 0;
    uint32_t sizes[2];
    CHECK(encoder && lung_encode(encoder, &header, run, payloads, sizes) == LUNG_OK);
    for (uint32_t number = 0; number < blocks; spent += sizes[number++]) {
        const lung_block block = {number, number + 1 == blocks ? run->count : 0, {sizes[number]}, 0, 0};
        size += lung_write_block(&header, &block, payloads + spent, out + size);
    }
    CHECK(run->aim == LUNG_SNR || spent <= run->bytes);
    free(encoder);
    return size;
}

/* Return the SNR. */
static double decompress(const uint8_t *data, size_t size, int count)
{
    static int32_t out[LUNG_JOIN + LUNG_BLOCK_SAMPLES];
    lung_decoder *decoder = malloc(lung_decoder_size());
    lung_tail tail = {{0}, 0};
    lung_header header;
    lung_block block = {0};
    size_t at, used;
    double energy = 0, error = 0;
    CHECK(decoder && lung_read_header(data, size, &header, &at) == LUNG_OK);
    for (; !block.frames; at += used) {
        int32_t exponent;
        CHECK(lung_read_block(&header, data + at, size - at, &block, &used) == LUNG_OK);
        CHECK(lung_decode(decoder, &header, &block, data + at + block.start, block.sizes[0], &tail, out,
                          &exponent) == LUNG_OK);
        for (int n = block.number ? -LUNG_JOIN : 0; n < (int)block.samples; n++)
            decoded[(int)block.number * LUNG_BLOCK_SAMPLES + n] = (float)ldexp(out[LUNG_JOIN + n], exponent);
    }
    CHECK(at == size && block.frames == (uint64_t)count);
    for (int n = 0; n < count; n++) {
        energy += (double)samples[n] * samples[n];
        error += ((double)samples[n] - decoded[n]) * ((double)samples[n] - decoded[n]);
    }
    free(decoder);
    return 10 * log10((energy + 1e-300) / (error + 1e-300));
}

static void test_a_round_trip_is_the_same_without_vectors(int number)
{
    const int count = number < 3 ? MOST : (int)exp2(6 + 6 * draw()), aim = number % 3;
    const double bits = number < 3 ? 0.5 : exp2(1 + 4 * draw());
    const lung_run run = {samples,
                          NULL,
                          NULL,
                          (uint32_t)count,
                          0,
                          aim,
                          (uint32_t)(bits * count / 8),
                          (float)(45 + 35 * draw())};
    size_t sizes[2];
    double snrs[2];
    make_sound(number / 3 % KINDS, count, pow(10, 12 * draw()));
    for (int vectors = 0; vectors < 2; vectors++) {
        lung_use_vectors(vectors);
        sizes[vectors] = compress(&run, file[vectors]);
        snrs[vectors] = decompress(file[vectors], sizes[vectors], count);
    }
    CHECK(sizes[0] == sizes[1] && !memcmp(file[0], file[1], sizes[0]) && snrs[0] == snrs[1]);
    CHECK(snrs[0] > (aim == LUNG_SNR ? run.snr_db - 0.01 : bits >= 2 && count > 1000 ? 6 : -6));
    keep_seed(file[0], sizes[0]);
}

static void test_lossless_samples_come_back(int number)
{
    static int32_t original[2][MOST], restored[MOST];
    const uint32_t count = (uint32_t)exp2(6 + 6 * draw());
    const int32_t *other = number % 2 ? original[1] : NULL;
    const lung_header header = {LUNG_VERSION, 1, 1, RATE, RATE, 32, 0, 0, 0};
    lung_block block = {0, count, {0}, 0, 0};
    size_t size;
    make_sound(number / 2 % KINDS, (int)count, exp2(18 + 16 * draw()));
    for (uint32_t n = 0; n < count; n++) {
        original[0][n] = (int32_t)fmax(INT32_MIN, fmin(samples[n], INT32_MAX));
        original[1][n] = original[0][n] ^ (draw() > 0.9 ? INT32_MIN : 1);
    }
    block.sizes[0] = (uint32_t)lung_encode_lossless(original[0], other, count, payloads);
    CHECK(lung_decode_lossless(payloads, block.sizes[0], other, count, restored) == LUNG_OK);
    CHECK(!memcmp(restored, original[0], count * sizeof *restored));
    size = lung_write_header(&header, file[0]);
    keep_seed(file[0], size + lung_write_block(&header, &block, payloads, file[0] + size));
    payloads[1] ^= 1;
    CHECK(!block.sizes[0] ||
          lung_decode_lossless(payloads, block.sizes[0], other, count, restored) == LUNG_DAMAGED);
}

static lung_status header_status(uint64_t version, uint64_t depth)
{
    lung_header header = {version, 1, 1, RATE, RATE, depth, 0, 0, 0};
    size_t used;
    return lung_read_header(file[0], lung_write_header(&header, file[0]), &header, &used);
}

static void test_floats_need_version_3_which_is_lossless(void)
{
    CHECK(header_status(3, 16) == LUNG_OK && header_status(3, 33) == LUNG_OK);
    CHECK(header_status(3, 65) == LUNG_OK && header_status(3, 17) == LUNG_BEYOND_LIMITS);
    CHECK(header_status(2, 33) == LUNG_BEYOND_LIMITS);
    CHECK(header_status(3, 0) == LUNG_LATER_VERSION && header_status(4, 16) == LUNG_LATER_VERSION);
}

static void test_nan_is_refused(void)
{
    const lung_header header = {LUNG_VERSION, 1, 1, RATE, RATE, 0, 0, 0, 0};
    const lung_run run = {samples, NULL, NULL, 100, 0, LUNG_DIAGNOSIS, 100, 0};
    lung_encoder *encoder = malloc(lung_encoder_size(1));
    uint32_t size;
    samples[50] = NAN;
    CHECK(encoder && lung_encode(encoder, &header, &run, payloads, &size) == LUNG_BAD_ARGUMENT);
    free(encoder);
}

static void test_no_run_is_encoded_for_a_header_that_cannot_be_read(void)
{
    const lung_header headers[] = {{2, 1, 0, RATE, RATE, 0, 0, 0, 0},
                                   {2, 3, 1, RATE, RATE, 0, 0, 0, 0},
                                   {3, 1, 1, RATE, RATE, 0, 0, 0, 0},
                                   {2, 1, 1, RATE, 2 * RATE, 0, 0, 0, 0},
                                   {2, 1, 1, 0, RATE, 0, 0, 0, 0}};
    const lung_run run = {samples, NULL, NULL, 40, 0, LUNG_WAVEFORM, 100, 0};
    lung_encoder *encoder = malloc(lung_encoder_size(1));
    for (const lung_header *header = headers; header < headers + sizeof headers / sizeof *headers; header++) {
        lung_header read;
        uint32_t size;
        size_t used;
        CHECK(lung_check_header(header) != LUNG_OK);
        CHECK(lung_read_header(file[0], lung_write_header(header, file[0]), &read, &used) ==
              lung_check_header(header));
        CHECK(encoder && lung_encode(encoder, header, &run, payloads, &size) == LUNG_BAD_ARGUMENT);
    }
    free(encoder);
}

int main(int count, char **arguments)
{
    seeds = count > 1 ? arguments[1] : NULL;
    for (int number = 0; number < 108; number++) {
        test_a_round_trip_is_the_same_without_vectors(number);
        test_lossless_samples_come_back(number);
    }
    test_no_run_is_encoded_for_a_header_that_cannot_be_read();
    test_nan_is_refused();
    test_floats_need_version_3_which_is_lossless();
    return 0;
}
