/* Read and write the points of a frame of mode 2. The codec spends most of its time here, so the usual small
 * magnitudes take a shorter way than code_point's, to the same bytes. */
#include "groups.h"

#ifdef __GNUC__
#define RARELY(condition) __builtin_expect((condition), 0)
#define OUT_OF_LINE static __attribute__((noinline))
#else
#define RARELY(condition) (condition)
#define OUT_OF_LINE static
#endif

/* What changes with every point, and can stay in registers. `coder` has the rest. */
typedef struct {
    uint64_t value;
    uint32_t range; /* which the fields before the points have narrowed from 2^32 */
    int state;
} cursor;

OUT_OF_LINE int32_t code_any_point(lung_range *coder, int scale, int *state, int32_t point)
{
    return code_point(coder, &lung_mode2_priors, scale, state, point);
}

/* Take in or put out the bytes that are due. */
LUNG_INLINE void renormalise(lung_range *coder, cursor *at, int writing)
{
    coder->writing = writing;
    coder->value = at->value;
    narrow(coder, 0, at->range);
    at->value = coder->value;
    at->range = (uint32_t)coder->range;
}

LUNG_INLINE int32_t take_long_way(lung_range *coder, cursor *at, int scale, int32_t point)
{
    int state = at->state;
    coder->value = at->value;
    coder->range = at->range;
    point = code_any_point(coder, scale, &state, point);
    *at = (cursor){coder->value, (uint32_t)coder->range, state};
    return point;
}

/* `scale` is under CLASSES. Return the point's size. */
LUNG_INLINE int read_point(lung_range *coder, cursor *at, int scale, int32_t *point)
{
    const int odd = at->state & 1;
    const uint16_t *table = lung_mode2_priors.magnitudes[0][scale];
    table = odd ? lung_mode2_priors.magnitudes[1][scale] : table;
    const uint64_t unit = at->range >> 16, starts[] = {0, table[1] * unit, table[2] * unit, table[3] * unit};
    if (RARELY(at->value >= starts[3])) {
        *point = take_long_way(coder, at, scale, 0);
        return imin(size_of(*point), LARGEST_SIZE);
    }
    const unsigned some = at->value >= starts[1], magnitude = some + (at->value >= starts[2]);
    const int size = (int)(2 * magnitude - ((unsigned)odd & some));
    at->value -= starts[magnitude];
    at->range = (uint32_t)(starts[magnitude + 1] - starts[magnitude]);
    if (RARELY(at->range < 1 << 24)) renormalise(coder, at, 0);
    at->range >>= some;
    const int64_t positive = (int64_t)(at->value - at->range) >> 63;
    at->value -= at->range & ~(uint64_t)positive;
    if (RARELY(at->range < 1 << 24 || at->value >= at->range)) renormalise(coder, at, 0);
    at->state = next_state(at->state, (int)magnitude);
    *point = (int32_t)positive - (size ^ (int32_t)positive);
    return size;
}

LUNG_KERNEL(read_groups,
            (lung_range * coder, frame_inputs *inputs, int rank, int groups, int *state, int32_t *points,
             uint8_t *scales),
            (coder, inputs, rank, groups, state, points, scales))
{
    cursor at = {coder->value, (uint32_t)coder->range, *state};
    int32_t near = 0, far = 0;
    for (int g = 0; g < groups; g++, points += GROUP) {
        int scale = scale_of(vectors, &lung_mode2_networks.scale, inputs, rank, g, near, far);
        int32_t size = 0;
        if (RARELY(scale >= CLASSES)) {
            scale = imin(scale, LARGEST_SCALE);
            for (int i = 0; i < GROUP; i++)
                size += imin(size_of(points[i] = take_long_way(coder, &at, scale, 0)), LARGEST_SIZE);
        } else {
            size = read_point(coder, &at, scale, points);
            size += read_point(coder, &at, scale, points + 1);
            size += read_point(coder, &at, scale, points + 2);
            size += read_point(coder, &at, scale, points + 3);
        }
        memset(scales + GROUP * g, scale, GROUP);
        inputs->sizes[g] = size *= 256 / GROUP;
        near = next_near(near, size);
        far = next_far(far, size);
    }
    renormalise(coder, &at, 0);
    *state = at.state;
}

void lung_read_groups(lung_range *coder, lung_content *content, frame_inputs *inputs, int *state, int start,
                      int rank)
{
    read_groups(coder, inputs, rank, (content->strips << rank) / GROUP, state, content->points + start,
                content->scales + start);
}

/* A carry waits in the cursor's value until bytes are put out. */
LUNG_KERNEL(write_points,
            (lung_range * coder, int count, int *state, const int32_t *points, const uint8_t *scales),
            (coder, count, state, points, scales))
{
    cursor at = {coder->value, (uint32_t)coder->range, *state};
    for (int i = 0; i < count; i++) {
        const int32_t point = points[i];
        const unsigned scale = scales[i], magnitude = (unsigned)(size_of(point) + 1) >> 1;
        if (RARELY(scale >= CLASSES || magnitude >= ESCAPE)) {
            renormalise(coder, &at, 1);
            take_long_way(coder, &at, (int)scale, point);
            continue;
        }
        const uint16_t *table = lung_mode2_priors.magnitudes[at.state & 1][scale] + magnitude;
        const uint64_t unit = at.range >> 16;
        at.value += table[0] * unit;
        at.range = (uint32_t)(table[1] - table[0]) * (uint32_t)unit;
        if (RARELY(at.range < 1 << 24)) renormalise(coder, &at, 1);
        at.range >>= point != 0;
        at.value += at.range & (uint64_t)((int64_t)point >> 63);
        if (RARELY(at.range < 1 << 24)) renormalise(coder, &at, 1);
        at.state = next_state(at.state, (int)magnitude);
    }
    renormalise(coder, &at, 1);
    *state = at.state;
}

void lung_write_groups(lung_range *coder, const lung_content *content, int *state, int start, int rank)
{
    write_points(coder, content->strips << rank, state, content->points + start, content->scales + start);
}
