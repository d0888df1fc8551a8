/* Writing and reading a live packet's payload. */
#include "live.h"
#include "../common/point.h"

enum { ORDINARY, LAST, LATER }; /* kinds of packet */
enum { DEEPEST = 8 * 64, LARGEST_MEAN = 1 << 24, TRUST = 12 * 256 };

/* Cumulative frequencies. */
static const uint32_t KINDS[] = {0, 64512, 65280, TOTAL};
static const uint32_t LENGTHS[] = {0, 2048, 6144, 18432, TOTAL};
static const uint32_t SIZES[] = {0, 12288, 24576, 36864, 47104, TOTAL};
static const uint32_t RISES[2 * WIDEST_RISE + 2] = {
    0,     128,   320,   608,   1040,  1688,  2660,  4118,  6305,  9585,  14505, 21885, 31885,
    41885, 49985, 55385, 58985, 61385, 62985, 64052, 64763, 65075, 65283, 65408, 65472, TOTAL};

/* In 32nds of a strip. */
LUNG_INLINE int centre_of(int band) { return 16 * (KNOT_EDGES[band] + KNOT_EDGES[band + 1]); }

/* The envelope runs in straight lines between the bands' centres. The step follows it most of the way, so
 * that quiet bands get bits, but not down into bands that a filter has emptied. */
void lung_shape_packet(lung_packet *packet)
{
    const uint8_t *levels = packet->levels;
    int peak = 0;
    for (int band = 0; band < KNOTS; band++) peak = most(peak, 32 * levels[band]);
    for (int k = 0, band = 0; k < SHORTEST << packet->rank; k++) {
        const int place = clamp((2 * k + 1) << (4 - packet->rank), centre_of(0), centre_of(KNOTS - 1));
        int from, to;
        while (place > centre_of(band + 1)) band++;
        from = centre_of(band);
        to = centre_of(band + 1);
        packet->envelope[k] =
            (int16_t)(32 * (levels[band] * (to - place) + levels[band + 1] * (place - from)) / (to - from));
        packet->steps[k] = (int16_t)(peak + 3 * 64 - (11 * least(peak - packet->envelope[k], DEEPEST) >> 4));
    }
}

/* A point's size is foreseen from the envelope, scaled by how loud the frame has been against it so far. The
 * points under it, and those of the frame `before`, each add a little. */
static void code_frame(lung_range *restrict coder, lung_packet *restrict packet, int start,
                       int *restrict state, int32_t *restrict before)
{
    const int last = (SHORTEST << packet->rank) - 1;
    int32_t surprise = 0, seen = 0, expected = 0, under = 0;
    for (int k = 0; k <= last; k++) {
        const int32_t mean = least(amplify(256, packet->envelope[k] - step_at(packet, k)), LARGEST_MEAN);
        const int loudness = lg((uint32_t)(seen + TRUST)) - lg((uint32_t)(expected + TRUST));
        const int32_t scaled = least(amplify(mean, loudness), LARGEST_MEAN);
        const int32_t nearby = clamp(scaled + (surprise >> 1), 0, LARGEST_MEAN);
        const int32_t own = start ? before[k] : 0;
        const int32_t earlier = start ? (under + 2 * own + before[least(k + 1, last)]) >> 2 : scaled;
        const int foreseen = lg((uint32_t)(10 * scaled + 3 * nearby + 3 * earlier)) - 12 * 64;
        int32_t point = 0, size = mean;
        if (is_coded(packet, k)) {
            int quantiser = *state & 1; /* code_point would go on in the other trellis */
            point = code_point(coder, &lung_diagnosis_priors, scale_of(foreseen), &quantiser,
                               coder->writing ? packet->points[start + k] : 0);
            *state = next_live_state(*state, (size_of(point) + (*state & 1)) >> 1);
            size = point ? 256 * least(size_of(point), LARGEST_MEAN / 256) : 3 * least(mean, 256) >> 2;
            seen += size - (seen >> 4);
            expected += mean - (expected >> 4);
        }
        packet->points[start + k] = point;
        packet->foreseen[start + k] = (int16_t)foreseen;
        surprise = (surprise >> 1) + size - scaled;
        under = own;
        before[k] = size;
    }
}

static void code_levels(lung_range *coder, uint8_t levels[KNOTS])
{
    levels[0] = (uint8_t)code_bits(coder, 6, levels[0]);
    for (int band = 1; band < KNOTS; band++) {
        const int way = band == 1 ? -1 : 1; /* they mostly rise from the rumble's band, and then fall */
        const int symbol = code_symbol(coder, RISES, way * (levels[band] - levels[band - 1]) + WIDEST_RISE);
        levels[band] = (uint8_t)clamp(levels[band - 1] + way * (symbol - WIDEST_RISE), 0, LOUDEST_LEVEL);
    }
}

/* A packet that is written has been shaped. */
lung_status lung_code_packet(lung_range *coder, lung_packet *packet)
{
    int32_t before[LONGEST];
    const int kind = code_symbol(coder, KINDS, packet->spare < 0 ? ORDINARY : LAST);
    if (kind == LATER) return LUNG_LATER_MODE;
    packet->length = GRAIN * (1 + code_symbol(coder, LENGTHS, packet->length / GRAIN - 1));
    if (kind == LAST) {
        packet->count = least(1 + (int)code_bits(coder, 9, (uint32_t)packet->count - 1), packet->length);
        packet->spare = (int)code_bits(coder, 8, (uint32_t)packet->spare);
    } else {
        packet->count = packet->length;
        packet->spare = -1;
    }
    packet->rank = least(code_symbol(coder, SIZES, packet->rank), highest_rank(packet->length));
    code_levels(coder, packet->levels);
    packet->fineness = (int)code_bits(coder, 7, (uint32_t)packet->fineness);
    if (!coder->writing) lung_shape_packet(packet);
    for (int start = 0, state = 0; start < packet->length; start += SHORTEST << packet->rank)
        code_frame(coder, packet, start, &state, before);
    return LUNG_OK;
}
