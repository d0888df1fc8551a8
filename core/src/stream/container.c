/* The file around the payloads. A *number* is 7 bits a byte, lowest first; the top bit says that more follow.
 *
 *     header  "LUNG" version band channels sample_rate coding_rate [depth tag_bytes] 2 bytes of CRC-32
 *             A depth of 1 marks a live file, and then packet_samples and packet_bytes follow tag_bytes.
 *     block   A7 4C, 2 * number + is_last, [frames], a size for each channel, the payloads, CRC-32
 *
 * A block's checksum covers the header too, so that a block from another kind of file is not taken for its
 * own.
 */
#include "stream.h"

enum { LONGEST_NUMBER = 6, LIVE = 1 };

uint32_t lung_crc(uint32_t crc, const uint8_t *data, size_t size)
{
    static const uint32_t nibbles[16] = {
        0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4, 0x4DB26158, 0x5005713C,
        0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C, 0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C};
    crc = ~crc;
    for (size_t i = 0; i < size; i++) {
        crc ^= data[i];
        crc = crc >> 4 ^ nibbles[crc & 15];
        crc = crc >> 4 ^ nibbles[crc & 15];
    }
    return ~crc;
}

static size_t put_number(uint8_t *out, size_t at, uint64_t number)
{
    for (int place = 1; place < LONGEST_NUMBER && number >= 128; place++, number >>= 7)
        out[at++] = (uint8_t)(number | 128);
    out[at] = (uint8_t)number;
    return at + 1;
}

static size_t put_check(uint8_t *out, size_t at, uint32_t crc, int bytes)
{
    put_little_endian(out + at, crc, bytes);
    return at + (size_t)bytes;
}

/* The fields are cut to the widths that valid ones have, so that any header fits. */
size_t lung_write_header(const lung_header *header, uint8_t out[LUNG_LARGEST_HEADER])
{
    const uint64_t fields[] = {
        header->version & 127,          header->band & 127,
        header->channels & 127,         header->sample_rate & 0x1FFFFF,
        header->coding_rate & 0x1FFFFF, header->packet_bytes ? LIVE : header->depth & 127,
        header->tag_bytes & 0xFFFFFFF,  header->packet_samples & 0x3FFF,
        header->packet_bytes & 0x3FFF};
    const int count = header->version < 2 ? 5 : header->packet_bytes ? 9 : 7;
    size_t at = sizeof MAGIC;
    memcpy(out, MAGIC, sizeof MAGIC);
    for (int i = 0; i < count; i++) at = put_number(out, at, fields[i]);
    return put_check(out, at, lung_crc(0, out, at), 2);
}

static uint32_t header_crc(const lung_header *header)
{
    uint8_t bytes[LUNG_LARGEST_HEADER];
    return lung_crc(0, bytes, lung_write_header(header, bytes));
}

size_t lung_write_block(const lung_header *header, const lung_block *block, const uint8_t *payloads,
                        uint8_t *out)
{
    uint8_t fields[MAX_BLOCK_FIELD_BYTES];
    size_t at = put_number(fields, sizeof BLOCK_SYNC, 2 * block->number + (block->frames > 0)), total = 0;
    memcpy(fields, BLOCK_SYNC, sizeof BLOCK_SYNC);
    if (block->frames) at = put_number(fields, at, block->frames);
    for (uint64_t channel = 0; channel < header->channels && channel < LUNG_MOST_CHANNELS; channel++) {
        at = put_number(fields, at, block->sizes[channel]);
        total += block->sizes[channel];
    }
    if (!out) return at + total + 4;
    if (total) memmove(out + at, payloads, total);
    memcpy(out, fields, at);
    return put_check(out, at + total, lung_crc(header_crc(header), out, at + total), 4);
}

/* After the first failure, nothing more is read and every number is 0. */
typedef struct {
    const uint8_t *data;
    size_t size, *used;
    lung_status status;
} cursor;

static const uint8_t *take(cursor *at, size_t count)
{
    if (at->status != LUNG_OK) return NULL;
    *at->used += count;
    if (*at->used <= at->size) return at->data + *at->used - count;
    at->status = LUNG_CUT_SHORT;
    return NULL;
}

static void require(cursor *at, int condition, lung_status otherwise)
{
    if (at->status == LUNG_OK && !condition) at->status = otherwise;
}

static void expect(cursor *at, const uint8_t *bytes, size_t count, lung_status otherwise)
{
    const uint8_t *found = take(at, count);
    require(at, found && !memcmp(found, bytes, count), otherwise);
}

static void expect_check(cursor *at, uint32_t crc, int bytes)
{
    uint8_t check[4];
    if (at->status != LUNG_OK) return;
    put_check(check, 0, lung_crc(crc, at->data, *at->used), 4);
    expect(at, check, (size_t)bytes, LUNG_DAMAGED);
}

static uint64_t take_number(cursor *at)
{
    uint64_t number = 0;
    for (int place = 0; place < LONGEST_NUMBER; place++) {
        const uint8_t *byte = take(at, 1);
        if (!byte) return 0;
        number |= (uint64_t)(*byte & 127) << 7 * place;
        if (*byte < 128) return number;
    }
    at->status = LUNG_DAMAGED;
    return 0;
}

static int is_within_limits(const lung_header *header)
{
    const uint64_t rate = header->sample_rate, coded = header->coding_rate;
    const int is_float = header->version == LUNG_WAV_VERSION && (header->depth == 33 || header->depth == 65);
    if (header->channels < 1 || header->channels > LUNG_MOST_CHANNELS || rate < 1 ||
        rate > LUNG_MAX_SAMPLE_RATE)
        return 0;
    if (header->tag_bytes > LUNG_LARGEST_TAGS) return 0;
    if (header->packet_bytes)
        return coded == LUNG_LIVE_RATE && rate >= 1000 &&
               is_packet_size(header->packet_samples, header->packet_bytes);
    if (header->depth)
        return (is_float || (header->depth % 8 == 0 && header->depth <= 32)) && coded == rate &&
               header->band == LUNG_BAND_FULL;
    return coded >= (rate < 1000 ? rate : 1000) && coded <= (rate < 48000 ? rate : 48000);
}

lung_status lung_check_header(const lung_header *header)
{
    const int is_plain = !header->depth && !header->tag_bytes && !header->packet_bytes;
    if (header->version < 1 || header->version > LUNG_WAV_VERSION) return LUNG_LATER_VERSION;
    if (header->version == LUNG_WAV_VERSION && (!header->depth || header->packet_bytes))
        return LUNG_LATER_VERSION;
    if (header->band > LUNG_BAND_WIDE) return LUNG_LATER_BAND;
    return is_within_limits(header) && (header->version > 1 || is_plain) ? LUNG_OK : LUNG_BEYOND_LIMITS;
}

lung_status lung_read_header(const uint8_t *data, size_t size, lung_header *header, size_t *used)
{
    cursor at = {data, size, used, LUNG_OK};
    *used = 0;
    expect(&at, MAGIC, sizeof MAGIC, LUNG_NOT_LUNG);
    header->version = take_number(&at);
    require(&at, header->version >= 1 && header->version <= LUNG_WAV_VERSION, LUNG_LATER_VERSION);
    header->band = take_number(&at);
    header->channels = take_number(&at);
    header->sample_rate = take_number(&at);
    header->coding_rate = take_number(&at);
    header->depth = header->version > 1 ? take_number(&at) : 0;
    require(&at, header->version < LUNG_WAV_VERSION || header->depth > LIVE, LUNG_LATER_VERSION);
    header->tag_bytes = header->version > 1 ? take_number(&at) : 0;
    header->packet_samples = header->depth == LIVE ? take_number(&at) : 0;
    header->packet_bytes = header->depth == LIVE ? take_number(&at) : 0;
    if (header->packet_bytes) header->depth = 0;
    expect_check(&at, 0, 2);
    return at.status == LUNG_OK ? lung_check_header(header) : at.status;
}

/* Returns whether the block is marked as the last. */
static int take_fields(cursor *at, const lung_header *header, lung_block *block)
{
    uint64_t place;
    expect(at, BLOCK_SYNC, sizeof BLOCK_SYNC, LUNG_DAMAGED);
    place = take_number(at);
    block->number = place / 2;
    block->frames = place & 1 ? take_number(at) : 0;
    for (uint64_t channel = 0; at->status == LUNG_OK && channel < header->channels; channel++) {
        const uint64_t bytes = take_number(at);
        require(at, bytes <= LUNG_LARGEST_PAYLOAD, LUNG_DAMAGED);
        block->sizes[channel] = (uint32_t)bytes;
    }
    block->start = (uint32_t)*at->used;
    return place & 1;
}

static lung_status count_samples(const lung_header *header, lung_block *block, int is_last)
{
    const uint64_t before = block->number * LUNG_BLOCK_SAMPLES;
    uint64_t end = before + LUNG_BLOCK_SAMPLES;
    if (before > LUNG_MAX_SECONDS * header->coding_rate ||
        block->frames > LUNG_MAX_SECONDS * header->sample_rate)
        return LUNG_BEYOND_LIMITS;
    if (is_last) end = (block->frames * header->coding_rate + header->sample_rate - 1) / header->sample_rate;
    block->samples = (uint32_t)(end - before);
    return end > before && end - before <= LUNG_BLOCK_SAMPLES ? LUNG_OK : LUNG_WRONG_LENGTH;
}

int lung_read_block_fields(const lung_header *header, const uint8_t *data, size_t size, lung_block *block)
{
    size_t used = 0;
    cursor at = {data, size, &used, LUNG_OK};
    const int is_last = take_fields(&at, header, block);
    return at.status == LUNG_OK && count_samples(header, block, is_last) == LUNG_OK;
}

lung_status lung_read_block(const lung_header *header, const uint8_t *data, size_t size, lung_block *block,
                            size_t *used)
{
    cursor at = {data, size, used,
                 is_within_limits(header) && !header->packet_bytes ? LUNG_OK : LUNG_BAD_ARGUMENT};
    size_t total = 0;
    int is_last;
    *used = 0;
    is_last = take_fields(&at, header, block);
    for (uint64_t channel = 0; at.status == LUNG_OK && channel < header->channels; channel++)
        total += block->sizes[channel];
    take(&at, total);
    expect_check(&at, header_crc(header), CRC_BYTES);
    return at.status == LUNG_OK ? count_samples(header, block, is_last) : at.status;
}

int32_t lung_row_number(const lung_header *header, const uint8_t *row)
{
    const size_t size = (size_t)header->packet_bytes;
    const int32_t number = lung_live_number(row, size);
    for (size_t channel = 1; number >= 0 && channel < header->channels; channel++)
        if (lung_live_number(row + channel * size, size) != number) return -1;
    return number;
}

int32_t lung_find_row(const lung_header *header, const uint8_t *data, size_t size, size_t *start,
                      size_t *damaged)
{
    const size_t row = (size_t)(header->channels * header->packet_bytes);
    uint8_t repeat[LUNG_LARGEST_HEADER];
    lung_header untagged = *header;
    size_t repeat_size;
    untagged.tag_bytes = 0;
    repeat_size = lung_write_header(&untagged, repeat);
    for (*start = *damaged = 0; *start < size;) {
        const size_t left = size - *start;
        const int32_t number = left >= row ? lung_row_number(header, data + *start) : -1;
        const int repeats = !memcmp(data + *start, repeat, left < repeat_size ? left : repeat_size);
        if (number >= 0) return number;
        if (left < (repeats ? repeat_size : row)) break;
        *start += repeats ? repeat_size : 1;
        *damaged += !repeats;
    }
    return -1;
}
