"""The level of what the quantiser set to zero, on a coarse grid, coded after the points and given them.

A *tile* is one strip of one frame. A *cell* is one band of one column, and a column is as long as the longest
frame. Level l says that a cell's zeroed coefficients had a mean size of 2^(−l/2) steps.
"""

from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.compiled import inlined, kernel
from lungpress.lung.layout import LONGEST, RANKS, Layout
from lungpress.lung.network import WIDTH, evaluate, log_scale
from lungpress.lung.rangecoder import SYMBOLS, TOTAL, code_symbol, is_writing
from lungpress.lung.spectrum import NO_RECORD, STRIPS
from lungpress.lung.tables import LungTables, Network

BAND_EDGES = np.array([0, 2, 3, 4, 6, 8, 10, 13, 16, 20, 24, 28, 32])
BANDS = len(BAND_EDGES) - 1
BAND_OF_STRIP = np.repeat(np.arange(BANDS), np.diff(BAND_EDGES))
LEVELS = 48
NO_CHANGE = SYMBOLS // 2

_EIGHTHS = np.array([32768, 30048, 27554, 25268, 23170, 21247, 19484, 17867])  # 2^(15 − i/8)
_BESIDE_POINTS = 0.1  # the weight of a zero whose tile has points, which carry the tile's level themselves


class Activity(NamedTuple):
    """Sums of the points' sizes. `cells` has a last column for all bands together."""

    tiles: Array
    cells: Array
    frames_a_column: Array


def measure_activity(points: Array, layout: Layout) -> Activity:
    columns = len(points) // LONGEST
    shapes = (len(layout.ranks), STRIPS), (columns, BANDS + 1), columns
    activity = Activity(*(np.zeros(shape, np.int64) for shape in shapes))
    _sum_points(points, layout.ranks, activity)
    return activity


def level_errors(values: Array, points: Array, layout: Layout, *, floor: float, ahead: float) -> Array:
    """`(columns, BANDS, LEVELS)`: each level's squared error in octaves, times the coefficients it affects.

    Differences far under `floor` steps do not count. A level tends to be kept, so a share `ahead` of the
    next column's error is added.
    """
    sizes, weights = np.zeros((2, len(points) // LONGEST, BANDS))
    _sum_zeroed(values, points, layout.ranks, sizes, weights)
    wanted = np.log2(np.hypot(sizes / np.maximum(weights, 1e-9), floor))
    offered = np.log2(np.hypot(2 ** (-np.arange(LEVELS) / 2), floor))
    errors = weights[..., None] * (wanted[..., None] - offered) ** 2
    errors[:-1] += ahead * errors[1:]
    return errors


def code_levels(
    coder: Array,
    data: Array,
    activity: Activity,
    model: LungTables,
    errors: Array | None = None,
    record: Array = NO_RECORD,
) -> Array:
    """Write the levels with the least `errors` plus bits, or read them. The shape is `(columns, BANDS)`."""
    levels = np.zeros((len(activity.cells), BANDS), np.int64)
    errors = np.empty((0, BANDS, LEVELS)) if errors is None else errors
    scratch = np.zeros(WIDTH, np.int16), np.zeros(WIDTH, np.int32), np.zeros(SYMBOLS + 1, np.int32)
    _code_cells(
        coder,
        data,
        levels,
        errors,
        activity,
        model.envelope,
        np.zeros((2, BANDS), np.int64),
        *scratch,
        record,
    )
    return levels


@inlined
def nearest(grid: Array, row: int, column: int) -> int:
    """`grid[row, column]`, or the nearest item that exists."""
    return grid[min(max(row, 0), grid.shape[0] - 1), min(max(column, 0), grid.shape[1] - 1)]


@kernel
def _sum_points(points: Array, ranks: Array, activity: Activity) -> None:
    start = 0
    for frame in range(len(ranks)):
        rank, column = ranks[frame], start // LONGEST
        activity.frames_a_column[column] += 1
        for strip in range(STRIPS):
            total = 0
            for index in range(start, start + (1 << rank)):
                total += abs(points[np.uint64(index)])
            activity.tiles[frame, strip] = total << (RANKS - 1 - rank)
            activity.cells[column, BAND_OF_STRIP[strip]] += total
            activity.cells[column, BANDS] += total
            start += 1 << rank


@kernel
def _sum_zeroed(values: Array, points: Array, ranks: Array, sizes: Array, weights: Array) -> None:
    start = 0
    for rank in ranks:
        for strip in range(STRIPS):
            total, zeros = 0.0, 0
            for index in range(start, start + (1 << rank)):
                is_zero = points[np.uint64(index)] == 0
                total, zeros = total + is_zero * abs(values[np.uint64(index)]), zeros + is_zero
            weight = 1.0 if zeros == 1 << rank else _BESIDE_POINTS
            sizes[start // LONGEST, BAND_OF_STRIP[strip]] += weight * total
            weights[start // LONGEST, BAND_OF_STRIP[strip]] += weight * zeros
            start += 1 << rank


@inlined
def _tabulate(outputs: Array, reference: int, table: Array) -> None:
    """A softmax in integers over the changes that lead to a level. `outputs` become eighths of a bit."""
    first, end = max(0, NO_CHANGE - reference), min(SYMBOLS, NO_CHANGE + LEVELS - reference)
    best = first
    for symbol in range(first, end):
        if outputs[symbol] > outputs[best]:
            best = symbol
    peak, total = outputs[best], 0
    for symbol in range(SYMBOLS):
        outputs[symbol] = min((peak - outputs[symbol]) >> 3, 127) if first <= symbol < end else 128
        table[symbol + 1] = _EIGHTHS[outputs[symbol] & 7] >> (outputs[symbol] >> 3)
        total += table[symbol + 1]
    for symbol in range(SYMBOLS):
        share = table[symbol + 1] * (TOTAL - SYMBOLS) // total + (first <= symbol < end)
        table[symbol + 1] = table[symbol] + share
    spare = TOTAL - table[SYMBOLS]
    for symbol in range(best, SYMBOLS):
        table[symbol + 1] += spare


@kernel
def _code_cells(
    coder: Array,
    data: Array,
    levels: Array,
    errors: Array,
    activity: Activity,
    network: Network,
    averages: Array,
    inputs: Array,
    outputs: Array,
    table: Array,
    record: Array,
) -> None:
    usual, unrest = averages[0], averages[1]  # of each band's level and of its changes, times 64
    cells, overall_unrest = activity.cells, 0
    for column in range(len(levels)):
        drift = 0
        for band in range(BANDS):
            reference = levels[column - 1, band] if column else levels[0, max(band - 1, 0)]
            for slot in range(14):
                inputs[slot] = 0
            if column:
                for slot, (back, up) in enumerate(
                    ((1, -2), (1, -1), (1, 1), (1, 2), (2, -1), (2, 0), (3, 0))
                ):
                    inputs[slot] = 64 * (nearest(levels, column - back, band + up) - reference)
                for slot in range(4):
                    inputs[7 + slot] = usual[min(max(band + slot - 2, 0), BANDS - 1)] - 64 * reference
                for below in range(1, min(band, 2) + 1):
                    inputs[10 + below] = 128 * (
                        levels[column, band - below] - levels[column - 1, band - below]
                    )
                inputs[13] = drift
            inputs[14], inputs[15], inputs[16] = 32 * reference, 32 * band, 256 * (column == 0)
            inputs[17], inputs[18] = log_scale(unrest[band]), log_scale(overall_unrest)
            inputs[19] = log_scale(min(column, 15))
            for slot, (ahead, up) in enumerate(((0, -1), (0, 0), (0, 1), (-1, -1), (-1, 0), (-1, 1), (1, 0))):
                inputs[20 + slot] = log_scale(nearest(cells, column + ahead, min(band + up, BANDS - 1)))
            for slot in range(3):
                inputs[27 + slot] = log_scale(nearest(cells, column + slot - 1, BANDS))
            inputs[30] = log_scale(activity.frames_a_column[column])
            inputs[31] = log_scale(activity.frames_a_column[max(column - 1, 0)])
            if len(record):
                for slot in range(WIDTH):
                    record[column * BANDS + band, slot] = inputs[slot]
            evaluate(network.weights, network.biases, inputs, 32, outputs)
            _tabulate(outputs, reference, table)
            choice, least = NO_CHANGE, np.inf
            if is_writing(coder):
                for symbol in range(SYMBOLS):
                    if table[symbol + 1] > table[symbol]:
                        cost = errors[column, band, reference + symbol - NO_CHANGE] + outputs[symbol] / 8
                        if cost < least:
                            choice, least = symbol, cost
            change = code_symbol(coder, data, table, choice) - NO_CHANGE
            levels[column, band] = reference + change
            if column:
                drift += (128 * change - drift) >> 2
                unrest[band] += (64 * abs(change) - unrest[band]) >> 3
                overall_unrest += (1024 * abs(change) - overall_unrest) >> 6
        for band in range(BANDS):
            usual[band] += (64 * levels[column, band] - usual[band]) // min(column + 1, 16)
