"""Made-up crackles and wheezes for normal cycles.

They are not those of `scoring/added_sounds.py`, so that the two judges stay independent.
"""

import numpy as np
from scipy import signal

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE

TAPS = 256  # of the filter that gives a made-up sound the recording's own spectrum


def colour_of(samples: Array) -> Array:
    """The filter that turns white noise of variance 1 into this recording's background."""
    power = signal.spectrogram(np.pad(samples, (0, TAPS)), 2, "hann", TAPS)[2]
    usual = np.median(power, axis=1) / np.log(2)  # the mean, were it noise
    return np.fft.fftshift(np.fft.irfft(np.sqrt(usual))) * signal.get_window("hann", TAPS)


def add_sounds(samples: Array, cycles: Array, *, share: float, rng: np.random.Generator) -> None:
    """Give each sound to this share of the normal cycles, changing both arrays."""
    drawn = rng.random(len(cycles))
    rows = np.flatnonzero(~cycles[:, 2:].any(axis=1) & (drawn < 2 * share))
    if not len(rows):
        return
    colour = colour_of(samples)
    for row in rows:
        stretch = samples[slice(*(cycles[row, :2] * SAMPLE_RATE).astype(int))]
        if len(stretch) > SAMPLE_RATE // 2:
            wheezes = int(drawn[row] < share)
            stretch += np.convolve((_wheeze if wheezes else _crackles)(len(stretch), rng), colour, "same")
            cycles[row, 2 + wheezes] = 1


def _wheeze(count: int, rng: np.random.Generator) -> Array:
    """A wandering tone with overtones, against a background of variance 1."""
    length = min(int(SAMPLE_RATE * np.exp(rng.uniform(np.log(0.25), np.log(1.5)))), count)
    knots = np.linspace(0, length, 6)
    hz = np.exp(
        rng.uniform(np.log(110), np.log(700)) + np.cumsum(rng.normal(0, rng.uniform(0, 0.09), len(knots)))
    )
    phase = 2 * np.pi * np.cumsum(np.interp(np.arange(length), knots, hz)) / SAMPLE_RATE
    tone = sum(np.sin(n * phase) * rng.random() ** (n - 1) for n in (1, 2, 3) if n * hz.max() < 1900)
    loudness = np.interp(np.arange(length), knots, rng.uniform(0.3, 1, len(knots)) * [0, 1, 1, 1, 1, 0])
    start = rng.integers(count - length + 1)
    return np.pad(tone * loudness * 10 ** rng.uniform(0, 1.2), (start, count - length - start))


def _crackles(count: int, rng: np.random.Generator) -> Array:
    """A run of damped oscillations, against a background of variance 1."""
    sound, t = np.zeros(count), np.arange(SAMPLE_RATE // 25) / SAMPLE_RATE
    length = min(int(SAMPLE_RATE * rng.uniform(0.2, 0.8)), count - len(t))
    first, usual_hz, size = (
        rng.integers(count - len(t) - length + 1),
        120 * 5 ** rng.random(),
        rng.uniform(0.9, 1.7),
    )
    for start in first + rng.integers(length, size=int(16 ** rng.uniform(0.25, 1))):
        cycles = t * usual_hz * rng.uniform(0.7, 1.4)
        pop = np.sin(2 * np.pi * cycles) * cycles * np.exp(-cycles / rng.uniform(0.3, 0.7))
        sound[start : start + len(t)] += (
            pop / np.linalg.norm(pop) * rng.choice([-1, 1]) * rng.uniform(0.4, 1.4) * 10**size
        )
    return sound
