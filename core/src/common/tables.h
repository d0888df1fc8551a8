/* The constants of the format. tools/write_lung_tables.py writes tables.c from core/tables. */
#ifndef LUNG_TABLES_H
#define LUNG_TABLES_H

#include "range.h"

enum { RANKS = 5, CLASSES = 48, CENTROIDS = 6, GAINS = 16, WIDTH = 32, SMALL_INPUTS = 8, SMALL_WIDTH = 16 };
enum { TURN = 4096, BELL_STEPS = 256 };

/* The weights of two neighbouring inputs lie side by side: [pair of inputs][output][which of the pair]. */
typedef struct {
    int16_t weights[3][WIDTH / 2][WIDTH][2];
    int32_t biases[3][WIDTH];
} lung_network;

typedef struct {
    int16_t weights[SMALL_INPUTS / 2][SMALL_WIDTH][2];
    int32_t biases[RANKS][SMALL_WIDTH];
    int16_t output_weights[SMALL_WIDTH];
    int32_t output_bias;
} lung_small_network;

typedef struct {
    lung_small_network scale, noise;
} lung_small_networks;

/* Frequencies are cumulative. No magnitude's is 0, so theirs fit in 16 bits if the last wraps round to 0. */
typedef struct {
    uint32_t layout[RANKS][RANKS][SYMBOLS + 1];
    uint16_t magnitudes[3][CLASSES][SYMBOLS + 1];
    int16_t centroids[CLASSES][CENTROIDS];
} lung_priors;

extern const lung_network lung_spectrum_network, lung_envelope_network, lung_fill_network;
extern const lung_small_networks lung_mode1_networks, lung_mode2_networks;
extern const lung_priors lung_waveform_priors, lung_diagnosis_priors,
    lung_mode2_priors; /* modes 0, 1 and 2 */
extern const uint32_t lung_gain_table[GAINS][SYMBOLS + 1];
extern const int32_t lung_bell[BELL_STEPS + 1];

extern const int32_t lung_sines[TURN]; /* 2^30 sin(2 pi i / TURN) */
extern const int32_t lung_slopes[992]; /* 2^30 times a window's rise over W samples, from item W - 32 */
extern const int32_t lung_powers[64];  /* 2^(30 + i / 64) */
extern const int32_t lung_normal[256]; /* 2^28 times the normal distribution's quantiles */
extern const int32_t lung_rumble[LUNG_LIVE_REACH + 1]; /* 2^30 times a low-pass's taps, from the middle */

LUNG_INLINE uint32_t frequency_of(const uint16_t *table, int symbol)
{
    return (uint16_t)(table[symbol + 1] - table[symbol]);
}

LUNG_INLINE int32_t sine(int angle) { return lung_sines[angle & (TURN - 1)]; }
LUNG_INLINE int32_t cosine(int angle) { return sine(angle + TURN / 4); }

#endif
