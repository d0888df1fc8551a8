/* Measure how much of a channel's first minute lies over half of the coding rate, for the writer's summary.
 */
#ifndef LUNG_METER_H
#define LUNG_METER_H

#include "stream.h"

enum { METER_FRAME_RATE = 20, METER_FRAMES = 60 * METER_FRAME_RATE };

typedef struct {
    double sums[METER_FRAMES], squares[METER_FRAMES];
    int64_t rate, count;
} lung_powers_by_frame;

typedef struct {
    lung_powers_by_frame above, kept;
    double gain, feedback[2], inputs[2], outputs[2]; /* Butterworth's high-pass, of the second order */
} lung_meter;

void lung_start_meter(lung_meter *meter, int64_t sample_rate, int64_t coding_rate);
void lung_meter_input(lung_meter *meter, const float *samples, int count);
void lung_meter_kept(lung_meter *meter, const float *samples, int count);
double lung_share_above(const lung_meter *meter);

#endif
