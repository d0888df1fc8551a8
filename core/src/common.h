/* Small integer helpers. Right shifts of negative numbers are taken to round down, as all compilers do. */
#ifndef LUNG_COMMON_H
#define LUNG_COMMON_H

#include <string.h>

#include "lung.h"

#ifdef __GNUC__
#define LUNG_INLINE static inline __attribute__((always_inline))
#else
#define LUNG_INLINE static inline
#endif

LUNG_INLINE int least(int a, int b) { return a < b ? a : b; }
LUNG_INLINE int most(int a, int b) { return a > b ? a : b; }
LUNG_INLINE int clamp(int value, int low, int high) { return least(most(value, low), high); }
LUNG_INLINE int size_of(int value) { return value < 0 ? -value : value; }
LUNG_INLINE int floor_divide(int a, int b) { return a / b - (a % b < 0); }

LUNG_INLINE int32_t saturate(int64_t value, int32_t limit)
{
    return value > limit ? limit : value < -limit ? -limit : (int32_t)value;
}

/* value / 2^bits to the nearest, for 0 to 62 bits. */
LUNG_INLINE int64_t round_off(int64_t value, int bits) { return (value + ((int64_t)1 << bits >> 1)) >> bits; }

/* floor(log2(value)), for a value above 0. */
LUNG_INLINE int top_bit(uint64_t value)
{
#ifdef __GNUC__
    return 63 - __builtin_clzll(value);
#else
    int place = 0;
    while (value >>= 1) place++;
    return place;
#endif
}

/* 64 log2(1 + value), exact at powers of two and linear between them. */
LUNG_INLINE int lg(uint32_t value)
{
    uint64_t above = (uint64_t)value + 1;
    int whole = top_bit(above);
    return 64 * whole + (int)(above << 6 >> whole) - 64;
}

uint32_t lung_crc(uint32_t crc, const uint8_t *data, size_t size);

#endif
