"""Features read straight from a `.lung` file's coefficients, with no audio rebuilt."""

from itertools import pairwise
from typing import ClassVar

import numpy as np
from pydantic import Field

from lungpress.base.arrays import Array
from lungpress.codecs.lung_codec import LungCodec
from lungpress.lung.coefficients import read_power
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet

EDGES_HZ = (80, 130, 180, 240, 300, 370, 450, 540, 640, 760, 900, 1060, 1240, 1450, 1700, 2000)
PERCENTILES = (10, 90, 99)
FLOOR = 1e-12


class LungFile(FeatureSet):
    """For each band of the MDCT: its median level, and three percentiles less that median."""

    costly: ClassVar[bool] = True

    kbps: float = Field(2.0, ge=0.5, le=32)

    @property
    def codec(self) -> LungCodec:
        return LungCodec(kbps=self.kbps, tune="waveform")

    def extract(self, samples: Array) -> Array:
        return self.read(self.codec.compress(samples, SAMPLE_RATE))

    def read(self, data: bytes) -> Array:
        """The features of a file's bytes."""
        power, hz, _ = read_power(data)
        bands = [power[:, (hz >= low) & (hz < high)].mean(axis=1) for low, high in pairwise(EDGES_HZ)]
        levels = 10 * np.log10(np.stack(bands, axis=1) + FLOOR)
        median = np.median(levels, axis=0)
        return np.concatenate([median, (np.percentile(levels, PERCENTILES, axis=0) - median).ravel()])
