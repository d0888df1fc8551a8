"""The random numbers, curves and filters of which made-up sounds are built."""

import numpy as np
from scipy import fft

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE

GRID_HZ = np.geomspace(10, SAMPLE_RATE / 2, 64)  # a response gives a gain in dB at each


def log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(low * (high / low) ** rng.random())


def wander(rng: np.random.Generator, count: int, knots: int, deviation: float) -> Array:
    """Straight lines between evenly spaced normal values."""
    return np.interp(np.arange(count), np.linspace(0, count, knots), rng.normal(0, deviation, knots))


def low_pass_db(hz: float, order: float) -> Array:
    return -10 * np.log10(1 + (GRID_HZ / hz) ** (2 * order))


def high_pass_db(hz: float, order: float) -> Array:
    return -10 * np.log10(1 + (hz / GRID_HZ) ** (2 * order))


def filtered(samples: Array, response_db: Array) -> Array:
    """Without delay, and brought to a variance of 1 above 100 Hz unless it is silent."""
    size = fft.next_fast_len(len(samples), real=True)
    hz = fft.rfftfreq(size, 1 / SAMPLE_RATE)
    gains = np.interp(hz, GRID_HZ, 10 ** (response_db / 20)).astype(np.float32)
    spectrum = fft.rfft(samples.astype(np.float32), size) * gains
    level = float(np.linalg.norm(spectrum[hz.searchsorted(100) :])) * (2 / size / len(samples)) ** 0.5
    return fft.irfft(spectrum, size)[: len(samples)] / np.float32(level or 1)
