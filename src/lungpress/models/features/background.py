"""What a recording sounds like between its events."""

import numpy as np
from pydantic import Field

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet
from lungpress.models.features.log_mel import FLOOR, LOW_HZ
from lungpress.models.features.spectra import WINDOW, mel_bank, power_spectra


class Background(FeatureSet):
    """Each band's median level in dB. It would show a room or a stethoscope, and hardly a crackle."""

    bands: int = Field(32, ge=2, le=64)

    def extract(self, samples: Array) -> Array:
        bank = mel_bank(self.bands, WINDOW, LOW_HZ, SAMPLE_RATE / 2)
        return 10 * np.log10(np.median(power_spectra(samples) @ bank, axis=0) + FLOOR)
