/* Turn a WAV file into a .lung file, and back. It keeps the samples: `lungpress` also keeps tags. */
#include <errno.h>
#include <stdlib.h>

#include "wav.h"

enum { CHUNK = 4096 };      /* samples or bytes at a time */
static double pcm[CHUNK];   /* holds any format */
static const char *subject; /* the file that an error is about */

static void require(int holds, const char *problem)
{
    if (holds) return;
    fprintf(stderr, "lung: %s: %s\n", subject, problem ? problem : strerror(errno));
    exit(1);
}

static void check(lung_status status) { require(status == LUNG_OK, lung_status_text(status)); }

static void encode(FILE *in, FILE *out, double kbps)
{
    wav_format wav = {0};
    const char *problem = wav_read_header(in, &wav);
    require(!problem, problem);

    lung_options options;
    lung_default_options(&options, wav.sample_rate, wav.channels);
    options.kbps = kbps;
    check(lung_check_options(&options));
    lung_writer *writer = malloc(lung_writer_size(&options));
    require(writer != NULL, NULL);
    check(lung_writer_start(writer, lung_writer_size(&options), &options));

    for (size_t frames = 1, used = 0, size; frames;) {
        const uint8_t *bytes, *next = (const uint8_t *)pcm;
        frames = wav_read(in, &wav, pcm, CHUNK / wav.channels, &problem);
        require(!problem, problem);
        size_t left = frames;
        do {
            check(frames ? lung_writer_put(writer, wav.format, next, left, &used) : lung_writer_end(writer));
            while ((size = lung_writer_get(writer, &bytes))) fwrite(bytes, 1, size, out);
            next += used * wav.frame_bytes;
        } while (frames && (left -= used));
    }
    lung_summary summary;
    lung_writer_summary(writer, &summary);
    require(!summary.is_starved, "It is too short for that rate, and would decode to silence. Raise KBPS.");
    if (summary.share_above > 0.5)
        fprintf(stderr, "lung: %s: Most of it lies over 2 kHz, and is lost.\n", subject);
    free(writer);
}

/* Without loss the samples keep their depth. Others are floats, which neither clip nor blur. */
static void decode(FILE *in, FILE *out)
{
    const size_t size = lung_reader_size(LUNG_MOST_CHANNELS, LUNG_LARGEST_TAGS);
    lung_reader *reader = malloc(size);
    require(reader != NULL, NULL);
    check(lung_reader_start(reader, size, LUNG_MOST_CHANNELS, LUNG_LARGEST_TAGS, LUNG_STRICT));

    uint8_t bytes[CHUNK];
    size_t held = 0, put = 0;
    wav_format wav = {0};
    lung_event event;
    do {
        check(lung_reader_get(reader, wav.format, pcm, CHUNK, &event));
        if (event.kind == LUNG_EVENT_NEED_BYTES) {
            if (put == held) held = fread(bytes, 1, sizeof bytes, in), put = 0;
            require(!ferror(in), NULL);
            if (held) put += lung_reader_put(reader, bytes + put, held - put);
            if (!held) lung_reader_end(reader);
        }
        if (event.kind == LUNG_EVENT_STREAM) wav_start(out, &wav, &event.header);
        if (event.kind == LUNG_EVENT_AUDIO) fwrite(pcm, wav.frame_bytes, (size_t)event.frames, out);
        if (event.kind == LUNG_EVENT_STREAM_END)
            require(wav_finish(out, &wav, event.frames), "It is too long for WAV. Use lungpress decompress.");
    } while (event.kind != LUNG_EVENT_END);
    free(reader);
}

int main(int argc, char **argv)
{
    const int encodes = (argc == 4 || argc == 5) && !strcmp(argv[1], "encode");
    char *rest = NULL;
    const double kbps = argc == 5 ? strtod(argv[4], &rest) : 4;
    if (!(encodes || (argc == 4 && !strcmp(argv[1], "decode"))) || (rest && *rest) || !(kbps > 0)) {
        fputs("usage: lung encode IN.wav OUT.lung [KBPS]    KBPS is from 0.5 to 32, and 4 by default\n"
              "       lung decode IN.lung OUT.wav\n",
              stderr);
        return 2;
    }
    /* The output is opened last, so that a failure leaves it as it was. */
    FILE *made = tmpfile(), *in = fopen(subject = argv[2], "rb"), *out = NULL;
    require(in && made, NULL);
    require(strcmp(argv[2], argv[3]), "The output would replace it. Give another name.");
    encodes ? encode(in, made, kbps) : decode(in, made);
    subject = argv[3];
    require(!fflush(made) && !ferror(made) && (out = fopen(subject, "wb")), NULL);
    rewind(made);
    for (size_t size; (size = fread(pcm, 1, sizeof pcm, made));)
        require(fwrite(pcm, 1, size, out) == size, NULL);
    require(!ferror(made) && !fclose(out), NULL);
    return 0;
}
