"""The five cleaning steps of Albiges et al. (2023), section 2.1."""

import math
from typing import Self

import numpy as np
import pyloudnorm
from pydantic import Field, model_validator
from scipy import signal

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.settings import Settings

# The K-weighting shelf sits at 1.5 kHz, too near the Nyquist frequency of 4 kHz audio to keep its shape.
METER_RATE_HZ = 16_000
METER_BLOCK_SECONDS = 0.4
ROUNDING_NOISE = 1e-9


class Cleaning(Settings):
    """The papers give the threshold; the other values are ours."""

    sample_rate: int = Field(4000, ge=4000, le=48_000)
    outlier_deviations: float = Field(4.0, gt=0)
    smoothing_samples: int = Field(11, ge=1)
    smoothing_order: int = Field(3, ge=0)
    loudness_lufs: float = Field(-23.0, le=0, ge=-70)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.smoothing_samples % 2 == 0 or self.smoothing_samples <= self.smoothing_order:
            raise ValueError("smoothing_samples must be odd and above smoothing_order")
        return self


def replace_outliers(samples: Array, *, deviations: float) -> Array:
    """Samples further than `deviations` standard deviations from the mean become the mean."""
    mean = samples.mean()
    return np.where(np.abs(samples - mean) > deviations * samples.std(), mean, samples)


def normalise_loudness(samples: Array, *, sample_rate: int, lufs: float) -> Array:
    """Scale to an EBU R128 loudness. Audio too short or too quiet to measure is returned as it is."""
    if len(samples) <= METER_BLOCK_SECONDS * sample_rate:
        return samples
    metered = resample(samples, from_hz=sample_rate, to_hz=METER_RATE_HZ)
    loudness = pyloudnorm.Meter(METER_RATE_HZ).integrated_loudness(metered)
    return samples * 10 ** ((lufs - loudness) / 20) if math.isfinite(loudness) else samples


def normalise_peak(samples: Array) -> Array:
    """Divide by the peak, giving [-1, 1]. Silence stays silence."""
    peak = np.abs(samples).max()
    return samples / peak if peak > 0 else samples


def clean(samples: Array, cleaning: Cleaning) -> Array:
    """Clean `(frames,)` audio that is at `cleaning.sample_rate`. Returns float32 of the same shape."""
    kept = replace_outliers(samples.astype(np.float64), deviations=cleaning.outlier_deviations)
    smooth = signal.savgol_filter(kept, cleaning.smoothing_samples, cleaning.smoothing_order, mode="nearest")
    level = signal.detrend(smooth)
    if np.abs(level).max() <= ROUNDING_NOISE * np.abs(samples).max():
        # A constant leaves only rounding errors, which the last step would raise to full scale.
        return np.zeros(len(samples), np.float32)
    loud = normalise_loudness(level, sample_rate=cleaning.sample_rate, lufs=cleaning.loudness_lufs)
    return normalise_peak(loud).astype(np.float32)
