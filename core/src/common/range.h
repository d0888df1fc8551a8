/* A range coder whose every call both writes and reads, so that one function describes both directions.
 *
 * code_symbol(coder, table, symbol) writes the symbol and returns it, or ignores it and returns what it read.
 * Reading past the end gives zeros, and writing past it only counts.
 */
#ifndef LUNG_RANGE_H
#define LUNG_RANGE_H

#include "common.h"

enum { SYMBOLS = 32, TOTAL = 1 << 16 };
#define FULL_RANGE ((uint64_t)1 << 32)

typedef struct {
    int writing;
    uint64_t value; /* the range's start when writing, and the code's offset in it when reading */
    uint64_t range;
    const uint8_t *in;
    uint8_t *out;
    size_t position, size;
} lung_range;

LUNG_INLINE lung_range start_writing(uint8_t *out, size_t size)
{
    lung_range coder = {1, 0, FULL_RANGE, NULL, out, 0, size};
    return coder;
}

LUNG_INLINE lung_range start_reading(const uint8_t *in, size_t size)
{
    lung_range coder = {0, 0, FULL_RANGE, in, NULL, 4, size};
    for (size_t i = 0; i < 4; i++) coder.value = coder.value << 8 | (i < size ? in[i] : 0u);
    return coder;
}

LUNG_INLINE void narrow(lung_range *coder, uint64_t start, uint64_t width)
{
    if (coder->writing) {
        coder->value += start;
        if (coder->value >= FULL_RANGE) {
            size_t carried = coder->position <= coder->size ? coder->position : 0;
            while (carried > 0 && ++coder->out[--carried] == 0) continue;
            coder->value -= FULL_RANGE;
        }
        for (; width < 1 << 24; width <<= 8, coder->position++) {
            if (coder->position < coder->size) coder->out[coder->position] = (uint8_t)(coder->value >> 24);
            coder->value = coder->value << 8 & (FULL_RANGE - 1);
        }
    } else {
        coder->value -= start;
        if (coder->value >= width) coder->value = width - 1; /* only in bytes that no encoder wrote */
        for (; width < 1 << 24; width <<= 8, coder->position++)
            coder->value =
                coder->value << 8 | (coder->position < coder->size ? coder->in[coder->position] : 0u);
    }
    coder->range = width;
}

/* The fewest bytes, one at least, that decode to what was written. More than `size` means no room. */
LUNG_INLINE size_t finish_writing(lung_range *coder)
{
    uint64_t gap = (0 - coder->value) & (FULL_RANGE - 1);
    narrow(coder, gap < coder->range ? gap : gap & 0xFFFFFF, 1 << 16);
    while (coder->position > 1 && coder->position <= coder->size && !coder->out[coder->position - 1])
        coder->position--;
    return coder->position;
}

/* `table` holds the cumulative frequencies of SYMBOLS, from 0 to TOTAL. */
LUNG_INLINE int code_symbol(lung_range *coder, const uint32_t *table, int symbol)
{
    uint64_t unit = coder->range >> 16;
    if (!coder->writing)
        for (symbol = 0; table[symbol + 1] < TOTAL && table[symbol + 1] * unit <= coder->value;) symbol++;
    narrow(coder, table[symbol] * unit, (table[symbol + 1] - table[symbol]) * unit);
    return symbol;
}

LUNG_INLINE uint32_t code_bit(lung_range *coder, uint32_t bit)
{
    uint64_t half = coder->range >> 1;
    if (!coder->writing) bit = coder->value >= half;
    narrow(coder, bit * half, half);
    return bit;
}

/* The lowest `count` bits of `number`, highest first. */
LUNG_INLINE uint32_t code_bits(lung_range *coder, int count, uint32_t number)
{
    uint32_t result = 0;
    while (count-- > 0) result = 2 * result + code_bit(coder, number >> count & 1);
    return result;
}

/* Exponential Golomb: quick for numbers under 2^order, and up to 2^20 at least. */
static inline int code_golomb(lung_range *coder, int order, int number)
{
    int first = 0;
    for (; order < 20 && code_bit(coder, number >= first + (1 << order)); order++) first += 1 << order;
    return first + (int)code_bits(coder, order, (uint32_t)(number - first));
}

static inline int code_signed(lung_range *coder, int order, int number)
{
    int folded = code_golomb(coder, order, number > 0 ? 2 * number - 1 : -2 * number);
    return folded & 1 ? (folded + 1) / 2 : -(folded / 2);
}

#endif
