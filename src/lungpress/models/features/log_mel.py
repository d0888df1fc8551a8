"""Log-mel statistics: the plain baseline."""

import numpy as np
from pydantic import Field

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet
from lungpress.models.features.spectra import WINDOW, mel_bank, power_spectra

LOW_HZ = 80  # just above where a `.lung` file's band starts
FLOOR = 1e-9  # under the rounding noise of 16-bit audio


class LogMel(FeatureSet):
    """Each band's mean and deviation over time. The means carry the stethoscope's response and gain."""

    bands: int = Field(32, ge=2, le=64)

    def extract(self, samples: Array) -> Array:
        bank = mel_bank(self.bands, WINDOW, LOW_HZ, SAMPLE_RATE / 2)
        levels = 10 * np.log10(power_spectra(samples) @ bank + FLOOR)
        return np.concatenate([levels.mean(axis=0), levels.std(axis=0)])
