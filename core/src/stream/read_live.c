/* The steps through a live file's rows, past damage among them, and to where its sender restarts. */
#include "reader.h"

static size_t row_bytes(const lung_header *header)
{
    return (size_t)(header->channels * header->packet_bytes);
}

/* Decode the row that was accepted last or, with `finishes`, give what the decoders still hold. */
static int hear(lung_reader *reader, int finishes)
{
    const lung_header *header = &reader->stream.header;
    const size_t size = (size_t)header->packet_bytes;
    lung_progress *progress = &reader->progress;
    lung_status first_status = LUNG_OK;
    int count = 0, spare = -1;
    for (size_t c = 0; c < header->channels; c++) {
        lung_live_audio audio;
        lung_status status = LUNG_OK;
        if (finishes)
            lung_live_finish(reader->live_decoders + c, &audio);
        else
            status = lung_live_decode(reader->live_decoders + c, reader->row + c * size, size, &audio);
        if (status == LUNG_LATER_MODE) return lung_fail(reader, status, LUNG_PART_PACKETS);
        if (!c) first_status = status, count = audio.count, spare = audio.spare;
        /* A packet of another length than the header's has no place among the rows, and may seem late. */
        const int has_length = (uint64_t)reader->live_decoders[c].samples == header->packet_samples;
        const int is_misfit = status == LUNG_LATE ? !progress->has_last_packet : !finishes && !has_length;
        if (is_misfit || status != first_status || audio.count != count)
            return lung_fail(reader, LUNG_WRONG_LENGTH, LUNG_PART_PACKETS);
        if (status != LUNG_LATE) progress->decoded = audio.start + progress->decoder_offset;
        lung_copy_live_audio(&reader->playout, (int)c, &audio);
    }
    progress->has_unit = first_status == LUNG_AGAIN;
    if (spare >= 0) {
        progress->has_last_packet = 1;
        progress->frames = imax64(0, 256 * (progress->decoded + count) - spare);
    }
    lung_offer_decoded(reader, 0, count);
    return 1;
}

/* Start the decoders, at the stream's start or else at the row of this place. */
static void start_decoders(lung_reader *reader, int64_t place)
{
    const lung_header *header = &reader->stream.header;
    const int64_t number = (reader->stream.first_row + place) & 0xFFFF;
    for (size_t c = 0; c < header->channels; c++)
        lung_live_listen(reader->live_decoders + c, place || reader->stream.first_row);
    reader->progress.decoder_offset = (place - number) * (int64_t)header->packet_samples;
    reader->progress.is_listening = 1;
}

/* Decode the last row after all, since what follows depends on it. */
static int hear_skipped_row(lung_reader *reader)
{
    const int64_t place = reader->progress.expected - 1;
    start_decoders(reader, place);
    reader->progress.has_skipped_row = 0;
    return hear(reader, 0);
}

static int end_rows(lung_reader *reader, lung_step *next)
{
    lung_progress *progress = &reader->progress;
    if (progress->has_skipped_row) return hear_skipped_row(reader);
    if (progress->has_last_packet)
        lung_queue_stray_bytes(reader, progress->stray_bytes);
    else if (progress->stray_bytes)
        lung_queue_gap(reader, -1);
    if (progress->late_rows) lung_queue_event(reader, LUNG_EVENT_LATE_ROWS)->block = progress->late_rows;
    if (!progress->has_last_packet) lung_queue_event(reader, LUNG_EVENT_NO_END);
    if (!progress->has_last_packet && progress->is_listening) hear(reader, 1);
    return lung_close_stream(reader, next);
}

static int start_another(lung_reader *reader, lung_step *next)
{
    return reader->salvages ? end_rows(reader, next) : lung_fail(reader, LUNG_TRAILING_DATA, LUNG_PART_END);
}

static int is_repeat(const lung_header *header, lung_header other)
{
    const int has_tags = other.tag_bytes > 0;
    other.tag_bytes = header->tag_bytes;
    return !has_tags && !memcmp(header, &other, sizeof other);
}

/* Whether the next row has the next number, and so shows that a foreign row is no stray. */
static lung_answer is_followed(lung_reader *reader, int32_t number)
{
    const lung_header *header = &reader->stream.header;
    lung_window *window = &reader->window;
    size_t next = row_bytes(header), size;
    lung_header other;
    const lung_answer answer = lung_peek_header(window, next, &other, &size);
    if (answer == YES && is_repeat(header, other)) next += size;
    if (answer == NOT_YET || !lung_await_bytes(window, next + row_bytes(header))) return NOT_YET;
    if (window->held < next + row_bytes(header)) return NO;
    return lung_row_number(header, window->at + next) == ((number + 1) & 0xFFFF) ? YES : NO;
}

static int accept_row(lung_reader *reader, int64_t place)
{
    const lung_header *header = &reader->stream.header;
    const int64_t samples = (int64_t)header->packet_samples;
    lung_progress *progress = &reader->progress;
    const int is_needed = lung_needs_samples_before(reader, (place + 1) * samples);
    if (is_needed && progress->has_skipped_row) return hear_skipped_row(reader);
    if ((place - 1) * samples > (int64_t)LUNG_MAX_SECONDS * LUNG_LIVE_RATE)
        return lung_fail(reader, LUNG_BEYOND_LIMITS, LUNG_PART_PACKETS);
    if (place > progress->expected)
        lung_queue_gap(reader, place);
    else if (progress->expected || !reader->stream.has_lost_tags)
        lung_queue_stray_bytes(reader, progress->stray_bytes);
    if (is_needed && !progress->is_listening) start_decoders(reader, progress->expected);
    remember_packet(&reader->stream.history, place, reader->window.at, (size_t)header->packet_bytes);
    lung_add_checkpoint(reader, place);
    memcpy(reader->row, reader->window.at, row_bytes(header));
    lung_advance(&reader->window, row_bytes(header));
    progress->good_end = reader->window.position;
    progress->stray_bytes = progress->repeat_byte = 0;
    progress->expected = place + 1;
    progress->has_unit = is_needed;
    progress->has_skipped_row = !is_needed;
    return 1;
}

static int take_row(lung_reader *reader, int32_t number)
{
    lung_stream *stream = &reader->stream;
    lung_progress *progress = &reader->progress;
    lung_verdict verdict;
    int ahead;
    if (!progress->expected && !stream->first_row && (uint64_t)number >= rows_per_header(&stream->header)) {
        stream->first_row = number;
        stream->is_playing = 0;
        lung_queue_event(reader, LUNG_EVENT_JOINED)->end =
            (double)number * (double)stream->header.packet_samples / LUNG_LIVE_RATE;
    }
    ahead = packets_ahead(number, stream->first_row + progress->expected);
    if (ahead && progress->has_skipped_row) return hear_skipped_row(reader);
    /* A header and then row 0 is a restart, unless the numbers were about to wrap. */
    if (progress->repeat_byte && !number && (!progress->expected || ahead < 0 || ahead > MAX_LATENESS))
        return start_another(reader, lung_reuse_header);
    verdict = judge_packet(&stream->history, progress->expected, ahead, progress->has_last_packet,
                           reader->window.at, (size_t)stream->header.packet_bytes);
    if (!reader->salvages && (ahead || verdict != UNIT_NEXT))
        return lung_fail(reader, progress->has_last_packet ? LUNG_TRAILING_DATA : LUNG_MISSING,
                         LUNG_PART_PACKETS);
    if (verdict == UNIT_NEXT) return accept_row(reader, progress->expected + ahead);
    if (verdict == UNIT_FOREIGN) {
        const lung_answer answer = is_followed(reader, number);
        if (answer != NO) return answer == YES && end_rows(reader, lung_reuse_header);
    }
    progress->late_rows++;
    progress->repeat_byte = 0;
    lung_advance(&reader->window, row_bytes(&stream->header));
    return 1;
}

int lung_read_rows(lung_reader *reader)
{
    const lung_header *header = &reader->stream.header;
    lung_window *window = &reader->window;
    lung_progress *progress = &reader->progress;
    lung_header other;
    lung_answer answer;
    int32_t number;
    size_t size;
    if (progress->has_unit) return hear(reader, 0);
    if ((answer = lung_peek_header(window, 0, &other, &size)) == NOT_YET) return 0;
    if (answer == YES && !is_repeat(header, other)) return start_another(reader, lung_read_next_header);
    if (answer == YES) {
        progress->repeat_byte = window->position;
        lung_advance(window, size);
        return 1;
    }
    if (!lung_await_bytes(window, row_bytes(header))) return 0;
    if (!window->held) return end_rows(reader, lung_read_next_header);
    number = window->held < row_bytes(header) ? -1 : lung_row_number(header, window->at);
    if (number >= 0) return take_row(reader, number);
    if (!reader->salvages)
        return lung_fail(reader, window->held < row_bytes(header) ? LUNG_CUT_SHORT : LUNG_DAMAGED,
                         LUNG_PART_PACKETS);
    if (!progress->stray_bytes && (answer = lung_find_header_behind(window)) != NO) return answer == YES;
    progress->stray_bytes++;
    lung_advance(window, 1);
    return 1;
}
