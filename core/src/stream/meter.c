#include "meter.h"
#include "fir.h"

#define TINY 1e-100 /* keeps a filter's state from the slow numbers near zero */

void lung_start_meter(lung_meter *meter, int64_t sample_rate, int64_t coding_rate)
{
    const double turn = (double)coding_rate / (double)sample_rate;
    const double damping = 0.70710678 * lung_sin_pi(turn), cosine = lung_sin_pi(turn + 0.5);
    memset(meter, 0, sizeof *meter);
    meter->above.rate = sample_rate;
    meter->kept.rate = coding_rate;
    meter->gain = (1 + cosine) / 2 / (1 + damping);
    meter->feedback[0] = 2 * cosine / (1 + damping);
    meter->feedback[1] = (damping - 1) / (1 + damping);
}

/* How many of `count` samples lie in the next one's frame, which is 0 after the last frame. */
static int next_stretch(const lung_powers_by_frame *powers, int count, int *frame)
{
    *frame = (int)(powers->count * METER_FRAME_RATE / powers->rate);
    if (*frame >= METER_FRAMES) return 0;
    return (int)imin64(count, samples_at(*frame + 1, METER_FRAME_RATE, powers->rate) - powers->count);
}

void lung_meter_input(lung_meter *meter, const float *samples, int count)
{
    if (count && !meter->above.count) meter->inputs[0] = meter->inputs[1] = *samples;
    for (int frame, size; (size = next_stretch(&meter->above, count, &frame)) > 0; count -= size) {
        double *x = meter->inputs, *y = meter->outputs, squares = meter->above.squares[frame];
        for (const float *end = samples + size; samples < end; samples++) {
            const double bend = (*samples - x[0]) - (x[0] - x[1]);
            const double value =
                (meter->gain * bend + TINY + meter->feedback[1] * y[1]) + meter->feedback[0] * y[0];
            x[1] = x[0], x[0] = *samples;
            y[1] = y[0], y[0] = value;
            squares += value * value;
        }
        meter->above.squares[frame] = squares;
        meter->above.count += size;
    }
}

void lung_meter_kept(lung_meter *meter, const float *samples, int count)
{
    for (int frame, size; (size = next_stretch(&meter->kept, count, &frame)) > 0; count -= size) {
        double sum = meter->kept.sums[frame], squares = meter->kept.squares[frame];
        for (const float *end = samples + size; samples < end; samples++) {
            sum += *samples;
            squares += (double)*samples * *samples;
        }
        meter->kept.sums[frame] = sum;
        meter->kept.squares[frame] = squares;
        meter->kept.count += size;
    }
}

/* Hoare's selection, which reorders the values. */
static double median(double *values, int count)
{
    const int middle = count / 2;
    for (int low = 0, high = count - 1; low < high;) {
        const double pivot = values[middle];
        int i = low, j = high;
        while (i <= j) {
            while (values[i] < pivot) i++;
            while (values[j] > pivot) j--;
            if (i <= j) {
                const double held = values[i];
                values[i++] = values[j];
                values[j--] = held;
            }
        }
        low = j < middle ? i : low;
        high = i > middle ? j : high;
    }
    return values[middle];
}

/* The sum of the frames' variances, and of what they have over twice their median. */
static void add_up(const lung_powers_by_frame *powers, int frames, double *total, double *excess)
{
    double values[METER_FRAMES], usual;
    for (int f = 0; f < frames; f++) {
        const double size = (double)(samples_at(f + 1, METER_FRAME_RATE, powers->rate) -
                                     samples_at(f, METER_FRAME_RATE, powers->rate));
        const double variance = (powers->squares[f] - powers->sums[f] * powers->sums[f] / size) / size;
        *total += values[f] = variance > 1e-150 ? variance : 0;
    }
    usual = median(values, frames);
    for (int f = 0; f < frames; f++) *excess += values[f] > 2 * usual ? values[f] - 2 * usual : 0;
}

/* Of what stands out or, in a steady sound, of all of it. */
double lung_share_above(const lung_meter *meter)
{
    const int frames = (int)imin64(meter->above.count * METER_FRAME_RATE / meter->above.rate,
                                   meter->kept.count * METER_FRAME_RATE / meter->kept.rate);
    double above = 0, kept = 0, excess_above = 0, excess_kept = 0;
    if (frames < 1) return 0;
    add_up(&meter->above, frames, &above, &excess_above);
    add_up(&meter->kept, frames, &kept, &excess_kept);
    if (excess_above + excess_kept > 0.1 * (above + kept)) return excess_above / (excess_above + excess_kept);
    return above > 0 ? above / (above + kept) : 0;
}
