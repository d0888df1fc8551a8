/* The steps through the wrapper that ends a file of version 3. Its body is handed to the caller. */
#include "reader.h"

static int lose_wrapper(lung_reader *reader, lung_status status)
{
    if (reader->salvages) {
        lung_queue_event(reader, LUNG_EVENT_LOST_WRAPPER)->byte = reader->progress.good_end;
        reader->progress.good_end = reader->window.position;
        reader->step = lung_read_trailer;
    } else {
        lung_fail(reader, status, LUNG_PART_WRAPPER);
        reader->error.byte = reader->progress.good_end;
    }
    return 1;
}

static int read_check(lung_reader *reader)
{
    lung_window *window = &reader->window;
    if (!lung_await_bytes(window, CRC_BYTES)) return 0;
    if (window->held < CRC_BYTES) return lose_wrapper(reader, LUNG_CUT_SHORT);
    if (get_little_endian(window->at, CRC_BYTES) != reader->progress.wrapper_crc)
        return lose_wrapper(reader, LUNG_DAMAGED);
    lung_advance(window, CRC_BYTES);
    reader->progress.good_end = window->position;
    reader->step = lung_read_trailer;
    return 1;
}

/* How many of the next `count` bytes come before a header that salvage must not pass. */
static lung_answer find_header(lung_reader *reader, size_t *count)
{
    for (size_t offset = 0; reader->salvages && offset < *count; offset++) {
        lung_header header;
        size_t size;
        const lung_answer answer = lung_peek_header(&reader->window, offset, &header, &size);
        if (answer == NO) continue;
        *count = offset;
        return answer;
    }
    return NO;
}

static int read_body(lung_reader *reader)
{
    lung_window *window = &reader->window;
    lung_progress *progress = &reader->progress;
    size_t count = progress->wrapper_left < window->held ? (size_t)progress->wrapper_left : window->held;
    lung_event *event;
    lung_answer answer;
    if (!progress->wrapper_left) return read_check(reader);
    if (!lung_await_bytes(window, 1)) return 0;
    answer = find_header(reader, &count);
    if (!count) return answer != NOT_YET && lose_wrapper(reader, LUNG_CUT_SHORT);
    event = lung_queue_event(reader, LUNG_EVENT_WRAPPER);
    event->data = window->at;
    event->bytes = count;
    progress->wrapper_crc = lung_crc(progress->wrapper_crc, window->at, count);
    progress->wrapper_left -= count;
    lung_advance(window, count);
    window->wanted = 0;
    return 1;
}

int lung_read_wrapper(lung_reader *reader)
{
    lung_window *window = &reader->window;
    size_t count = WRAPPER_FIELD_BYTES;
    lung_answer answer;
    if (!lung_await_bytes(window, WRAPPER_FIELD_BYTES)) return 0;
    if (window->held < WRAPPER_FIELD_BYTES) return lose_wrapper(reader, LUNG_CUT_SHORT);
    if ((answer = find_header(reader, &count)) == NOT_YET) return 0;
    if (answer == YES || memcmp(window->at, WRAPPER_SYNC, sizeof WRAPPER_SYNC))
        return lose_wrapper(reader, LUNG_DAMAGED);
    reader->progress.wrapper_left = get_little_endian(window->at + sizeof WRAPPER_SYNC, 8);
    reader->progress.wrapper_crc = lung_crc(0, window->at, WRAPPER_FIELD_BYTES);
    lung_advance(window, WRAPPER_FIELD_BYTES);
    reader->step = read_body;
    return 1;
}
