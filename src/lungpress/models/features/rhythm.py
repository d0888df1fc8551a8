"""Modulation and breathing rhythm."""

from itertools import pairwise

import numpy as np
from pydantic import Field
from scipy import fft

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet
from lungpress.models.features.spectra import HOP, log_mel

LEVELS_HZ = SAMPLE_RATE / HOP
MODULATION_EDGES_HZ = (0.1, 0.25, 0.4, 0.6, 0.9, 1.4, 2.2, 3.5, 6, 10, 16, 31)
PERIODS_SECONDS = ((0.3, 0.7), (0.7, 1.3), (1.3, 2.5), (2.5, 6))  # fast and slow hearts, then breaths
FEWEST_LEVELS = 2048  # padding to this length leaves no modulation band without a bin


class Rhythm(FeatureSet):
    """For each band, the spectrum of its level, and how strongly the level repeats within four spans."""

    bands: int = Field(6, ge=2, le=32)

    def extract(self, samples: Array) -> Array:
        levels = log_mel(samples, bands=self.bands)
        size = fft.next_fast_len(max(2 * len(levels), FEWEST_LEVELS), real=True)
        power = np.abs(fft.rfft(levels - levels.mean(axis=0), size, axis=0)) ** 2 / len(levels)
        hz = fft.rfftfreq(size, 1 / LEVELS_HZ)
        modulation = [
            power[(hz >= low) & (hz < high)].mean(axis=0) for low, high in pairwise(MODULATION_EDGES_HZ)
        ]
        covariance = fft.irfft(power, size, axis=0)
        correlation = covariance / (covariance[0] + 1e-6)
        spans = (
            correlation[round(low * LEVELS_HZ) : round(high * LEVELS_HZ)] for low, high in PERIODS_SECONDS
        )
        repeats = [np.ptp(span, axis=0) for span in spans]
        return np.concatenate([np.log(np.add(modulation, 1e-3)), repeats]).ravel()
