"""What the network sees: one spectrogram sharp in pitch, for wheezes, and one sharp in time, for crackles.

Both are set against the recording's own median spectrum, so a stethoscope's gain and filter cancel.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, signal

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE

STEP = 256  # samples for each of the network's answers
STEP_RATE = SAMPLE_RATE / STEP
TONE_WINDOW, TONE_HOP = 256, 128
TONE_EDGES = (*range(6, 30), *np.geomspace(30, 116, 25).round().astype(int))  # bins: 90 to 1,800 Hz
BURST_WINDOW, BURST_HOP = 32, 16
BURST_EDGES = (1, 2, 3, 4, 5, 7, 9, 12, 15)
FLOOR = 1e-5  # of the loudest band's median. Under it lie a filter's stop band and rounding, not breath


class Spectrograms(NamedTuple):
    """Time comes first, and lasts a whole number of steps."""

    tones: Array  # (2 × steps, 48, 2): each band over its own median, and over the loudest band's
    bursts: Array  # (steps × STEP / burst_hop, 1, 8): the whitened audio's power


def spectrograms(samples: Array, *, burst_hop: int = BURST_HOP) -> Spectrograms:
    """From `(frames,)` audio at `SAMPLE_RATE`."""
    samples = samples - np.mean(samples)
    samples = (samples / (np.abs(samples).max() or 1)).astype(np.float32)
    samples = np.pad(samples, (0, -len(samples) % STEP), mode="symmetric")
    power = _power(samples, TONE_WINDOW, TONE_HOP)
    tones = power @ _bands(TONE_EDGES, TONE_WINDOW)
    loudness = tones.sum(axis=1)
    sounding = loudness >= FLOOR * np.percentile(loudness, 95)  # a muted stretch is no background
    usual = np.median(power[sounding], axis=0)
    floor = FLOOR * usual[TONE_EDGES[0] : TONE_EDGES[-1]].max() + np.float32(1e-16)
    levels = np.log(tones + floor)
    over_usual = levels - np.log(usual @ _bands(TONE_EDGES, TONE_WINDOW) + floor)
    bursts = _power(_whitened(samples, usual + floor), BURST_WINDOW, burst_hop)
    return Spectrograms(
        np.stack([over_usual / 2, (levels - np.log(floor)) / 4 - 1], axis=-1),
        np.log(bursts @ _bands(BURST_EDGES, BURST_WINDOW) + np.float32(0.3))[:, np.newaxis] / 2,
    )


def _power(samples: Array, window: int, hop: int) -> Array:
    """`(hops, bins)`, in which noise of variance 1 has a mean of 1."""
    taper = np.hanning(window + 1)[:-1].astype(np.float32)
    frames = sliding_window_view(np.pad(samples, (window - hop) // 2, mode="reflect"), window)[::hop]
    spectra = fft.rfft(frames * (taper / np.linalg.norm(taper)))
    return spectra.real**2 + spectra.imag**2


def _whitened(samples: Array, usual: Array) -> Array:
    gain = usual**-0.5
    gain[: TONE_EDGES[0]] = gain[TONE_EDGES[-1] :] = 0
    taps = np.fft.fftshift(fft.irfft(gain)) * np.hanning(TONE_WINDOW + 1)[:-1]
    padded = np.pad(samples, (TONE_WINDOW // 2 - 1, TONE_WINDOW // 2), mode="reflect", reflect_type="odd")
    return signal.oaconvolve(padded, taps.astype(np.float32), "valid")


@cache
def _bands(edges: tuple[int, ...], window: int) -> Array:
    """`(bins, bands)`, which takes the mean of each band."""
    bins = np.arange(window // 2 + 1)[:, np.newaxis]
    return (((bins >= edges[:-1]) & (bins < edges[1:])) / np.diff(edges)).astype(np.float32)
