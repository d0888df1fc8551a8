"""The Fourier transform of a whole clip."""

from typing import Literal

import numpy as np
from scipy import fft

from lungpress.base.arrays import Array
from lungpress.codecs.framework.transform import Transform


class Fft(Transform):
    """One row of `frames // 2 + 1` bins, divided by `frames` as in the 2024 paper."""

    name: Literal["fft"] = "fft"

    def analyse(self, samples: Array, *, sample_rate: int) -> Array:
        return fft.rfft(samples, norm="forward")[np.newaxis].astype(np.complex64)

    def inverse(self, matrix: Array, *, frames: int, sample_rate: int) -> Array:
        return fft.irfft(matrix[0], frames, norm="forward")
