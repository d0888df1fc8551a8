/* A polyphase low-pass filter between two rates: the one step of which the resampler and the band's filter
 * are made. It adds no delay and keeps no state, so an output depends only on its place and its inputs. */
#ifndef LUNG_FIR_H
#define LUNG_FIR_H

#include "stream.h"

enum { MAX_FIR_TAPS = 1 << 16 }; /* of all the phases together */

/* A sinc under Kaiser's window. */
typedef struct {
    double cutoff_hz;     /* where the gain is one half */
    double reach_seconds; /* half of the window. With 0, and equal rates, the filter only copies */
    double beta;
} lung_low_pass;

typedef struct {
    int64_t up, down; /* output n lies at input n * down / up */
    int reach;        /* inputs that it needs after that place */
    int length;       /* of each phase's taps */
    int phases;       /* if fewer than `up`, outputs are interpolated between them */
    float *taps;
} lung_fir;

/* The rates need only have the right ratio, and be in the unit of the shape. */
void lung_design_fir(lung_fir *fir, lung_arena *arena, int64_t from_hz, int64_t to_hz, lung_low_pass shape);

/* The first input that `output` needs, and the first output that needs `input` or a later one. */
int64_t lung_fir_first_input(const lung_fir *fir, int64_t output);
int64_t lung_fir_end_output(const lung_fir *fir, int64_t input);

/* Make `count` outputs from output `first`. `in` is the first input that they need. A constant stays exact.
 */
void lung_run_fir(const lung_fir *fir, const float *in, int64_t first, int count, float *out);

double lung_sin_pi(double x); /* sin(pi x), for |x| under 2^31 */

#endif
