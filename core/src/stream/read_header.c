/* The steps that begin and end a stream. */
#include "reader.h"

enum { MAX_JOIN_BYTES = 600000 }; /* from one header of a live file to the next */

lung_step *lung_body_step(const lung_header *header)
{
    return header->packet_bytes ? lung_read_rows : lung_read_blocks;
}

static void begin_stream(lung_reader *reader, lung_header header, uint64_t byte)
{
    lung_stream *stream = &reader->stream;
    memset(stream, 0, sizeof *stream);
    memset(&reader->progress, 0, sizeof reader->progress);
    stream->header = header;
    stream->byte = byte;
    stream->start = reader->seconds;
    stream->rate = (int64_t)header.sample_rate;
    stream->checkpoint_count = 1;
    stream->checkpoint_spacing = 1;
    reader->has_stream = 0;
}

/* `tags` are null if there are none, or none intact. */
static int announce(lung_reader *reader, const uint8_t *tags)
{
    lung_stream *stream = &reader->stream;
    lung_event *event = lung_queue_event(reader, LUNG_EVENT_STREAM);
    event->byte = stream->byte;
    event->data = tags;
    event->bytes = tags ? stream->header.tag_bytes : 0;
    stream->has_lost_tags = stream->header.tag_bytes && !tags;
    if (reader->first_header_status != LUNG_OK) {
        event = lung_queue_event(reader, LUNG_EVENT_LOST_START);
        event->byte = 0;
        event->bytes = stream->byte;
    }
    if (stream->has_lost_tags) lung_queue_event(reader, LUNG_EVENT_LOST_TAGS);
    stream->checkpoints->byte = reader->progress.good_end = reader->window.position;
    reader->first_header_status = LUNG_OK;
    reader->has_stream = 1;
    reader->step = lung_body_step(&stream->header);
    return 1;
}

static int read_tags(lung_reader *reader)
{
    lung_window *window = &reader->window;
    const size_t size = (size_t)reader->stream.header.tag_bytes;
    const uint8_t *tags = window->at;
    if (reader->stream.header.channels > reader->max_channels ||
        LOOK_BACK + size + CRC_BYTES > window->capacity)
        return lung_fail(reader, LUNG_NO_ROOM, LUNG_PART_HEADER);
    if (!size) return announce(reader, NULL);
    if (!lung_await_bytes(window, size + CRC_BYTES)) return 0;
    if (window->held >= size + CRC_BYTES &&
        lung_crc(0, tags, size) == get_little_endian(tags + size, CRC_BYTES) &&
        lung_are_tags((const char *)tags, size)) {
        lung_advance(window, size + CRC_BYTES);
        return announce(reader, tags);
    }
    if (reader->salvages) return announce(reader, NULL);
    return lung_fail(reader, window->held < size + CRC_BYTES ? LUNG_CUT_SHORT : LUNG_DAMAGED, LUNG_PART_TAGS);
}

static int take_header(lung_reader *reader, const lung_header *header, size_t size)
{
    begin_stream(reader, *header, reader->window.position);
    lung_advance(&reader->window, size);
    reader->salvages |=
        reader->salvage == LUNG_SALVAGE || (reader->salvage == LUNG_SALVAGE_LIVE && header->packet_bytes);
    reader->step = read_tags;
    return 1;
}

static int refuse_first_header(lung_reader *reader)
{
    lung_fail(reader, reader->first_header_status, LUNG_PART_HEADER);
    reader->error.byte = 0;
    return 1;
}

/* The input may start anywhere in a live file, or with a header that was cut off by another. */
static int find_first_header(lung_reader *reader)
{
    lung_window *window = &reader->window;
    lung_header header;
    size_t size;
    const lung_answer answer = lung_peek_header(window, 0, &header, &size);
    if (answer == NOT_YET) return 0;
    if (!window->held || window->position > MAX_JOIN_BYTES) return refuse_first_header(reader);
    if (answer == YES && (header.packet_bytes || reader->salvage == LUNG_SALVAGE)) {
        if (reader->salvage != LUNG_STRICT) return take_header(reader, &header, size);
        reader->stream.header = header;
        return lung_fail(reader, LUNG_DAMAGED, LUNG_PART_START);
    }
    lung_advance_to_mark(window, 0);
    return 1;
}

int lung_read_first_header(lung_reader *reader)
{
    lung_window *window = &reader->window;
    lung_header *header = &reader->stream.header;
    size_t size;
    const lung_status status = lung_read_header(window->at, window->held, header, &size);
    if (status == LUNG_OK) return take_header(reader, header, size);
    if (status == LUNG_CUT_SHORT && !lung_await_bytes(window, size)) return 0;
    reader->first_header_status = window->held < sizeof MAGIC ? LUNG_NOT_LUNG : status;
    if (status == LUNG_LATER_VERSION && reader->salvage == LUNG_STRICT) return refuse_first_header(reader);
    reader->step = find_first_header;
    return 1;
}

static int end_input(lung_reader *reader)
{
    lung_event *event;
    if (!reader->has_audio) return lung_fail(reader, LUNG_NO_AUDIO, LUNG_PART_END);
    event = lung_queue_event(reader, LUNG_EVENT_END);
    event->start = 0;
    event->end = reader->seconds;
    return 1;
}

/* The window starts with a header, unless there is no more to read. */
int lung_read_next_header(lung_reader *reader)
{
    lung_header header;
    size_t size;
    if (lung_read_header(reader->window.at, reader->window.held, &header, &size) == LUNG_OK)
        return take_header(reader, &header, size);
    reader->step = end_input;
    return 1;
}

/* For a stream whose own header was lost, or was taken for a live file's repeat. */
int lung_reuse_header(lung_reader *reader)
{
    const uint64_t repeat_byte = reader->progress.repeat_byte;
    lung_header header = reader->stream.header;
    if (repeat_byte) header.tag_bytes = 0;
    begin_stream(reader, header, repeat_byte ? repeat_byte : reader->window.position);
    return announce(reader, NULL);
}

static int end_stream(lung_reader *reader)
{
    lung_event *event = lung_queue_event(reader, LUNG_EVENT_STREAM_END);
    event->frames = (uint64_t)lung_output_frames(reader);
    event->start = reader->stream.start;
    event->end = reader->seconds = event->start + (double)event->frames / (double)reader->stream.rate;
    reader->has_audio |= event->frames > 0;
    reader->stream.is_playing = 0;
    reader->step = reader->after_stream;
    return 1;
}

int lung_close_stream(lung_reader *reader, lung_step *next)
{
    reader->playout.end = lung_output_before(reader) + lung_output_frames(reader);
    reader->after_stream = next;
    reader->step = end_stream;
    return 1;
}

/* What follows a file's last block or its wrapper. */
int lung_read_trailer(lung_reader *reader)
{
    lung_window *window = &reader->window;
    lung_header header;
    lung_answer answer = NO;
    size_t size;
    if (!lung_await_bytes(window, 1)) return 0;
    if (window->held && !reader->salvages) return lung_fail(reader, LUNG_TRAILING_DATA, LUNG_PART_END);
    if (window->position == reader->progress.good_end) answer = lung_find_header_behind(window);
    if (answer == NO) answer = lung_peek_header(window, 0, &header, &size);
    if (answer == NOT_YET) return 0;
    if (answer == NO && window->held) {
        lung_advance_to_mark(window, 0);
        return 1;
    }
    if (window->position > reader->progress.good_end)
        lung_queue_stray_bytes(reader, window->position - reader->progress.good_end);
    return lung_close_stream(reader, lung_read_next_header);
}
