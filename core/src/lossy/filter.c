/* The all-pole filters of modes 1 and 2, which give a flattened signal its spectrum back. */
#include "../common/vectors.h"
#include "payload.h"

enum { TAP_BITS = 16, LIMIT = 1 << 29, RINGING = 256, STRETCH = 64, SPENT = 32 };

void lung_code_filter(lung_range *coder, lung_filter *filter)
{
    filter->order = imin((int)code_bits(coder, 4, coder->writing ? (uint32_t)filter->order : 0), ORDER);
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

/* Filter a stretch without saturating, which would lengthen the wait for each output. If it should have, the
 * stretch is left as it was and the result is 0. */
LUNG_INLINE int run_unsaturated(const int32_t taps[ORDER], int count, int32_t *stretch, int64_t factor)
{
    int64_t wide[ORDER], outputs[ORDER + STRETCH];
    for (int i = 0; i < ORDER; i++) {
        wide[i] = taps[i];
        outputs[ORDER - 1 - i] = stretch[-1 - i];
    }
    for (int64_t n = 0, last = stretch[-1]; n < STRETCH; n++) {
        int64_t sum = stretch[n] * factor + (1 << (TAP_BITS - 1));
        for (int i = count - 1; i > 0; i--) sum += wide[i] * outputs[ORDER + n - 1 - i];
        outputs[ORDER + n] = last = (sum + wide[0] * last) >> TAP_BITS;
        if ((uint64_t)(last + LIMIT) > 2 * LIMIT) return 0;
    }
    for (int n = 0; n < STRETCH; n++) stretch[n] = (int32_t)outputs[ORDER + n];
    return 1;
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
        values[n] = next_output(taps, values + n, imin(n, ORDER), values[n] * factor);
    for (int32_t *stretch = values + STRETCH; stretch < values + length; stretch += STRETCH) {
        if (is_idle(stretch)) continue;
        if (order <= SHORT_ORDER ? run_unsaturated(taps, SHORT_ORDER, stretch, factor)
                                 : run_unsaturated(taps, ORDER, stretch, factor))
            continue;
        for (int n = 0; n < STRETCH; n++)
            stretch[n] = next_output(taps, stretch + n, ORDER, stretch[n] * factor);
    }
}

LUNG_KERNEL(find_peak, (const int32_t *values, int length, int32_t *peak), (values, length, peak))
{
    int32_t largest = 1;
    for (int n = 0; n < length; n++) largest = imax(largest, size_of(values[n]));
    *peak = largest;
}

/* The output is scaled to use as many bits as it safely can. */
void lung_apply_filter(const lung_filter *filter, lung_signal *signal, int length)
{
    int32_t taps[ORDER], response[RINGING] = {1 << 12}, peak;
    uint64_t gain = 0;
    int shift;
    lung_filter_taps(filter, taps);
    run(taps, filter->order, response, RINGING, 1 << TAP_BITS);
    for (int n = 0; n < RINGING; n++) gain += (uint64_t)size_of(response[n]);
    find_peak(signal->values, length, &peak);
    shift = imax(28 - (top_bit(gain) + 1 - 12) - (top_bit((uint32_t)peak) + 1), -TAP_BITS);
    run(taps, filter->order, signal->values, length, (int64_t)1 << (TAP_BITS + shift));
    signal->exponent -= shift;
}
