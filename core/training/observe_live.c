/* What tools/train_live.py learns from. It is no part of the library. */
#include "../src/live/live.h"

/* Encode the packet that starts at samples[OVERLAP / 2], and read it back. `sides` gets its emphasis,
 * fineness, levels, resolutions, depths and gains. Each row of `rows` gets a coefficient's contexts and then
 * its predicted size, its resolution, its quantiser or -1 if it has no point, its point's size, and its own
 * size in 256ths of a step. */
LUNG_API void lung_observe_live(lung_live_encoder *encoder, const int32_t *samples, uint8_t *sides,
                                int32_t rows[][CONTEXTS + 5])
{
    const int length = encoder->samples;
    int32_t folded[OVERLAP + LONGEST], *values = folded + OVERLAP / 2;
    int16_t contexts[LONGEST][CONTEXTS] = {{0}};
    uint8_t payload[LUNG_LARGEST_PACKET];
    lung_packet written = {.length = length, .count = length, .spare = -1}, read = {.record = contexts};
    lung_range coder;
    memcpy(folded, samples, (size_t)(OVERLAP + length) * sizeof *samples);
    lung_live_fold(values, OVERLAP);
    lung_live_fold(values + length, OVERLAP);
    lung_live_write_payload(encoder, &written, values, payload);
    coder = start_reading(payload, (size_t)(encoder->bytes - NUMBER_BYTES - CHECK_BYTES));
    lung_live_code_opening(&coder, &read);
    lung_live_code_body(&coder, &read);
    *sides++ = (uint8_t)read.emphasis;
    *sides++ = (uint8_t)read.fineness;
    memcpy(sides, read.levels, KNOTS);
    memcpy(sides += KNOTS, read.resolutions, REGIONS);
    memcpy(sides += REGIONS, read.depths, REGIONS);
    memcpy(sides + REGIONS, read.gains, MAX_GAINS);
    for (int i = 0, region = 0, state = 0; i < length; i++) {
        const int point = size_of(read.points[i]);
        int32_t *row = rows[i];
        region += i == region_start(length, region + 1);
        for (int c = 0; c < CONTEXTS; c++) *row++ = contexts[i][c];
        *row++ = read.predicted[i];
        *row++ = read.resolutions[region];
        *row++ = is_coded(&read, i) ? state & 1 : -1;
        *row++ = point;
        *row = amplify(size_of(values[i]), 64 * (8 - WHITE_BITS) - step_at(&read, i));
        if (is_coded(&read, i)) state = next_live_state(state, (point + (state & 1)) >> 1);
    }
}
