"""Change the sample rate."""

import numpy as np
import soxr

from lungpress.base.arrays import Array


def resample(samples: Array, *, from_hz: int, to_hz: int) -> Array:
    """Resample `(frames,)` or `(frames, channels)` floats without delay.

    One frame or more gives one or more.
    """
    if from_hz == to_hz:
        return samples
    frames = max(1, round(len(samples) * to_hz / from_hz))
    # The silence appended makes soxr return at least `frames`, however short the input.
    tail = np.zeros((from_hz // to_hz + 1, *samples.shape[1:]), samples.dtype)
    return soxr.resample(np.concatenate([samples, tail]), from_hz, to_hz, quality="VHQ")[:frames]
