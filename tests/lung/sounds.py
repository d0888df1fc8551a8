"""Seeded synthetic sounds for the codec's tests."""

import numpy as np
from scipy import signal


def breath(seconds, *, rate=4000, seed=0):
    """Swelling noise from 120 to 450 Hz over a quiet hiss."""
    rng, time = np.random.default_rng(seed), np.arange(round(seconds * rate)) / rate
    band = signal.butter(3, (120, 450), "bandpass", fs=rate, output="sos")
    swell = 0.1 + np.sin(np.pi * time / 1.7 + 1) ** 2
    noise = signal.sosfilt(band, rng.normal(size=len(time))) * np.sqrt(rate / 4000)
    return 0.2 * swell * noise + 3e-4 * rng.normal(size=len(time))


def snr(original, decoded):
    return 10 * np.log10(np.sum(original**2) / np.sum((original - decoded) ** 2))


def band_pass(samples, low_hz, high_hz, rate=4000):
    return signal.sosfiltfilt(signal.butter(6, (low_hz, high_hz), "bandpass", fs=rate, output="sos"), samples)


def level_db(samples):
    return 10 * np.log10(np.mean(samples**2))
