/* Cut a block into frames, short for a crackle and long for a wheeze: the layout with the fewest estimated
 * bits, by dynamic programming over every size and overlap.
 *
 * A coefficient is taken to cost log2(1 + p / threshold^2) / 2, with p its square blended with its
 * neighbours', as the entropy model sees them. Longer frames pay a little more, since they smear noise in
 * time.
 */
#include "../common/vectors.h"
#include "encoder.h"

#define OWN_SHARE 0.6f
#define NEIGHBOUR_SHARE 0.2f
#define SURCHARGE_A_RANK 0.004f

/* One half of a frame, folded about its edge, and zeros for the other. A frame's coefficients are the sum of
 * its halves', so n^2 pairs of overlaps cost 2n transforms. `way` is 1 from the left edge and -1 from the
 * right. */
LUNG_KERNEL(fold_half, (lanes *restrict edge, lanes *restrict half, int size, int overlap, int way),
            (edge, half, size, overlap, way))
{
    const int32_t *middle = lung_slopes + overlap - SHORTEST + overlap / 2;
    const int first = way > 0 ? 0 : size / 2;
    lanes *from = way > 0 ? half : half + size - 1;
    memset(half + size / 2 - first, 0, (size_t)size / 2 * sizeof *half);
    memcpy(half + first, way > 0 ? edge : edge + 1 - size / 2, (size_t)size / 2 * sizeof *half);
    for (int i = 0; i < overlap / 2; i++) {
        const float own = (float)middle[i] * Q30, other = (float)(way * middle[-1 - i]) * Q30;
        KEEP_LOOP
        EACH_LANE(l) from[way * i][l] = own * edge[way * i][l] + other * edge[-way * (i + 1)][l];
    }
}

/* A float's bits are near its logarithm. */
LUNG_KERNEL(estimate_bits,
            (lanes *restrict head, lanes *restrict tail, int size, float scale, float *restrict bits),
            (head, tail, size, scale, bits))
{
    const float own = OWN_SHARE * scale, neighbour = NEIGHBOUR_SHARE * scale;
    lanes squares[LONGEST + 2];
    int32_t totals[LANES] = {0};
    EACH_LANE(l) squares[0][l] = squares[size + 1][l] = 0;
    for (int k = 0; k < size; k++) {
        KEEP_LOOP
        EACH_LANE(l) squares[k + 1][l] = (head[k][l] + tail[k][l]) * (head[k][l] + tail[k][l]);
    }
    for (int k = 0; k < size; k++) {
        KEEP_LOOP
        EACH_LANE(l)
            totals[l] +=
                bits_of(1 + own * squares[k + 1][l] + neighbour * (squares[k][l] + squares[k + 2][l])) >> 10;
    }
    EACH_LANE(l) bits[l] = (float)(totals[l] - (127 << 13) * size) / (2 << 13);
}

/* Mode 2 tries every other overlap, and the longest. That halves the work, and costs it under 0.1 dB. */
static int is_tried(const lung_encoder *encoder, int rank, int overlap)
{
    return encoder->mode != DIAGNOSIS_MODE || overlap == rank || overlap % 2 == 0;
}

/* Every frame that can lie in the LANES columns from `column`. */
static void estimate_columns(lung_encoder *encoder, const lung_draft *draft, int column, float scale)
{
    lung_layout_space *space = &encoder->space.layout;
    const int count = imin(LANES, draft->length / LONGEST - column);
    lung_gather(draft->coefficients, draft->length, column * LONGEST - LONGEST / 2, LONGEST, 2 * LONGEST,
                space->column);
    for (int rank = 0; rank < RANKS; rank++)
        for (int size = SHORTEST << rank, start = 0; start < LONGEST; start += size) {
            lanes *frame = space->column + LONGEST / 2 + start;
            for (int overlap = 0; overlap <= rank; overlap++)
                for (int side = 0; side < 2 && is_tried(encoder, rank, overlap); side++) {
                    fold_half(frame + side * (size - 1), space->halves[side][overlap], size,
                              SHORTEST << overlap, 1 - 2 * side);
                    lung_dct4(&encoder->fft, space->halves[side][overlap], rank);
                }
            for (int left = 0; left <= rank; left++)
                for (int right = 0; right <= rank; right++) {
                    lanes bits;
                    EACH_LANE(l) bits[l] = 1e20f;
                    if (is_tried(encoder, rank, left) && is_tried(encoder, rank, right))
                        estimate_bits(space->halves[0][left], space->halves[1][right], size, scale, bits);
                    for (int l = 0; l < count; l++)
                        space->bits[((column + l) * LONGEST + start) / SHORTEST][rank][left][right] =
                            bits[l] * (1 + SURCHARGE_A_RANK * (float)rank);
                }
        }
}

static void cheapest_paths(lung_layout_space *space, const lung_priors *priors, int places)
{
    float side_bits[RANKS][RANKS][RANKS * RANKS];
    for (int i = 0; i < RANKS * RANKS; i++)
        for (int symbol = 0; symbol < RANKS * RANKS; symbol++)
            side_bits[i / RANKS][i % RANKS][symbol] = bits_for(priors->layout[i / RANKS][i % RANKS], symbol);
    for (int place = 0; place <= places; place++)
        for (int overlap = 0; overlap < RANKS; overlap++)
            space->best[place][overlap] = place || overlap ? 1e30f : 0;
    for (int place = 0; place < places; place++)
        for (int largest = largest_rank(place), rank = 0; rank <= largest; rank++)
            for (int end = place + (1 << rank), left = 0; left <= rank; left++)
                for (int right = 0; right <= rank; right++) {
                    const float total = space->best[place][left] + space->bits[place][rank][left][right] +
                                        side_bits[largest][left][rank * RANKS + right];
                    if (total >= space->best[end][right]) continue;
                    space->best[end][right] = total;
                    space->choices[end][right][0] = (uint8_t)rank;
                    space->choices[end][right][1] = (uint8_t)left;
                }
}

/* For the samples that the draft's `coefficients` still hold. */
void lung_choose_layout(lung_encoder *encoder, lung_draft *draft, float threshold)
{
    lung_layout_space *space = &encoder->space.layout;
    lung_layout *layout = &draft->layout;
    int first = PLACES;
    for (int column = 0; column < draft->length / LONGEST; column += LANES)
        estimate_columns(encoder, draft, column, 1 / (threshold * threshold));
    cheapest_paths(space, priors_of(encoder->mode), draft->length / SHORTEST);
    for (int place = draft->length / SHORTEST, overlap = 0; place > 0; place -= 1 << layout->ranks[first]) {
        const uint8_t *choice = space->choices[place][overlap];
        layout->ranks[--first] = choice[0];
        layout->overlaps[first] = (uint8_t)overlap;
        overlap = choice[1];
    }
    layout->frames = PLACES - first;
    memmove(layout->ranks, layout->ranks + first, (size_t)layout->frames);
    memmove(layout->overlaps, layout->overlaps + first, (size_t)layout->frames);
}
