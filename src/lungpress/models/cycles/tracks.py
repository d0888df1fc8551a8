"""Follow bursts and tones through a recording, measured against that recording's own spectrum.

A stethoscope's filter and gain cancel out. Stored detectors rely on these values, so they never change.
"""

from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage
from scipy.special import expit

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.models.features.spectra import FLOOR, relative_power

FRAME = 128
FRAME_RATE = SAMPLE_RATE / FRAME
ENVELOPE_RATE = SAMPLE_RATE // 2

BURST_BANDS_HZ = ((80, 500), (100, 900), (200, 1300), (400, 1900))
BURST_SURROUNDS = (51, 161)  # samples of the envelope: 25 and 80 ms

TONE_EDGES_HZ = (80, 130, 200, 300, 450, 700, 1100, 1800)
TONE_WINDOW, TONE_HOP = 256, 64
TONE_REACH = 3  # hops each way, so a tone must last about 100 ms
TONE_GLIDES = (-1, -0.5, 0, 0.5, 1)  # bins a hop


@dataclass(frozen=True)
class Tracks:
    """A row for each frame of 32 ms, but for `peaks`."""

    bursts: (
        Array  # for each surround and band, the mean square of power over the power around it; 2 for noise
    )
    loudness: Array  # from 0, in a pause, to 1, in a breath
    tones: Array  # for each band, dB by which the clearest tone exceeds the 140 Hz around it
    new_tones: Array  # the same, but at most half of its dB over the recording's median at that pitch
    peaks: Array  # at ENVELOPE_RATE: the power from 100 to 900 Hz over that of the 80 ms around


def follow(samples: Array) -> Tracks:
    """From `(frames,)` audio at `SAMPLE_RATE`. Audio under a second is repeated up to that length."""
    samples = np.resize(samples - np.mean(samples), max(len(samples), SAMPLE_RATE))
    samples = (samples / (np.abs(samples).max() or 1)).astype(np.float32)
    count = len(samples) // FRAME

    def by_frame(values: Array) -> Array:
        return values.reshape(len(values), count, -1).mean(axis=2).T

    power = _whitened_power(samples)[:, : count * FRAME // 2]
    ratios = [power / ndimage.uniform_filter1d(power, size).clip(FLOOR) for size in BURST_SURROUNDS]
    level = ndimage.uniform_filter1d(by_frame(np.log(power[:2])).mean(axis=1), 7)
    tones, new_tones = (values[: 2 * count].reshape(count, 2, -1).max(axis=1) for values in _tones(samples))
    return Tracks(
        bursts=np.hstack([by_frame(ratio**2) for ratio in ratios]),
        loudness=expit(2 * (level - np.median(level)) - 0.6),
        tones=tones,
        new_tones=new_tones,
        peaks=ratios[1][1],
    )


def _whitened_power(samples: Array) -> Array:
    """`(bands, samples)`: squared envelopes, after the recording's long-term spectrum is made flat."""
    size = 2 * fft.next_fast_len(len(samples) // 2 + 1, real=True)
    spectrum, hz = fft.rfft(samples, size), fft.rfftfreq(size, 1 / SAMPLE_RATE)
    smooth = ndimage.uniform_filter1d(np.log(spectrum.real**2 + spectrum.imag**2 + 1e-12), size // 60)
    white = spectrum * np.exp(-smooth / 2)
    envelopes = []
    for low, high in BURST_BANDS_HZ:
        inside = (hz > low) & (hz < high)
        taper = np.sin(np.pi * (hz[inside] - low) / (high - low)).astype(np.float32)
        envelopes.append(fft.ifft(white[inside] * taper, size // 2))
    power = np.abs(envelopes) ** 2
    return power / (power.mean() or 1) + FLOOR


def _tones(samples: Array) -> tuple[Array, Array]:
    """`tones` and `new_tones` at each hop."""
    centred = np.pad(samples, ((TONE_WINDOW - TONE_HOP) // 2, TONE_WINDOW), mode="reflect")
    power = relative_power(centred, window=TONE_WINDOW, hop=TONE_HOP).astype(np.float32)
    levels = 10 * np.log10(ndimage.convolve1d(power, [0.25, 0.5, 0.25], axis=0) + FLOOR)
    rises = levels - ndimage.uniform_filter1d(levels, 9, axis=1)
    rises -= np.percentile(rises[::2], 40, axis=0).clip(0).astype(np.float32)  # hum never stops; wheezes do
    ridges = np.max([_along(rises, glide) for glide in TONE_GLIDES], axis=0)
    new = np.minimum(ridges, (levels - np.median(levels[::2], axis=0)) / 2)
    *starts, end = (round(hz * TONE_WINDOW / SAMPLE_RATE) for hz in TONE_EDGES_HZ)
    return np.maximum.reduceat(ridges[:, :end], starts, axis=1), np.maximum.reduceat(
        new[:, :end], starts, axis=1
    )


def _along(rises: Array, glide: float) -> Array:
    """The mean of `(hops, bins)` along a line of that slope through each point."""
    padded, (hops, bins) = np.pad(rises, TONE_REACH), rises.shape
    total = np.zeros_like(rises)
    for step in range(-TONE_REACH, TONE_REACH + 1):
        hop, bin_ = TONE_REACH + step, TONE_REACH + round(glide * step)
        total += padded[hop : hop + hops, bin_ : bin_ + bins]
    return total / (2 * TONE_REACH + 1)
