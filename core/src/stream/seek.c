/* Which of a stream's audio is given, and at what rate.
 *
 * Files have no index. A seek goes back to a checkpoint that was noted on the way, and from there blocks and
 * rows are only checked, until the audio that is wanted depends on them. */
#include "reader.h"

enum { LEAD_ROWS = 4 }; /* of which a live decoder keeps something, as a lossy one does of one block */

static int64_t origin_of(const lung_stream *stream)
{
    return stream->first_row * (int64_t)stream->header.packet_samples;
}

int64_t lung_output_before(const lung_reader *reader)
{
    return samples_at(origin_of(&reader->stream), LUNG_LIVE_RATE, reader->stream.rate);
}

int64_t lung_output_frames(const lung_reader *reader)
{
    const lung_stream *stream = &reader->stream;
    const lung_progress *progress = &reader->progress;
    const int64_t end = origin_of(stream) + progress->decoded;
    if (stream->header.packet_bytes) {
        const int64_t fine_end = progress->frames ? 256 * origin_of(stream) + progress->frames : 256 * end;
        return imax64(0,
                      samples_at(fine_end, 256 * LUNG_LIVE_RATE, stream->rate) - lung_output_before(reader));
    }
    return progress->frames ? samples_at(progress->frames, (int64_t)stream->header.sample_rate, stream->rate)
                            : samples_at(end, (int64_t)stream->header.coding_rate, stream->rate);
}

/* The playout is started late, since the rate may change until then, and a live stream's origin is unknown.
 */
static void start_playing(lung_reader *reader)
{
    lung_stream *stream = &reader->stream;
    if (stream->is_playing) return;
    if (stream->tuned_rate != stream->rate)
        lung_tune_playout(&reader->playout, (int64_t)stream->header.coding_rate, stream->rate,
                          (int)stream->header.channels, stream->header.packet_bytes > 0);
    lung_start_playout(&reader->playout, origin_of(stream), lung_output_before(reader) + stream->target);
    stream->tuned_rate = stream->rate;
    stream->is_playing = 1;
}

int lung_needs_samples_before(lung_reader *reader, int64_t end)
{
    const lung_header *header = &reader->stream.header;
    const int64_t lead = header->packet_bytes ? LEAD_ROWS * (int64_t)header->packet_samples
                         : header->depth      ? 0
                                              : LUNG_BLOCK_SAMPLES;
    if (reader->stream.is_skipping) return 0;
    start_playing(reader);
    return origin_of(&reader->stream) + end + lead > reader->playout.next_input;
}

void lung_offer_decoded(lung_reader *reader, int first, int count)
{
    lung_progress *progress = &reader->progress;
    if (!reader->stream.is_skipping) {
        start_playing(reader);
        lung_offer_samples(&reader->playout, origin_of(&reader->stream) + progress->decoded, first, count);
    }
    progress->decoded += count;
    if (progress->frames) reader->playout.end = lung_output_before(reader) + lung_output_frames(reader);
}

/* When the list is full, every other one is dropped. The first is the start of the stream's body. */
void lung_add_checkpoint(lung_reader *reader, int64_t place)
{
    lung_stream *stream = &reader->stream;
    lung_checkpoint *list = stream->checkpoints;
    if (place < list[stream->checkpoint_count - 1].place + stream->checkpoint_spacing) return;
    if (stream->checkpoint_count == MAX_CHECKPOINTS) {
        stream->checkpoint_count /= 2;
        stream->checkpoint_spacing *= 2;
        for (int i = 1; i < stream->checkpoint_count; i++) list[i] = list[2 * i];
    }
    list[stream->checkpoint_count].byte = reader->window.position;
    list[stream->checkpoint_count++].place = place;
}

void lung_reader_skip(lung_reader *reader)
{
    reader->stream.is_skipping = 1;
    reader->stream.is_playing = 0;
}

lung_status lung_reader_set_rate(lung_reader *reader, uint32_t sample_rate)
{
    lung_stream *stream = &reader->stream;
    if (!reader->has_stream) return LUNG_BAD_ARGUMENT;
    if ((sample_rate < 1000 && sample_rate != stream->header.coding_rate) ||
        sample_rate > LUNG_MAX_SAMPLE_RATE)
        return LUNG_BAD_SAMPLE_RATE;
    if (stream->is_playing && sample_rate != stream->rate) lung_reader_skip(reader);
    stream->rate = sample_rate;
    return LUNG_OK;
}

lung_status lung_reader_seek(lung_reader *reader, uint64_t frame, uint64_t *byte)
{
    lung_stream *stream = &reader->stream;
    lung_window *window = &reader->window;
    const int64_t unit =
        stream->header.packet_bytes ? (int64_t)stream->header.packet_samples : LUNG_BLOCK_SAMPLES;
    const uint64_t beyond = (uint64_t)((LUNG_MAX_SECONDS + 1) * stream->rate);
    const lung_checkpoint *checkpoint = stream->checkpoints + imax(0, stream->checkpoint_count - 1);
    if (!reader->has_stream) return LUNG_BAD_ARGUMENT;
    stream->target = (int64_t)(frame < beyond ? frame : beyond);
    stream->is_skipping = stream->is_playing = 0;
    while (checkpoint > stream->checkpoints && lung_needs_samples_before(reader, checkpoint->place * unit))
        checkpoint--;
    stream->is_playing = 0;
    memset(&reader->progress, 0, sizeof reader->progress);
    reader->progress.expected = checkpoint->place;
    reader->progress.good_end = window->position = *byte = checkpoint->byte;
    memset(window->bytes, 0, LOOK_BACK);
    window->at = window->bytes + LOOK_BACK;
    window->held = window->wanted = 0;
    window->has_ended = reader->event_count = reader->events_given = 0;
    reader->wasted = 0;
    reader->status = LUNG_OK;
    reader->step = lung_body_step(&stream->header);
    return LUNG_OK;
}
