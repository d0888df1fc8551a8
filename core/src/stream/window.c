/* The part of its input that a reader holds. */
#include "reader.h"

enum { READ_AHEAD = 1 << 16 }; /* so that memory that no block needs stays untouched */

size_t lung_reader_put(lung_reader *reader, const uint8_t *bytes, size_t size)
{
    lung_window *window = &reader->window;
    const size_t lacking = window->wanted > window->held ? window->wanted - window->held : 0;
    size_t room;
    if (window->has_ended || !size) return 0;
    if (window->at > window->bytes + LOOK_BACK && reader->events_given == reader->event_count) {
        memmove(window->bytes, window->at - LOOK_BACK, LOOK_BACK + window->held);
        window->at = window->bytes + LOOK_BACK;
    }
    room = window->capacity - (size_t)(window->at - window->bytes) - window->held;
    if (room > lacking + READ_AHEAD) room = lacking + READ_AHEAD;
    if (size > room) size = room;
    memcpy(window->at + window->held, bytes, size);
    window->held += size;
    return size;
}

void lung_reader_end(lung_reader *reader) { reader->window.has_ended = 1; }

int lung_await_bytes(lung_window *window, size_t count)
{
    if (window->held >= count || window->has_ended) return 1;
    window->wanted = count;
    return 0;
}

void lung_advance(lung_window *window, size_t count)
{
    window->at += count;
    window->held -= count;
    window->position += count;
}

void lung_advance_to_mark(lung_window *window, int or_block)
{
    size_t count = window->held > 0;
    while (count < window->held && window->at[count] != *MAGIC &&
           !(or_block && window->at[count] == *BLOCK_SYNC))
        count++;
    lung_advance(window, count);
}

lung_answer lung_peek_header(lung_window *window, size_t offset, lung_header *header, size_t *size)
{
    lung_status status;
    if (offset < window->held && window->at[offset] != *MAGIC) return NO;
    status = lung_read_header(window->at + offset, window->held - offset, header, size);
    if (status == LUNG_CUT_SHORT && !lung_await_bytes(window, offset + *size)) return NOT_YET;
    return status == LUNG_OK ? YES : NO;
}

lung_answer lung_find_header_behind(lung_window *window)
{
    for (size_t back = 1; back <= LOOK_BACK; back++) {
        lung_window earlier = *window;
        lung_header header;
        lung_answer answer;
        size_t size;
        earlier.at -= back;
        earlier.held += back;
        earlier.position -= back;
        answer = lung_peek_header(&earlier, 0, &header, &size);
        if (answer == YES) *window = earlier;
        if (answer == NOT_YET) window->wanted = window->held + 1;
        if (answer != NO) return answer;
    }
    return NO;
}
