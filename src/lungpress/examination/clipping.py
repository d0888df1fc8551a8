"""Find where a recording hit its limit, also if it was turned down afterwards."""

from collections.abc import Iterable, Iterator

import numpy as np
from scipy import ndimage

from lungpress.base.arrays import Array
from lungpress.models.network.spectrograms import STEP_RATE

FLAT, MIN_FLAT_SHARE = 1e-4, 0.02  # of a step's samples, in pairs within this of its extreme. A sine has 0.5%
NEAR, MIN_NEAR_SHARE = 0.25, 0.35  # the same for tops that a filter has rippled. A sine has 23%
MIN_LIMIT = 0.01  # of full scale. A very quiet recording has flat tops from rounding
LIMIT_STEPS = 301  # the limit is the extreme of the 20 s around


class ClippingMeter:
    """Measures a channel at its own sample rate, since resampling rounds flat tops."""

    def __init__(self, sample_rate: int) -> None:
        self._length = max(round(sample_rate / STEP_RATE), 2)
        self._rate = sample_rate / self._length
        self._rows = [np.zeros((0, 2), np.float32)]  # for each sign: the extreme, negated unless it is flat

    def passing(self, blocks: Iterable[Array]) -> Iterator[Array]:
        """The same `(frames,)` blocks."""
        rest = np.zeros(0)
        for block in blocks:
            joined = np.concatenate([rest, block])
            whole, rest = np.split(joined, [len(joined) - len(joined) % self._length])
            steps = whole.reshape(-1, self._length)
            self._rows.append(np.column_stack([_extremes(steps), _extremes(-steps)]).astype(np.float32))
            yield block

    def clipped(self, steps: int) -> Array:
        """For each of the detector's steps, after the last block."""
        if not len(rows := np.concatenate(self._rows)):
            return np.zeros(steps, bool)
        limits = ndimage.maximum_filter1d(np.abs(rows), LIMIT_STEPS, axis=0)
        flat = (rows >= np.maximum(0.9 * limits, MIN_LIMIT)).any(axis=1)
        return flat[((np.arange(steps) + 0.5) * self._rate / STEP_RATE).astype(int).clip(0, len(flat) - 1)]


def _extremes(steps: Array) -> Array:
    top = steps.max(axis=1, keepdims=True).clip(0)
    flat, near = steps >= top * (1 - FLAT), steps >= top * (1 - NEAR)
    is_flat = (flat[:, 1:] & flat[:, :-1]).mean(axis=1) >= MIN_FLAT_SHARE
    is_rippled = near.mean(axis=1) >= MIN_NEAR_SHARE
    # An offset or a slow swell is near its extreme throughout a step, but does not swing within it.
    swing = 1 - steps.min(axis=1) / np.maximum(top[:, 0], 1e-30)
    return np.where((is_flat & (swing > 0.5)) | (is_rippled & (swing > 1.7)), 1, -1) * top[:, 0]
