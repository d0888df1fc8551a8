/* Code standard input to standard output, so that tests/lung/test_ports.py can compare builds and bindings.
 *
 *     pipe write CHUNK FORMAT SAMPLE_RATE CHANNELS [OPTION=VALUE]...    as lung_options names them
 *     pipe read CHUNK SAMPLE_RATE                                       gives floats
 */
#include <string.h>

#include "check.h"
#include "lung.h"

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static void set_option(lung_options *options, const char *text)
{
    const char *value = strchr(text, '=') + 1;
#define IS(name) (!strncmp(text, #name "=", sizeof #name))
#define WHOLE(name)                                                                                          \
    if (IS(name)) options->name = (uint32_t)atol(value)
    if (IS(kbps)) options->kbps = atof(value);
    if (IS(snr_db)) options->snr_db = atof(value);
    if (IS(tags)) options->tags = value;
    WHOLE(kind);
    WHOLE(band);
    WHOLE(tune);
    WHOLE(coding_rate);
    WHOLE(depth);
    WHOLE(max_packet_bytes);
}

static void write_all(const lung_options *options, lung_pcm_format format, size_t chunk)
{
    static const size_t sample_bytes[] = {2, 4, 3, 4, 4, 8};
    const size_t frame_bytes = sample_bytes[format] * options->channels;
    lung_writer *writer = malloc(lung_writer_size(options));
    uint8_t *pcm = malloc(chunk * frame_bytes);
    const uint8_t *bytes;
    size_t frames, used, size;
    CHECK(lung_writer_start(writer, lung_writer_size(options), options) == LUNG_OK);
    while ((frames = fread(pcm, frame_bytes, chunk, stdin)))
        for (size_t at = 0; at < frames; at += used) {
            CHECK(lung_writer_put(writer, format, pcm + at * frame_bytes, frames - at, &used) == LUNG_OK);
            while ((size = lung_writer_get(writer, &bytes))) fwrite(bytes, 1, size, stdout);
        }
    CHECK(lung_writer_end(writer) == LUNG_OK);
    while ((size = lung_writer_get(writer, &bytes))) fwrite(bytes, 1, size, stdout);
    free(writer);
    free(pcm);
}

static void read_all(uint32_t sample_rate, size_t chunk)
{
    static float pcm[1000];
    static uint8_t bytes[1 << 16];
    const size_t size = lung_reader_size(8, 1000);
    lung_reader *reader = malloc(size);
    lung_event event;
    size_t held = 0, put = 0;
    CHECK(lung_reader_start(reader, size, 8, 1000, LUNG_STRICT) == LUNG_OK);
    do {
        CHECK(lung_reader_get(reader, LUNG_PCM_FLOAT, pcm, sizeof pcm / sizeof *pcm, &event) == LUNG_OK);
        if (event.kind == LUNG_EVENT_STREAM) CHECK(lung_reader_set_rate(reader, sample_rate) == LUNG_OK);
        if (event.kind == LUNG_EVENT_AUDIO)
            fwrite(pcm, sizeof *pcm, (size_t)(event.frames * event.header.channels), stdout);
        if (event.kind != LUNG_EVENT_NEED_BYTES) continue;
        if (put == held) held = fread(bytes, 1, smaller(chunk, sizeof bytes), stdin), put = 0;
        if (held) put += lung_reader_put(reader, bytes + put, held - put);
        if (!held) lung_reader_end(reader);
    } while (event.kind != LUNG_EVENT_END);
    free(reader);
}

int main(int argc, char **argv)
{
    lung_options options;
    CHECK(argc == 4 || argc >= 6);
    if (!strcmp(argv[1], "read")) {
        read_all((uint32_t)atol(argv[3]), (size_t)atol(argv[2]));
        return 0;
    }
    lung_default_options(&options, (uint32_t)atol(argv[4]), (uint32_t)atol(argv[5]));
    for (int i = 6; i < argc; i++) set_option(&options, argv[i]);
    write_all(&options, (lung_pcm_format)atoi(argv[3]), (size_t)atol(argv[2]));
    return 0;
}
