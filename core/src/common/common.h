/* Small integer helpers. Right shifts of negative numbers are taken to round down, as all compilers do. */
#ifndef LUNG_COMMON_H
#define LUNG_COMMON_H

#include <string.h>

#include "lung.h"

#if defined(__GNUC__) && !defined(__OPTIMIZE_SIZE__) && !defined(__arm__)
#define LUNG_INLINE static inline __attribute__((always_inline))
#else
#define LUNG_INLINE static inline
#endif

LUNG_INLINE int imin(int a, int b) { return a < b ? a : b; }
LUNG_INLINE int imax(int a, int b) { return a > b ? a : b; }
LUNG_INLINE int64_t imin64(int64_t a, int64_t b) { return a < b ? a : b; }
LUNG_INLINE int64_t imax64(int64_t a, int64_t b) { return a > b ? a : b; }
LUNG_INLINE int clamp(int value, int low, int high) { return imin(imax(value, low), high); }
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
#if defined(__GNUC__) && defined(__arm__) /* where a 64-bit shift takes six instructions */
    const int zeros = value + 1 ? __builtin_clz(value + 1) : 32;
    return zeros < 32 ? 64 * (30 - zeros) + (int)((value + 1) << zeros >> 25) : 64 * 32;
#else
    uint64_t above = (uint64_t)value + 1;
    int whole = top_bit(above);
    return 64 * whole + (int)(above << 6 >> whole) - 64;
#endif
}

/* 2^exponent, or the nearest to it that is a normal double. */
LUNG_INLINE double exp2_int(int exponent)
{
    const uint64_t bits = (uint64_t)(clamp(exponent, -1022, 1023) + 1023) << 52;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

LUNG_INLINE void put_little_endian(uint8_t *out, uint64_t value, int bytes)
{
    for (int i = 0; i < bytes; i++) out[i] = (uint8_t)(value >> 8 * i);
}

LUNG_INLINE uint64_t get_little_endian(const uint8_t *in, int bytes)
{
    uint64_t value = 0;
    while (bytes--) value = value << 8 | in[bytes];
    return value;
}

enum { GRAIN = 128 }; /* a live packet's samples are a multiple of this */

LUNG_INLINE int is_packet_size(uint64_t samples, uint64_t bytes)
{
    return samples && samples <= LUNG_LIVE_SAMPLES && samples % GRAIN == 0 && bytes >= LUNG_SMALLEST_PACKET &&
           bytes <= LUNG_LARGEST_PACKET;
}

uint32_t lung_crc(uint32_t crc, const uint8_t *data, size_t size);

#endif
