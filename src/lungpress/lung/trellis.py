"""Trellis-coded quantisation: two interleaved quantisers, switched by the parities of what came before.

A coefficient becomes a whole number of steps, its *point*. Even states allow 0, ±2, ±4... and odd states 0,
±1, ±3...; the *magnitude* that is coded is the point's rank among those. Searching all paths for the least
error plus bits gains about 1 dB over rounding.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types

from lungpress.base.arrays import Array
from lungpress.lung.compiled import generated, inlined, kernel, pick, vector_pointer
from lungpress.lung.rangecoder import SYMBOLS
from lungpress.lung.tables import LungTables

STATES = 64
CLASSES = 48
"""Magnitude tables of each kind. A scale of `CLASSES` or more reuses the top octave's, with low bits raw."""
CLASSES_AN_OCTAVE = 8
LARGEST_SCALE = CLASSES + 16 * CLASSES_AN_OCTAVE - 1
LARGEST_MAGNITUDE = (1 << 20) - 1
ESCAPE = SYMBOLS - 1
ESCAPE_LENGTH_BITS = 5
SHIFTED = 2
"""The kind of table for magnitudes with raw low bits. Kinds 0 and 1 are the two quantisers'."""
CENTROIDS = 6
"""Points below this are rebuilt at a trained offset from their place."""

_FEEDBACK, _INPUT = 0o103 >> 1, 0o024 >> 1  # Ungerboeck's 64-state code for one dimension


@inlined
def next_state(state: int, magnitude: int) -> int:
    return (state >> 1) ^ (state & 1) * _FEEDBACK ^ (magnitude & 1) * _INPUT


@inlined
def raw_bits(scale: int) -> int:
    """How many low bits of a magnitude bypass the table."""
    return max(0, (scale - CLASSES) // CLASSES_AN_OCTAVE + 1)


def _arrivals() -> Array:
    """`[parity, state]`: the state from which a magnitude of that parity leads to `state`."""
    states = np.arange(STATES)
    after_even = (states >> 1) ^ (states & 1) * _FEEDBACK
    return np.argsort([after_even, after_even ^ _INPUT], axis=1)


_ARRIVALS = _arrivals()


def quantise(values: Array, scales: Array, *, bit_price: float, model: LungTables) -> Array:
    """The points that minimise squared error plus `bit_price` times bits, given each value's likely scale.

    `values` are float32, in steps. Those with a negative scale are not coded and become 0.
    """
    points = np.zeros(len(values), np.int32)
    costs = np.full(STATES, 1e30, np.float32)
    costs[0] = 0
    scratch = np.empty(4, np.float32), np.empty((len(values), 4), np.int32), np.empty(len(values), np.int64)
    prices = bit_price * model.magnitude_bits
    _search(values, scales, prices, bit_price, model.centroids, costs, *scratch, points)
    return points


@generated
def _advance(typing_context: Any, costs: Any, branches: Any) -> Any:
    """One step of Viterbi's search on all states. Bit s of the result is the parity into state s."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        place = vector_pointer(context, builder, signature.args[0], arguments[0], STATES)
        before = builder.load(place, align=4)
        added = builder.load(vector_pointer(context, builder, signature.args[1], arguments[1], 4), align=4)
        even, odd = (
            builder.fadd(pick(builder, before, sources), pick(builder, added, 2 * (sources & 1) + parity))
            for parity, sources in enumerate(_ARRIVALS)
        )
        odd_wins = builder.fcmp_ordered("<", odd, even)
        builder.store(builder.select(odd_wins, odd, even), place, align=4)
        return builder.bitcast(odd_wins, ir.IntType(STATES))

    return types.int64(costs, branches), generate


@inlined
def _cost(
    size: float, magnitude: int, odd: int, scale: int, prices: Array, bit: float, centroids: Array
) -> float:
    point, shift = max(0, 2 * magnitude - odd), raw_bits(scale)
    symbol = min(magnitude >> shift, ESCAPE)
    price = prices[SHIFTED if shift else odd, scale - CLASSES_AN_OCTAVE * shift, symbol]
    error = size - np.float32(point)
    if point < CENTROIDS and scale < CLASSES:
        error -= centroids[scale, point]
    return (
        error * error
        + price
        + np.float32(bit) * np.float32(shift + (magnitude > 0) + 10 * (symbol == ESCAPE))
    )


@kernel
def _search(
    values: Array,
    scales: Array,
    prices: Array,
    bit: float,
    centroids: Array,
    costs: Array,
    branches: Array,
    candidates: Array,
    winners: Array,
    points: Array,
) -> None:
    for index in range(len(values)):
        if index % 256 == 0:  # keep the sums small enough for float32
            least = costs[0]
            for state in range(STATES):
                least = min(least, costs[state])
            for state in range(STATES):
                costs[state] -= least
        scale, size = scales[index], abs(values[index])
        if scale < 0:
            continue
        for odd in range(2):
            below = min((int(size) + odd) >> 1, LARGEST_MAGNITUDE - 1)
            for magnitude in (below, below + 1):
                branch = 2 * odd + (magnitude & 1)
                branches[branch] = _cost(size, magnitude, odd, scale, prices, bit, centroids)
                candidates[index, branch] = magnitude
            if below == 1:
                zero = _cost(size, 0, odd, scale, prices, bit, centroids)
                if zero < branches[2 * odd]:
                    branches[2 * odd], candidates[index, 2 * odd] = zero, 0
        winners[index] = _advance(costs, branches)
    state = 0
    for other in range(STATES):
        if costs[other] < costs[state]:
            state = other
    for index in range(len(values) - 1, -1, -1):
        if scales[index] >= 0:
            parity = winners[index] >> state & 1
            state = _ARRIVALS[parity, state]
            point = max(0, 2 * candidates[index, 2 * (state & 1) + parity] - (state & 1))
            points[index] = -point if values[index] < 0 else point
