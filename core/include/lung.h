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
#define LUNG_WAV_VERSION 3       /* of lossless files that hold floats, or the rest of a WAV file */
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
    LUNG_WRONG_LENGTH,
    LUNG_LATE,
    LUNG_AGAIN
} lung_status;

/* Vector instructions are used where the processor has them, and change no byte and no sample.
 * Allow or forbid them for the whole process, and learn whether they are now in use. */
LUNG_API int lung_use_vectors(int allowed);

/* ---- The file: a header, its tags, then blocks that each hold a payload for every channel ---- */

typedef enum {
    LUNG_BAND_LUNG, /* from 70 Hz */
    LUNG_BAND_FULL, /* from 0 Hz */
    LUNG_BAND_WIDE  /* from 20 Hz */
} lung_band;

typedef struct {
    uint64_t version;
    uint64_t band; /* a lung_band */
    uint64_t channels;
    uint64_t sample_rate;
    uint64_t coding_rate;
    uint64_t depth;                        /* bits a sample if the file is lossless, and otherwise 0 */
    uint64_t tag_bytes;                    /* if not 0, that many bytes and their CRC-32 follow the header */
    uint64_t packet_samples, packet_bytes; /* if not 0, live packets follow, and no blocks */
} lung_header;

typedef struct {
    uint64_t number;
    uint64_t frames; /* of the whole original in the last block, and 0 in the others */
    uint32_t sizes[LUNG_MOST_CHANNELS];
    uint32_t samples; /* set by reading: of each channel, at the coding rate */
    uint32_t start;   /* set by reading: where the first payload lies. The others follow it */
} lung_block;

/* What lung_read_header would say of this header once it is written. */
LUNG_API lung_status lung_check_header(const lung_header *header);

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

/* ---- Lossless payloads, which need no coder. `other` is the channel before, or null for the first ----
 *
 * In a file of LUNG_WAV_VERSION a wrapper follows the last block, which a player need not read. A depth
 * of 33 or 65 there stands for floats of 32 or 64 bits, and each payload then has one of these inside it.
 * Given whole, it is LUNG_DAMAGED. docs/format.md specifies both. */

LUNG_API size_t lung_encode_lossless(const int32_t *samples, const int32_t *other, uint32_t count,
                                     uint8_t out[LUNG_LARGEST_PAYLOAD]);

/* LUNG_DAMAGED if the samples do not have the checksum that was stored with them. */
LUNG_API lung_status lung_decode_lossless(const uint8_t *payload, size_t size, const int32_t *other,
                                          uint32_t count, int32_t *samples);

/* ---- Live packets, for one channel at LUNG_LIVE_RATE. Both ways use integers alone ----
 *
 * Each packet decodes by itself, and carries its number and a checksum. core/device/example.c sends some. */

#define LUNG_LIVE_RATE 4000
#define LUNG_LIVE_FULL_SCALE (1 << 23) /* samples may reach 16 times this. Beyond that they are clipped */
#define LUNG_LIVE_SAMPLES 512          /* the most in a packet */
#define LUNG_LIVE_OVERLAP 64           /* samples that depend on two packets */
#define LUNG_LIVE_REACH 64             /* how far ahead the band's filter looks */
#define LUNG_LIVE_BANDS 9
#define LUNG_SMALLEST_PACKET 15
#define LUNG_LARGEST_PACKET 500

/* Only the library reads or writes the fields of a live encoder or decoder. */
typedef struct {
    int32_t raw[LUNG_LIVE_SAMPLES + 2 * LUNG_LIVE_REACH], kept[LUNG_LIVE_OVERLAP];
    int32_t samples, bytes, band, held, owed, correction, trials;
    uint32_t number;
} lung_live_encoder;

typedef struct {
    int64_t position; /* of the next packet's start, in samples of the stream */
    int32_t tail[LUNG_LIVE_OVERLAP / 2], state, samples, missing, joins;
    uint8_t levels[2][LUNG_LIVE_BANDS];
} lung_live_decoder;

typedef struct {
    int64_t start;     /* where the first of these samples lies in the stream */
    int32_t count;     /* of samples, which may be 0 */
    int32_t concealed; /* how many of them, from the first, are made up in whole or part */
    int32_t spare; /* what the encoder was flushed with, if these are the stream's last, and otherwise -1 */
    int32_t samples[LUNG_LIVE_SAMPLES];
} lung_live_audio;

LUNG_API size_t lung_live_encoder_size(void);
LUNG_API size_t lung_live_decoder_size(void);

/* Choose the packets' samples and bytes, so that those of any 2 s take at most `bytes_in_two_seconds` and
 * none takes over `most_bytes`. LUNG_BAD_ARGUMENT if that leaves too little. */
LUNG_API lung_status lung_live_plan(uint32_t bytes_in_two_seconds, uint32_t most_bytes, uint32_t *samples,
                                    uint32_t *bytes);

/* `band` is as in a header. */
LUNG_API lung_status lung_live_start(lung_live_encoder *encoder, uint32_t samples, uint32_t bytes, int band);

/* Take samples until a packet is ready, and set `used` to how many. Returns the packet's bytes, or else 0. */
LUNG_API size_t lung_live_encode(lung_live_encoder *encoder, const int32_t *samples, size_t count,
                                 size_t *used, uint8_t *packet);

/* End the stream: call it until it returns 0. The audio ends `spare` 256ths of a sample before its last
 * sample does, which is 0 unless it was resampled. */
LUNG_API size_t lung_live_flush(lung_live_encoder *encoder, int spare, uint8_t *packet);

/* The number of a packet, which wraps at 65,536, or -1 if it is damaged. */
LUNG_API int32_t lung_live_number(const uint8_t *packet, size_t size);

/* Which stream a packet is of, from 0 to 63, or -1 if it is damaged or of a mode that does not say. Packets
 * that differ in it are of different streams. */
LUNG_API int32_t lung_live_stream_id(const uint8_t *packet, size_t size);

/* Find the next *row* of a live file: a packet for each channel. Returns their number, with `start` where
 * they lie. If the data ends first it returns -1, with `start` where to search on once there is more.
 * `damaged` counts the bytes before `start` that are no repeat of the header. */
LUNG_API int32_t lung_find_row(const lung_header *header, const uint8_t *data, size_t size, size_t *start,
                               size_t *damaged);

/* With `joins`, the audio starts at the first packet heard. Without, it starts where the stream did, if that
 * packet is of its first minute. */
LUNG_API void lung_live_listen(lung_live_decoder *decoder, int joins);

/* LUNG_AGAIN: `audio` stands in for some that was missed, and the same packet is to be given again.
 * LUNG_LATE, LUNG_DAMAGED and LUNG_LATER_MODE give no audio, and change nothing. */
LUNG_API lung_status lung_live_decode(lung_live_decoder *decoder, const uint8_t *packet, size_t size,
                                      lung_live_audio *audio);

/* Give up on the next packet. After the stream's end there is no audio. */
LUNG_API void lung_live_conceal(lung_live_decoder *decoder, lung_live_audio *audio);

/* End a stream whose last packet has not come: give what the decoder still holds. */
LUNG_API void lung_live_finish(lung_live_decoder *decoder, lung_live_audio *audio);

#ifdef __cplusplus
}
#endif
#endif
