/* Writing and reading a live packet's payload. */
#include "../common/point.h"
#include "live.h"

enum { MAX_MEAN = 1 << 24 };

/* All that both modes say before their coefficients. `stream_id` is -1 for mode 0. */
lung_status lung_live_code_opening(lung_range *coder, lung_packet *packet)
{
    const int written = packet->spare < 0 ? ORDINARY_KIND : LAST_KIND;
    int kind = code_symbol(coder, KIND_TABLE, packet->stream_id < 0 ? written : LATER_KIND);
    if (kind == LATER_KIND) {
        packet->stream_id = (int)code_bits(coder, STREAM_ID_BITS, (uint32_t)packet->stream_id);
        kind = code_symbol(coder, KIND_TABLE, written);
        if (kind == LATER_KIND) return LUNG_LATER_MODE;
    } else {
        packet->stream_id = -1;
    }
    packet->length = GRAIN * (1 + code_symbol(coder, LENGTH_TABLE, packet->length / GRAIN - 1));
    if (kind == LAST_KIND) {
        packet->count = imin(1 + (int)code_bits(coder, 9, (uint32_t)packet->count - 1), packet->length);
        packet->spare = (int)code_bits(coder, 8, (uint32_t)packet->spare);
    } else {
        packet->count = packet->length;
        packet->spare = -1;
    }
    return LUNG_OK;
}

static void code_level(lung_range *coder, uint8_t levels[KNOTS], int knot, int from)
{
    const int symbol =
        code_symbol(coder, lung_live_tables.rises[knot], levels[knot] - levels[from] + MAX_RISE);
    levels[knot] = (uint8_t)clamp(levels[from] + symbol - MAX_RISE, 0, MAX_LEVEL);
}

/* Only regions that resolve time have a depth, and the gains are sent only if one of those is not 0. */
static void code_tiling(lung_range *coder, lung_packet *packet)
{
    int resolution = 0, depth = DEPTHS, gain = GAIN_LEVELS, has_gains = 0;
    for (int region = 0; region < REGIONS; region++) {
        resolution =
            code_symbol(coder, lung_live_tables.resolutions[region][resolution], packet->resolutions[region]);
        packet->resolutions[region] = (uint8_t)resolution;
        if (!resolution) continue;
        depth = code_symbol(coder, lung_live_tables.depths[depth], packet->depths[region]);
        packet->depths[region] = (uint8_t)depth;
        has_gains |= depth;
    }
    for (int t = 0; has_gains && t < packet->length / GAIN_SAMPLES; t++) {
        gain = code_symbol(coder, lung_live_tables.gains[gain], packet->gains[t]);
        packet->gains[t] = (uint8_t)gain;
    }
}

/* Decaying sums of the sizes that were seen, and of those that the envelopes gave. */
typedef struct {
    int32_t seen, expected;
} tally;

LUNG_INLINE int excess(int32_t seen, int32_t expected, int trust)
{
    return lg((uint32_t)(seen + trust)) - lg((uint32_t)(expected + trust));
}

LUNG_INLINE void add_to(tally *sums, int32_t size, int32_t mean, int memory)
{
    sums->seen += size - (sums->seen >> memory);
    sums->expected += mean - (sums->expected >> memory);
}

/* What is known of the points so far: the last few, the last many, and those of each slot in the subbands
 * below. */
typedef struct {
    tally recent, distant, below[MAX_SLOTS];
} history;

/* A point's size is predicted from its prior, and from how far its neighbours have exceeded theirs. */
LUNG_INLINE int predict(const history *past, int slot, int slots, int prior, const int16_t *weights,
                        int16_t *record)
{
    const tally *own = &past->below[slot], *left = own - (slot > 0), *right = own + (slot + 1 < slots);
    const int contexts[CONTEXTS] = {
        prior, imax(prior, 0), excess(past->recent.seen, past->recent.expected, 2 * 256),
        excess(past->distant.seen, past->distant.expected, 12 * 256),
        excess(own->seen + ((left->seen + right->seen) >> 1),
               own->expected + ((left->expected + right->expected) >> 1), 4 * 256)};
    int32_t sum = 0;
    LUNG_UNROLLED
    for (int c = 0; c < CONTEXTS; c++) {
        sum += weights[c] * contexts[c];
        if (record) record[c] = (int16_t)contexts[c];
    }
    return (sum >> 8) + weights[CONTEXTS];
}

static void code_points(lung_range *restrict coder, lung_packet *restrict packet)
{
    history past = {0};
    for (int region = 0, state = 0, before = 1; region < REGIONS; region++) {
        const int resolution = packet->resolutions[region],
                  slots = slots_of(packet->length, region, resolution);
        const int end = region_start(packet->length, region + 1);
        tally old[MAX_SLOTS];
        memcpy(old, past.below, (size_t)before * sizeof *old);
        for (int t = 0; t < slots; t++) past.below[t] = old[(2 * t + 1) * before / (2 * slots)];
        before = slots;
        for (int i = region_start(packet->length, region), t = 0; i < end;
             i++, t = t + 1 < slots ? t + 1 : 0) {
            const int32_t mean = imin(amplify(256, prior_at(packet, i)), MAX_MEAN);
            int32_t point = 0, size = mean;
            int predicted = prior_at(packet, i);
            if (is_coded(packet, i)) {
                int quantiser = state & 1; /* code_point would go on in the other trellis */
                predicted = predict(&past, t, slots, predicted, lung_live_tables.weights[resolution],
                                    packet->record ? packet->record[i] : NULL);
                point = code_point(coder, &lung_diagnosis_priors, scale_of(predicted), &quantiser,
                                   coder->writing ? packet->points[i] : 0);
                state = next_live_state(state, (size_of(point) + (state & 1)) >> 1);
                size = point ? 256 * imin(size_of(point), MAX_MEAN / 256) : 3 * imin(mean, 256) >> 2;
            }
            packet->points[i] = point;
            packet->predicted[i] = (int16_t)predicted;
            add_to(&past.recent, size, mean, 1);
            add_to(&past.distant, size, mean, 4);
            add_to(&past.below[t], size, mean, resolution ? 1 : 2);
        }
    }
}

/* A packet that is written has its steps set, and one that is read starts as zeros. If its first level is 0,
 * it is silent. */
void lung_live_code_body(lung_range *coder, lung_packet *packet)
{
    uint8_t *levels = packet->levels;
    levels[FIRST_KNOT] = (uint8_t)code_bits(coder, 6, levels[FIRST_KNOT]);
    if (levels[FIRST_KNOT]) {
        for (int knot = FIRST_KNOT + 1; knot < KNOTS; knot++) code_level(coder, levels, knot, knot - 1);
        for (int knot = FIRST_KNOT - 1; knot >= 0; knot--) code_level(coder, levels, knot, knot + 1);
        packet->fineness = (int)code_bits(coder, 7, (uint32_t)packet->fineness);
    }
    if (packet->fineness) {
        packet->emphasis = code_symbol(coder, lung_live_tables.emphases, packet->emphasis);
        code_tiling(coder, packet);
    }
    if (!coder->writing) {
        lung_live_spread_levels(packet);
        lung_live_set_steps(packet);
    }
    code_points(coder, packet);
}
