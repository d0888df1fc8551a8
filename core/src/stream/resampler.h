/* Change the rate of a stream of floats, without delay. The first and last samples are taken to last for
 * ever, so that an offset does not become two clicks. Channel c of a buffer starts `stride` * c after it. */
#ifndef LUNG_RESAMPLER_H
#define LUNG_RESAMPLER_H

#include "fir.h"

typedef struct {
    lung_fir fir;
    float *held;
    int stride, count, has_input;
    int64_t first; /* the input with which `held` starts */
    int64_t made;  /* the next output */
} lung_stage;

typedef struct {
    lung_stage stages[2];
    int stage_count, channels;
    int has_ended; /* set by the caller, who must then stop asking at the output's end */
} lung_resampler;

/* The lower rate is 1,000 Hz or more, unless it is `from_hz`. A live one looks only 10 ms ahead. */
void lung_design_resampler(lung_resampler *resampler, lung_arena *arena, int64_t from_hz, int64_t to_hz,
                           int channels, int is_live);

/* The memory that any of them takes, but for a live one from over LUNG_LIVE_RATE. */
size_t lung_max_resampler_bytes(int channels);

/* Start at `output`, of a signal that begins at input `origin`. Returns the first input to give. */
int64_t lung_start_resampler(lung_resampler *resampler, int64_t origin, int64_t output);

/* Where up to `room` more inputs go, `stages[0].stride` apart. Then say how many were put there. */
float *lung_resampler_space(lung_resampler *resampler, int *room);
void lung_resampler_add(lung_resampler *resampler, int count);

/* Make up to `count` outputs, and return how many. 0 means that more input is needed. */
int lung_resample(lung_resampler *resampler, float *out, size_t stride, int count);

#endif
