"""Code a block's points, each with a table chosen by the network from the points decoded before it."""

import numpy as np

from lungpress.arrays import Array
from lungpress.codecs.lung.compiled import inlined, kernel
from lungpress.codecs.lung.layout import LONGEST, RANKS, SHORTEST, Layout
from lungpress.codecs.lung.model import Model, Network
from lungpress.codecs.lung.network import WIDTH, evaluate, log_scale
from lungpress.codecs.lung.rangecoder import code_bits, code_symbol
from lungpress.codecs.lung.trellis import (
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


def code_points(
    coder: Array,
    data: Array,
    points: Array,
    layout: Layout,
    *,
    strips: int,
    coding_rate: int,
    model: Model,
    record: Array = NO_RECORD,
) -> Array:
    """Write `points`, or read into them, in the lowest `strips`. Return their scales, −1 where not coded.

    Training passes `record`, with a row for each point, to collect the network's inputs.
    """
    scales = np.full(len(points), -1, np.int16)
    history, nearby = np.zeros((4, LONGEST), np.int64), np.zeros((4, LONGEST + 2 * _MARGIN), np.int64)
    scratch = history, nearby, np.zeros(WIDTH, np.int16), np.zeros(WIDTH, np.int32)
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
        length = code_bits(coder, data, ESCAPE_LENGTH_BITS, log_scale(excess - 1) >> 6)
        high += (1 << length) + code_bits(coder, data, length, excess) - 1
    if shift:
        high = (high << shift) + code_bits(coder, data, shift, magnitude)
    if high == 0:
        return 0
    size = 2 * min(high, LARGEST_MAGNITUDE) - odd
    return -size if code_bits(coder, data, np.int64(1), np.int64(point < 0)) else size


@kernel
def _recall(history: Array, nearby: Array, rank: int, bins: int) -> None:
    """Average the history, which has the longest frame's bins, into those of a frame of `rank`."""
    spread = RANKS - 1 - rank
    for row in range(4):
        for index in range(bins):
            total = 0
            for fine in range(1 << spread):
                total += history[row, np.uint64((index << spread) + fine)]
            nearby[row, np.uint64(_MARGIN + index)] = total >> (spread + 4)
        for index in range(_MARGIN):
            nearby[row, _MARGIN + bins + index] = 0


@kernel
def _remember(history: Array, points: Array, rank: int, bins: int, elapsed: int) -> None:
    """Add a frame, `elapsed` shortest frames into the block. A point of 1 counts 1,024."""
    spread, span = RANKS - 1 - rank, 1 << rank
    recent, usual = (span << 12) // (min(elapsed, 16) + span), (span << 12) // (min(elapsed, 256) + span)
    for fine in range(bins << spread):
        history[_SECOND_LAST, fine] = history[_LAST, fine]
        size = history[_LAST, fine] = abs(np.int64(points[np.uint64(fine >> spread)])) << 10
        history[_RECENT, fine] += (size - history[_RECENT, fine]) * recent >> 12
        history[_USUAL, fine] += (size - history[_USUAL, fine]) * usual >> 12


@inlined
def _feature(size: int) -> int:
    """An input for a size in which a point of 1 counts 64. It is linear well under that, then logarithmic."""
    return log_scale(size + 31) - 320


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
    inputs: Array,
    outputs: Array,
    record: Array,
) -> None:
    start = state = last_rank = last_overlap = 0
    for frame in range(len(layout.ranks)):
        rank, overlap = layout.ranks[frame], layout.overlaps[frame]
        bins = strips << rank
        _recall(history, nearby, rank, bins)
        inputs[0], inputs[1], inputs[2], inputs[3] = (
            64 * rank,
            64 * last_rank,
            64 * last_overlap,
            64 * overlap,
        )
        inputs[4] = log_scale(min(start // SHORTEST, 255)) >> 1
        one = two = three = four = 0  # the sizes of the points just below
        near = near_last = near_recent = near_usual = far = far_last = far_usual = 0
        for index in range(bins):
            around = nearby[:, index:]
            last, second, recent, usual = around[0], around[1], around[2], around[3]
            hertz = min((2 * index + 1) * coding_rate >> (rank + 7), 2000)
            inputs[5], inputs[6] = log_scale(hertz) - 512, min(hertz, 160) * 2
            inputs[7], inputs[8], inputs[9] = _feature(one), _feature(two), _feature((three + four) >> 1)
            inputs[10], inputs[11], inputs[12] = _feature(last[7]), _feature(last[8]), _feature(last[9])
            inputs[13] = _feature((last[10] + last[11]) >> 1)
            inputs[14] = _feature((last[12] + last[13] + last[14] + last[15]) >> 2)
            inputs[15], inputs[16] = _feature(second[8]), _feature((second[7] + second[9]) >> 1)
            inputs[17], inputs[18], inputs[19] = _feature(recent[7]), _feature(recent[8]), _feature(recent[9])
            inputs[20] = _feature((recent[10] + recent[11] + recent[12] + recent[13]) >> 2)
            inputs[21], inputs[22] = _feature(2 * (usual[6] + usual[7])), _feature(4 * usual[8])
            inputs[23] = _feature(2 * (usual[9] + usual[10]))
            inputs[24], inputs[25] = _feature(near >> 2), _feature(near_last >> 2)
            inputs[26], inputs[27] = _feature(near_recent >> 2), _feature(near_usual)
            inputs[28], inputs[29], inputs[30] = (
                _feature(far >> 3),
                _feature(far_last >> 3),
                _feature(far_usual >> 3),
            )
            inputs[31] = _feature((2 * (one + last[8]) + two + last[7] + last[9] + second[8]) >> 3)
            if len(record):
                for column in range(WIDTH):
                    record[start + index, column] = inputs[column]
            evaluate(network.weights, network.biases, inputs, 4, outputs)  # type: ignore[call-arg]
            scale = scales[start + index] = min(max(outputs[0] >> 3, 0), LARGEST_SCALE)
            point = _code_point(coder, data, tables, scale, state & 1, np.int64(points[start + index]))
            points[start + index] = point
            state = next_state(state, (abs(point) + (state & 1)) >> 1)
            one, two, three, four = abs(point) << 6, one, two, three
            near += one - (near + 3 >> 2)
            near_last += last[8] - (near_last + 3 >> 2)
            near_recent += recent[8] - (near_recent + 3 >> 2)
            near_usual += usual[8] - (near_usual + 3 >> 2)
            far += one - (far + 15 >> 4)
            far_last += last[8] - (far_last + 15 >> 4)
            far_usual += usual[8] - (far_usual + 15 >> 4)
        _remember(history, points[start:], rank, bins, start // SHORTEST)
        start, last_rank, last_overlap = start + (SHORTEST << rank), rank, overlap
