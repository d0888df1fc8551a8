/* Remove what lies under a file's band, without delay. */
#ifndef LUNG_BAND_H
#define LUNG_BAND_H

#include "fir.h"

typedef struct {
    lung_fir down, low_pass, up;
    float *decimated, *rumble;
    int margin; /* the samples on each side that it looks at, which are 0 for the full band */
} lung_band_filter;

void lung_design_band_filter(lung_band_filter *filter, lung_arena *arena, uint64_t band, int rate,
                             int max_count);
void lung_filter_band(const lung_band_filter *filter, const float *in, int count, float *out);

/* Carry a recording of `known` samples on for `count` more, past `edge`: its last with a `direction` of 1, or
 * its first with -1. */
void lung_extrapolate(float *edge, int direction, int known, int count);

#endif
