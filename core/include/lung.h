/* The .lung codec for stethoscope recordings. docs/format.md specifies the files.
 *
 * The library allocates nothing: the caller gives each coder its memory, aligned as by malloc. Coders share
 * no state, so each thread can have its own. Decoding uses integers alone, and gives the same samples on
 * every machine. Resampling, and removing what lies under the band, are left to the caller.
 */
#ifndef LUNG_H
#define LUNG_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(_WIN32) && defined(LUNG_SHARED)
#define LUNG_API __declspec(dllexport)
#elif defined(__GNUC__)
#define LUNG_API __attribute__((visibility("default")))
#else
#define LUNG_API
#endif

#define LUNG_VERSION 2           /* of the files that are written */
#define LUNG_BLOCK_SAMPLES 40960 /* of one channel, at the coding rate */
#define LUNG_JOIN 16             /* samples on each side of a join between blocks that depend on both */
#define LUNG_MOST_CHANNELS 64
#define LUNG_MOST_BLOCKS 8 /* in one call of lung_encode */
#define LUNG_LARGEST_HEADER 32
#define LUNG_LARGEST_PAYLOAD (1 << 19)
#define LUNG_LARGEST_TAGS (1 << 24)

typedef enum {
    LUNG_OK,
    LUNG_BAD_ARGUMENT,
    LUNG_NOT_LUNG,
    LUNG_CUT_SHORT,
    LUNG_DAMAGED,
    LUNG_LATER_VERSION,
    LUNG_LATER_BAND,
    LUNG_LATER_MODE,
    LUNG_BEYOND_LIMITS,
    LUNG_WRONG_LENGTH
} lung_status;

/* Vector instructions are used where the processor has them, and change no byte and no sample.
 * Allow or forbid them for the whole process, and learn whether they are now in use. */
LUNG_API int lung_use_vectors(int allowed);

/* ---- The file: a header, its tags, then blocks that each hold a payload for every channel ---- */

typedef struct {
    uint64_t version;
    uint64_t band; /* 0 starts at 70 Hz, and 1 at 0 Hz */
    uint64_t channels;
    uint64_t sample_rate;
    uint64_t coding_rate;
    uint64_t depth;     /* bits a sample if the file is lossless, and otherwise 0 */
    uint64_t tag_bytes; /* if not 0, that many bytes and their CRC-32 follow the header */
} lung_header;

typedef struct {
    uint64_t number;
    uint64_t frames; /* of the whole original in the last block, and 0 in the others */
    uint32_t sizes[LUNG_MOST_CHANNELS];
    uint32_t samples; /* set by reading: of each channel, at the coding rate */
    uint32_t start;   /* set by reading: where the first payload lies. The others follow it */
} lung_block;

/* `used` becomes the bytes that were looked at or, with LUNG_CUT_SHORT, the fewest that may be enough. */
LUNG_API lung_status lung_read_header(const uint8_t *data, size_t size, lung_header *header, size_t *used);
LUNG_API lung_status lung_read_block(const lung_header *header, const uint8_t *data, size_t size,
                                     lung_block *block, size_t *used);

/* Both return the bytes written. `payloads` lie end to end. With a null `out`, a block is only measured. */
LUNG_API size_t lung_write_header(const lung_header *header, uint8_t out[LUNG_LARGEST_HEADER]);
LUNG_API size_t lung_write_block(const lung_header *header, const lung_block *block, const uint8_t *payloads,
                                 uint8_t *out);

/* ---- Decoding ---- */

typedef struct lung_decoder lung_decoder;
LUNG_API size_t lung_decoder_size(void);

/* What a channel carries from one block to the next. It starts as zeros. */
typedef struct {
    int32_t samples[LUNG_JOIN];
    int32_t exponent;
} lung_tail;

/* Decode one channel of a block. An empty payload is silence, and so can stand for a lost block.
 *
 * Sample i of the block is out[LUNG_JOIN + i] * 2^exponent, and full scale is 1. Unless this block is the
 * last, its last LUNG_JOIN samples are unfinished: the next call gives them, at the start of its `out`.
 */
LUNG_API lung_status lung_decode(lung_decoder *decoder, const lung_header *header, const lung_block *block,
                                 const uint8_t *payload, size_t size, lung_tail *tail,
                                 int32_t out[LUNG_JOIN + LUNG_BLOCK_SAMPLES], int32_t *exponent);

/* The MDCT of a payload that was tuned for the waveform, for analyses that need no audio. */
typedef struct {
    int32_t kept[LUNG_BLOCK_SAMPLES], noise[LUNG_BLOCK_SAMPLES]; /* each times 2 to its exponent */
    int32_t kept_exponent, noise_exponent;
    int32_t frames;
    uint8_t ranks[LUNG_BLOCK_SAMPLES / 32]; /* a frame has 32 << rank coefficients */
    uint8_t gains[LUNG_BLOCK_SAMPLES / 64]; /* 64 samples of noise are multiplied by 2^(gain / 2 - 2) */
} lung_spectra;

/* Any other payload gives LUNG_LATER_MODE. */
LUNG_API lung_status lung_read_spectra(lung_decoder *decoder, const lung_header *header,
                                       const lung_block *block, const uint8_t *payload, size_t size,
                                       lung_spectra *spectra);

/* ---- Encoding ---- */

typedef struct lung_encoder lung_encoder;
LUNG_API size_t lung_encoder_size(int blocks);

typedef enum {
    LUNG_DIAGNOSIS, /* within `bytes`, keep what stands out from the breath */
    LUNG_WAVEFORM,  /* within `bytes`, keep the waveform */
    LUNG_SNR        /* reach `snr_db` in the fewest bytes */
} lung_aim;

/* A run of one channel's blocks. They share a budget, so that bits go where the sound is. */
typedef struct {
    const float *samples;        /* finite, and within +-1e35 */
    const float *before, *after; /* the LUNG_JOIN samples on each side, or null at an end of the recording */
    uint32_t count;              /* whole blocks, unless the recording ends here */
    uint32_t first_block;
    int32_t aim;    /* a lung_aim */
    uint32_t bytes; /* what the payloads may add to blocks whose payloads are empty */
    float snr_db;
} lung_run;

/* Put the payloads end to end in `out`, which holds LUNG_LARGEST_PAYLOAD bytes for each block.
 * A payload is empty if its block is silent, or if nothing fits. */
LUNG_API lung_status lung_encode(lung_encoder *encoder, const lung_header *header, const lung_run *run,
                                 uint8_t *out, uint32_t sizes[]);

/* ---- Lossless payloads, which need no coder. `other` is the channel before, or null for the first ---- */

LUNG_API size_t lung_encode_lossless(const int32_t *samples, const int32_t *other, uint32_t count,
                                     uint8_t out[LUNG_LARGEST_PAYLOAD]);

/* LUNG_DAMAGED if the samples do not have the checksum that was stored with them. */
LUNG_API lung_status lung_decode_lossless(const uint8_t *payload, size_t size, const int32_t *other,
                                          uint32_t count, int32_t *samples);

#ifdef __cplusplus
}
#endif
#endif
