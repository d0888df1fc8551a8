"""Find mains hum, and take it out."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, ndimage

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE

MAINS_HZ = (50, 60)
MAX_OFFSET_HZ = 1.0  # of a weak grid or a generator
HIGHEST_HZ = 1950
FRAME = SAMPLE_RATE
PADDING = 4
DEGREE = 2  # of each harmonic's change within a frame, as the mains drift
REFITS = 4
LINE_DB = 10.0  # over the 30 Hz around it. Noise and breath stay under this
OVERTONE_DB = 5.0  # which will do, once another line has shown the hum


class Hum(NamedTuple):
    hz: float
    harmonics: Array  # whole numbers, from 1

    @property
    def mains_hz(self) -> int:
        return min(MAINS_HZ, key=lambda hz: abs(hz - self.hz))


def find_hum(samples: Array) -> Hum | None:
    """The lines of `(frames,)` audio that never stop, and lie at multiples of the mains' frequency.

    A wheeze comes and goes with the breath, so it is not in the lower third of the frames' powers.
    """
    if len(samples) < 2 * FRAME:
        return None
    frames = sliding_window_view(samples, FRAME)[:: FRAME // 2] * np.hanning(FRAME)
    steady = np.quantile(np.abs(fft.rfft(frames.astype(np.float32), PADDING * FRAME)), 1 / 3, axis=0)
    levels = 20 * np.log10(steady + 1e-6 * steady.max() + 1e-30)
    rises = levels - np.repeat(ndimage.median_filter(levels[::PADDING], 31), PADDING)[: len(levels)]
    allowance = 16 / len(frames) ** 0.5  # few frames give a rough spectrum
    offsets = np.arange(-MAX_OFFSET_HZ, MAX_OFFSET_HZ, 0.005)
    candidates, numbers = np.add.outer(MAINS_HZ, offsets).ravel(), np.arange(1, HIGHEST_HZ // MAINS_HZ[0])
    hz = np.outer(candidates, numbers)
    lines = np.interp(hz, np.arange(len(rises)) / PADDING, rises) * (hz < HIGHEST_HZ)
    best = int(np.argmax((lines - OVERTONE_DB - allowance).clip(0).sum(axis=1)))
    if lines[best].max() < LINE_DB + allowance:
        return None
    return Hum(float(candidates[best]), numbers[lines[best] > OVERTONE_DB])


def without_hum(samples: Array, hum: Hum) -> Array:
    """Less the harmonics that best fit each second.

    A notch filter would ring after each knock and crackle, like a wheeze. So the fit is made again, with what
    is loud in its residual turned down.
    """
    time = (np.arange(FRAME) - FRAME / 2) / SAMPLE_RATE
    phases = 2 * np.pi * hum.hz * np.outer(time, hum.harmonics)
    waves = np.hstack([np.cos(phases), np.sin(phases)])
    basis = np.hstack([waves * time[:, np.newaxis] ** power for power in range(DEGREE + 1)])
    taper = np.hanning(FRAME) + 1e-3
    weighted = basis * taper[:, np.newaxis]
    inverse = np.linalg.inv(weighted.T @ basis)
    starts = np.unique(np.r_[0 : len(samples) - FRAME : FRAME // 2, len(samples) - FRAME])
    places = (starts[:, np.newaxis] + np.arange(FRAME)).ravel()
    weights = np.bincount(places, np.tile(taper, len(starts)))

    def fit(sound: Array) -> Array:
        amplitudes = sound[places].reshape(-1, FRAME) @ weighted @ inverse
        return np.bincount(places, (amplitudes @ weighted.T).ravel()) / weights

    centred = samples - samples.mean()
    fitted = fit(centred)
    for _ in range(REFITS):
        residual = centred - fitted
        power = ndimage.uniform_filter1d(np.gradient(residual) ** 2, SAMPLE_RATE // 20).clip(1e-30)
        fitted = fit(fitted + residual * np.minimum(np.quantile(power[::50], 0.25) / power, 1))
    return samples - fitted
