/* The steps through a file's blocks, and past damage among them. */
#include "reader.h"

enum { BLOCK = LUNG_BLOCK_SAMPLES };
enum { SEARCH_ALLOWANCE = 1 << 27 }; /* bytes that salvage may check in vain, besides 16 for each it passes */

static int is_hopeless(const lung_reader *reader)
{
    return reader->wasted > SEARCH_ALLOWANCE + 16 * reader->window.position;
}

/* End a stream that lacks its last block. `cut` bytes of the expected block may start the window. */
static int break_off(lung_reader *reader, size_t cut, lung_step *next)
{
    const lung_header *header = &reader->stream.header;
    lung_progress *progress = &reader->progress;
    lung_block *block = &progress->block;
    int count;
    if (!cut || !lung_read_block_fields(header, reader->window.at, cut, block)) {
        memset(block, 0, sizeof *block);
        block->number = (uint64_t)progress->expected;
        block->samples = BLOCK;
    }
    count = lung_decode_cut_block(reader, block, reader->window.at + block->start, cut - block->start);
    if (count)
        lung_queue_event(reader, LUNG_EVENT_UNCHECKED)->end += (double)count / (double)header->coding_rate;
    if (!progress->frames) lung_queue_gap(reader, -1)->start += (double)count / (double)header->coding_rate;
    if (header->version == LUNG_WAV_VERSION) lung_queue_event(reader, LUNG_EVENT_LOST_WRAPPER);
    progress->expected += count > 0;
    lung_advance(&reader->window, cut);
    return lung_close_stream(reader, next);
}

/* Whether the expected block, which claims `size` bytes and fails its check, stops early at the input's end
 * or at another stream. Its start is then sound, which cannot be said of a block that a good one follows. */
static lung_answer find_cut(lung_reader *reader, size_t size, size_t *cut)
{
    const lung_header *header = &reader->stream.header;
    lung_window *window = &reader->window;
    lung_block block;
    if (!lung_read_block_fields(header, window->at, window->held, &block) ||
        block.number != (uint64_t)reader->progress.expected)
        return NO;
    for (*cut = 1; *cut < size && *cut < window->held && !is_hopeless(reader); ++*cut) {
        lung_header other;
        size_t used;
        const lung_answer answer = lung_peek_header(window, *cut, &other, &used);
        lung_status status;
        if (answer != NO) return answer;
        if (window->at[*cut] != *BLOCK_SYNC) continue;
        status = lung_read_block(header, window->at + *cut,
                                 (size < window->held ? size : window->held) - *cut, &block, &used);
        if (status == LUNG_OK) return NO;
        reader->wasted += status == LUNG_CUT_SHORT ? 0 : used;
    }
    return *cut == window->held && *cut < size ? YES : NO;
}

/* Salvage moves on from what is no good block. `size` is what that claims. */
static int pass_over(lung_reader *reader, lung_status status, size_t size)
{
    lung_window *window = &reader->window;
    lung_header header;
    lung_answer answer = NO;
    size_t cut = 0, unused;
    if (!reader->progress.is_searching) {
        if ((answer = lung_find_header_behind(window)) == NO &&
            (status == LUNG_CUT_SHORT || status == LUNG_DAMAGED))
            answer = find_cut(reader, size, &cut);
        if (answer == NOT_YET) return 0;
        if (answer == YES) return break_off(reader, cut, lung_read_next_header);
    }
    if ((answer = lung_peek_header(window, 0, &header, &unused)) == NOT_YET) return 0;
    reader->progress.is_searching = 1;
    reader->wasted += status == LUNG_CUT_SHORT ? 0 : size;
    if (answer == YES || !window->held || is_hopeless(reader))
        return break_off(reader, 0, lung_read_next_header);
    lung_advance_to_mark(window, 1);
    return 1;
}

static int find_block(lung_reader *reader)
{
    lung_window *window = &reader->window;
    lung_progress *progress = &reader->progress;
    size_t size;
    lung_status status =
        lung_read_block(&reader->stream.header, window->at, window->held, &progress->block, &size);
    const int64_t place = (int64_t)progress->block.number;
    if (status == LUNG_CUT_SHORT && !lung_await_bytes(window, size)) return 0;
    if (status == LUNG_OK && place != progress->expected && (place < progress->expected || !reader->salvages))
        status = LUNG_MISSING;
    if (status != LUNG_OK && !reader->salvages) {
        lung_fail(reader, status, LUNG_PART_BLOCK);
        reader->error.found = status == LUNG_MISSING ? (uint64_t)place : 0;
        return 1;
    }
    if (status == LUNG_MISSING && differs_from_heard(&reader->stream.history, place, window->at, size))
        return break_off(reader, 0, lung_reuse_header);
    if (status != LUNG_OK) return pass_over(reader, status, size);
    if (place > progress->expected)
        lung_queue_gap(reader, place);
    else if (place || !reader->stream.has_lost_tags)
        lung_queue_stray_bytes(reader, window->position - progress->good_end);
    remember_unit(&reader->stream.history, place, window->at, size);
    lung_add_checkpoint(reader, place);
    progress->block_bytes = size;
    progress->is_searching = 0;
    progress->has_unit = 1;
    return 1;
}

static int play_lost_block(lung_reader *reader)
{
    lung_block lost = {0};
    if (reader->stream.is_skipping) {
        reader->progress.expected = (int64_t)reader->progress.block.number;
        return 1;
    }
    lost.number = (uint64_t)reader->progress.expected++;
    lost.samples = BLOCK;
    lung_decode_block(reader, &lost, NULL);
    return 1;
}

static int play_block(lung_reader *reader)
{
    const lung_header *header = &reader->stream.header;
    lung_window *window = &reader->window;
    lung_progress *progress = &reader->progress;
    const lung_block *block = &progress->block;
    const double seconds = (double)block->samples / (double)header->coding_rate;
    const lung_status status = lung_decode_block(reader, block, window->at + block->start);
    if (status == LUNG_LATER_MODE || (status != LUNG_OK && !reader->salvages)) {
        const uint64_t mode = reader->error.found;
        lung_fail(reader, status, LUNG_PART_PAYLOAD);
        reader->error.found = status == LUNG_LATER_MODE ? mode : 0;
        return 1;
    }
    if (status != LUNG_OK) lung_queue_gap(reader, progress->expected)->end += seconds;
    if (reader->stream.is_skipping) {
        lung_event *event = lung_queue_event(reader, LUNG_EVENT_BLOCK);
        event->end += seconds;
        event->data = window->at;
        event->bytes = progress->block_bytes;
    }
    lung_advance(window, progress->block_bytes);
    progress->good_end = window->position;
    progress->expected++;
    progress->has_unit = 0;
    if (block->frames)
        reader->step = header->version == LUNG_WAV_VERSION ? lung_read_wrapper : lung_read_trailer;
    return 1;
}

int lung_read_blocks(lung_reader *reader)
{
    const lung_progress *progress = &reader->progress;
    if (!progress->has_unit) return find_block(reader);
    return (uint64_t)progress->expected < progress->block.number ? play_lost_block(reader)
                                                                 : play_block(reader);
}
