/* Whole recordings through the writer and the reader, for the tests of both. */
#ifndef LUNG_TEST_STREAMS_H
#define LUNG_TEST_STREAMS_H

#include <math.h>
#include <string.h>

#include "check.h"
#include "lung.h"

typedef struct {
    uint8_t *data;
    size_t size;
    lung_summary summary;
} file;

typedef struct {
    double *samples; /* of all the streams, end to end */
    size_t count;
    lung_status status;
    int counts[LUNG_EVENT_ERROR + 1];
    lung_event last[LUNG_EVENT_ERROR + 1]; /* of each kind */
} recording;

static inline void append(file *to, const uint8_t *bytes, size_t size)
{
    CHECK((to->data = realloc(to->data, to->size + size + 1)));
    memcpy(to->data + to->size, bytes, size);
    to->size += size;
}

/* Memory that a coder must not take for cleared. */
static inline void *dirty_memory(size_t size)
{
    void *memory = malloc(size);
    CHECK(size && memory);
    return memset(memory, 0xA5, size);
}

static inline double *tone(size_t frames, double cycles_per_frame, double phase)
{
    double *samples = dirty_memory(frames * sizeof *samples);
    for (size_t n = 0; n < frames; n++) samples[n] = 0.9 * sin(2 * PI * cycles_per_frame * (double)n + phase);
    return samples;
}

/* Dull noise, in 16-bit steps. */
static inline double *noise(size_t count)
{
    double *samples = dirty_memory(count * sizeof *samples), value = 0;
    for (size_t n = 0; n < count; n++) samples[n] = floor(value = 0.9 * value + 1000 * draw()) / 32768;
    return samples;
}

static inline file write_pcm(const lung_options *options, lung_pcm_format format, const void *pcm,
                             size_t frames, size_t chunk)
{
    static const size_t widths[] = {2, 4, 3, 4, 4, 8};
    const size_t size = lung_writer_size(options);
    lung_writer *writer = dirty_memory(size);
    file out = {0};
    CHECK(lung_writer_start(writer, size, options) == LUNG_OK);
    for (size_t done = 0, used = 1; used; done += used) {
        const uint8_t *bytes = (const uint8_t *)pcm + done * options->channels * widths[format];
        CHECK(lung_writer_put(writer, format, bytes, frames - done < chunk ? frames - done : chunk, &used) ==
              LUNG_OK);
        if (!used) CHECK(done == frames && lung_writer_end(writer) == LUNG_OK);
        for (size_t count; (count = lung_writer_get(writer, &bytes)) > 0;) append(&out, bytes, count);
    }
    lung_writer_summary(writer, &out.summary);
    CHECK(out.summary.frames == frames && out.summary.bytes == out.size);
    free(writer);
    return out;
}

static inline file write_file(const lung_options *options, const double *samples, size_t frames)
{
    return write_pcm(options, LUNG_PCM_DOUBLE, samples, frames, frames);
}

static inline lung_reader *new_reader(lung_salvage salvage)
{
    const size_t size = lung_reader_size(3, 0);
    lung_reader *reader = dirty_memory(size);
    CHECK(lung_reader_start(reader, size, 3, 0, salvage) == LUNG_OK);
    return reader;
}

enum { OWN_RATE = 0, SKIP = 1 }; /* in place of a rate */

/* Read on from byte `at`, to the end or until there are `enough` samples. */
static inline recording read_on(lung_reader *reader, file in, uint64_t at, size_t chunk, uint32_t rate,
                                size_t enough)
{
    recording out = {0};
    for (size_t room = 0; !out.counts[LUNG_EVENT_END] && out.status == LUNG_OK && out.count < enough;) {
        lung_event event;
        if (room < out.count + 4096)
            CHECK((out.samples = realloc(out.samples, (room = 2 * room + 4096) * 8)));
        out.status =
            lung_reader_get(reader, LUNG_PCM_DOUBLE, out.samples + out.count, 3 + chunk % 4001, &event);
        out.counts[event.kind]++;
        out.last[event.kind] = event;
        if (event.kind == LUNG_EVENT_AUDIO) out.count += (size_t)(event.frames * event.header.channels);
        if (event.kind == LUNG_EVENT_STREAM && rate == SKIP) lung_reader_skip(reader);
        if (event.kind == LUNG_EVENT_STREAM && rate > SKIP)
            CHECK(lung_reader_set_rate(reader, rate) == LUNG_OK);
        if (event.kind == LUNG_EVENT_NEED_BYTES && at == in.size) lung_reader_end(reader);
        if (event.kind == LUNG_EVENT_NEED_BYTES && at < in.size) {
            const size_t taken =
                lung_reader_put(reader, in.data + at, in.size - at < chunk ? (size_t)(in.size - at) : chunk);
            CHECK(taken > 0);
            at += taken;
        }
    }
    return out;
}

static inline recording read_file(file in, lung_salvage salvage, size_t chunk, uint32_t rate)
{
    lung_reader *reader = new_reader(salvage);
    const recording out = read_on(reader, in, 0, chunk, rate, SIZE_MAX);
    free(reader);
    return out;
}

static inline int are_same(const double *a, const double *b, size_t count)
{
    return !memcmp(a, b, count * sizeof *a);
}

static inline double snr_db(const double *wanted, const double *got, size_t count)
{
    double signal = 0, error = 0;
    for (size_t n = 0; n < count; n++) {
        signal += wanted[n] * wanted[n];
        error += (got[n] - wanted[n]) * (got[n] - wanted[n]);
    }
    return 10 * log10(signal / (error + 1e-300));
}

static inline double peak_of(const double *samples, size_t count)
{
    double peak = 0;
    for (size_t n = 0; n < count; n++) peak = fmax(peak, fabs(samples[n]));
    return peak;
}

#endif
