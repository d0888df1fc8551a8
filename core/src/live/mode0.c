/* Writing and reading a packet of mode 0, which spends less than mode 1 before its points.
 *
 * Frames of an MDCT, all of one size, tile it. Nine levels give the spectrum's envelope. That one curve sets
 * each bin's step, predicts the size of its point, and sizes the noise that stands in where the point is
 * zero.
 */
#include "../common/point.h"
#include "live.h"

enum { DEEPEST = 8 * 64, MAX_MEAN = 1 << 24, TRUST = 12 * 256 };

/* Cumulative frequencies. */
static const uint32_t SIZES[] = {0, 12288, 24576, 36864, 47104, TOTAL};
static const uint32_t RISES[2 * MAX_RISE + 2] = {
    0,     128,   320,   608,   1040,  1688,  2660,  4118,  6305,  9585,  14505, 21885, 31885,
    41885, 49985, 55385, 58985, 61385, 62985, 64052, 64763, 65075, 65283, 65408, 65472, TOTAL};

/* In 32nds of a strip. */
LUNG_INLINE int centre_of(int band) { return 16 * (MODE0_EDGES[band] + MODE0_EDGES[band + 1]); }

/* The envelope runs in straight lines between the bands' centres. The step follows it most of the way, so
 * that quiet bands get bits, but not down into bands that a filter has emptied. */
void lung_live_set_steps_mode0(lung_packet *packet)
{
    const uint8_t *levels = packet->levels;
    int peak = 0;
    for (int band = 0; band < MODE0_BANDS; band++) peak = imax(peak, 32 * levels[band]);
    for (int k = 0, band = 0; k < SHORTEST << packet->rank; k++) {
        const int place = clamp((2 * k + 1) << (4 - packet->rank), centre_of(0), centre_of(MODE0_BANDS - 1));
        int from, to;
        while (place > centre_of(band + 1)) band++;
        from = centre_of(band);
        to = centre_of(band + 1);
        packet->envelope[k] =
            (int16_t)(32 * (levels[band] * (to - place) + levels[band + 1] * (place - from)) / (to - from));
        packet->steps[k] = (int16_t)(peak + 3 * 64 - (11 * imin(peak - packet->envelope[k], DEEPEST) >> 4));
        for (int i = k; i < packet->length; i += SHORTEST << packet->rank) {
            packet->steps[i] = packet->steps[k];
            packet->priors[i] = (int16_t)(packet->envelope[k] - packet->steps[k]);
        }
    }
}

/* A point's size is predicted from the envelope, scaled by how loud the frame has been against it so far. The
 * points under it, and those of the frame `before`, each add a little. */
static void code_frame(lung_range *restrict coder, lung_packet *restrict packet, int start,
                       int *restrict state, int32_t *restrict before)
{
    const int last = (SHORTEST << packet->rank) - 1;
    int32_t surprise = 0, seen = 0, expected = 0, under = 0;
    for (int k = 0; k <= last; k++) {
        const int32_t mean = imin(amplify(256, prior_at(packet, k)), MAX_MEAN);
        const int loudness = lg((uint32_t)(seen + TRUST)) - lg((uint32_t)(expected + TRUST));
        const int32_t scaled = imin(amplify(mean, loudness), MAX_MEAN);
        const int32_t nearby = clamp(scaled + (surprise >> 1), 0, MAX_MEAN);
        const int32_t own = start ? before[k] : 0;
        const int32_t earlier = start ? (under + 2 * own + before[imin(k + 1, last)]) >> 2 : scaled;
        const int predicted = lg((uint32_t)(10 * scaled + 3 * nearby + 3 * earlier)) - 12 * 64;
        int32_t point = 0, size = mean;
        if (is_coded(packet, k)) {
            int quantiser = *state & 1; /* code_point would go on in the other trellis */
            point = code_point(coder, &lung_diagnosis_priors, scale_of(predicted), &quantiser,
                               coder->writing ? packet->points[start + k] : 0);
            *state = next_live_state(*state, (size_of(point) + (*state & 1)) >> 1);
            size = point ? 256 * imin(size_of(point), MAX_MEAN / 256) : 3 * imin(mean, 256) >> 2;
            seen += size - (seen >> 4);
            expected += mean - (expected >> 4);
        }
        packet->points[start + k] = point;
        packet->predicted[start + k] = (int16_t)predicted;
        surprise = (surprise >> 1) + size - scaled;
        under = own;
        before[k] = size;
    }
}

static void code_levels(lung_range *coder, uint8_t levels[MODE0_BANDS])
{
    levels[0] = (uint8_t)code_bits(coder, 6, levels[0]);
    for (int band = 1; band < MODE0_BANDS; band++) {
        const int way = band == 1 ? -1 : 1; /* they mostly rise from the rumble's band, and then fall */
        const int symbol = code_symbol(coder, RISES, way * (levels[band] - levels[band - 1]) + MAX_RISE);
        levels[band] = (uint8_t)clamp(levels[band - 1] + way * (symbol - MAX_RISE), 0, MAX_LEVEL);
    }
}

/* A packet that is written has its steps set. */
void lung_live_code_body_mode0(lung_range *coder, lung_packet *packet)
{
    int32_t before[LONGEST];
    packet->rank = imin(code_symbol(coder, SIZES, packet->rank), max_rank(packet->length));
    code_levels(coder, packet->levels);
    packet->fineness = (int)code_bits(coder, 7, (uint32_t)packet->fineness);
    if (!coder->writing) lung_live_set_steps_mode0(packet);
    for (int start = 0, state = 0; start < packet->length; start += SHORTEST << packet->rank)
        code_frame(coder, packet, start, &state, before);
}

/* Coefficient i is the result times 2^(logarithm / 64). Where most points are zeros the others are raised, or
 * a faint sound would come back at half its size. Silence and the rumble's band get no noise. */
static int32_t dequantise(const lung_packet *packet, int i, uint32_t random, int *logarithm)
{
    const int k = i & ((SHORTEST << packet->rank) - 1), scale = scale_of(packet->predicted[i]);
    const int32_t point = size_of(packet->points[i]);
    *logarithm = step_at(packet, k) - 8 * 64;
    if (point) {
        const int offset =
            point < CENTROIDS && scale < CLASSES ? lung_diagnosis_priors.centroids[scale][point] : 0;
        return (256 * point + offset + 10 * clamp(24 - scale, 0, 12)) * (packet->points[i] < 0 ? -1 : 1);
    }
    *logarithm += imin(packet->predicted[i], MIN_CODED) - 64;
    return k >> packet->rank && packet->envelope[k] ? 2 * (int32_t)(random >> 22) - 1023 : 0;
}

/* The levels are left as mode 1's that lie nearest the envelope: concealment goes by them. */
void lung_live_decode_mode0(lung_range *coder, lung_packet *packet, uint32_t seed, int32_t *values)
{
    const int length = packet->length;
    int16_t logarithms[LONGEST];
    int size, exponent, loudest = 0;
    lung_live_code_body_mode0(coder, packet);
    size = SHORTEST << packet->rank;
    for (int i = 0; i < length; i++) {
        int logarithm;
        seed = 1664525 * seed + 1013904223;
        values[i] = dequantise(packet, i, seed, &logarithm);
        logarithms[i] = (int16_t)logarithm;
        loudest = imax(loudest, lg((uint32_t)size_of(values[i])) + logarithm);
    }
    exponent = loudest / 64 - 19; /* the sizes in a frame then sum to under 2^30 */
    for (int i = 0; i < length; i++)
        values[i] = with_sign(amplify(size_of(values[i]), logarithms[i] - 64 * exponent), values[i]);
    for (int start = 0; start < length; start += size) {
        lung_cosine_transform(values + start, packet->rank);
        if (start) lung_unfold(values + start, size);
    }
    lung_live_restore(values, length, exponent);
    for (int knot = 0; knot < KNOTS; knot++)
        packet->levels[knot] = (uint8_t)(packet->envelope[lung_live_knot_place(knot) * size / LONGEST] / 32);
}
