/* The encoder's steps. None of this is part of the format, and its constants were chosen on validation
 * patients. */
#ifndef LUNG_ENCODER_H
#define LUNG_ENCODER_H

#include "../common/fft.h"

enum {
    SPECTRUM_BINS = 64,
    HISTOGRAM = 512,
    SLOT_BANDS = 16,
    MAX_CANDIDATES = 4096,
    PAYLOAD_ROOM = 5 * BLOCK
};
enum { SIZES_A_STEP = 16, COMMON_SIZES = 6 * SIZES_A_STEP };

/* A block that is not silent, between one draft and the next. Its sizes are divided by 2^encoder->exponent.
 */
typedef struct {
    int index, count, length;
    float energy;
    float samples[BLOCK], coefficients[BLOCK]; /* in mode 2, of what is left for the MDCT */
    lung_layout layout;
    lung_atoms atoms;
    uint8_t scales[BLOCK], gains[BLOCK / SLOT];
    int8_t trims[STRIPS];
    int step, scales_step, shaping_step; /* of the last draft, of its scales, and of its gains or trims */
    float cost;                          /* of the last draft, in bits or in squared error */
    size_t size;
    uint8_t payload[PAYLOAD_ROOM];
} lung_draft;

/* How many coefficients of one fixed transform have each power, in half octaves: enough to predict a step's
 * cost. */
typedef struct {
    float counts[HISTOGRAM];
    int top;
} lung_forecast;

typedef struct {
    lanes column[2 * LONGEST], halves[2][RANKS][LONGEST];
    float bits[PLACES][RANKS][RANKS][RANKS], best[PLACES + 1][RANKS];
    uint8_t choices[PLACES + 1][RANKS][2];
} lung_layout_space;

typedef struct {
    uint64_t winners[BLOCK];
    uint8_t zeroed[BLOCK];
} lung_trellis_space;

typedef struct {
    float score, needed; /* its energy over the least that is taken, and that least */
    lung_atom atom;
} lung_candidate;

typedef struct {
    lanes frames[LARGEST_FFT];
    float powers[2 * BLOCK], means[2][2 * BLOCK];
    lung_candidate candidates[MAX_CANDIDATES];
    int count;
} lung_pursuit_space;

typedef struct {
    float powers[3][BLOCK / SLOT + LANES][SLOT_BANDS], costs[BLOCK / SLOT][GAINS];
    uint8_t sources[BLOCK / SLOT][GAINS];
    float waveform[BLOCK];
} lung_gain_space;

struct lung_encoder {
    lung_decoder decoder;
    lung_header header;
    uint32_t first_block;
    int mode, exponent, count;
    float density; /* the bits for each sample, unless the aim is an SNR */
    float level;   /* the root mean square of what the MDCT is given */
    lung_filter colour, background;
    lung_forecast forecast;
    float prices[3][CLASSES][SYMBOLS];
    uint16_t branches[CLASSES][COMMON_SIZES][4];
    uint8_t zeroed[CLASSES][COMMON_SIZES];
    float values[BLOCK]; /* the last draft's coefficients in steps, bent and not yet quantised */
    int32_t decoded[BLOCK];
    lung_fft_space fft;
    union {
        lung_layout_space layout;
        lung_trellis_space trellis;
        lung_pursuit_space pursuit;
        lung_gain_space gains;
        uint16_t powers[SPECTRUM_BINS][HISTOGRAM];
    } space;
    lung_draft drafts[];
};

LUNG_INLINE float step_size(int step) { return two_to((float)step / STEPS_AN_OCTAVE); }

/* The half octave that a power lies in, and the middle of one. */
LUNG_INLINE int half_octave(float power) { return bits_of(power) >> 22; }
LUNG_INLINE float power_at(int index) { return float_of(index << 22 | 1 << 21); }

/* forecast.c. Steps are counted from the one whose size is 1. */
void lung_plain_spectrum(lung_encoder *encoder, const float *samples, int length, float *coefficients);
void lung_make_forecast(lung_encoder *encoder);
float lung_predict_cost(const lung_forecast *forecast, int aim, int step);
int lung_step_for(const lung_forecast *forecast, int aim, float cost);

/* flatten.c */
void lung_choose_filters(lung_encoder *encoder, int order);
void lung_flatten(const lung_filter *filter, const float *samples, const lung_draft *draft, float *flat);
float lung_flattening_gain(const lung_filter *filter, int angle);

void lung_choose_atoms(lung_encoder *encoder, lung_draft *draft, float *flat, int step, float density);
void lung_choose_layout(lung_encoder *encoder, lung_draft *draft, float threshold);

/* trellis.c */
void lung_set_prices(lung_encoder *encoder);
float lung_estimate_bits(const lung_encoder *encoder);
void lung_quantise(lung_encoder *encoder, const uint8_t *scales, int shift);

/* noise.c */
void lung_weigh_levels(const lung_encoder *encoder, float floor, float weight, lung_level_costs *costs);
void lung_choose_trims(lung_encoder *encoder, lung_draft *draft, float weight);
void lung_choose_gains(lung_encoder *encoder, lung_draft *draft, float floor, float weight);

/* draft.c */
void lung_prepare(lung_encoder *encoder, lung_draft *draft, int step);
float lung_estimate_draft(lung_encoder *encoder, lung_draft *draft, int step);
void lung_write_draft(lung_encoder *encoder, lung_draft *draft, int step, float noise_penalty);
float lung_draft_error(lung_encoder *encoder, const lung_draft *draft);

/* rate.c */
void lung_search(lung_encoder *encoder, int aim, float limit, int step, uint8_t *out, uint32_t sizes[]);

#endif
