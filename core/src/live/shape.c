/* From a packet's levels and gains to each coefficient's envelope, step and expected size. */
#include "live.h"

enum { FIRST_LUNG_KNOT = 3, EMPTY_BAND = 18 /* levels under the loudest */ };

/* In 512ths of the spectrum: 8, 31, 62, 109, 172, 266, 391, 562, 812, 1,125, 1,469, 1,812 and 1,969 Hz.
 * The last two follow the edge that a resampler leaves. */
static const int16_t KNOT_PLACES[KNOTS] = {2, 8, 16, 28, 44, 68, 100, 144, 208, 288, 376, 464, 504};

/* How much finer each knot is quantised: most where crackles and wheezes lie, and least in the rumble. */
static const int16_t KNOT_WEIGHTS[KNOTS] = {-8, 48, 56, 56, 56, 80, 96, 96, 90, 32, 20, -16, -96};
static const uint8_t EMPHASIS_STEPS[KNOTS] = {48, 48, 48, 48, 24};

int lung_live_knot_place(int knot) { return KNOT_PLACES[knot]; }

/* Raise `knot` to the one under a bin, and return how far the bin lies towards the next, in 64ths. */
int lung_live_locate(int length, int bin, int *knot)
{
    const int place = clamp((2 * bin + 1) * (1536 / length), 6 * KNOT_PLACES[0], 6 * KNOT_PLACES[KNOTS - 1]);
    while (place > 6 * KNOT_PLACES[*knot + 1]) ++*knot;
    return 64 * (place - 6 * KNOT_PLACES[*knot]) / (6 * (KNOT_PLACES[*knot + 1] - KNOT_PLACES[*knot]));
}

/* A level is half an octave. The envelope runs in straight lines between the knots. */
void lung_live_spread_levels(lung_packet *packet)
{
    for (int k = 0, knot = 0; k < packet->length; k++) {
        const int part = lung_live_locate(packet->length, k, &knot);
        packet->envelope[k] =
            (int16_t)((packet->levels[knot] * (64 - part) + packet->levels[knot + 1] * part) / 2);
    }
}

/* The logarithm of each of a region's slots' size. Their mean power is 1. */
static void spread_gains(const lung_packet *packet, int region, int16_t logs[MAX_SLOTS])
{
    const int count = packet->length / GAIN_SAMPLES,
              slots = slots_of(packet->length, region, packet->resolutions[region]);
    const int each = imax(1, count / slots), depth = packet->depths[region];
    int peak = 0, mean;
    int32_t powers[MAX_GAINS] = {0}, total = 0;
    for (int t = 0; t < count; t++) peak = imax(peak, GAIN_LOGS[packet->gains[t]] * depth);
    for (int t = 0; t < count; t++)
        total += powers[t] = amplify(1 << 23, GAIN_LOGS[packet->gains[t]] * depth - peak);
    mean = lg((uint32_t)(total / count));
    for (int slot = 0; slot < slots; slot++) {
        int32_t power = 0;
        for (int t = 0; t < each; t++) power += powers[slot * count / slots + t];
        logs[slot] = (int16_t)((lg((uint32_t)(power / each)) - mean) >> 1);
    }
}

/* The step does not follow the gains, and is even a little finer where they peak, so that a crackle gets the
 * bits of its packet. It follows the spectral envelope most of the way, so that quiet bands get bits too, but
 * not down into bands that a filter has emptied. The loudest
 * bands get more, so that a heartbeat or a tone keeps its waveform. */
void lung_live_set_steps(lung_packet *packet)
{
    int priors[KNOTS], peak = 0, knot = 0;
    for (int i = FIRST_LUNG_KNOT; i < KNOTS; i++) peak = imax(peak, packet->levels[i]);
    for (int i = 0; i < KNOTS; i++) {
        const int height = packet->levels[i] - peak;
        priors[i] = KNOT_WEIGHTS[i] + EMPHASIS_STEPS[i] * (packet->emphasis - EMPHASES / 2) + 6 * height +
                    10 * imax(0, height + 5) + 20 * imin(0, height + EMPTY_BAND) - 256;
    }
    for (int region = 0; region < REGIONS; region++) {
        const int slots = slots_of(packet->length, region, packet->resolutions[region]);
        const int end = region_start(packet->length, region + 1);
        int16_t logs[MAX_SLOTS];
        spread_gains(packet, region, logs);
        for (int start = region_start(packet->length, region); start < end; start += slots) {
            const int part = lung_live_locate(packet->length, start + slots / 2, &knot);
            const int prior = (priors[knot] * (64 - part) + priors[knot + 1] * part) >> 6;
            for (int t = 0; t < slots; t++) {
                packet->priors[start + t] = (int16_t)(prior + logs[t] + clamp(logs[t], 0, 96) / 4);
                packet->steps[start + t] = (int16_t)(logs[t] - packet->priors[start + t]);
            }
        }
    }
}
