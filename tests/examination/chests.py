"""Synthetic recordings whose breaths and sounds are known."""

import numpy as np

from lungpress.datasets.synthesis import Chest, Stethoscope, record

RATE = 4000


def chest(*, seconds=15.0, per_minute=20, crackles=0.0, wheezes=0.0, rate=RATE, seed=0):
    """The samples, and each cycle's start, end, crackles and wheezes."""
    own = Chest(60 / per_minute, 0.4, 0.5, 300.0, crackles, 350.0, wheezes, 330.0, 75.0, 2.0)
    device = Stethoscope("test", rate, 30.0, 1500.0, 250.0, 0.003)
    return record(own, device, seconds=seconds, tracheal=False, rng=np.random.default_rng(seed))


def hum(frames, hz=50.0, harmonics=12):
    time = np.arange(frames) / RATE
    return sum(np.sin(2 * np.pi * n * hz * time + n * n) / n for n in range(1, harmonics + 1))


def voice(frames):
    """Syllables of a wavering pitch, with its overtones."""
    time = np.arange(frames) / RATE
    phase = 2 * np.pi * np.cumsum(130 * (1 + 0.12 * np.sin(2 * np.pi * 2.7 * time))) / RATE
    return sum(np.sin(n * phase) / n for n in range(1, 13)) * np.sin(np.pi * time / 0.25).clip(0) ** 0.5
