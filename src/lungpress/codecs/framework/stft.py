"""The short-time Fourier transform."""

from typing import Literal, Self

import librosa
import numpy as np
from pydantic import Field, model_validator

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
        return librosa.stft(
            padded, n_fft=self.window_samples, hop_length=self.hop_samples, dtype=np.complex64
        )

    def inverse(self, matrix: Array, *, frames: int, sample_rate: int) -> Array:
        return librosa.istft(matrix, n_fft=self.window_samples, hop_length=self.hop_samples, length=frames)
