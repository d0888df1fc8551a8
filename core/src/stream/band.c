/* The rumble is found at about 400 Hz, where a sharp filter is cheap, and is then subtracted. */
#include "band.h"

enum { RUMBLE_RATE = 400, ORDER = 16, HISTORY = 1024 };

void lung_design_band_filter(lung_band_filter *filter, lung_arena *arena, uint64_t band, int rate,
                             int max_count)
{
    /* Lung: 100 dB down at 54.5 Hz, and flat from 78.5. Wide: 80 dB down at 10 Hz, and flat from 22. */
    const lung_low_pass edge =
        band == LUNG_BAND_LUNG ? (lung_low_pass){66.5, 0.1335, 10.06} : (lung_low_pass){16, 0.21, 7.86};
    const int factor = imax(1, rate / RUMBLE_RATE);
    const double low_rate = (double)rate / factor;
    const lung_low_pass down = {0.5, 6, 11}, up = {0.5, 8, 12},
                        copy = {0, 0, 0}; /* in the low rate's units */
    size_t bytes;
    filter->margin = 0;
    if (band == LUNG_BAND_FULL) return;
    lung_design_fir(&filter->down, arena, factor, 1, factor > 1 ? down : copy);
    lung_design_fir(&filter->low_pass, arena, 1, 1,
                    (lung_low_pass){edge.cutoff_hz / low_rate, edge.reach_seconds * low_rate, edge.beta});
    lung_design_fir(&filter->up, arena, 1, factor, factor > 1 ? up : copy);
    filter->margin = (filter->low_pass.reach + 32) * factor;
    bytes = (size_t)((max_count + 2 * filter->margin) / factor + 1) * sizeof(float);
    filter->decimated = reserve(arena, bytes);
    filter->rumble = reserve(arena, bytes);
}

void lung_filter_band(const lung_band_filter *filter, const float *in, int count, float *out)
{
    if (filter->margin) {
        const int64_t rumble = lung_fir_first_input(&filter->up, 0);
        const int64_t decimated = lung_fir_first_input(&filter->low_pass, rumble);
        const int needed = (int)(lung_fir_first_input(&filter->up, count - 1) + filter->up.length - rumble);
        lung_run_fir(&filter->down, in + lung_fir_first_input(&filter->down, decimated), decimated,
                     needed + filter->low_pass.length - 1, filter->decimated);
        lung_run_fir(&filter->low_pass, filter->decimated, rumble, needed, filter->rumble);
        lung_run_fir(&filter->up, filter->rumble, 0, count, out);
        for (int n = 0; n < count; n++) out[n] = in[n] - out[n];
    } else {
        memcpy(out, in, (size_t)count * sizeof *out);
    }
}

/* Burg's method, whose predictor is stable. It spoils `forward`. taps[0] is 1. */
static void fit_predictor(double *forward, int count, double taps[ORDER + 1])
{
    double backward[HISTORY];
    memcpy(backward, forward, (size_t)count * sizeof *forward);
    for (int order = 1; order <= ORDER && 2 * order < count; order++) {
        double product = 0, energy = 0, reflection;
        for (int n = order; n < count; n++) {
            product += forward[n] * backward[n - order];
            energy += forward[n] * forward[n] + backward[n - order] * backward[n - order];
        }
        if (!(energy > 0)) return;
        reflection = -2 * product / energy;
        for (int n = order; n < count; n++) {
            const double own = forward[n];
            forward[n] += reflection * backward[n - order];
            backward[n - order] += reflection * own;
        }
        for (int i = 0; 2 * i <= order; i++) {
            const double low = taps[i], high = taps[order - i];
            taps[i] = low + reflection * high;
            taps[order - i] = high + reflection * low;
        }
    }
}

/* By linear prediction, which carries on both tones and drift. A mirror image would give drift a corner, and
 * one turned over would give a tone an offset of up to twice its size. The filter makes a thump of either. */
void lung_extrapolate(float *edge, int direction, int known, int count)
{
    double history[HISTORY] = {0}, taps[ORDER + 1] = {1}, recent[ORDER] = {0}, mean = 0, limit = 0;
    known = imin(known, HISTORY);
    for (int n = 0; n < known; n++) mean += history[n] = edge[(n + 1 - known) * direction];
    mean /= known;
    for (int n = 0; n < known; n++) {
        history[n] -= mean;
        limit = 2 * magnitude(history[n]) > limit ? 2 * magnitude(history[n]) : limit;
    }
    for (int i = 0; i < imin(ORDER, known); i++) recent[i] = history[known - 1 - i];
    fit_predictor(history, known, taps);
    for (int n = 1; n <= count; n++) {
        double next = 0;
        for (int i = ORDER; i > 0; i--) next -= taps[i] * recent[i - 1];
        next = next > limit ? limit : next < -limit ? -limit : magnitude(next) < 1e-60 ? 0 : next;
        memmove(recent + 1, recent, sizeof recent - sizeof *recent);
        recent[0] = next;
        edge[n * direction] = (float)(mean + next);
    }
}
