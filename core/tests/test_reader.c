/* What the reader and the receiver make of whole, cut, damaged and restarted streams. */
#include "streams.h"

enum { BLOCK = LUNG_BLOCK_SAMPLES };

static file make(lung_kind kind, uint32_t rate, uint32_t channels, size_t frames, uint32_t depth,
                 const char *tags)
{
    double *samples = noise(frames * channels);
    lung_options options;
    file out;
    lung_default_options(&options, rate, channels);
    options.kind = kind;
    options.depth = depth;
    options.tags = tags;
    out = write_file(&options, samples, frames);
    free(samples);
    return out;
}

static file joined(file first, size_t size, file second, size_t from)
{
    file out = {0};
    append(&out, first.data, size);
    append(&out, second.data + from, second.size - from);
    return out;
}

static void test_a_seek_gives_what_reading_on_would(file in, uint32_t rate)
{
    lung_reader *reader = new_reader(LUNG_STRICT);
    const recording whole = read_file(in, LUNG_STRICT, 1, rate),
                    scan = read_on(reader, in, 0, 5000, SKIP, SIZE_MAX);
    const lung_header header = in.summary.header;
    const size_t channels = (size_t)header.channels, frames = whole.count / channels;
    const size_t join = (size_t)(BLOCK * (uint64_t)rate / header.coding_rate);
    const size_t places[] = {frames - 1, 0,      join,          1, join - 20, frames / 2,
                             join + 17,  frames, frames + 99999};
    CHECK(whole.status == LUNG_OK &&
          frames == (in.summary.frames * rate + header.sample_rate - 1) / header.sample_rate);
    CHECK(scan.status == LUNG_OK && !scan.count &&
          scan.last[LUNG_EVENT_STREAM_END].frames == in.summary.frames);
    CHECK(scan.last[LUNG_EVENT_STREAM_END].block == in.summary.blocks &&
          scan.last[LUNG_EVENT_END].byte == in.size);
    CHECK(lung_reader_set_rate(reader, rate) == LUNG_OK);
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        const size_t first = channels * (places[i] < frames ? places[i] : frames);
        uint64_t byte;
        recording part;
        CHECK(lung_reader_seek(reader, places[i], &byte) == LUNG_OK);
        part = read_on(reader, in, byte, 700, OWN_RATE, 3000);
        CHECK(part.status == LUNG_OK && (part.count >= 3000 || first + part.count == whole.count));
        CHECK(are_same(part.samples, whole.samples + first, part.count));
        free(part.samples);
    }
    free(reader), free(whole.samples), free(scan.samples), free(in.data);
}

/* However the first stream is cut, the second is all there, after it. */
static void test_a_restart_loses_nothing(file first, file second)
{
    const recording alone = read_file(second, LUNG_STRICT, 999, OWN_RATE);
    for (size_t cut = 1; cut <= first.size; cut += cut < 40 || cut + 60 > first.size ? 3 : first.size / 6) {
        const file both = joined(first, cut, second, 0);
        const recording back = read_file(both, LUNG_SALVAGE, 1 + cut % 7 * 100, OWN_RATE);
        const lung_event *stream = back.last + LUNG_EVENT_STREAM;
        const double before = (double)(back.count - alone.count) / (double)first.summary.header.channels;
        CHECK(back.status == LUNG_OK && back.count >= alone.count && stream->byte == cut);
        CHECK(are_same(back.samples + back.count - alone.count, alone.samples, alone.count));
        CHECK(fabs(stream->start - before / (double)first.summary.header.sample_rate) < 1e-9);
        CHECK(stream->bytes == second.summary.header.tag_bytes);
        free(both.data), free(back.samples);
    }
    free(first.data), free(second.data), free(alone.samples);
}

static void test_a_restart_whose_header_is_lost(void)
{
    const file first = make(LUNG_LIVE_FILE, 4000, 1, 6000, 0, NULL),
               second = make(LUNG_LIVE_FILE, 4000, 1, 9000, 0, NULL);
    const file both = joined(first, first.size / 2, second, 5);
    const recording alone = read_file(second, LUNG_STRICT, 999, OWN_RATE),
                    back = read_file(both, LUNG_SALVAGE_LIVE, 9, OWN_RATE);
    CHECK(back.counts[LUNG_EVENT_STREAM] == 2 &&
          are_same(back.samples + back.count - 9000, alone.samples, 9000));
    free(first.data), free(second.data), free(both.data), free(alone.samples), free(back.samples);
}

static void test_a_cut_block_gives_its_start(file in, double min_snr_db)
{
    const recording whole = read_file(in, LUNG_STRICT, 999, OWN_RATE);
    recording strict, part;
    in.size = in.size * 45 / 100;
    strict = read_file(in, LUNG_STRICT, 999, OWN_RATE);
    part = read_file(in, LUNG_SALVAGE, 99, OWN_RATE);
    CHECK(strict.status == LUNG_CUT_SHORT && !strict.count && strict.last[LUNG_EVENT_ERROR].bytes == in.size);
    CHECK(part.status == LUNG_OK && part.count > whole.count * 3 / 10);
    CHECK(snr_db(whole.samples, part.samples, part.count) > min_snr_db);
    CHECK(part.last[LUNG_EVENT_UNCHECKED].start == 0 &&
          part.last[LUNG_EVENT_UNCHECKED].end == (double)part.count / 4000);
    CHECK(part.last[LUNG_EVENT_GAP].start == (double)part.count / 4000 &&
          part.last[LUNG_EVENT_GAP].end == -1);
    free(in.data), free(whole.samples), free(strict.samples), free(part.samples);
}

static void test_damage_costs_only_its_own_time(file in, double max_seconds)
{
    const recording whole = read_file(in, LUNG_STRICT, 999, OWN_RATE);
    recording strict, back;
    size_t start, end;
    in.data[in.size / 2] ^= 4;
    strict = read_file(in, LUNG_STRICT, 999, OWN_RATE);
    back = read_file(in, LUNG_SALVAGE, 99, OWN_RATE);
    start = (size_t)(4000 * back.last[LUNG_EVENT_GAP].start) - 70;
    end = (size_t)(4000 * back.last[LUNG_EVENT_GAP].end) + 70;
    CHECK(strict.status == LUNG_DAMAGED &&
          strict.last[LUNG_EVENT_ERROR].start == back.last[LUNG_EVENT_GAP].start);
    CHECK(back.count == whole.count && back.counts[LUNG_EVENT_GAP] == 1 &&
          !back.counts[LUNG_EVENT_UNCHECKED]);
    CHECK((double)(end - start) < 4000 * max_seconds + 150 && are_same(back.samples, whole.samples, start));
    CHECK(are_same(back.samples + end, whole.samples + end, whole.count - end));
    free(in.data), free(whole.samples), free(strict.samples), free(back.samples);
}

static size_t receive(lung_receiver *receiver, file in, size_t number, lung_status status, double *out)
{
    const size_t size = (size_t)in.summary.header.packet_bytes;
    CHECK(lung_receiver_put(receiver, in.data + number * size, size) == status);
    return lung_receiver_get(receiver, LUNG_PCM_DOUBLE, out, 20000);
}

static void test_a_receiver_conceals_and_follows_a_restart(void)
{
    const file first = make(LUNG_LIVE_PACKETS, 11025, 1, 11025, 0, NULL),
               second = make(LUNG_LIVE_PACKETS, 11025, 1, 9999, 0, NULL);
    lung_receiver *receiver = dirty_memory(lung_receiver_size());
    static double alone[30000], out[40000];
    lung_reception reception;
    size_t count = 0;
    CHECK(lung_receiver_start(receiver, lung_receiver_size(), 11025, 0) == LUNG_OK);
    for (size_t n = 0; n < second.summary.blocks; n++)
        count += receive(receiver, second, n, LUNG_OK, alone + count);
    CHECK(count == 9999 && !receive(receiver, second, 0, LUNG_LATE, out));
    CHECK(lung_receiver_start(receiver, lung_receiver_size(), 11025, 0) == LUNG_OK);
    count = receive(receiver, first, 0, LUNG_OK, out);
    count += receive(receiver, first, 2, LUNG_OK, out + count);
    CHECK(!receive(receiver, first, 1, LUNG_LATE, out + count));
    lung_receiver_report(receiver, &reception);
    CHECK(reception.concealed_start > 1000 && reception.concealed_start < 1411 &&
          reception.concealed_end > 2822);
    for (size_t n = 0; n < second.summary.blocks; n++)
        count += receive(receiver, second, n, n ? LUNG_OK : LUNG_LATE, out + count);
    lung_receiver_report(receiver, &reception);
    CHECK(reception.restarts == 1 && reception.ignored == 1 && reception.has_ended &&
          reception.restarted_at == 4234);
    CHECK(count == 4234 + 9999 && are_same(out + 4234, alone, 9999));
    free(receiver), free(first.data), free(second.data);
}

int main(void)
{
    const char *tags = "{\"PATIENT\":\"B\"}";
    test_a_seek_gives_what_reading_on_would(make(LUNG_LOSSY, 4000, 2, 2 * BLOCK + 5, 0, tags), 4000);
    test_a_seek_gives_what_reading_on_would(make(LUNG_LOSSY, 5000, 1, 110000, 0, NULL), 11025);
    test_a_seek_gives_what_reading_on_would(make(LUNG_LOSSLESS, 44100, 1, BLOCK + 4000, 16, NULL), 4000);
    test_a_seek_gives_what_reading_on_would(make(LUNG_LIVE_FILE, 8001, 2, 9 * 1024 + 30, 0, tags), 8001);
    test_a_seek_gives_what_reading_on_would(make(LUNG_LIVE_FILE, 4000, 1, BLOCK + 4000, 0, NULL), 4000);
    test_a_restart_loses_nothing(make(LUNG_LIVE_FILE, 4000, 1, 9000, 0, NULL),
                                 make(LUNG_LIVE_FILE, 4000, 1, 9000, 0, NULL));
    test_a_restart_loses_nothing(make(LUNG_LIVE_FILE, 4000, 2, 3000, 0, tags),
                                 make(LUNG_LIVE_FILE, 8000, 1, 900, 0, tags));
    test_a_restart_loses_nothing(make(LUNG_LOSSY, 4000, 1, 6000, 0, NULL),
                                 make(LUNG_LOSSY, 4000, 1, 2000, 0, NULL));
    test_a_restart_loses_nothing(make(LUNG_LOSSY, 8000, 2, 6000, 0, tags),
                                 make(LUNG_LIVE_FILE, 4000, 1, 900, 0, NULL));
    test_a_restart_loses_nothing(make(LUNG_LOSSLESS, 4000, 2, 500, 33, NULL),
                                 make(LUNG_LOSSY, 4000, 3, 900, 0, tags));
    test_a_restart_whose_header_is_lost();
    test_a_cut_block_gives_its_start(make(LUNG_LOSSY, 4000, 1, 30000, 0, NULL), 6);
    test_a_cut_block_gives_its_start(make(LUNG_LOSSLESS, 4000, 1, 3000, 16, NULL), 1000);
    test_a_cut_block_gives_its_start(make(LUNG_LOSSLESS, 4000, 1, 3000, 65, NULL), 1000);
    test_damage_costs_only_its_own_time(make(LUNG_LOSSY, 4000, 1, 3 * BLOCK, 0, NULL), 10.24);
    test_damage_costs_only_its_own_time(make(LUNG_LIVE_FILE, 4000, 1, 7000, 0, NULL), 0.128);
    test_a_receiver_conceals_and_follows_a_restart();
    return 0;
}
