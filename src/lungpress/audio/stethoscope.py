"""Make a recording sound as if another stethoscope had taken it."""

import numpy as np
from pydantic import Field
from scipy import fft

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.base.settings import Settings

KNOTS_HZ = (50, 100, 200, 400, 800, 1600)
BAND_LOW_HZ = 100


class DeviceAugmentation(Settings):
    """A response that wanders from octave to octave, and a floor of white noise."""

    seed: int = Field(0, ge=0)
    copies: int = Field(1, ge=0, le=20)
    octave_deviation_db: float = Field(5.0, ge=0, le=20)
    min_noise_snr_db: float = Field(25.0, ge=0, le=80)
    max_noise_snr_db: float = Field(60.0, ge=0, le=120)

    def apply(self, samples: Array, *, sample_rate: int, recording: str, copy: int) -> Array:
        """One seeded copy of `(frames,)` audio. The noise is set against the sound above `BAND_LOW_HZ`."""
        rng = named_rng(self.seed, "stethoscope", recording, copy)
        knots_db = np.cumsum(rng.normal(0, self.octave_deviation_db, len(KNOTS_HZ)))
        snr_db = self.min_noise_snr_db + rng.random() * (self.max_noise_snr_db - self.min_noise_snr_db)
        size = fft.next_fast_len(len(samples), real=True)
        hz = fft.rfftfreq(size, 1 / sample_rate)
        gain_db = np.interp(np.log(np.maximum(hz, 1)), np.log(KNOTS_HZ), knots_db)
        spectrum = fft.rfft(samples, size) * 10 ** (gain_db / 20)
        level = np.sqrt(2 * np.sum(np.abs(spectrum[hz >= BAND_LOW_HZ]) ** 2) / size / len(samples))
        noise = rng.normal(0, level * 10 ** (-snr_db / 20), len(samples))
        return fft.irfft(spectrum, size)[: len(samples)] + noise
