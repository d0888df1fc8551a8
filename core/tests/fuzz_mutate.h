/* A checksum would stop nearly every change to a file. So half of the changes are made under one, which is
 * then put right: to a number of the header or of a block, to the payloads of a block, or to a packet. */
#ifndef LUNG_FUZZ_MUTATE_H
#define LUNG_FUZZ_MUTATE_H

#include "common/common.h"
#include "fuzz.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);

enum { MAX_INPUT = 1 << 14 };

static void seal_packet(uint8_t *packet, size_t size)
{
    const uint32_t check = lung_crc(0, packet, size - 3);
    for (size_t i = 0; i < 3; i++) packet[size - 3 + i] = (uint8_t)(check >> 8 * i);
}

static void mutate_number(uint64_t *number, size_t bytes)
{
    LLVMFuzzerMutate((uint8_t *)number, bytes, bytes);
}

static void mutate_block(lung_block *block, uint8_t *payloads, size_t size, unsigned seed)
{
    if (seed % 8 == 0) mutate_number(&block->number, 1);
    if (seed % 8 == 1) mutate_number(&block->frames, 3);
    if (seed % 8 == 2) block->sizes[0] /= 2;
    if (seed % 8 > 2 && size) LLVMFuzzerMutate(payloads, size, size);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    static uint8_t out[2 * MAX_INPUT];
    lung_header header, changed;
    lung_block block;
    size_t at, used, made, start, damaged;
    if (seed % 2 || size > MAX_INPUT || lung_read_header(data, size, &header, &at) != LUNG_OK)
        return LLVMFuzzerMutate(data, size, max_size);
    changed = header;
    uint64_t *const numbers[] = {&changed.version,       &changed.band,        &changed.channels,
                                 &changed.sample_rate,   &changed.coding_rate, &changed.depth,
                                 &changed.packet_samples};
    if (seed / 2 % 4 == 0) mutate_number(numbers[seed / 8 % 7], 2);
    made = lung_write_header(&changed, out);
    if (header.tag_bytes && header.tag_bytes + 4 <= size - at) {
        memcpy(out + made, data + at, (size_t)header.tag_bytes + 4);
        made += (size_t)header.tag_bytes + 4, at += (size_t)header.tag_bytes + 4;
    }
    for (; lung_read_block(&header, data + at, size - at, &block, &used) == LUNG_OK; at += used) {
        uint8_t *payloads = data + at + block.start;
        if ((seed = seed * 69069 + 1) >> 31)
            mutate_block(&block, payloads, used - block.start - 4, seed >> 20);
        if (made + lung_write_block(&changed, &block, NULL, NULL) > MAX_INPUT) return size;
        made += lung_write_block(&changed, &block, payloads, out + made);
    }
    const size_t from = at + (seed >> 8) % (size - at + 1), bytes = (size_t)header.packet_bytes;
    if (bytes && lung_find_row(&header, data + from, size - from, &start, &damaged) >= 0) {
        LLVMFuzzerMutate(data + from + start, seed & 64 ? 4 : bytes, seed & 64 ? 4 : bytes);
        seal_packet(data + from + start, bytes);
    }
    if (made + size - at > max_size) return size;
    memmove(data + made, data + at, size - at);
    memcpy(data, out, made);
    return made + size - at;
}

#endif
