/* From decoded samples at the coding rate to the caller's PCM, at any rate and from any place. */
#ifndef LUNG_PLAYOUT_H
#define LUNG_PLAYOUT_H

#include "resampler.h"

typedef struct {
    double *samples; /* where a decoder puts them: channel c from `stride` * c */
    size_t stride;
    uint8_t *memory; /* for the resampler */
    lung_resampler resampler;
    int channels, is_direct; /* if the rates are equal, no bit is lost to the resampler's floats */
    int first, count;        /* of the `samples` that are waiting */
    int64_t next_input;      /* those before it are not needed */
    int64_t made, end;       /* outputs. `end` is set by the caller once all the samples have been offered */
} lung_playout;

void lung_reserve_playout(lung_playout *playout, lung_arena *arena, int max_channels, size_t stride);
void lung_tune_playout(lung_playout *playout, int64_t from_hz, int64_t to_hz, int channels, int is_live);

/* Start at `output`, of a signal that begins at input `origin`. */
void lung_start_playout(lung_playout *playout, int64_t origin, int64_t output);

/* Say that `count` of the `samples` from `first` are those from input `place`. None may be waiting. */
void lung_offer_samples(lung_playout *playout, int64_t place, int first, int count);

/* Put a live decoder's audio in `samples`. */
void lung_copy_live_audio(lung_playout *playout, int channel, const lung_live_audio *audio);

/* Write up to `frames` from frame `first` of `pcm`, and return how many. With fewer, none are left waiting.
 */
size_t lung_play(lung_playout *playout, lung_pcm_format format, void *pcm, size_t first, size_t frames);

#endif
