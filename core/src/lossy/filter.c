/* The all-pole filters of mode 1, which give a flattened signal its spectrum back. */
#include "payload.h"

enum { TAP_BITS = 16, LIMIT = 1 << 29, RINGING = 256, STRETCH = 64, SPENT = 32 };

void lung_code_filter(lung_range *coder, lung_filter *filter)
{
    filter->order = least((int)code_bits(coder, 4, coder->writing ? (uint32_t)filter->order : 0), ORDER);
    for (int i = 0; i < filter->order; i++) {
        int angle = code_signed(coder, i < 2 ? 5 : 2, coder->writing ? filter->angles[i] : 0);
        filter->angles[i] = clamp(angle, -WIDEST_ANGLE, WIDEST_ANGLE);
    }
}

/* The filter adds taps[i] / 2^16 of the output i + 1 samples before. The taps' sizes sum to under 2^28. */
void lung_filter_taps(const lung_filter *filter, int32_t taps[ORDER])
{
    memset(taps, 0, ORDER * sizeof *taps);
    for (int m = 0; m < filter->order; m++) {
        const int64_t reflection = round_off(sine(filter->angles[m] * (TURN / 128)), 30 - TAP_BITS);
        int32_t before[ORDER];
        memcpy(before, taps, sizeof before);
        for (int i = 0; i < m; i++) taps[i] -= (int32_t)round_off(reflection * before[m - 1 - i], TAP_BITS);
        taps[m] = (int32_t)reflection;
    }
}

LUNG_INLINE int32_t next_output(const int32_t taps[ORDER], const int32_t *next, int count, int64_t input)
{
    for (int i = count - 1; i >= 0; i--) input += (int64_t)taps[i] * next[-1 - i];
    return saturate(round_off(input, TAP_BITS), LIMIT);
}

/* Whether a stretch has no input, and the ringing before it has sunk into the rounding. */
static int is_idle(const int32_t *stretch)
{
    int32_t any = 0;
    for (int n = 0; n < STRETCH; n++) any |= stretch[n];
    for (int n = -ORDER; n < 0 && !any; n++) any |= size_of(stretch[n]) > SPENT;
    return !any;
}

/* In place, having multiplied the input by `factor` / 2^16. `length` is in whole stretches. */
static void run(const int32_t taps[ORDER], int order, int32_t *values, int length, int64_t factor)
{
    for (int n = 0; n < STRETCH; n++)
        values[n] = next_output(taps, values + n, least(n, ORDER), values[n] * factor);
    for (int32_t *stretch = values + STRETCH; stretch < values + length; stretch += STRETCH) {
        if (is_idle(stretch)) continue;
        if (order <= SHORT_ORDER)
            for (int n = 0; n < STRETCH; n++)
                stretch[n] = next_output(taps, stretch + n, SHORT_ORDER, stretch[n] * factor);
        else
            for (int n = 0; n < STRETCH; n++)
                stretch[n] = next_output(taps, stretch + n, ORDER, stretch[n] * factor);
    }
}

/* The output is scaled to use as many bits as it safely can. */
void lung_apply_filter(const lung_filter *filter, lung_signal *signal, int length)
{
    int32_t taps[ORDER], response[RINGING] = {1 << 12}, peak = 1;
    uint64_t gain = 0;
    int shift;
    lung_filter_taps(filter, taps);
    run(taps, filter->order, response, RINGING, 1 << TAP_BITS);
    for (int n = 0; n < RINGING; n++) gain += (uint64_t)size_of(response[n]);
    for (int n = 0; n < length; n++) peak = most(peak, size_of(signal->values[n]));
    shift = most(28 - (top_bit(gain) + 1 - 12) - (top_bit((uint32_t)peak) + 1), -TAP_BITS);
    run(taps, filter->order, signal->values, length, (int64_t)1 << (TAP_BITS + shift));
    signal->exponent -= shift;
}
