/* Floats are coded as integers near them, and the bits in which they differ from those. */
#include "lossless.h"

enum { FIELD_BYTES = 6 }; /* the exponent, and the size of the integers' payload */

/* value * 2^exponent, rounded once at the most. */
static double scaled(double value, int exponent)
{
    exponent = clamp(exponent, -1200, 1200);
    return value * exp2_int(exponent / 2) * exp2_int(exponent - exponent / 2);
}

static uint64_t to_bits(double value, int width)
{
    const float narrow = (float)value;
    uint32_t narrow_bits;
    uint64_t bits;
    memcpy(&narrow_bits, &narrow, sizeof narrow);
    memcpy(&bits, &value, sizeof value);
    return width == 4 ? narrow_bits : bits;
}

static double from_bits(uint64_t bits, int width)
{
    const uint32_t narrow_bits = (uint32_t)bits;
    float narrow;
    double value;
    memcpy(&narrow, &narrow_bits, sizeof narrow);
    memcpy(&value, &bits, sizeof value);
    return width == 4 ? narrow : value;
}

/* Fill the planes, and return whether they hold anything. */
static int find_differences(lung_float_space *space, const double *samples, int count, int width,
                            int exponent)
{
    uint64_t any = 0;
    for (int n = 0; n < count; n++) {
        const uint64_t bits =
            to_bits(samples[n], width) ^ to_bits(scaled(space->integers[n], exponent), width);
        for (int i = 0; i < width; i++) space->planes[i * count + n] = (uint8_t)(bits >> 8 * i);
        any |= bits;
    }
    return any != 0;
}

size_t lung_encode_floats(lung_float_space *space, const double *samples, int count, int width, uint8_t *out)
{
    uint64_t any = 0, peak = 0;
    size_t size;
    int exponent;
    for (int n = 0; n < count; n++) {
        const uint64_t bits = to_bits(samples[n], 8);
        any |= bits;
        peak = (bits & INT64_MAX) > peak ? bits & INT64_MAX : peak;
    }
    if (!any) return 0;
    /* The integers have 24 or 31 bits, so that a float holds each exactly. */
    exponent = width == 4 ? imax((int)(peak >> 52) - 1022 - 24, -149) : (int)(peak >> 52) - 1022 - 31;
    for (int n = 0; n < count; n++) space->integers[n] = (int32_t)scaled(samples[n], -exponent);
    size = lung_encode_lossless(space->integers, NULL, (uint32_t)count, out + FIELD_BYTES);
    if (FIELD_BYTES + size + (size_t)(width * (count + 6) + 6) > LUNG_LARGEST_PAYLOAD) {
        memset(space->integers, 0, sizeof space->integers); /* the planes alone always fit */
        size = 0;
    }
    put_little_endian(out, (uint64_t)exponent, 2);
    put_little_endian(out + 2, size, 4);
    size += FIELD_BYTES;
    if (!find_differences(space, samples, count, width, exponent)) return size;
    return size + lung_deflate(space->planes, width, count, out + size);
}

/* Returns how many samples come before one that is not finite. */
static int rebuild(const lung_float_space *space, const uint8_t *payload, int count, int width, int planes,
                   double *samples)
{
    const int exponent = (int)(get_little_endian(payload, 2) ^ 0x8000) - 0x8000;
    for (int n = 0; n < count; n++) {
        uint64_t bits = to_bits(scaled(space->integers[n], exponent), width);
        for (int i = 0; i < planes; i++) bits ^= (uint64_t)space->planes[i * count + n] << 8 * i;
        samples[n] = from_bits(bits, width);
        if ((to_bits(samples[n], 8) >> 52 & 0x7FF) == 0x7FF) return n;
    }
    return count;
}

lung_status lung_decode_floats(lung_float_space *space, const uint8_t *payload, size_t size, int count,
                               int width, double *samples)
{
    size_t own, rest;
    if (!size) {
        memset(samples, 0, (size_t)count * sizeof *samples);
        return LUNG_OK;
    }
    if (size < FIELD_BYTES || (own = (size_t)get_little_endian(payload + 2, 4)) > size - FIELD_BYTES)
        return LUNG_DAMAGED;
    rest = size - FIELD_BYTES - own;
    if (lung_decode_lossless(payload + FIELD_BYTES, own, NULL, (uint32_t)count, space->integers) != LUNG_OK ||
        (rest && !lung_inflate(payload + size - rest, rest, space->planes, (size_t)(count * width))))
        return LUNG_DAMAGED;
    return rebuild(space, payload, count, width, rest ? width : 0, samples) == count ? LUNG_OK : LUNG_DAMAGED;
}

int lung_decode_floats_start(lung_float_space *space, const uint8_t *payload, size_t size, int count,
                             int width, double *samples)
{
    size_t own;
    if (size < FIELD_BYTES) return 0;
    own = (size_t)get_little_endian(payload + 2, 4);
    if (own > size - FIELD_BYTES)
        count = (int)lung_decode_lossless_start(payload + FIELD_BYTES, size - FIELD_BYTES, NULL,
                                                (uint32_t)count, space->integers);
    else if (lung_decode_lossless(payload + FIELD_BYTES, own, NULL, (uint32_t)count, space->integers) !=
             LUNG_OK)
        return 0;
    return rebuild(space, payload, count, width, 0, samples);
}
