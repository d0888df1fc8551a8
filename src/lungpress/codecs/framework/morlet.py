"""The complex Morlet wavelet transform, as a bank of circular filters with an exact dual.

The inverse has a gain of 1 from 20 to 1,800 Hz, and cannot return what lies well below. The real part alone
is enough to invert. The imaginary part is the real one a quarter of a cycle later, so both give almost the
same features, as they do in the paper.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar, Literal, Self

import numpy as np
import pywt
from pydantic import Field, model_validator
from scipy import fft

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.codecs.framework.transform import Transform

BAND_EDGE = 1e-4  # a scale's band ends where its response falls below this share of its peak
PYWT_HALF_WIDTH = 8  # PyWavelets samples the wavelet on [-8, 8]


class Morlet(Transform):
    """PyWavelets' `cmor<bandwidth>-<centre>` at log-spaced frequencies. The matrix is `(scales, frames)`.

    The clip is treated as periodic. Each scale is band-limited, so `analyse` keeps only the Fourier bins
    of its band, an eighth of the matrix. The inverse needs only the real part. Its gain is 1 from `min_hz`
    to `max_hz` and somewhat beyond, then falls to 0: wavelets carry no constant.
    """

    real_part_inverts: ClassVar[bool] = True

    name: Literal["morlet"] = "morlet"
    backend: Literal["fourier", "pywavelets"] = "fourier"
    scales: int = Field(17, ge=2, le=128)
    min_hz: float = Field(20.0, ge=1)
    max_hz: float = Field(1800.0, gt=0)
    bandwidth: float = Field(1.5, ge=0.5, le=8)
    centre: float = Field(1.0, ge=0.5, le=4)

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._require_order(("min_hz", "max_hz"))
        return self

    @property
    def wavelet(self) -> str:
        return f"cmor{self.bandwidth}-{self.centre}"

    def scale_samples(self, sample_rate: int) -> Array:
        """The scales as PyWavelets counts them, from the lowest frequency to the highest."""
        if self.max_hz > sample_rate / 2:
            raise LungpressError(
                f"max_hz is {self.max_hz:g}, over half the sample rate of {sample_rate}. Lower it."
            )
        return self.centre * sample_rate / np.geomspace(self.min_hz, self.max_hz, self.scales)

    def analyse(self, samples: Array, *, sample_rate: int) -> Array:
        bank = _bank(self, len(samples), sample_rate)
        if self.backend == "pywavelets":
            return fft.fft(_periodic_cwt(self, samples, sample_rate)).take(bank.cells).astype(np.complex64)
        return (fft.fft(samples).take(bank.bins) * bank.response).astype(np.complex64, copy=False)

    def expand(self, coefficients: Array, *, frames: int, sample_rate: int) -> Array:
        spectra = np.zeros((self.scales, frames), np.complex64)
        spectra.put(_bank(self, frames, sample_rate).cells, coefficients)
        return fft.ifft(spectra, overwrite_x=True)

    def inverse(self, matrix: Array, *, frames: int, sample_rate: int) -> Array:
        return fft.irfft((fft.rfft(matrix.real) * _bank(self, frames, sample_rate).dual).sum(axis=0), frames)


@dataclass(frozen=True)
class _Bank:
    cells: Array  # flat indices into (scales, frames) of the bins inside each scale's band
    bins: Array  # their Fourier bins
    response: Array  # the filters' values there
    dual: Array  # (scales, frames // 2 + 1): the filters that rebuild audio from the real part


@lru_cache(maxsize=2)
def _bank(morlet: Morlet, frames: int, sample_rate: int) -> _Bank:
    response = _ideal_response(morlet, fft.fftfreq(frames), sample_rate)
    inside = np.abs(response) >= BAND_EDGE * np.sqrt(morlet.scale_samples(sample_rate))[:, np.newaxis]
    if morlet.backend == "pywavelets":
        response = fft.fft(_periodic_cwt(morlet, np.eye(1, frames)[0], sample_rate))
    response = response * inside
    # Taking the real part of a filter's output is filtering by (H(f) + conj H(-f)) / 2.
    half = np.arange(frames // 2 + 1)
    real_response = (response[:, half] + response[:, -half].conj()) / 2
    # Outside the bank's range the exact dual would amplify errors without bound, so the divisor has a floor.
    in_range = np.geomspace(morlet.min_hz, morlet.max_hz, 1024) / sample_rate
    floor = 0.1 * ((_ideal_response(morlet, in_range, sample_rate) / 2) ** 2).sum(axis=0).min()
    dual = real_response.conj() / np.maximum((np.abs(real_response) ** 2).sum(axis=0), floor)
    cells = np.flatnonzero(inside)
    return _Bank(cells, cells % frames, response.take(cells).astype(np.complex64), dual.astype(np.complex64))


def _ideal_response(morlet: Morlet, cycles_per_sample: Array, sample_rate: int) -> Array:
    """√s · exp(−π² B (s f − C)²), the wavelet's spectrum, with what sampling does to it in PyWavelets:
    the sinc of averaging over each sample, and the alias of what lies above the Nyquist frequency."""
    scale = morlet.scale_samples(sample_rate)[:, np.newaxis]
    images = (cycles_per_sample, cycles_per_sample + 1)
    spread = np.pi**2 * morlet.bandwidth
    return np.sqrt(scale) * sum(
        np.exp(-spread * (scale * f - morlet.centre) ** 2) * np.sinc(f) for f in images
    )


def _periodic_cwt(morlet: Morlet, samples: Array, sample_rate: int) -> Array:
    scales = morlet.scale_samples(sample_rate)
    margin = int(PYWT_HALF_WIDTH * scales.max()) + 2
    matrix, _ = pywt.cwt(np.pad(samples, margin, mode="wrap"), scales, morlet.wavelet, method="fft")
    return matrix[:, margin:-margin]
