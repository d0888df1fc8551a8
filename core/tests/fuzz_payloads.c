/* For libFuzzer: decode any bytes as a file of any version.
 *
 * A checksum would stop nearly every change before it reached a decoder. So each input is also read with its
 * checksums ignored: its first bytes choose the kind of file, and the rest are a payload.
 */
#include "check.h"
#include "common/common.h"

enum { PAYLOAD_START = 22 }; /* where a short file's first payload lies, give or take two bytes */

static void decode(const lung_header *header, const lung_block *block, const uint8_t *payload, size_t size)
{
    static int32_t out[LUNG_JOIN + LUNG_BLOCK_SAMPLES], other[LUNG_BLOCK_SAMPLES];
    static lung_decoder *decoder;
    static lung_spectra spectra;
    lung_tail tail = {{1 << 30, -(1 << 30)}, (int32_t)(size % 400) - 200};
    int32_t exponent = 0;
    lung_status status;
    if (!decoder) decoder = malloc(lung_decoder_size());
    if (header->depth) {
        status = lung_decode_lossless(payload, size, other, block->samples, out);
        CHECK(status == LUNG_OK || status == LUNG_DAMAGED);
        return;
    }
    status = lung_decode(decoder, header, block, payload, size, &tail, out, &exponent);
    const int last_mode = header->version < 2 ? 0 : 3;
    CHECK(status == (size && payload[0] >> 5 > last_mode ? LUNG_LATER_MODE : LUNG_OK));
    CHECK(exponent >= -1000 && exponent < 900);
    if (size % 16 == 1) lung_read_spectra(decoder, header, block, payload, size, &spectra);
}

/* Each packet is given a true checksum. A long gap is concealed only for a while. */
static void read_as_packets(const lung_header *header, const uint8_t *data, size_t size)
{
    const size_t bytes = (size_t)header->packet_bytes;
    uint8_t packet[LUNG_LARGEST_PACKET];
    lung_live_decoder decoder;
    lung_live_audio audio;
    const size_t searched = size < bytes + 30 ? size : bytes + 30; /* each byte passed costs a checksum */
    size_t start, damaged;
    CHECK(lung_find_row(header, data, searched, &start, &damaged) < 65536 && damaged <= start &&
          start <= size);
    lung_live_listen(&decoder, (int)size % 2);
    for (size_t at = 0; at + bytes <= size && at < 3 * bytes; at += bytes) {
        const uint32_t check = lung_crc(0, data + at, bytes - 3);
        memcpy(packet, data + at, bytes);
        for (size_t i = 0; i < 3; i++) packet[bytes - 3 + i] = (uint8_t)(check >> 8 * i);
        for (int turn = 0; turn < 2 && lung_live_decode(&decoder, packet, bytes, &audio) == LUNG_AGAIN;)
            turn++;
        CHECK(audio.concealed >= 0 && audio.concealed <= audio.count && audio.count <= LUNG_LIVE_SAMPLES);
        if (packet[bytes - 4] % 8 == 1) lung_live_conceal(&decoder, &audio);
    }
    lung_live_finish(&decoder, &audio);
}

static void read_as_file(const uint8_t *data, size_t size)
{
    lung_header header;
    lung_block block;
    size_t at, used;
    if (lung_read_header(data, size, &header, &at) != LUNG_OK) return;
    if (header.packet_bytes) read_as_packets(&header, data + at, size - at);
    for (; lung_read_block(&header, data + at, size - at, &block, &used) == LUNG_OK; at += used)
        decode(&header, &block, data + at + block.start, block.sizes[0]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lung_use_vectors((int)size % 2);
    read_as_file(data, size);
    if (size > PAYLOAD_START + 2) {
        const uint64_t rate = 1 + (data[7] | data[8] << 8) % 48000;
        const lung_header header = {1 + (data[4] > 1),       data[5] & 1, 1, rate, rate,
                                    data[11] == 32 ? 32 : 0, 0,           0, 0};
        const uint32_t samples = data[0] == 255 && data[1] == 255 ? LUNG_BLOCK_SAMPLES : 1u + 4 * data[2];
        const lung_block block = {data[3] & 1, 0, {0}, samples, 0};
        const size_t start = PAYLOAD_START - 2 + data[6] % 5;
        if (data[11] != 1) decode(&header, &block, data + start, size - start);
    }
    return 0;
}
