/* For libFuzzer: read any bytes, strictly and with salvage, and hear them as packets.
 *
 * Neither the cutting of the input nor skipping nor seeking may change what is read, and salvage gives all of
 * a file that strict reading accepts.
 */
#include <math.h>

#include "fuzz_mutate.h"

typedef struct {
    lung_status status;
    int streams, is_whole, conceals;
    uint64_t frames; /* that the streams' ends claim */
    size_t count;
    double samples[MAX_SAMPLES];
} reading;

static void read_through(input *in, size_t room, int skips, reading *out)
{
    lung_event event;
    uint64_t given = 0;
    out->streams = out->is_whole = out->conceals = 0;
    out->frames = out->count = 0;
    for (int events = 0; events < 100000 && out->count + room <= MAX_SAMPLES && !out->is_whole; events++) {
        if ((out->status = next_event(in, out->samples + out->count, room, &event)) != LUNG_OK) return;
        if (event.kind == LUNG_EVENT_STREAM) {
            CHECK(lung_check_header(&event.header) == LUNG_OK && event.byte < in->size);
            out->streams++;
            given = 0;
            if (skips) lung_reader_skip(in->reader);
        } else if (event.kind == LUNG_EVENT_AUDIO) {
            CHECK(!skips && event.frames > 0);
            for (size_t i = 0; i < event.frames * event.header.channels; i++)
                CHECK(isfinite(out->samples[out->count++]));
            given += event.frames;
        } else if (event.kind == LUNG_EVENT_STREAM_END) {
            CHECK(skips || given == event.frames);
            out->frames += event.frames;
        }
        out->conceals |= event.kind == LUNG_EVENT_GAP && event.header.packet_bytes;
        out->is_whole = event.kind == LUNG_EVENT_END;
    }
}

static void check_readings(const uint8_t *data, size_t size, uint32_t choice)
{
    static reading first, second;
    const lung_salvage salvage = (lung_salvage)(choice % 3);
    input in = open_input(data, size, size, salvage);
    read_through(&in, 4096, 0, &first);
    if (!first.is_whole && first.status == LUNG_OK) return;
    if (first.is_whole && first.streams == 1) /* after a seek, other noise may conceal a live gap */
        check_seek(&in, first.conceals ? NULL : first.samples, first.frames,
                   (choice >> 8) % (first.frames + 2));

    const int skips = choice >> 2 & 1;
    in = open_input(data, size, 1 + (choice >> 3) % 300, first.is_whole && !salvage ? LUNG_SALVAGE : salvage);
    read_through(&in, MAX_CHANNELS + (choice >> 12) % 4000, skips, &second);
    if (first.is_whole) CHECK(second.is_whole && second.streams == first.streams);
    if (skips) return; /* which cannot find the damage that only decoding does */
    CHECK(second.status == first.status);
    if (first.is_whole)
        CHECK(second.count == first.count && !memcmp(second.samples, first.samples, 8 * first.count));
}

/* Each packet is given a true checksum. */
static void check_receiver(const uint8_t *data, size_t size, uint32_t choice)
{
    static const uint32_t rates[] = {4000, 4000, 1000, 11025};
    static lung_receiver *receiver;
    const size_t bytes = LUNG_SMALLEST_PACKET + data[0] % 64;
    lung_reception reception;
    int64_t given = 0;
    if (!receiver) receiver = malloc(lung_receiver_size());
    CHECK(lung_receiver_start(receiver, lung_receiver_size(), rates[choice % 4], choice >> 2 & 1) == LUNG_OK);
    for (size_t at = 1; at + bytes <= size && at < 8 * bytes && given < 10000; at += bytes) {
        uint8_t packet[LUNG_LARGEST_PACKET];
        int16_t pcm[300];
        memcpy(packet, data + at, bytes);
        seal_packet(packet, bytes);
        const uint8_t action = data[at + bytes - 1] % 16;
        CHECK((action == 0   ? lung_receiver_conceal(receiver)
               : action == 1 ? lung_receiver_end(receiver)
                             : lung_receiver_put(receiver, packet, bytes)) != LUNG_AGAIN);
        for (size_t count = 1; count && given < 10000; given += (int64_t)count)
            count = lung_receiver_get(receiver, LUNG_PCM_S16, pcm, 300);
        lung_receiver_report(receiver, &reception);
        CHECK(reception.given == given && reception.concealed_start <= reception.concealed_end);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint32_t choice = lung_crc(0, data, size);
    lung_use_vectors((int)(choice >> 31));
    if (size && data[0] != 'L') check_receiver(data, size, choice);
    check_readings(data, size, choice);
    return 0;
}
