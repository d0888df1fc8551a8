/* The .lung codec for stethoscope recordings. docs/library.md is the guide, and docs/format.md the format.
 *
 *     Whole recordings    a writer and a reader of files, and a receiver of live packets, at any rate
 *     Blocks and packets  the parts that those are made of, at the coding rate
 *
 * The library allocates nothing: the caller gives each coder its memory, aligned as by malloc, which must not
 * move while it is in use. Coders share no state, so each thread can have its own. Every machine writes the
 * same bytes and decodes the same samples, however the input is cut into chunks.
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

#define LUNG_VERSION 2     /* of the files that are written */
#define LUNG_WAV_VERSION 3 /* of lossless files that hold floats, or the rest of a WAV file */
#define LUNG_MOST_CHANNELS 64
#define LUNG_MAX_SAMPLE_RATE 768000
#define LUNG_MAX_SECONDS (168 * 3600) /* of a file */
#define LUNG_LARGEST_TAGS (1 << 24)   /* bytes of JSON */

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
    LUNG_AGAIN,
    LUNG_MISSING,
    LUNG_TRAILING_DATA,
    LUNG_NO_AUDIO,
    LUNG_NO_ROOM,
    LUNG_BAD_SAMPLE,
    LUNG_INEXACT_SAMPLE,
    LUNG_BAD_SAMPLE_RATE,
    LUNG_BAD_CHANNELS,
    LUNG_BAD_KBPS,
    LUNG_BAD_SNR,
    LUNG_BAD_BAND,
    LUNG_BAD_CODING_RATE,
    LUNG_BAD_DEPTH,
    LUNG_BAD_PACKET_SIZE,
    LUNG_BAD_TAGS,
    LUNG_CONFLICT
} lung_status;

/* Returns the cause and the fix, in English sentences that last for ever. Any `status` has some. */
LUNG_API const char *lung_status_text(lung_status status);

/* Vector instructions are used where the processor has them, and change no byte and no sample.
 *   allowed  0 forbids them for the whole process, and anything else allows them
 * Returns whether they are now in use. */
LUNG_API int lung_use_vectors(int allowed);

/* ======== Whole recordings ======== */

/* PCM is interleaved: a *frame* is a sample of each channel. Integers are rounded and clipped on output. */
typedef enum {
    LUNG_PCM_S16,     /* int16_t */
    LUNG_PCM_S24,     /* int32_t, from -2^23 to 2^23 - 1 */
    LUNG_PCM_S24_3LE, /* three bytes, lowest first, as in a WAV file */
    LUNG_PCM_S32,     /* int32_t */
    LUNG_PCM_FLOAT,   /* float, with a full scale of 1 */
    LUNG_PCM_DOUBLE   /* double, likewise */
} lung_pcm_format;

typedef enum {
    LUNG_BAND_LUNG, /* from 70 Hz */
    LUNG_BAND_FULL, /* from 0 Hz */
    LUNG_BAND_WIDE  /* from 20 Hz */
} lung_band;

typedef enum {
    LUNG_DIAGNOSIS, /* within a ceiling, keep what stands out from the breath */
    LUNG_WAVEFORM,  /* within a ceiling, keep the waveform */
    LUNG_SNR        /* reach an SNR in the fewest bytes */
} lung_aim;

typedef struct {
    uint64_t version;
    uint64_t band; /* a lung_band */
    uint64_t channels;
    uint64_t sample_rate;
    uint64_t coding_rate;
    uint64_t depth;     /* 0 with loss. Else bits a sample, and 33 or 65 for floats of 32 or 64 bits */
    uint64_t tag_bytes; /* if not 0, that many bytes and their CRC-32 follow the header */
    uint64_t packet_samples, packet_bytes; /* if not 0, live packets follow, and no blocks */
} lung_header;

/* ---- Tags: a JSON object of strings, in UTF-8, such as {"PATIENT":"17"} ---- */

/* Add a tag to the end of an object.
 *   json         a string, which starts empty, in `room` bytes
 *   name, value  strings of UTF-8
 * Returns LUNG_OK; or else LUNG_NO_ROOM or LUNG_BAD_TAGS, and `json` is as it was. */
LUNG_API lung_status lung_add_tag(char *json, size_t room, const char *name, const char *value);

/* Look a tag up.
 *   json, size   the object, which need not end in a zero
 *   value, room  where its value goes, as a string
 * Returns LUNG_OK, LUNG_MISSING, LUNG_NO_ROOM or LUNG_BAD_TAGS. */
LUNG_API lung_status lung_find_tag(const char *json, size_t size, const char *name, char *value, size_t room);

/* ---- Writing: put PCM in, and get bytes out until there are none; then put more, or end ---- */

typedef enum {
    LUNG_LOSSY,
    LUNG_LOSSLESS,
    LUNG_LIVE_FILE,   /* packets, with a header about every 2 s. It is valid after each piece */
    LUNG_LIVE_PACKETS /* bare packets of one channel, for a lung_receiver */
} lung_kind;

/* An option that its kind has no use for must keep its default, or it is a LUNG_CONFLICT. Only `band` and
 * `tune` are passed over where they mean nothing: without loss, and `tune` also with an SNR or live. */
typedef struct {
    double kbps;          /* the ceiling a channel: 0.5 to 32, live from 1, in a live file from 1.1. 0 is 4 */
    double snr_db;        /* 1 to 80, to be reached in place of a ceiling, or 0 */
    uint32_t sample_rate; /* 1 to LUNG_MAX_SAMPLE_RATE, live from 1,000 */
    uint32_t channels;    /* 1 to LUNG_MOST_CHANNELS */
    uint32_t kind;        /* a lung_kind */
    uint32_t band;        /* a lung_band, which must start under half of the sample rate */
    uint32_t tune;        /* LUNG_DIAGNOSIS or LUNG_WAVEFORM */
    uint32_t coding_rate; /* 1,000 to 48,000, and lowered to the sample rate. 0 is 4,000 */
    uint32_t depth;       /* lossless: 8, 16, 24 or 32, or 33 or 65 for floats, as in a header */
    uint32_t has_wrapper; /* lossless: 1 if the caller will add a wrapper after the last piece */
    uint32_t max_packet_bytes; /* live: 15 or more, or 0 for no limit */
    uint32_t packet_samples; /* live: 0, or the length of packets of just `max_packet_bytes`, for no `kbps` */
    const char *tags;        /* a string of JSON, or null. The ceiling does not count it */
    const char *origin;      /* the value of the tag ~o, or null. The ceiling counts it */
} lung_options;

/* Set `options` to the defaults: a lossy file of the wide band at 4 kbit/s, tuned for diagnosis. */
LUNG_API void lung_default_options(lung_options *options, uint32_t sample_rate, uint32_t channels);

/* Returns LUNG_OK, or else the status that names the first bad option. */
LUNG_API lung_status lung_check_options(const lung_options *options);

typedef struct lung_writer lung_writer;

/* Returns the bytes of memory that a writer needs, or 0 if the options are bad. */
LUNG_API size_t lung_writer_size(const lung_options *options);

/* Start a recording.
 *   writer, size  the memory, which need not be cleared
 *   options       they are copied, with their strings
 * Returns LUNG_OK, LUNG_NO_ROOM, or what lung_check_options does. */
LUNG_API lung_status lung_writer_start(lung_writer *writer, size_t size, const lung_options *options);

/* Take as many frames as there is room for, which is some once lung_writer_get has returned 0.
 *   format, pcm, frames  the audio, whose format may change from call to call
 *   used                 becomes the frames that were taken
 * Returns LUNG_OK, or else why the frame after those is refused. The writer can go on without it:
 *   LUNG_BAD_SAMPLE      NaN, or beyond +-1e30, or live beyond +-8
 *   LUNG_INEXACT_SAMPLE  lossless, and the depth cannot hold it
 *   LUNG_BEYOND_LIMITS   a file would last over LUNG_MAX_SECONDS
 *   LUNG_BAD_ARGUMENT    there is no such format, or the recording has ended */
LUNG_API lung_status lung_writer_put(lung_writer *writer, lung_pcm_format format, const void *pcm,
                                     size_t frames, size_t *used);

/* Say that all the audio has been put. Returns LUNG_OK, or LUNG_NO_AUDIO for a file without a frame. */
LUNG_API lung_status lung_writer_end(lung_writer *writer);

/* Encode, and give the next piece of the file, or the next bare packet.
 *   bytes  becomes its address, which is good until the next call
 * Returns its size, or 0 if more audio is needed or, after lung_writer_end, if all has been given. */
LUNG_API size_t lung_writer_get(lung_writer *writer, const uint8_t **bytes);

typedef struct {
    lung_header header;
    uint64_t frames, bytes; /* put and given */
    uint64_t blocks;        /* or live packets of one channel */
    double snr_db;          /* if one was asked for, what the worst channel reached, up to 999. It is of the
                               filtered audio, which resampling fades from 0.46 of the coding rate */
    double share_above;     /* lossy: how much of what stands out in the first minute, from 0 to 1, lies over
                               half of the coding rate and is lost, in the worst channel */
    uint32_t is_starved;    /* the ceiling was too low for so short a clip, which decodes to silence */
} lung_summary;

/* Set `summary` to what has been written so far. */
LUNG_API void lung_writer_summary(const lung_writer *writer, lung_summary *summary);

/* ---- Reading: get events, and put bytes in when one asks for them ----
 *
 * The input is a *stream*: a file of any version, live or not. With salvage more may follow it, as after a
 * sender's restart, each with its own header. */

typedef enum {
    LUNG_STRICT,       /* stop at the first damage */
    LUNG_SALVAGE_LIVE, /* go on if the first stream is live */
    LUNG_SALVAGE       /* give all that can be decoded, and report the rest */
} lung_salvage;

typedef enum {
    LUNG_EVENT_NEED_BYTES,  /* call lung_reader_put or lung_reader_end */
    LUNG_EVENT_AUDIO,       /* `frames` are in `pcm`, from `start` to `end` */
    LUNG_EVENT_STREAM,      /* one begins at `byte` and `start`. Its tags are `data` and `bytes`, if intact */
    LUNG_EVENT_STREAM_END,  /* it had `frames` and `block` blocks or rows, from `start` to `end` and `byte` */
    LUNG_EVENT_END,         /* of the input, at `byte` and `end` */
    LUNG_EVENT_BLOCK,       /* after lung_reader_skip: `data` and `bytes` are `block`, which lasts to `end` */
    LUNG_EVENT_WRAPPER,     /* `data` and `bytes` are more of a wrapper's body, which is checked at its end */
    LUNG_EVENT_JOINED,      /* no damage: the audio begins `end` seconds into a live stream */
    LUNG_EVENT_NO_END,      /* no damage: a live stream stops without its last packet */
    LUNG_EVENT_GAP,         /* silence or concealment from `start` to `end`. If that is -1, the end is lost */
    LUNG_EVENT_UNCHECKED,   /* the audio from `start` to `end` is of a block that lacks its checksum */
    LUNG_EVENT_STRAY_BYTES, /* `bytes` from `byte` were passed over, and no audio is missing there */
    LUNG_EVENT_LATE_ROWS,   /* `block` rows of packets were late, doubled or foreign, and passed over */
    LUNG_EVENT_LOST_START,  /* `bytes` come before the first header */
    LUNG_EVENT_LOST_TAGS,
    LUNG_EVENT_LOST_WRAPPER,
    LUNG_EVENT_ERROR /* in `part`, at `byte` and `start`, where `block` was due. See lung_reader_get */
} lung_event_kind;

typedef enum {
    LUNG_PART_START, /* bytes before a live stream's header, which is at `byte` */
    LUNG_PART_HEADER,
    LUNG_PART_TAGS,
    LUNG_PART_BLOCK,
    LUNG_PART_PAYLOAD, /* of a block whose own checksum is right */
    LUNG_PART_PACKETS,
    LUNG_PART_WRAPPER,
    LUNG_PART_END
} lung_part;

/* The kinds from LUNG_EVENT_GAP on tell of damage. They come before the audio that they concern. */
typedef struct {
    lung_header header;   /* of the stream, in every event once there is one */
    double start, end;    /* in seconds of all the streams' audio, end to end */
    uint64_t frames;      /* at the rate of the output */
    uint64_t byte, bytes; /* a place in the input, and a size */
    uint64_t block;
    uint64_t found;      /* LUNG_MISSING: the block that came. LUNG_LATER_MODE: the payload's first 3 bits */
    uint32_t kind, part; /* a lung_event_kind, and a lung_part */
    const uint8_t *data; /* good until the next call */
} lung_event;

typedef struct lung_reader lung_reader;

/* Returns the bytes of memory for a reader of any stream within these limits, or 0 if they are bad.
 * It touches only what a stream needs.
 *   max_channels   1 to LUNG_MOST_CHANNELS
 *   max_tag_bytes  0 to LUNG_LARGEST_TAGS. Half a megabyte a channel fits anyway */
LUNG_API size_t lung_reader_size(uint32_t max_channels, uint32_t max_tag_bytes);

/* Start on an input.
 *   reader, size  the memory, which need not be cleared, for the same limits as lung_reader_size was given
 * Returns LUNG_OK, LUNG_NO_ROOM or LUNG_BAD_ARGUMENT. */
LUNG_API lung_status lung_reader_start(lung_reader *reader, size_t size, uint32_t max_channels,
                                       uint32_t max_tag_bytes, lung_salvage salvage);

/* Take the input's next bytes. Returns how many of `size` it took, which is some after it asked for them. */
LUNG_API size_t lung_reader_put(lung_reader *reader, const uint8_t *bytes, size_t size);

/* Say that all the input has been put. */
LUNG_API void lung_reader_end(lung_reader *reader);

/* Decode up to the next event.
 *   format, pcm, samples  where audio goes, and its room in samples: for a frame at least, unless skipping
 * Returns LUNG_OK; or LUNG_BAD_ARGUMENT, which changes nothing; or with LUNG_EVENT_ERROR why it has stopped:
 *   LUNG_NOT_LUNG, LUNG_LATER_VERSION, LUNG_LATER_BAND, LUNG_LATER_MODE, LUNG_BEYOND_LIMITS
 *   LUNG_NO_ROOM   the stream is beyond the reader's limits
 *   LUNG_NO_AUDIO  the input has ended, and none of its audio was intact
 *   LUNG_CUT_SHORT, LUNG_DAMAGED, LUNG_MISSING, LUNG_WRONG_LENGTH, LUNG_TRAILING_DATA
 * Salvage passes over those of the last line, once it has a header. With LUNG_CUT_SHORT, the event's `bytes`
 * are the size of the input. */
LUNG_API lung_status lung_reader_get(lung_reader *reader, lung_pcm_format format, void *pcm, size_t samples,
                                     lung_event *event);

/* Give this stream's audio at another rate than the original's. Call it at LUNG_EVENT_STREAM, or then seek.
 *   sample_rate  1,000 to LUNG_MAX_SAMPLE_RATE, or the header's coding_rate, at which nothing is resampled
 * Returns LUNG_OK, LUNG_BAD_SAMPLE_RATE, or LUNG_BAD_ARGUMENT if there is no stream yet. */
LUNG_API lung_status lung_reader_set_rate(lung_reader *reader, uint32_t sample_rate);

/* Check and measure the rest of this stream, and give none of its audio. That is quick, as are later seeks.
 */
LUNG_API void lung_reader_skip(lung_reader *reader);

/* Go to a place in the latest stream, also after its end. The samples are those that reading on would give,
 * but for the noise that conceals a live gap.
 *   frame  from the stream's start, at the rate of the output. Beyond its end there is no audio
 *   byte   becomes the place in the input from which to put bytes now
 * Returns LUNG_OK, or LUNG_BAD_ARGUMENT if there is no stream yet. */
LUNG_API lung_status lung_reader_seek(lung_reader *reader, uint64_t frame, uint64_t *byte);

/* ---- Receiving bare packets: put one in, conceal one or end; then get audio until there is none ----
 *
 * Joined in order, the audio lines up with the writer's input, whatever was lost. If the sender restarts, its
 * second packet shows that, and the new stream's audio then follows from its first. */

typedef struct lung_receiver lung_receiver;

/* Returns the bytes of memory that a receiver needs. */
LUNG_API size_t lung_receiver_size(void);

/* Start on a stream.
 *   receiver, size  the memory, which need not be cleared
 *   sample_rate     of the output, 1,000 to LUNG_MAX_SAMPLE_RATE
 *   joins           1 starts the audio at the first packet heard. 0 starts it where the stream did, if that
 *                   packet is of its first minute
 * Returns LUNG_OK, LUNG_NO_ROOM or LUNG_BAD_SAMPLE_RATE. */
LUNG_API lung_status lung_receiver_start(lung_receiver *receiver, size_t size, uint32_t sample_rate,
                                         int joins);

/* Take one packet. Its audio follows concealment for any that were missed.
 * Returns LUNG_OK; or LUNG_LATE, LUNG_DAMAGED or LUNG_LATER_MODE, which give no audio; or LUNG_AGAIN if there
 * is still audio to get first. */
LUNG_API lung_status lung_receiver_put(lung_receiver *receiver, const uint8_t *packet, size_t size);

/* Give up on the next packet. Returns LUNG_OK, or LUNG_AGAIN as above. */
LUNG_API lung_status lung_receiver_conceal(lung_receiver *receiver);

/* End the stream, and release what is held, which after its last packet is nothing. Returns the same. */
LUNG_API lung_status lung_receiver_end(lung_receiver *receiver);

/* Give audio that is finished, in `format`. Returns how many of the `samples` in `pcm` it filled. */
LUNG_API size_t lung_receiver_get(lung_receiver *receiver, lung_pcm_format format, void *pcm, size_t samples);

/* Places are in samples of the output. */
typedef struct {
    int64_t start; /* where the audio starts in the first stream: 0 unless the receiver joined late */
    int64_t given;
    int64_t concealed_start, concealed_end; /* the latest stretch that is made up, in whole or part, or zeros.
                                               It may reach past `given`, and grows while its start stays */
    int64_t restarted_at;                   /* where the latest stream began, if there were `restarts` */
    uint32_t restarts;
    uint32_t ignored;   /* packets that were damaged, late, doubled or foreign */
    uint32_t has_ended; /* the stream's last packet has come */
} lung_reception;

/* Set `reception` to how the stream stands. */
LUNG_API void lung_receiver_report(const lung_receiver *receiver, lung_reception *reception);

/* ======== Blocks and packets ========
 *
 * Here the audio is at the coding rate, and a file's has been filtered to its band. */

#define LUNG_BLOCK_SAMPLES 40960 /* of one channel */
#define LUNG_JOIN 16             /* samples on each side of a join between blocks that depend on both */
#define LUNG_MOST_BLOCKS 8       /* in one call of lung_encode */
#define LUNG_LARGEST_HEADER 32
#define LUNG_LARGEST_PAYLOAD (1 << 19)

/* ---- The file: a header, its tags, then blocks that each hold a payload for every channel ---- */

typedef struct {
    uint64_t number;
    uint64_t frames; /* of the whole original in the last block, and 0 in the others */
    uint32_t sizes[LUNG_MOST_CHANNELS];
    uint32_t samples; /* set by reading: of each channel, at the coding rate */
    uint32_t start;   /* set by reading: where the first payload lies. The others follow it */
} lung_block;

/* Returns what lung_read_header would of this header: LUNG_OK, LUNG_LATER_VERSION, LUNG_LATER_BAND or
 * LUNG_BEYOND_LIMITS. */
LUNG_API lung_status lung_check_header(const lung_header *header);

/* Read the `header` that starts `size` bytes of `data`.
 *   used  becomes the bytes that were looked at or, with LUNG_CUT_SHORT, the fewest that may be enough
 * Returns LUNG_NOT_LUNG, LUNG_CUT_SHORT, LUNG_DAMAGED, or what lung_check_header does. */
LUNG_API lung_status lung_read_header(const uint8_t *data, size_t size, lung_header *header, size_t *used);

/* Read and check the `block` that starts `size` bytes of `data`. `used` is as above.
 * Returns LUNG_OK, LUNG_CUT_SHORT, LUNG_DAMAGED, LUNG_BEYOND_LIMITS, LUNG_WRONG_LENGTH if `frames` does not
 * end in it, or LUNG_BAD_ARGUMENT if the header is bad or live. */
LUNG_API lung_status lung_read_block(const lung_header *header, const uint8_t *data, size_t size,
                                     lung_block *block, size_t *used);

/* Write a header that lung_check_header accepts. Returns the bytes written to `out`. */
LUNG_API size_t lung_write_header(const lung_header *header, uint8_t out[LUNG_LARGEST_HEADER]);

/* Write a block.
 *   payloads  end to end, each of up to LUNG_LARGEST_PAYLOAD bytes. They may lie in their place in `out`
 *   out       null only measures the block
 * Returns its bytes. */
LUNG_API size_t lung_write_block(const lung_header *header, const lung_block *block, const uint8_t *payloads,
                                 uint8_t *out);

/* ---- Decoding, with integers alone ---- */

typedef struct lung_decoder lung_decoder;

/* Returns the bytes of memory that a decoder needs. It keeps nothing between calls. */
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
 * Returns LUNG_OK, LUNG_LATER_MODE, or LUNG_BAD_ARGUMENT unless `header` and `block` are a lossy file's. */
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

/* Read a payload, given as to lung_decode, into `spectra`.
 * Returns LUNG_OK, LUNG_LATER_MODE for one of any other kind, or LUNG_BAD_ARGUMENT for an empty one. */
LUNG_API lung_status lung_read_spectra(lung_decoder *decoder, const lung_header *header,
                                       const lung_block *block, const uint8_t *payload, size_t size,
                                       lung_spectra *spectra);

/* ---- Encoding ---- */

typedef struct lung_encoder lung_encoder;

/* Returns the bytes of memory for runs of up to `blocks`, 1 to LUNG_MOST_BLOCKS. It keeps nothing either. */
LUNG_API size_t lung_encoder_size(int blocks);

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

/* Encode a run of 1 to LUNG_MOST_BLOCKS blocks.
 *   out    takes the payloads end to end, and holds LUNG_LARGEST_PAYLOAD bytes for each block
 *   sizes  become theirs. A payload is empty if its block is silent, or if nothing fits
 * Returns LUNG_OK, or LUNG_BAD_ARGUMENT for a bad run or a header that no lossy file can have. */
LUNG_API lung_status lung_encode(lung_encoder *encoder, const lung_header *header, const lung_run *run,
                                 uint8_t *out, uint32_t sizes[]);

/* ---- Lossless payloads, which need no coder. `other` is the channel before, or null for the first ----
 *
 * In a file of LUNG_WAV_VERSION a wrapper follows the last block, which a player need not read. A depth
 * of 33 or 65 there stands for floats of 32 or 64 bits, and each payload then has one of these inside it.
 * Given whole, it is LUNG_DAMAGED. docs/format.md specifies both. */

/* Encode `count` samples, up to LUNG_BLOCK_SAMPLES. Returns the bytes in `out`, which are 0 for zeros. */
LUNG_API size_t lung_encode_lossless(const int32_t *samples, const int32_t *other, uint32_t count,
                                     uint8_t out[LUNG_LARGEST_PAYLOAD]);

/* Decode `size` bytes to `count` samples, up to LUNG_BLOCK_SAMPLES.
 * Returns LUNG_OK, LUNG_BAD_ARGUMENT, or LUNG_DAMAGED if they lack the checksum that was stored with them. */
LUNG_API lung_status lung_decode_lossless(const uint8_t *payload, size_t size, const int32_t *other,
                                          uint32_t count, int32_t *samples);

/* ---- Live packets, for one channel at LUNG_LIVE_RATE. Both ways use integers alone ----
 *
 * Each packet decodes by itself, and carries its number and a checksum. core/examples/device/example.c sends
 * some. */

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
    int32_t samples, bytes, band, held, owed, correction, trials, stream_id;
    int16_t background[13];
    uint32_t number;
} lung_live_encoder;

typedef struct {
    int64_t position; /* of the next packet's start, in samples of the stream */
    int32_t tail[LUNG_LIVE_OVERLAP / 2], state, samples, missing, joins;
    uint8_t levels[2][13];
} lung_live_decoder;

typedef struct {
    int64_t start;     /* where the first of these samples lies in the stream */
    int32_t count;     /* of samples, which may be 0 */
    int32_t concealed; /* how many of them, from the first, are made up in whole or part */
    int32_t spare; /* what the encoder was flushed with, if these are the stream's last, and otherwise -1 */
    int32_t samples[LUNG_LIVE_SAMPLES];
} lung_live_audio;

/* Return the sizes of those two structures, for callers in other languages. */
LUNG_API size_t lung_live_encoder_size(void);
LUNG_API size_t lung_live_decoder_size(void);

/* Choose the packets' samples and bytes, so that those of any 2 s take at most `bytes_in_two_seconds` and
 * none takes over `max_bytes`. LUNG_BAD_ARGUMENT if that leaves too little. */
LUNG_API lung_status lung_live_plan(uint32_t bytes_in_two_seconds, uint32_t max_bytes, uint32_t *samples,
                                    uint32_t *bytes);

/* Start a stream.
 *   samples  of a packet: 128, 256, 384 or 512
 *   bytes    of a packet: LUNG_SMALLEST_PACKET to LUNG_LARGEST_PACKET
 *   band     a lung_band, to which the encoder filters the audio itself
 * Returns LUNG_OK or LUNG_BAD_ARGUMENT. */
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
