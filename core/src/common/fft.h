/* The encoder's transforms. Each does LANES signals at once, side by side, which any compiler can vectorise.
 */
#ifndef LUNG_FFT_H
#define LUNG_FFT_H

#include "../lossy/payload.h"
#include "real.h"

enum { LANES = 8, LARGEST_FFT = 1024 };
#define EACH_LANE(lane) for (int lane = 0; lane < LANES; lane++)

/* Before a loop over lanes. GCC would unroll it first, and then fail to vectorise it. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 8
#define KEEP_LOOP _Pragma("GCC ivdep") _Pragma("GCC unroll 2")
#else
#define KEEP_LOOP
#endif

typedef float lanes[LANES];
typedef struct {
    lanes re, im;
} complex_lanes;

typedef struct {
    complex_lanes data[LARGEST_FFT], spare[LARGEST_FFT];
} lung_fft_space;

/* Transform space->data, without scaling. Return where the result lies, which is within `space`. */
const complex_lanes *lung_fft(lung_fft_space *space, int size);

/* The orthonormal DCT-IV of SHORTEST << rank values, in place. */
void lung_dct4(lung_fft_space *space, lanes *values, int rank);

/* Put frames that start `hop` apart, from sample `start`, side by side. Beyond `length` there are zeros. */
void lung_gather(const float *samples, int length, int start, int hop, int size, lanes *frames);

/* Rotate the pairs of samples that mirror each other about a boundary. */
void lung_fold(float *boundary, int overlap);

/* In place. The block's two edges are not folded. */
void lung_mdct(lung_fft_space *space, const lung_layout *layout, float *values);

#endif
