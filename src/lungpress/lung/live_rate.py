"""Resample a live signal, looking only 10 ms ahead. soxr holds back several times that."""

import math
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lungpress.base.arrays import Array

_REACH_SECONDS = 0.01
_KAISER_BETA = 7  # 70 dB down, over 220 Hz
_EDGE_HZ = 100  # from where the gain is one half to half of the lower rate
_MOST_TAPS = 1 << 20  # in the table, and in one step of the work


def frames_at(count: int, *, from_hz: int, to_hz: int) -> int:
    """How many samples at `to_hz` lie before sample `count` at `from_hz`."""
    return -(-count * to_hz // from_hz)


class LiveResampler:
    """Adds no delay, and gives the same samples however its input is cut. The input starts at sample `start`.

    The first and last samples are taken to last for ever. `made` is the index of the next output.
    """

    def __init__(self, *, from_hz: int, to_hz: int, start: int = 0) -> None:
        self._from_hz, self._to_hz, self._taps = from_hz, to_hz, _taps(from_hz, to_hz)
        self.reach = self._taps.shape[1] // 2  # in samples of the input
        self._held, self._first = np.zeros(0), start - self.reach
        self.made = frames_at(start, from_hz=from_hz, to_hz=to_hz)

    def feed(self, samples: Array) -> Array:
        if not self.reach or not len(samples):
            self.made += len(samples)
            return samples
        before = self._held if len(self._held) else np.full(self.reach, samples[0])
        self._held = np.concatenate([before, samples])
        ready = self._first + len(self._held) - self.reach
        return self._make(frames_at(ready, from_hz=self._from_hz, to_hz=self._to_hz))

    def finish(self, end: int) -> Array:
        """The outputs that are still owed before output `end`."""
        if not len(self._held):
            return np.zeros(0)
        self._held = np.pad(self._held, (0, self.reach + 1), "edge")
        return self._make(end)

    def _make(self, end: int) -> Array:
        (phases, width), pieces = self._taps.shape, [np.zeros(0)]
        for first in range(self.made, end, _MOST_TAPS // width):
            outputs = np.arange(first, min(end, first + _MOST_TAPS // width))
            whole, part = np.divmod(outputs * self._from_hz, self._to_hz)
            windows = sliding_window_view(self._held, width)[whole - self.reach + 1 - self._first]
            windows *= self._taps[part * phases // self._to_hz]
            pieces.append(windows.sum(axis=1))  # a matrix product would round by the number of rows
        self.made = max(self.made, end)
        spent = self.made * self._from_hz // self._to_hz - self.reach - self._first
        self._held, self._first = self._held[spent:], self._first + spent
        return np.concatenate(pieces)


@lru_cache(4)
def _taps(from_hz: int, to_hz: int) -> Array:
    """A windowed sinc for each place of an output between two inputs, or for as many as the table holds."""
    if from_hz == to_hz:
        return np.zeros((1, 0))
    reach = int(_REACH_SECONDS * from_hz)
    phases = min(to_hz // math.gcd(from_hz, to_hz), _MOST_TAPS // (2 * reach))
    times = np.arange(1 - reach, reach + 1) - np.arange(phases)[:, None] / phases
    window = np.i0(_KAISER_BETA * np.sqrt(1 - (times / reach) ** 2))
    taps = np.sinc((min(from_hz, to_hz) - 2 * _EDGE_HZ) / from_hz * times) * window
    return taps / taps.sum(axis=1, keepdims=True)
