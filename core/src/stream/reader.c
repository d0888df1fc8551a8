/* The reader's memory, its events, and the loop over its steps. */
#include "reader.h"

static void lay_out(lung_reader *reader, lung_arena *arena, size_t channels, size_t tag_bytes)
{
    const size_t payloads = channels * LUNG_LARGEST_PAYLOAD;
    memset(reader, 0, sizeof *reader);
    reserve(arena, sizeof *reader);
    reader->live_decoders = reserve(arena, channels * sizeof *reader->live_decoders);
    reader->row = reserve(arena, channels * LUNG_LARGEST_PACKET);
    reader->decoder = reserve(arena, lung_decoder_size());
    for (int i = 0; i < 2; i++)
        reader->integers[i] = reserve(arena, (LUNG_JOIN + LUNG_BLOCK_SAMPLES) * sizeof(int32_t));
    reader->float_space = reserve(arena, sizeof *reader->float_space);
    lung_reserve_playout(&reader->playout, arena, (int)channels, LUNG_JOIN + LUNG_BLOCK_SAMPLES);
    /* The largest part, and a header that may start within it. */
    reader->window.capacity = (payloads > tag_bytes ? payloads : tag_bytes) + 2 * MAX_BLOCK_FIELD_BYTES;
    reader->window.bytes = reserve(arena, reader->window.capacity);
}

size_t lung_reader_size(uint32_t max_channels, uint32_t max_tag_bytes)
{
    lung_arena arena = {NULL, 0};
    lung_reader reader;
    if (max_channels >= 1 && max_channels <= LUNG_MOST_CHANNELS && max_tag_bytes <= LUNG_LARGEST_TAGS)
        lay_out(&reader, &arena, max_channels, max_tag_bytes);
    return arena.used;
}

lung_status lung_reader_start(lung_reader *reader, size_t size, uint32_t max_channels, uint32_t max_tag_bytes,
                              lung_salvage salvage)
{
    const size_t needed = lung_reader_size(max_channels, max_tag_bytes);
    lung_arena arena = {(uint8_t *)reader, 0};
    if (!needed || (unsigned)salvage > LUNG_SALVAGE) return LUNG_BAD_ARGUMENT;
    if (!reader || size < needed) return LUNG_NO_ROOM;
    lay_out(reader, &arena, max_channels, max_tag_bytes);
    memset(reader->window.bytes, 0, LOOK_BACK);
    reader->window.at = reader->window.bytes + LOOK_BACK;
    reader->max_channels = max_channels;
    reader->salvage = salvage;
    reader->step = lung_read_first_header;
    return LUNG_OK;
}

double lung_seconds_at(const lung_reader *reader, int64_t place)
{
    const lung_header *header = &reader->stream.header;
    const int64_t samples = header->packet_bytes ? (int64_t)header->packet_samples : LUNG_BLOCK_SAMPLES;
    return reader->stream.start + (place ? (double)(place * samples) / (double)header->coding_rate : 0);
}

static void describe(const lung_reader *reader, lung_event_kind kind, lung_event *event)
{
    memset(event, 0, sizeof *event);
    event->kind = kind;
    event->header = reader->stream.header;
    event->byte = reader->window.position;
    event->block = (uint64_t)reader->progress.expected;
    event->start = event->end = lung_seconds_at(reader, reader->progress.expected);
}

lung_event *lung_queue_event(lung_reader *reader, lung_event_kind kind)
{
    describe(reader, kind, reader->events + reader->event_count);
    return reader->events + reader->event_count++;
}

lung_event *lung_queue_gap(lung_reader *reader, int64_t end_place)
{
    lung_event *event = lung_queue_event(reader, LUNG_EVENT_GAP);
    event->end = end_place < 0 ? -1 : lung_seconds_at(reader, end_place);
    return event;
}

void lung_queue_stray_bytes(lung_reader *reader, uint64_t count)
{
    if (count) {
        lung_event *event = lung_queue_event(reader, LUNG_EVENT_STRAY_BYTES);
        event->byte = reader->progress.good_end;
        event->bytes = count;
    }
}

int lung_fail(lung_reader *reader, lung_status status, lung_part part)
{
    describe(reader, LUNG_EVENT_ERROR, &reader->error);
    reader->error.part = part;
    reader->error.bytes = status == LUNG_CUT_SHORT ? reader->window.position + reader->window.held : 0;
    reader->status = status;
    return 1;
}

static int give_audio(lung_reader *reader, lung_pcm_format format, void *pcm, size_t samples,
                      lung_event *event)
{
    const lung_stream *stream = &reader->stream;
    const int64_t before = reader->playout.made - lung_output_before(reader);
    const size_t frames =
        lung_play(&reader->playout, format, pcm, 0, samples / (size_t)stream->header.channels);
    if (!frames) return 0;
    describe(reader, LUNG_EVENT_AUDIO, event);
    event->frames = frames;
    event->start = stream->start + (double)before / (double)stream->rate;
    event->end = stream->start + (double)(before + (int64_t)frames) / (double)stream->rate;
    return 1;
}

lung_status lung_reader_get(lung_reader *reader, lung_pcm_format format, void *pcm, size_t samples,
                            lung_event *event)
{
    lung_window *window = &reader->window;
    for (;;) {
        if (reader->events_given < reader->event_count) {
            *event = reader->events[reader->events_given++];
            return LUNG_OK;
        }
        reader->events_given = reader->event_count = 0;
        if (reader->status != LUNG_OK) {
            *event = reader->error;
            return reader->status;
        }
        if (reader->stream.is_playing) {
            if (!is_pcm_format(format) || samples < reader->stream.header.channels) return LUNG_BAD_ARGUMENT;
            if (give_audio(reader, format, pcm, samples, event)) return LUNG_OK;
        }
        if (!lung_await_bytes(window, window->wanted)) break;
        window->wanted = 0;
        if (!reader->step(reader)) break;
    }
    describe(reader, LUNG_EVENT_NEED_BYTES, event);
    return LUNG_OK;
}
