/* One channel of one block, and the steps that code it and turn it into samples.
 *
 * Frames of an MDCT tile the block. Each coefficient is a whole number of steps, its *point*. Where the point
 * is zero the decoder puts noise, whose *levels* are sent on a coarse grid.
 *
 * Mode 0 codes the audio itself that way, with *gains* that shape the noise in time. Mode 3 has no noise.
 * Modes 1 and 2 take out *atoms* first, which are the faint clicks and tones, and code the rest after a
 * filter that flattens its spectrum. Mode 1 is no longer written: its noise is uniform, where mode 2's is
 * Gaussian and has a *trim* of its level in each strip.
 */
#ifndef LUNG_PAYLOAD_H
#define LUNG_PAYLOAD_H

#include "../common/tables.h"

enum {
    BLOCK = LUNG_BLOCK_SAMPLES,
    SHORTEST = 32, /* a frame or an overlap of rank r has SHORTEST << r samples */
    LONGEST = 512, /* also the length of a column, which holds whole frames */
    PLACES = BLOCK / SHORTEST,
    COLUMNS = BLOCK / LONGEST,
    STRIPS = 32, /* equal slices of the spectrum. A tile is one strip of one frame */
    BANDS = 12,  /* runs of strips. A cell is one band of one column */
    GROUP = 4,   /* bins that share a scale in mode 2, whose strips are a multiple of it */
    LEVELS = 48,
    NO_CHANGE = SYMBOLS / 2, /* the symbol that keeps a level */
    SLOT = 64,               /* samples to a gain */
    UNITY = 4,               /* the gain that changes nothing */
    STEPS_AN_OCTAVE = 128,
    STEP_OF_ONE = 1 << 14,
    CLASSES_AN_OCTAVE = 8,
    LARGEST_SCALE = CLASSES + 16 * CLASSES_AN_OCTAVE - 1,
    NOT_CODED = 255, /* in place of a scale */
    LARGEST_MAGNITUDE = (1 << 20) - 1,
    ESCAPE = SYMBOLS - 1,
    ORDER = 12,
    WIDEST_ANGLE = 31,
    SHORT_ORDER = 8, /* a filter of this order or less runs faster */
    ATOM_RANKS = 9,  /* an atom of rank r has 4 << r samples */
    MAX_ATOMS = 1023,
    LOUDEST_ATOM = 23,
    FIRST_GLIDING_RANK = 5,
    SILENT = -1000 /* an exponent under that of any sound */
};
enum { LOWEST_TRIM = -64, HIGHEST_TRIM = 16 }; /* in eighths of an octave */
enum { WAVEFORM_MODE, UNIFORM_NOISE_MODE, DIAGNOSIS_MODE, NOISELESS_MODE, LAST_MODE = NOISELESS_MODE };

static const uint8_t BAND_EDGES[BANDS + 1] = {0, 2, 3, 4, 6, 8, 10, 13, 16, 20, 24, 28, 32};

typedef struct {
    int frames;
    uint8_t ranks[PLACES], overlaps[PLACES]; /* an overlap is at its frame's end */
} lung_layout;

/* An all-pole filter, by the angles of its reflection coefficients. */
typedef struct {
    int order;
    int angles[ORDER];
} lung_filter;

typedef struct {
    int rank, place, pitch, glide, phase, level;
} lung_atom;

typedef struct {
    int count, unit; /* an atom of level 0 has an energy of about 2^(unit - 256) */
    lung_filter background;
    lung_atom items[MAX_ATOMS]; /* by rank, then by place */
} lung_atoms;

typedef struct {
    /* From the header and the block. */
    int length, coding_rate, low_hz;
    uint32_t seed;
    /* From the payload. */
    int mode, step, strips, bend, price;
    lung_filter colour;
    lung_atoms atoms;
    lung_layout layout;
    int32_t points[BLOCK];
    uint8_t levels[COLUMNS][BANDS], gains[BLOCK / SLOT];
    int8_t trims[STRIPS];
    /* Found on the way. Activity is lg of a sum of the points' sizes; the last of a row is for all of it. */
    int intact_frames; /* those whose points were read without a byte from beyond the payload */
    uint8_t scales[BLOCK];
    int16_t tiles[PLACES][STRIPS + 1], cells[COLUMNS][BANDS + 1], frames_in[COLUMNS];
    int16_t noise[PLACES][STRIPS];        /* 64 log2 of its size in steps */
    uint32_t (*record)[SMALL_INPUTS / 2]; /* null, or room for a small network's inputs: for training */
} lung_content;

/* Samples or coefficients that stand for values[i] * 2^exponent. */
typedef struct {
    int32_t *values;
    int exponent;
} lung_signal;

struct lung_decoder {
    lung_content content;
    int32_t spare[BLOCK];
};

/* What it costs, in bits, to be wrong about each cell's level. */
typedef struct {
    float wanted[COLUMNS + 1][BANDS], weights[COLUMNS + 1][BANDS], ahead;
    float offered[LEVELS + SYMBOLS]; /* level l is item NO_CHANGE + l */
} lung_level_costs;

LUNG_INLINE int is_filtered(int mode) { return mode == UNIFORM_NOISE_MODE || mode == DIAGNOSIS_MODE; }

LUNG_INLINE const lung_priors *priors_of(int mode)
{
    return mode == DIAGNOSIS_MODE ? &lung_mode2_priors
           : is_filtered(mode)    ? &lung_diagnosis_priors
                                  : &lung_waveform_priors;
}

LUNG_INLINE const lung_small_networks *models_of(int mode)
{
    return mode == DIAGNOSIS_MODE ? &lung_mode2_networks : &lung_mode1_networks;
}

/* Call function(arguments..., rank) with a constant in each case, so that the compiler vectorises it. */
#define WITH_CONSTANT_RANK(rank, function, ...)                                                              \
    switch (rank) {                                                                                          \
    case 0: function(__VA_ARGS__, 0); break;                                                                 \
    case 1: function(__VA_ARGS__, 1); break;                                                                 \
    case 2: function(__VA_ARGS__, 2); break;                                                                 \
    case 3: function(__VA_ARGS__, 3); break;                                                                 \
    default: function(__VA_ARGS__, 4);                                                                       \
    }

LUNG_INLINE int largest_rank(int place) { return top_bit((uint32_t)((place | 16) & -(place | 16))); }

/* Ungerboeck's 64-state code for one dimension. Even states allow points 0, 2, 4... and odd ones 0, 1, 3...
 */
LUNG_INLINE int next_state(int state, int magnitude)
{
    return state >> 1 ^ (state & 1) * 33 ^ (magnitude & 1) * 10;
}

/* How many low bits of a magnitude bypass its table. */
LUNG_INLINE int raw_bits(int scale)
{
    return imax(0, scale / CLASSES_AN_OCTAVE - CLASSES / CLASSES_AN_OCTAVE + 1);
}

LUNG_INLINE int atom_grid(int rank) { return imax(1, 1 << rank >> 1); }
LUNG_INLINE int widest_glide(int rank) { return rank < FIRST_GLIDING_RANK ? 0 : 1 << (rank - 4); }

/* Where sample n of an atom is in its cycle, with TURN for the whole. */
LUNG_INLINE int atom_angle(const lung_atom *atom, int n)
{
    uint32_t size = 4u << atom->rank, time = 2 * (uint32_t)n + 1 - size;
    uint32_t turns = (2 * (uint32_t)atom->pitch + 1) * time * size + 2 * (uint32_t)atom->glide * time * time;
    return (int)(turns << (25 - 2 * atom->rank) >> 20) + atom->phase * (TURN / 8);
}

LUNG_INLINE int32_t atom_window(int rank, int n) { return sine((2 * n + 1) << (8 - rank)); }

/* Writing and reading. */
void lung_start_content(lung_content *content, const lung_header *header, uint64_t block, uint32_t samples);
lung_status lung_code_opening(lung_range *coder, lung_content *content, int last_mode);
void lung_code_filter(lung_range *coder, lung_filter *filter);
void lung_code_atoms(lung_range *coder, lung_atoms *atoms, int length);
void lung_code_waveform_points(lung_range *coder, lung_content *content);
void lung_code_diagnosis_points(lung_range *coder, lung_content *content);
void lung_predict_scales(lung_content *content);
void lung_code_points(lung_range *coder, lung_content *content);
void lung_measure_activity(lung_content *content);
void lung_code_levels(lung_range *coder, lung_content *content, const lung_level_costs *costs);
void lung_code_trims(lung_range *coder, lung_content *content);
void lung_code_gains(lung_range *coder, lung_content *content);

/* Synthesis. */
void lung_predict_noise(lung_content *content);
void lung_mute_noise(lung_content *content);
void lung_rebuild_spectra(const lung_content *content, lung_signal *kept, lung_signal *noise);
void lung_cosine_transform(int32_t *values, int rank);
void lung_inverse_mdct(const lung_layout *layout, int32_t *values);
void lung_unfold(int32_t *boundary, int overlap);
void lung_filter_taps(const lung_filter *filter, int32_t taps[ORDER]);
void lung_apply_filter(const lung_filter *filter, lung_signal *signal, int length);
void lung_sound_atoms(const lung_atoms *atoms, lung_signal *signal, int length);
void lung_synthesise(lung_decoder *decoder, lung_signal *signal);

/* As lung_decode, from the first `size` bytes of a longer payload. Its first `decoded` samples come back, and
 * then silence. They have no noise, whose levels lie at the payload's end. */
lung_status lung_decode_start(lung_decoder *decoder, const lung_header *header, const lung_block *block,
                              const uint8_t *payload, size_t size, lung_tail *tail,
                              int32_t out[LUNG_JOIN + LUNG_BLOCK_SAMPLES], int32_t *exponent,
                              uint32_t *decoded);

#endif
