/* Between the caller's PCM and doubles, which hold every format exactly. */
#include "../common/vectors.h"
#include "stream.h"

#define SCALE_16 32768.0
#define SCALE_24 8388608.0
#define SCALE_32 2147483648.0

LUNG_KERNEL(to_doubles,
            (lung_pcm_format format, const void *pcm, size_t first, int count, double *restrict out),
            (format, pcm, first, count, out))
{
    if (format == LUNG_PCM_S16) {
        const int16_t *in = (const int16_t *)pcm + first;
        for (int n = 0; n < count; n++) out[n] = in[n] * (1 / SCALE_16);
    } else if (format == LUNG_PCM_S24 || format == LUNG_PCM_S32) {
        const int32_t *in = (const int32_t *)pcm + first;
        const double unit = format == LUNG_PCM_S24 ? 1 / SCALE_24 : 1 / SCALE_32;
        for (int n = 0; n < count; n++) out[n] = in[n] * unit;
    } else if (format == LUNG_PCM_S24_3LE) {
        const uint8_t *in = (const uint8_t *)pcm + 3 * first;
        for (int n = 0; n < count; n++, in += 3)
            out[n] = ((in[0] | in[1] << 8 | (in[2] ^ 128) << 16) - (1 << 23)) * (1 / SCALE_24);
    } else if (format == LUNG_PCM_FLOAT) {
        const float *in = (const float *)pcm + first;
        for (int n = 0; n < count; n++) out[n] = in[n];
    } else {
        memcpy(out, (const double *)pcm + first, (size_t)count * sizeof *out);
    }
}

void lung_read_pcm(lung_pcm_format format, const void *pcm, size_t first, int count, double *out)
{
    to_doubles(format, pcm, first, count, out);
}

LUNG_KERNEL(quantise, (const double *restrict in, int count, double scale, int32_t *restrict out),
            (in, count, scale, out))
{
    for (int n = 0; n < count; n++) {
        const double value = in[n] * scale, raised = value > -scale ? value : -scale;
        out[n] = round_to_int(raised < scale - 1 ? raised : scale - 1);
    }
}

void lung_write_pcm(lung_pcm_format format, void *pcm, size_t first, int count, const double *in)
{
    int32_t integers[TILE_SAMPLES];
    if (format <= LUNG_PCM_S32)
        quantise(in, count,
                 format == LUNG_PCM_S16   ? SCALE_16
                 : format == LUNG_PCM_S32 ? SCALE_32
                                          : SCALE_24,
                 integers);
    if (format == LUNG_PCM_S16) {
        int16_t *out = (int16_t *)pcm + first;
        for (int n = 0; n < count; n++) out[n] = (int16_t)integers[n];
    } else if (format == LUNG_PCM_S24 || format == LUNG_PCM_S32) {
        memcpy((int32_t *)pcm + first, integers, (size_t)count * sizeof *integers);
    } else if (format == LUNG_PCM_S24_3LE) {
        uint8_t *out = (uint8_t *)pcm + 3 * first;
        for (int n = 0; n < count; n++) put_little_endian(out + 3 * n, (uint32_t)integers[n], 3);
    } else if (format == LUNG_PCM_FLOAT) {
        float *out = (float *)pcm + first;
        for (int n = 0; n < count; n++) out[n] = (float)in[n];
    } else {
        memcpy((double *)pcm + first, in, (size_t)count * sizeof *in);
    }
}
