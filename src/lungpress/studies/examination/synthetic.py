"""Synthetic noise and hum, and a recording as another stethoscope might have taken it."""

import numpy as np
from scipy import fft, signal

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE


def made_up_noise(frames: int, rng: np.random.Generator) -> Array:
    """White, pink or brown, in 16 bits, from loud down to the last bit."""
    spectrum = fft.rfft(rng.normal(size=frames))
    noise = fft.irfft(spectrum * (1 + np.arange(len(spectrum))) ** -rng.choice([0, 0.5, 1]), frames)
    return np.round(noise / noise.std() * 10 ** rng.uniform(0, 3.5)) / 32768


def made_up_hum(frames: int, rng: np.random.Generator) -> Array:
    """Mains that drift a little, with 3 to 30 harmonics, over a floor 30 to 60 dB down."""
    time = np.arange(frames) / SAMPLE_RATE
    hz = rng.choice([50, 60]) + rng.normal(0, 0.05) + 0.02 * np.sin(time / rng.uniform(2, 6))
    phase, fall = 2 * np.pi * np.cumsum(hz) / SAMPLE_RATE, rng.uniform(0.5, 1.5)
    hum = np.sum([np.sin(n * phase + rng.uniform(0, 7)) / n**fall for n in range(1, rng.integers(4, 32))], 0)
    return 0.1 * (hum / hum.std() + rng.normal(size=frames) * 10 ** rng.uniform(-3, -1.5))


def other_stethoscope(samples: Array, rng: np.random.Generator) -> Array:
    """Through a band from a bell's to a wide one, half the time with more bass, in 16 bits at any level."""
    band_hz = np.exp(rng.uniform(np.log([20, 200]), np.log([120, 1800])))
    heard = signal.sosfilt(signal.butter(2, band_hz, "bandpass", fs=SAMPLE_RATE, output="sos"), samples)
    bass = signal.sosfilt(signal.butter(2, 90, fs=SAMPLE_RATE, output="sos"), heard)
    heard += bass * rng.integers(2) * 10 ** rng.uniform(0.5, 1.3)
    return np.round(heard / (np.abs(heard).max() or 1) * 10 ** rng.uniform(3, 4.4)) / 32768
