"""Code a block's points, each with a table chosen by the network from the points decoded before it."""

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.compiled import inlined, kernel
from lungpress.lung.layout import LONGEST, RANKS, SHORTEST, Layout
from lungpress.lung.network import WIDTH, evaluate, log_inputs, log_scale
from lungpress.lung.rangecoder import code_bit, code_number, code_symbol
from lungpress.lung.tables import LungTables, Network
from lungpress.lung.trellis import (
    CLASSES_AN_OCTAVE,
    ESCAPE,
    ESCAPE_LENGTH_BITS,
    LARGEST_MAGNITUDE,
    LARGEST_SCALE,
    SHIFTED,
    next_state,
    raw_bits,
)

STRIPS = SHORTEST
"""Equal slices of the spectrum, each one bin of the shortest frame."""
NO_RECORD = np.empty((0, WIDTH), np.int16)

_LAST, _SECOND_LAST, _RECENT, _USUAL = range(4)  # the rows of the history
_MARGIN = 8
_LARGEST_SIZE = (1 << 17) - 1  # a larger point counts as this in contexts, which keeps them within 32 bits
_QUIET_SCALE = 8


def code_points(
    coder: Array,
    data: Array,
    points: Array,
    layout: Layout,
    *,
    strips: int,
    coding_rate: int,
    model: LungTables,
    record: Array = NO_RECORD,
) -> Array:
    """Write `points`, or read into them, in the lowest `strips`. Return their scales, −1 where not coded.

    Training passes `record`, with a row for each point, to collect the network's inputs.
    """
    scales = np.full(len(points), -1, np.int16)
    history, nearby = np.zeros((4, LONGEST), np.int32), np.zeros((4, LONGEST + 2 * _MARGIN), np.int32)
    scratch = history, nearby, np.zeros(WIDTH, np.int32), np.zeros(WIDTH, np.int16), np.zeros(WIDTH, np.int32)
    tables = model.spectrum, model.magnitude_tables
    _code_frames(coder, data, points, scales, layout, strips, coding_rate, *tables, *scratch, record)
    return scales


@inlined
def _code_point(coder: Array, data: Array, tables: Array, scale: int, odd: int, point: int) -> int:
    magnitude, shift = (abs(point) + odd) >> 1, raw_bits(scale)
    table = tables[SHIFTED if shift else odd, scale - CLASSES_AN_OCTAVE * shift]
    high = code_symbol(coder, data, table, min(magnitude >> shift, ESCAPE))
    if high == ESCAPE:
        excess = max(1, (magnitude >> shift) - ESCAPE + 1)
        length = code_number(coder, data, ESCAPE_LENGTH_BITS, log_scale(excess - 1) >> 6)
        high += (1 << length) + code_number(coder, data, length, excess) - 1
    if shift:
        high = (high << shift) + code_number(coder, data, shift, magnitude)
    if high == 0:
        return 0
    size = 2 * min(high, LARGEST_MAGNITUDE) - odd
    return -size if code_bit(coder, data, int(point < 0)) else size


@inlined
def _average(fine: Array, coarse: Array, bins: int, spread: int) -> None:
    for index in range(bins):
        total = 0
        for offset in range(1 << spread):
            total += fine[np.uint64((index << spread) + offset)]
        coarse[index] = total >> (spread + 4)


@inlined
def _recall(history: Array, nearby: Array, rank: int, bins: int) -> None:
    """Average the history, which has the longest frame's bins, into those of a frame of `rank`."""
    for row in range(4):
        fine, coarse = history[row], nearby[row, _MARGIN:]
        # With a constant in each call, the compiler unrolls the inner loop and vectorises the outer.
        if rank == 4:
            _average(fine, coarse, bins, 0)
        elif rank == 3:
            _average(fine, coarse, bins, 1)
        elif rank == 2:
            _average(fine, coarse, bins, 2)
        elif rank == 1:
            _average(fine, coarse, bins, 3)
        else:
            _average(fine, coarse, bins, 4)
        for index in range(_MARGIN):
            coarse[bins + index] = 0


@inlined
def _blend(average: Array, sizes: Array, count: int, weight: int) -> None:
    for index in range(count):
        average[index] += np.int64(np.int32(sizes[index] - average[index])) * np.int32(weight) >> 12


@inlined
def _remember(history: Array, points: Array, rank: int, bins: int, elapsed: int) -> None:
    """Add a frame that starts `elapsed` shortest frames into the block. A point of 1 counts 1,024."""
    spread, span = RANKS - 1 - rank, 1 << rank
    last, second_last = history[_LAST], history[_SECOND_LAST]
    for fine in range(bins << spread):
        second_last[fine] = last[fine]
    for fine in range(bins << spread):
        last[fine] = min(abs(points[np.uint64(fine >> spread)]), _LARGEST_SIZE) << 10
    _blend(history[_RECENT], last, bins << spread, (span << 12) // (min(elapsed, 16) + span))
    _blend(history[_USUAL], last, bins << spread, (span << 12) // (min(elapsed, 256) + span))


@kernel
def _code_frames(
    coder: Array,
    data: Array,
    points: Array,
    scales: Array,
    layout: Layout,
    strips: int,
    coding_rate: int,
    network: Network,
    tables: Array,
    history: Array,
    nearby: Array,
    sizes: Array,
    inputs: Array,
    outputs: Array,
    record: Array,
) -> None:
    start = state = last_rank = last_overlap = 0
    for frame in range(len(layout.ranks)):
        rank, overlap = layout.ranks[frame], layout.overlaps[frame]
        bins = strips << rank
        _recall(history, nearby, rank, bins)
        sizes[0], sizes[1], sizes[2], sizes[3] = (
            64 << rank,
            64 << last_rank,
            64 << last_overlap,
            64 << overlap,
        )
        sizes[4] = min(start // SHORTEST, 256)
        one = two = three = four = 0  # the sizes of the points just below; a point of 1 counts 64
        near = near_last = near_recent = near_usual = far = far_last = far_usual = scale = 0
        for index in range(bins):
            place, around = np.uint64(start + index), nearby[:, index:]
            last, second, recent, usual = around[0], around[1], around[2], around[3]  # item 8 is this bin
            if index & 3 == 0 or scale >= _QUIET_SCALE or one or last[8] or last[9]:
                hertz = min((2 * index + 1) * coding_rate >> (rank + 7), 2000)
                sizes[5], sizes[6] = hertz, min(hertz, 128) ** 2 >> 4
                sizes[7], sizes[8], sizes[9] = one, two, (three + four) >> 1
                sizes[10], sizes[11], sizes[12], sizes[13] = (
                    last[7],
                    last[8],
                    last[9],
                    (last[10] + last[11]) >> 1,
                )
                sizes[14] = (last[12] + last[13] + last[14] + last[15]) >> 2
                sizes[15], sizes[16] = second[8], (second[7] + second[9]) >> 1
                sizes[17], sizes[18], sizes[19] = recent[7], recent[8], recent[9]
                sizes[20] = (recent[10] + recent[11] + recent[12] + recent[13]) >> 2
                sizes[21], sizes[22], sizes[23] = (
                    2 * (usual[6] + usual[7]),
                    4 * usual[8],
                    2 * (usual[9] + usual[10]),
                )
                sizes[24], sizes[25], sizes[26], sizes[27] = (
                    near >> 2,
                    near_last >> 2,
                    near_recent >> 2,
                    near_usual,
                )
                sizes[28], sizes[29], sizes[30] = far >> 3, far_last >> 3, far_usual >> 3
                sizes[31] = (2 * (one + last[8]) + two + last[7] + last[9] + second[8]) >> 3
                log_inputs(sizes, inputs)
                evaluate(network.weights, network.biases, inputs, 4, outputs)
                scale = min(max(outputs[0] >> 3, 0), LARGEST_SCALE)
            if len(record):
                for column in range(WIDTH):
                    record[place, column] = inputs[column]
            point = _code_point(coder, data, tables, scale, state & 1, points[place])
            points[place], scales[place] = point, scale
            state = next_state(state, (abs(point) + (state & 1)) >> 1)
            one, two, three, four = min(abs(point), _LARGEST_SIZE) << 6, one, two, three
            near += one - (near + 3 >> 2)
            near_last += last[8] - (near_last + 3 >> 2)
            near_recent += recent[8] - (near_recent + 3 >> 2)
            near_usual += usual[8] - (near_usual + 3 >> 2)
            far += one - (far + 15 >> 4)
            far_last += last[8] - (far_last + 15 >> 4)
            far_usual += usual[8] - (far_usual + 15 >> 4)
        _remember(history, points[start:], rank, bins, start // SHORTEST)
        start, last_rank, last_overlap = start + (SHORTEST << rank), rank, overlap
