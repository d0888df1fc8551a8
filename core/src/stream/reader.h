/* A reader holds a window on its input, and takes *steps*: each reads a little, and may queue events or offer
 * samples to the playout. Those are given to the caller before the next step is taken. */
#ifndef LUNG_READER_H
#define LUNG_READER_H

#include "../lossless/lossless.h"
#include "history.h"
#include "playout.h"

enum {
    MAX_EVENTS = 8 /* of one step */,
    MAX_CHECKPOINTS = 512,
    LOOK_BACK = 3 /* bytes kept before the window */
};
typedef enum { NO, YES, NOT_YET } lung_answer;

/* It returns 0 if it needs more bytes. */
typedef int lung_step(lung_reader *reader);

typedef struct {
    uint8_t *bytes, *at; /* the buffer, and the window's start in it */
    size_t capacity, held, wanted;
    uint64_t position; /* of `at` in the input */
    int has_ended;
} lung_window;

/* How far a stream has been read. A seek sets it back. */
typedef struct {
    int64_t expected;  /* the place of the next block or row */
    uint64_t good_end; /* the byte after the last intact part */
    int is_searching;  /* for one, after damage */
    int has_unit;      /* a block or row has been accepted, and its audio is not all offered yet */
    int64_t decoded;   /* samples at the coding rate, from the stream's origin */
    int64_t frames;    /* of the original, once they are known. A live stream's are 256ths of a sample */
    /* Blocks. */
    lung_block block;
    size_t block_bytes;
    lung_tail tails[LUNG_MOST_CHANNELS];
    uint64_t wrapper_left;
    uint32_t wrapper_crc;
    /* Rows. */
    int64_t decoder_offset; /* from the places that the decoders give, to those from the origin */
    int is_listening, has_skipped_row, has_last_packet;
    uint64_t late_rows, stray_bytes, repeat_byte; /* that is of a header since the last row, or 0 */
} lung_progress;

typedef struct {
    uint64_t byte;
    int64_t place;
} lung_checkpoint;

typedef struct {
    lung_header header;
    uint64_t byte;
    double start;      /* in seconds of all the audio */
    double peak;       /* of what has been checked */
    int64_t first_row; /* the number of the row with which a live stream's audio starts */
    int64_t rate, tuned_rate,
        target; /* of the output, of the playout's filter, and the first frame to give */
    int has_lost_tags, is_skipping, is_playing;
    lung_history history;
    lung_checkpoint checkpoints[MAX_CHECKPOINTS];
    int checkpoint_count;
    int64_t checkpoint_spacing;
} lung_stream;

struct lung_reader {
    lung_window window;
    lung_step *step, *after_stream;
    lung_event events[MAX_EVENTS], error;
    int event_count, events_given;
    lung_status status, first_header_status;
    lung_salvage salvage;
    int salvages, has_stream, has_audio;
    uint32_t max_channels;
    uint64_t wasted; /* bytes that were checked in vain */
    double seconds;  /* of the streams that have ended */
    lung_stream stream;
    lung_progress progress;
    lung_playout playout;
    /* For decoding. */
    lung_decoder *decoder;
    int32_t *integers[2];
    lung_float_space *float_space;
    lung_live_decoder *live_decoders;
    uint8_t *row;
};

/* window.c. Whether `count` bytes are held, or no more will come. */
int lung_await_bytes(lung_window *window, size_t count);
void lung_advance(lung_window *window, size_t count);

/* Move on by a byte, and then to the next that may start a header or, with `or_block`, a block. */
void lung_advance_to_mark(lung_window *window, int or_block);

/* Whether a valid header starts `offset` bytes into the window. */
lung_answer lung_peek_header(lung_window *window, size_t offset, lung_header *header, size_t *size);

/* A part that lacks its last bytes passes its check if the next stream's first ones happen to be the same.
 * Move back to that stream's header if so. */
lung_answer lung_find_header_behind(lung_window *window);

/* reader.c. An event is queued for the present place, and returned to be filled in. */
lung_event *lung_queue_event(lung_reader *reader, lung_event_kind kind);
lung_event *lung_queue_gap(lung_reader *reader, int64_t end_place); /* -1 for the stream's end */
void lung_queue_stray_bytes(lung_reader *reader, uint64_t count);
int lung_fail(lung_reader *reader, lung_status status, lung_part part);
double lung_seconds_at(const lung_reader *reader, int64_t place);

/* seek.c. Note that the block or row of this place starts the window. */
void lung_add_checkpoint(lung_reader *reader, int64_t place);

/* Whether the audio to be given depends on a sample before `end`, counted from the stream's origin. */
int lung_needs_samples_before(lung_reader *reader, int64_t end);
void lung_offer_decoded(lung_reader *reader, int first, int count);
int64_t lung_output_before(const lung_reader *reader); /* of a live stream, before its origin */
int64_t lung_output_frames(const lung_reader *reader); /* as far as it has been decoded */

/* read_header.c. Close the stream once its audio has been given. `next` is the step after that. */
lung_step lung_read_first_header, lung_read_next_header, lung_reuse_header, lung_read_trailer;
int lung_close_stream(lung_reader *reader, lung_step *next);
lung_step *lung_body_step(const lung_header *header);

/* read_blocks.c, read_wrapper.c and read_live.c. */
lung_step lung_read_blocks, lung_read_wrapper, lung_read_rows;

/* decode_block.c. Decode and offer a block, of whose payloads `size` bytes have arrived. A null `payloads` is
 * a lost block. Returns LUNG_OK, LUNG_DAMAGED for silence, or LUNG_LATER_MODE. */
lung_status lung_decode_block(lung_reader *reader, const lung_block *block, const uint8_t *payloads);
int lung_decode_cut_block(lung_reader *reader, const lung_block *block, const uint8_t *payloads, size_t size);

#endif
