"""How each band moves about its own median."""

import numpy as np
from pydantic import Field

from lungpress.base.arrays import Array
from lungpress.models.features.base import FeatureSet
from lungpress.models.features.spectra import log_mel

PERCENTILES = (5, 25, 75, 95, 99)
LAGS = (2, 8, 24)  # in hops of 16 ms


class Normalised(FeatureSet):
    """Percentiles of each band less its median, and its mean change over three lags.

    A stethoscope's fixed response adds a constant to each band, which both of these remove.
    """

    bands: int = Field(16, ge=2, le=64)

    def extract(self, samples: Array) -> Array:
        levels = log_mel(samples, bands=self.bands)
        spread = np.percentile(levels, PERCENTILES, axis=0) - np.median(levels, axis=0)
        changes = [np.abs(levels[lag:] - levels[:-lag]).mean(axis=0) for lag in LAGS]
        return np.log1p(np.abs(np.concatenate([spread, changes]))).ravel()
