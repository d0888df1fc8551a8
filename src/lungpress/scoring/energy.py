"""How far known sounds stand out of a spectrogram. Unlike a matched filter, it ignores their phase.

It takes the power in the sound's own cells, less those pitches' median around it. Windows last 8 ms for a
crackle and 64 ms for a wheeze.
"""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, signal

from lungpress.base.arrays import Array

# In samples at 4 kHz: the window, and how far on each side the background is taken.
_CRACKLE, _WHEEZE = (32, 800), (256, 2400)
_LONGEST_CRACKLE = 400


class EnergyMeter:
    """For sounds of one kind, as `whitening` leaves them, each from its sample of `places`."""

    def __init__(self, sounds: Sequence[Array], places: Sequence[int], whitening: Array) -> None:
        longest = max(map(len, sounds))
        self._window, reach = _CRACKLE if longest <= _LONGEST_CRACKLE else _WHEEZE
        self._whitening, hop = whitening.astype(np.float32), self._window // 2
        first, early = np.divmod(places, hop)
        count = longest // hop + 2
        laid = [
            np.pad(each, (lead, count * hop - lead - len(each)))
            for each, lead in zip(sounds, early, strict=True)
        ]
        shapes = self._power(np.array(laid))
        self._weights = shapes / shapes.sum(axis=(1, 2), keepdims=True)
        self._own = first[:, np.newaxis] + np.arange(shapes.shape[1])
        self._around = first[:, np.newaxis] + count // 2 + np.arange(-reach // hop, reach // hop + 1, 2)

    def __call__(self, audio: Array) -> Array:
        """The power where each sound's own lies, less those pitches' median power around that moment."""
        power = self._power(signal.oaconvolve(audio.astype(np.float32), self._whitening))
        around = np.abs(self._around) - 2 * (self._around - len(power) + 1).clip(0)  # mirrored at the ends
        background = np.median(power.take(around, axis=0, mode="clip"), axis=1, keepdims=True) / np.log(2)
        return ((power.take(self._own, axis=0, mode="clip") - background) * self._weights).sum(axis=(1, 2))

    def _power(self, samples: Array) -> Array:
        """`(..., hops, bins)`, the first centred on the first sample."""
        hop = self._window // 2
        padded = np.pad(samples, [(0, 0)] * (samples.ndim - 1) + [(hop, hop)])
        windows = sliding_window_view(padded, self._window, axis=-1)[..., ::hop, :]
        spectra = fft.rfft(windows * signal.get_window("hann", self._window).astype(np.float32))
        return spectra.real**2 + spectra.imag**2
