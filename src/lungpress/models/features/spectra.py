"""The spectra that feature sets start from."""

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft

from lungpress.audio.mel import mel_filters
from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE

LOW_HZ, HIGH_HZ = 100, 1800  # below lie heart sounds and rumble, which a `.lung` file leaves out
WINDOW, HOP = 256, 64
FLOOR = 1e-6  # added to a relative power before its logarithm


def power_spectra(samples: Array, *, window: int = WINDOW, hop: int = HOP) -> Array:
    """`(windows, bins)` from Hann windows. Audio under a second is repeated up to that length."""
    samples = np.resize(np.asarray(samples, np.float64), max(len(samples), SAMPLE_RATE))
    spectra = fft.rfft(sliding_window_view(samples, window)[::hop] * np.hanning(window + 1)[:-1])
    return spectra.real**2 + spectra.imag**2


def relative_power(samples: Array, *, window: int = WINDOW, hop: int = HOP) -> Array:
    """`power_spectra` scaled to a mean of 1 from `LOW_HZ` to `HIGH_HZ`, which removes the level."""
    power = power_spectra(samples, window=window, hop=hop)
    band = slice(LOW_HZ * window // SAMPLE_RATE + 1, HIGH_HZ * window // SAMPLE_RATE + 1)
    return power / (power[:, band].mean() or 1.0)


def log_mel(samples: Array, *, bands: int, window: int = WINDOW, hop: int = HOP) -> Array:
    """`(windows, bands)` of `relative_power` in dB, from `LOW_HZ` to `HIGH_HZ`."""
    power = relative_power(samples, window=window, hop=hop)
    return 10 * np.log10(power @ mel_bank(bands, window, LOW_HZ, HIGH_HZ) + FLOOR)


@cache
def mel_bank(bands: int, window: int, low_hz: float, high_hz: float) -> Array:
    """`(bins, bands)`, each band summing to 1."""
    bank = mel_filters(sample_rate=SAMPLE_RATE, window=window, bands=bands, low_hz=low_hz, high_hz=high_hz)
    return (bank / bank.sum(axis=1, keepdims=True).clip(1e-30)).T
