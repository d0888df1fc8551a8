"""What stands beside the codecs, to show what a judge gives for next to nothing. All take 4 kHz audio."""

from collections.abc import Callable

import numpy as np
from scipy import signal

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.scoring.fidelity import SCORING_RATE


def _same_spectrum(samples: Array) -> Array:
    spectrum = np.fft.rfft(samples)
    turns = named_rng(0, "phases").random(len(spectrum))
    return np.fft.irfft(spectrum * np.exp(2j * np.pi * turns), len(samples))


def _low_passed(samples: Array) -> Array:
    sections = signal.butter(8, 400, fs=SCORING_RATE, output="sos")
    return signal.sosfiltfilt(sections, samples, padlen=min(27, len(samples) - 1))  # 27 is scipy's default


FLOORS: dict[str, Callable[[Array], Array]] = {
    "silence": np.zeros_like,
    "noise": _same_spectrum,
    "low_pass": _low_passed,
}
