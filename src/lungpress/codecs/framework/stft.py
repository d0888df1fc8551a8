"""The short-time Fourier transform."""

from typing import Literal, Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from pydantic import Field, model_validator
from scipy import signal

from lungpress.base.arrays import Array
from lungpress.codecs.framework.transform import Transform


class Stft(Transform):
    """Hann windows. The matrix is `(bins, windows)`; its real and imaginary parts together hold the phase."""

    name: Literal["stft"] = "stft"
    window_samples: int = Field(256, ge=16, le=4096, multiple_of=2)
    hop_samples: int = Field(128, ge=1)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.hop_samples > self.window_samples // 2:
            raise ValueError("hop_samples is over half of window_samples, so the inverse has gaps. Lower it")
        return self

    def analyse(self, samples: Array, *, sample_rate: int) -> Array:
        # The silence keeps the last samples under two windows, and gives short audio one whole window.
        padded = np.pad(samples, (0, max(self.hop_samples, self.window_samples - len(samples))))
        windows = sliding_window_view(np.pad(padded, self.window_samples // 2), self.window_samples)
        return np.fft.rfft(windows[:: self.hop_samples] * self._window()).T.astype(np.complex64)

    def inverse(self, matrix: Array, *, frames: int, sample_rate: int) -> Array:
        window, start = self._window(), self.window_samples // 2
        places = (self.hop_samples * np.arange(matrix.shape[1])[:, None] + np.arange(len(window))).ravel()
        sums, weights = (
            np.bincount(places, values.ravel(), start + frames)[start : start + frames]
            for values in (np.fft.irfft(matrix.T) * window, np.tile(window**2, matrix.shape[1]))
        )
        return (sums / weights.clip(1e-30)).astype(matrix.real.dtype)

    def _window(self) -> Array:
        return signal.get_window("hann", self.window_samples)
