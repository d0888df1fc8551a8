/* A writer is a front that takes PCM, and one of three backs that make the pieces. */
#ifndef LUNG_WRITER_H
#define LUNG_WRITER_H

#include "../lossless/lossless.h"
#include "band.h"
#include "meter.h"
#include "resampler.h"

/* What the lossy back keeps of each channel. */
typedef struct {
    float *samples;          /* from the run's start. The band filter's margin lies before them */
    const uint8_t *payloads; /* of the blocks that are still to be given */
    uint32_t sizes[LUNG_MOST_BLOCKS];
    lung_tail tail;
    double signal, noise;
} lung_lossy_channel;

typedef struct {
    lung_lossy_channel channels[LUNG_MOST_CHANNELS];
    lung_band_filter filter;
    lung_meter *meters; /* null unless the rate is lowered */
    lung_encoder *encoder;
    lung_decoder *decoder;
    int32_t *decoded;
    float *filtered;
    uint8_t *payloads;
    size_t stride;
    int run_blocks, held; /* blocks in a usual run, and samples waiting */
    int blocks, given, is_last_run;
    int64_t spent; /* bytes that the ceiling has paid for */
} lung_lossy_writer;

typedef struct {
    double *samples; /* for each channel a block, and one more sample that shows it is not the last */
    int32_t *integers[2];
    lung_float_space *float_space;
    int held, is_closed;
} lung_lossless_writer;

typedef struct {
    lung_live_encoder *encoders;
    float *resampled;
    int32_t *samples;
    int first, count; /* of those that the encoders have still to take */
} lung_live_writer;

struct lung_writer {
    lung_options options; /* without its strings */
    lung_summary summary;
    lung_resampler resampler;
    int64_t drawn; /* from the resampler */
    uint8_t *opening, *piece;
    size_t opening_size;
    int has_ended;
    union {
        lung_lossy_writer lossy;
        lung_lossless_writer lossless;
        lung_live_writer live;
    } back;
};

/* options.c. A null `out` only measures the tags. */
lung_status lung_plan_header(const lung_options *options, lung_header *header);
size_t lung_write_tags(const lung_options *options, char *out);
double lung_kbps_of(const lung_options *options);

/* A live stream ends on a whole 256th of a sample: the last that is not past the original's end. */
int64_t lung_live_length(const lung_writer *writer);

/* Up to `count` more samples at the coding rate. After the writer's end, 0 means that there are no more. */
int lung_draw_samples(lung_writer *writer, float *out, size_t stride, int count);

/* Each back reserves its memory, and starts unless that is only measured. It then writes its next piece at
 * `piece`, and returns the size, which is 0 if it has none. */
void lung_start_lossy(lung_writer *writer, lung_arena *arena);
void lung_start_lossless(lung_writer *writer, lung_arena *arena);
void lung_start_live(lung_writer *writer, lung_arena *arena);
size_t lung_next_lossy(lung_writer *writer);
size_t lung_next_lossless(lung_writer *writer);
size_t lung_next_live(lung_writer *writer);

void lung_summarise_lossy(const lung_writer *writer, lung_summary *summary);

/* Take interleaved frames, and return how many there was room for. */
int lung_take_lossless(lung_writer *writer, const double *samples, int frames);

/* The payloads of a block's piece are gathered at the returned address, and then written with its fields. */
uint8_t *lung_payload_space(lung_writer *writer);
size_t lung_finish_block(lung_writer *writer, lung_block *block, int is_last);

#endif
