/* The encoder's floating point. It needs no maths library, and no sum is reordered, so every machine that
 * rounds as IEEE 754 says writes the same bytes. Compile with -ffp-contract=off to keep it so. */
#ifndef LUNG_REAL_H
#define LUNG_REAL_H

#include "tables.h"

#define Q30 (1.0f / (1 << 30))

LUNG_INLINE int32_t bits_of(float value)
{
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

LUNG_INLINE float float_of(int32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

LUNG_INLINE float absolute(float value) { return float_of(bits_of(value) & INT32_MAX); }
LUNG_INLINE float smaller(float a, float b) { return a < b ? a : b; }
LUNG_INLINE float larger(float a, float b) { return a > b ? a : b; }
LUNG_INLINE float between(float value, float low, float high) { return smaller(larger(value, low), high); }
LUNG_INLINE int nearest(float value) { return (int)(value + (value < 0 ? -0.5f : 0.5f)); }
LUNG_INLINE float whole_power(int octaves) { return float_of((clamp(octaves, -126, 127) + 127) << 23); }

/* Of a value that is not negative. Zero gives -127. */
LUNG_INLINE float log_two(float value)
{
    const int32_t whole =
        (bits_of(value) - 0x3F3504F3) >> 23; /* the rest is within a factor of sqrt 2 of 1 */
    const float rest = float_of(bits_of(value) - whole * (1 << 23)), z = (rest - 1) / (rest + 1), s = z * z;
    return (float)whole + z * (2.88539008f + s * (0.96179669f + s * (0.57707802f + s * 0.43171769f)));
}

/* For up to 126 octaves either way. */
LUNG_INLINE float two_to(float octaves)
{
    const int whole = (int)(octaves + 1000.5f) - 1000;
    const float x = (octaves - (float)whole) * 0.69314718f;
    const float series =
        1 + x * (1 + x * (0.5f + x * (1 / 6.f + x * (1 / 24.f + x * (1 / 120.f + x * (1 / 720.f))))));
    return series * whole_power(whole);
}

LUNG_INLINE float from_decibels(float db) { return two_to(db * 0.33219281f); }
LUNG_INLINE float real_sine(int angle) { return (float)sine(angle) * Q30; }
LUNG_INLINE float real_cosine(int angle) { return (float)cosine(angle) * Q30; }

/* What a symbol costs under cumulative frequencies. One that cannot be coded costs more than any path. */
LUNG_INLINE float bits_for(const uint32_t *table, int symbol)
{
    const uint32_t frequency = table[symbol + 1] - table[symbol];
    return frequency ? 16 - log_two((float)frequency) : 1e20f;
}

#endif
