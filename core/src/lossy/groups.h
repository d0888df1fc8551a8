/* In modes 1 and 2 a filter has flattened the spectrum, so one scale can serve a *group* of bins, and a small
 * network can predict it. That takes a twentieth of mode 0's arithmetic. */
#ifndef LUNG_GROUPS_H
#define LUNG_GROUPS_H

#include "../common/point.h"
#include "network.h"

enum { FINEST = LONGEST / GROUP };

/* The network's inputs for each group of a frame, in pairs. Only pair 0 depends on the frame's own points. */
typedef struct {
    uint32_t pairs[SMALL_INPUTS / 2 * FINEST]; /* pair i of group g is item i * FINEST + g */
    int32_t sizes[FINEST];                     /* each group's mean, in which a point of 1 counts 256 */
} frame_inputs;

/* Two running sums of the sizes, up a frame's groups. */
LUNG_INLINE int32_t next_near(int32_t near, int32_t size) { return (near >> 1) + size; }
LUNG_INLINE int32_t next_far(int32_t far, int32_t size) { return far + size - ((far + 7) >> 3); }

/* The caller holds it to LARGEST_SCALE. */
LUNG_INLINE int scale_of(int vectors, const lung_small_network *network, const frame_inputs *inputs, int rank,
                         int g, int32_t near, int32_t far)
{
    const uint32_t *known = inputs->pairs + g;
    const uint32_t pairs[] = {pair_of(lg((uint32_t)near + 63) - 384, lg((uint32_t)far + 63) - 384),
                              known[FINEST], known[2 * FINEST], known[3 * FINEST]};
    return imax(evaluate_small(vectors, network, rank, pairs) >> 3, 0);
}

/* For the frame of mode 2 that begins at `start`. Reading sets its points, its scales and the inputs' sizes.
 */
void lung_read_groups(lung_range *coder, lung_content *content, frame_inputs *inputs, int *state, int start,
                      int rank);
void lung_write_groups(lung_range *coder, const lung_content *content, int *state, int start, int rank);

#endif
