"""An entropy coder, range asymmetric numeral systems (Duda, 2013), so that rates are real bytes."""

from bisect import bisect_right
from collections.abc import Sequence

import numpy as np

from lungpress.base.arrays import Array

_PRECISION = 22  # bits of a probability
_STATE_BYTES = 5
_LOWEST_STATE = 1 << 8 * (_STATE_BYTES - 1)


class Tables:
    """Distributions of whole numbers. Each list of weights has an odd length, and 0 is at its middle."""

    def __init__(self, weights: Sequence[Array]) -> None:
        counts = [1 + (each / each.sum() * (2**_PRECISION - len(each))).astype(np.int64) for each in weights]
        self._counts = np.concatenate(counts)
        self._starts = np.concatenate([np.cumsum(each) - each for each in counts])
        self._reaches = np.array([len(each) // 2 for each in counts])
        self._middles = np.cumsum(2 * self._reaches + 1) - self._reaches - 1

    def intervals(self, tables: Array, values: Array) -> Array:
        """`(values, 2)`: the start and width of each value's interval in its own table."""
        places = self._middles[tables] + values
        return np.column_stack([self._starts[places], self._counts[places]])

    def table(self, number: int) -> tuple[list[int], list[int]]:
        """The starts and widths of one table, for a `RansDecoder`."""
        middle, reach = self._middles[number], self._reaches[number]
        span = slice(middle - reach, middle + reach + 1)
        return self._starts[span].tolist(), self._counts[span].tolist()


def estimated_bytes(intervals: Array) -> float:
    """The length of `encode(intervals)`, to about a byte."""
    return float((_PRECISION - np.log2(intervals[:, 1])).sum()) / 8 + _STATE_BYTES


def encode(intervals: Array) -> bytes:
    state, written = _LOWEST_STATE, bytearray()
    for start, width in zip(*intervals[::-1].T.tolist(), strict=True):
        limit = (_LOWEST_STATE >> _PRECISION << 8) * width
        while state >= limit:
            written.append(state & 255)
            state >>= 8
        state = (state // width << _PRECISION) + state % width + start
    return state.to_bytes(_STATE_BYTES, "big") + written[::-1]


class RansDecoder:
    """Reads what `encode` wrote. Other bytes raise `ValueError`, at `finish` if not before."""

    def __init__(self, payload: bytes) -> None:
        self._state = int.from_bytes(payload[:_STATE_BYTES], "big")
        self._unread = bytearray(payload[_STATE_BYTES:][::-1])

    def read(self, table: tuple[list[int], list[int]], count: int) -> list[int]:
        (starts, widths), state, values = table, self._state, []
        for _ in range(count):
            slot = state & (1 << _PRECISION) - 1
            place = bisect_right(starts, slot) - 1
            state = widths[place] * (state >> _PRECISION) + slot - starts[place]
            while state < _LOWEST_STATE:
                if not self._unread:
                    raise ValueError("they end too soon")
                state = state << 8 | self._unread.pop()
            values.append(place - len(starts) // 2)
        self._state = state
        return values

    def finish(self) -> None:
        if self._unread or self._state != _LOWEST_STATE:
            raise ValueError("they do not end where they should")
