/* What the fuzzers of the reader and the writer share. */
#ifndef LUNG_FUZZ_H
#define LUNG_FUZZ_H

#include <string.h>

#include "check.h"
#include "lung.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MAX_CHANNELS = 3, MAX_TAG_BYTES = 1000 };
enum { MAX_SAMPLES = 1 << 17 }; /* reading stops here, since a few bytes can stand for days of silence */

typedef struct {
    lung_reader *reader;
    const uint8_t *data;
    size_t size, at, chunk;
} input;

/* All share one reader's memory, which is never cleared. */
static inline input open_input(const uint8_t *data, size_t size, size_t chunk, lung_salvage salvage)
{
    static lung_reader *reader;
    const size_t room = lung_reader_size(MAX_CHANNELS, MAX_TAG_BYTES);
    if (!reader) reader = malloc(room);
    CHECK(lung_reader_start(reader, room, MAX_CHANNELS, MAX_TAG_BYTES, salvage) == LUNG_OK);
    return (input){reader, data, size, 0, chunk};
}

/* Get the next event that is not a call for bytes. */
static inline lung_status next_event(input *in, double *pcm, size_t samples, lung_event *event)
{
    for (int has_ended = 0;;) {
        const lung_status status = lung_reader_get(in->reader, LUNG_PCM_DOUBLE, pcm, samples, event);
        const size_t some = in->size - in->at < in->chunk ? in->size - in->at : in->chunk;
        CHECK(status != LUNG_BAD_ARGUMENT && (status != LUNG_OK) == (event->kind == LUNG_EVENT_ERROR));
        if (event->kind == LUNG_EVENT_AUDIO) CHECK(event->frames * event->header.channels <= samples);
        if (event->kind != LUNG_EVENT_NEED_BYTES) return status;
        CHECK(!has_ended);
        if (some) {
            const size_t taken = lung_reader_put(in->reader, in->data + in->at, some);
            CHECK(taken > 0 && taken <= some);
            in->at += taken;
        } else {
            lung_reader_end(in->reader);
            has_ended = 1;
        }
    }
}

/* Seeking in the latest stream, of `frames` in all, must give any `expected` samples of reading it through.
 */
static inline void check_seek(input *in, const double *expected, uint64_t frames, uint64_t frame)
{
    double pcm[20 * MAX_CHANNELS];
    lung_event event;
    uint64_t byte;
    CHECK(lung_reader_seek(in->reader, frame, &byte) == LUNG_OK && byte <= in->size);
    in->at = (size_t)byte;
    do CHECK(next_event(in, pcm, sizeof pcm / sizeof *pcm, &event) == LUNG_OK);
    while (event.kind != LUNG_EVENT_AUDIO && event.kind != LUNG_EVENT_END);
    CHECK((event.kind == LUNG_EVENT_AUDIO) == (frame < frames));
    if (frame >= frames) return;
    CHECK(frame + event.frames <= frames);
    for (size_t i = 0; expected && i < event.frames * event.header.channels; i++)
        CHECK(pcm[i] == expected[frame * event.header.channels + i]);
}

#endif
