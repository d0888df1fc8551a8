/* From a packet's points to its samples. */
#include "live.h"

enum { FULL_NOISE = 64, CUT_NOISE = 52 }; /* beside points it is lower, so that it buries less */

/* Coefficient i is values[i] * 2^(logarithms[i] / 64). Bring all to one exponent, and return it. It is the
 * lowest at which each size stays under 2^26, and their sum under 2^29. */
static int align(int32_t *values, const int16_t *logarithms, int length)
{
    int loudest = 0, exponent;
    uint32_t total = 1;
    for (int i = 0; i < length; i++)
        loudest = imax(loudest, lg((uint32_t)size_of(values[i])) + logarithms[i]);
    for (int i = 0; i < length; i++)
        total += (uint32_t)amplify(size_of(values[i]), logarithms[i] - 64 * (loudest / 64 - 16));
    exponent = loudest / 64 - 16 + imax(top_bit(total) - 28, -8);
    for (int i = 0; i < length; i++)
        values[i] =
            with_sign((amplify(size_of(values[i]), logarithms[i] - 64 * (exponent - 1)) + 1) >> 1, values[i]);
    return exponent;
}

/* Multiply samples by 2^exponent. */
void lung_live_restore(int32_t *values, int length, int exponent)
{
    for (int n = 0; n < length; n++)
        values[n] = saturate(exponent < 0 ? round_off(values[n], -exponent)
                                          : values[n] * ((int64_t)1 << imin(exponent, 30)),
                             4 * MAX_SAMPLE);
}

/* A whitened coefficient is the result times 2^(logarithm / 64) 256ths of its step. The noise is uniform,
 * which matches a crackle by chance less often than a normal one. */
static int32_t dequantise(const lung_packet *packet, int i, uint32_t random, int *logarithm)
{
    const int32_t point = packet->points[i];
    const int row = clamp((packet->predicted[i] + 256) >> 4, 0, NOISE_CLASSES - 1);
    *logarithm = 0;
    if (point)
        return with_sign(256 * size_of(point) + lung_live_tables.centroids[row][size_of(point) > 1], point);
    *logarithm = is_coded(packet, i) ? packet->predicted[i] + lung_live_tables.noise[row]
                                     : prior_at(packet, i) + (packet->fineness ? CUT_NOISE : FULL_NOISE);
    return 2 * (int32_t)(random >> 24) - 255;
}

void lung_live_synthesise(const lung_packet *packet, uint32_t seed, int32_t *values)
{
    int16_t logarithms[LONGEST];
    int exponent;
    for (int i = 0; i < packet->length; i++) {
        int logarithm;
        seed = 1664525 * seed + 1013904223;
        values[i] = dequantise(packet, i, seed, &logarithm);
        logarithms[i] = (int16_t)(logarithm + step_at(packet, i));
    }
    exponent = align(values, logarithms, packet->length) - 8;
    lung_live_unmerge(values, packet->length, packet->resolutions);
    for (int k = 0; k < packet->length; k++) {
        if (!packet->envelope[k]) values[k] = 0;
        logarithms[k] = (int16_t)(packet->envelope[k] + 64 * exponent);
    }
    exponent = align(values, logarithms, packet->length);
    lung_live_dct(values, packet->length);
    lung_live_restore(values, packet->length, exponent);
}
