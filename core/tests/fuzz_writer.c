/* For libFuzzer: take any bytes as options, tags and PCM.
 *
 * Whatever the writer accepts must read back with its length and its tags, and exactly if it is lossless. The
 * cutting of the PCM may not change a byte, and a ceiling holds.
 */
#include <math.h>

#include "fuzz.h"

enum { OPTION_BYTES = 16, MAX_FRAMES = 3000, MAX_FILE_BYTES = 1 << 20 };
#define PICK(byte, ...) ((const double[]){__VA_ARGS__})[(byte) % (sizeof((double[]){__VA_ARGS__}) / 8)]

static const size_t SAMPLE_BYTES[] = {2, 4, 3, 4, 4, 8};

typedef struct {
    lung_summary summary;
    size_t size;
    uint8_t bytes[MAX_FILE_BYTES];
} file;

/* Most choices are good ones, and suit the kind. */
static lung_options choose_options(const uint8_t *data, const char *tags)
{
    lung_options options;
    const double rate =
        PICK(data[0], 4000, 8000, 44100, 1000, 3999, 768000, 250, 141, 1, 0, 4001 + 97 * data[1]);
    lung_default_options(&options, (uint32_t)rate, (uint32_t)PICK(data[2], 1, 1, 1, 2, 2, MAX_CHANNELS, 0));
    options.kind = data[3] % 5;
    options.band = data[4] % 4;
    const int is_odd = data[5] == 255;
    if (options.kind != LUNG_LOSSLESS || is_odd)
        options.kbps = PICK(data[6], 0, 0, 32, 16, 1.1, 0.5, 33, NAN);
    if (options.kind == LUNG_LOSSLESS || is_odd)
        options.depth = (uint32_t)PICK(data[6], 8, 16, 24, 32, 33, 65, 7);
    if (options.kind >= LUNG_LIVE_FILE || is_odd) options.max_packet_bytes = data[7] % 2 ? data[8] : 0;
    if (options.kind == LUNG_LOSSY || is_odd) {
        options.tune = data[7] % 3;
        options.snr_db = options.kbps != 0 && !is_odd ? 0 : data[8] % 90;
        options.coding_rate = (uint32_t)PICK(data[9], 0, 0, 1000, 2001, 8000, 48000, 999);
    }
    options.tags = *tags ? tags : NULL;
    options.origin = data[10] == 1 ? "AAAAAAAAd4" : NULL;
    return options;
}

/* The audio ends at the first frame that is refused. Returns whether there is a file. */
static int write_file(const lung_options *options, lung_pcm_format format, const uint8_t *pcm, size_t frames,
                      size_t chunk, file *out)
{
    static lung_writer *writer;
    static size_t room;
    const size_t needed = lung_writer_size(options), frame_bytes = SAMPLE_BYTES[format] * options->channels;
    lung_status status = LUNG_OK;
    if (needed != room) free(writer), writer = malloc(room = needed);
    CHECK(lung_writer_start(writer, room, options) == LUNG_OK);
    out->size = 0;
    for (size_t at = 0, used = 0, size, has_ended = 0; !has_ended; at += used) {
        const uint8_t *bytes;
        if ((has_ended = at == frames || status != LUNG_OK)) {
            if ((status = lung_writer_end(writer)) != LUNG_OK) CHECK(status == LUNG_NO_AUDIO && !at);
        } else {
            const size_t some = frames - at < chunk ? frames - at : chunk;
            status = lung_writer_put(writer, format, pcm + at * frame_bytes, some, &used);
            CHECK(used <= some && (status == LUNG_OK ? used > 0 : used < some));
        }
        for (; (size = lung_writer_get(writer, &bytes)); out->size += size) {
            CHECK(out->size + size <= MAX_FILE_BYTES);
            memcpy(out->bytes + out->size, bytes, size);
        }
    }
    lung_writer_summary(writer, &out->summary);
    CHECK(out->summary.bytes == out->size);
    return status == LUNG_OK;
}

static double sample_at(const uint8_t *pcm, lung_pcm_format format, size_t i)
{
    const void *all = pcm;
    const uint8_t *three = pcm + 3 * i;
    switch (format) {
    case LUNG_PCM_S16: return ((const int16_t *)all)[i] / 32768.0;
    case LUNG_PCM_S24: return ((const int32_t *)all)[i] / 8388608.0;
    case LUNG_PCM_S24_3LE: return (three[0] + 256 * three[1] + 65536 * (int8_t)three[2]) / 8388608.0;
    case LUNG_PCM_S32: return ((const int32_t *)all)[i] / 2147483648.0;
    case LUNG_PCM_FLOAT: return ((const float *)all)[i];
    default: return ((const double *)all)[i];
    }
}

static void check_file(const lung_options *options, lung_pcm_format format, const uint8_t *pcm,
                       const file *made)
{
    static double back[MAX_FRAMES * MAX_CHANNELS + 100];
    input in = open_input(made->bytes, made->size, made->size, LUNG_STRICT);
    const uint64_t frames = made->summary.frames;
    lung_event event;
    size_t count = 0;
    do {
        CHECK(next_event(&in, back + count, 100, &event) == LUNG_OK && event.kind < LUNG_EVENT_JOINED);
        if (event.kind == LUNG_EVENT_AUDIO) count += (size_t)event.frames * options->channels;
        CHECK(count <= frames * options->channels);
        if (event.kind != LUNG_EVENT_STREAM) continue;
        CHECK(event.header.sample_rate == options->sample_rate && event.header.channels == options->channels);
        if (options->tags && strchr(options->tags, '"') && !options->origin)
            CHECK(event.bytes == strlen(options->tags) && !memcmp(event.data, options->tags, event.bytes));
    } while (event.kind != LUNG_EVENT_END);
    CHECK(count == frames * options->channels);
    for (size_t i = 0; i < count; i++)
        CHECK(options->kind == LUNG_LOSSLESS ? back[i] == sample_at(pcm, format, i) : isfinite(back[i]));
    check_seek(&in, back, frames, frames * 2 / 3);
    if (options->kind == LUNG_LOSSY && options->snr_db == 0 && !options->tags && !made->summary.is_starved)
        CHECK(made->size <=
              1e-6 + 125.0 * (options->kbps != 0 ? options->kbps : 4) * count / options->sample_rate);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static double aligned[MAX_FRAMES * MAX_CHANNELS];
    static file first, second;
    uint8_t *pcm = (uint8_t *)aligned;
    char text[64] = "", tags[MAX_TAG_BYTES] = "", value[64];
    if (size <= OPTION_BYTES) return 0;
    const uint8_t *rest = data + OPTION_BYTES;
    size -= OPTION_BYTES;

    memcpy(text, rest, size < sizeof text ? size : sizeof text - 1);
    if (data[11] % 8 == 1) strcpy(tags, text);
    if (data[11] % 8 == 2 && lung_add_tag(tags, sizeof tags, text, text) == LUNG_OK)
        CHECK(lung_find_tag(tags, strlen(tags), text, value, sizeof value) == LUNG_OK &&
              !strcmp(value, text));
    const lung_options options = choose_options(data, tags);
    CHECK((lung_check_options(&options) == LUNG_OK) == (lung_writer_size(&options) > 0));
    if (lung_check_options(&options) != LUNG_OK) return 0;

    const lung_pcm_format format = (lung_pcm_format)(data[12] % 6);
    const size_t asked = (data[13] + 256u * data[14]) % MAX_FRAMES;
    const size_t frames = asked < 2 * options.sample_rate ? asked : 2 * options.sample_rate;
    for (size_t i = 0; i < frames * options.channels * SAMPLE_BYTES[format]; i++) pcm[i] = rest[i % size];
    lung_use_vectors(1);
    if (!write_file(&options, format, pcm, frames, MAX_FRAMES, &first)) return 0;
    if (options.kind != LUNG_LIVE_PACKETS) check_file(&options, format, pcm, &first);
    if (data[15] % 4) return 0;
    lung_use_vectors(0);
    CHECK(write_file(&options, format, pcm, frames, 1u + data[15], &second));
    CHECK(second.size == first.size && !memcmp(second.bytes, first.bytes, first.size));
    return 0;
}
