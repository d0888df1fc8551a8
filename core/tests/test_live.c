/* Live packets through the public header alone. Given a folder, it writes short streams there for the fuzzer.
 */
#include <math.h>
#include <string.h>

#include "check.h"
#include "lung.h"

enum { MOST = 3000, MOST_PACKETS = MOST / 128 + 2, KINDS = 6 };

typedef struct {
    uint32_t samples, bytes;
    int count;
    uint8_t packets[MOST_PACKETS][LUNG_LARGEST_PACKET];
} stream;

static int32_t samples[MOST];

/* Breath, white noise, a tone, clicks in silence, the widest square wave, and a constant. */
static void make_sound(int kind, int count, double level)
{
    double breath = 0;
    for (int n = 0; n < count; n++) {
        const double kinds[KINDS] = {breath / 4, draw(), sin(n), n % 700 == 99, n / 3 % 2 * 2e9 - 1e9, 1};
        samples[n] = (int32_t)fmax(INT32_MIN, fmin(level * kinds[kind], INT32_MAX));
        breath = 0.9 * breath + draw();
    }
}

static void encode(stream *out, int count, int band, size_t chunk)
{
    lung_live_encoder encoder;
    size_t used;
    out->count = 0;
    CHECK(lung_live_start(&encoder, out->samples, out->bytes, band) == LUNG_OK);
    for (size_t at = 0, left; (left = (size_t)count - at) > 0; at += used)
        out->count += lung_live_encode(&encoder, samples + at, chunk < left ? chunk : left, &used,
                                       out->packets[out->count]) == out->bytes;
    while (lung_live_flush(&encoder, 0, out->packets[out->count])) out->count++;
}

/* Returns the samples that were given. */
static int decode(const stream *in, int lost, int32_t out[MOST], uint8_t concealed[MOST])
{
    lung_live_decoder decoder;
    lung_live_audio audio;
    lung_status status;
    int given = 0;
    lung_live_listen(&decoder, 0);
    for (int i = 0; i < in->count; i += status == LUNG_OK) {
        i += i == lost;
        status = lung_live_decode(&decoder, in->packets[i], in->bytes, &audio);
        CHECK((status == LUNG_OK || status == LUNG_AGAIN) && audio.start == given &&
              given + audio.count <= MOST);
        for (int n = 0; n < audio.count; n++, given++) {
            out[given] = audio.samples[n];
            concealed[given] = n < audio.concealed;
        }
    }
    CHECK(lung_live_decode(&decoder, in->packets[0], in->bytes, &audio) == LUNG_LATE && !audio.count);
    return given;
}

static void keep_seed(const char *folder, int number, const stream *in)
{
    const lung_header header = {LUNG_VERSION, 0, 1, 4000, LUNG_LIVE_RATE, 0, 0, in->samples, in->bytes};
    uint8_t bytes[LUNG_LARGEST_HEADER];
    char path[4096];
    FILE *out;
    snprintf(path, sizeof path, "%s/live%d.lung", folder, number);
    CHECK((out = fopen(path, "wb")) && fwrite(bytes, lung_write_header(&header, bytes), 1, out));
    for (int i = 0; i < in->count && i < 3; i++) CHECK(fwrite(in->packets[i], in->bytes, 1, out));
    CHECK(!fclose(out));
}

static void test_a_stream(int number, const char *folder)
{
    static stream whole, cut;
    static int32_t heard[2][MOST];
    static uint8_t concealed[MOST];
    const int kind = number % KINDS, band = number / KINDS % 3, count = 1 + (int)((MOST - 1) * fabs(draw()));
    const double level = exp2(13 + 13 * draw());
    double energy = 0, error = 0;
    int made_up = 0;
    memset(&whole, 0, sizeof whole);
    whole.samples = 128u * (uint32_t)(3 + 1.99 * draw());
    whole.bytes = number % 5 ? (uint32_t)(15 * exp2(2.5 + 2.5 * draw())) : LUNG_SMALLEST_PACKET;
    cut = whole;
    make_sound(kind, count, level);
    encode(&whole, count, band, MOST);
    encode(&cut, count, band, 1u + (size_t)number);
    CHECK(!memcmp(&whole, &cut, sizeof whole) && decode(&whole, -1, heard[0], concealed) == count);
    for (int n = 0; n < count; n++) {
        energy += (double)samples[n] * samples[n];
        error += ((double)samples[n] - heard[0][n]) * ((double)samples[n] - heard[0][n]);
        CHECK(!concealed[n] && (kind != 5 || band == 1 || !heard[0][n]));
    }
    if (kind < 3 && band == 1 && level > 1000 && count > 500 && 2 * whole.bytes > whole.samples)
        CHECK(error < energy / 20);
    if (whole.count > 1) {
        CHECK(decode(&whole, number % (whole.count - 1), heard[1], concealed) == count);
        for (int n = 0; n < count; made_up += concealed[n++])
            CHECK(concealed[n] || heard[0][n] == heard[1][n]);
        CHECK(made_up > 0 && made_up <= (int)whole.samples + LUNG_LIVE_OVERLAP);
    }
    if (folder && number < 60) keep_seed(folder, number, &whole);
}

int main(int count, char **arguments)
{
    for (int number = 0; number < 600; number++) test_a_stream(number, count > 1 ? arguments[1] : NULL);
    return 0;
}
