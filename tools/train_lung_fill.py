"""The loss of the noise-filling network: the decoded audio's own log-mel and squared errors.

The loss takes noise of one size, with the decoder's signs. That has the same power as the decoder's Gaussian
noise, and steadier gradients.
"""

from dataclasses import dataclass

import librosa.filters
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft

from lungpress.base.arrays import Array
from lungpress.lung import fill
from lungpress.lung.encoder import Draft
from lungpress.lung.envelope import BAND_OF_STRIP
from lungpress.lung.layout import LONGEST, Layout
from lungpress.lung.mdct import inverse_mdct, mdct
from lungpress.lung.network import WIDTH
from lungpress.lung.payload import expand
from lungpress.lung.spectrum import STRIPS
from tools.train_lung_network import Batch

_WINDOW, _HOP = 256, 64
_HANN = np.hanning(_WINDOW + 1)[:-1].astype(np.float32)
_BANK = librosa.filters.mel(sr=4000, n_fft=_WINDOW, n_mels=36, fmin=30, fmax=2000)
_FLOORS = {1e-4: 0.7, 1e-6: 0.3}  # of the mean power, and their weights: detectors hear far under the first
_COLUMNS = 20  # in one batch


@dataclass(frozen=True)
class FillExample:
    """One coded block, in steps. `signs` is 0 where there is a point, and `kept` where there is none."""

    layout: Layout
    inputs: Array
    levels: Array
    original: Array
    kept: Array
    signs: Array
    mean_power: float

    @classmethod
    def of(cls, draft: Draft) -> "FillExample":
        content = draft.content
        layout = content.layout
        inputs = np.zeros((content.activity.tiles.size, WIDTH), np.int16)
        fill.predict_noise(content.levels, content.activity, layout, 0, content.context.model, inputs)
        kept, noise = content.spectra()
        sizes, overlaps = layout.in_samples()
        levels = (
            content.levels[(np.cumsum(sizes) - sizes) // LONGEST][:, BAND_OF_STRIP].ravel().astype(np.int8)
        )
        original = expand(draft.values, content.fields.bend)
        power = float(_mel(inverse_mdct(original, sizes, overlaps))[1].mean())
        return cls(
            layout, inputs, levels, original, kept.astype(np.float32), np.sign(noise).astype(np.int8), power
        )

    def draw(self, rng: np.random.Generator) -> Batch:
        """A few columns, at a random price of noise."""
        sizes, overlaps = self.layout.in_samples()
        start = LONGEST * rng.integers(max(1, len(self.kept) // LONGEST - _COLUMNS + 1))
        span = slice(start, start + _COLUMNS * LONGEST)
        first, end = np.searchsorted(np.cumsum(sizes) - sizes, [span.start, span.stop])
        sizes, overlaps, tiles = (
            sizes[first:end],
            overlaps[first : end - 1],
            slice(first * STRIPS, end * STRIPS),
        )
        original, kept, signs = self.original[span], self.kept[span], self.signs[span]
        tile_sizes = np.repeat(sizes // STRIPS, STRIPS)
        inputs, price = self.inputs[tiles].copy(), int(rng.integers(fill.PRICES))
        inputs[:, fill.PRICE_INPUT] = 32 * price

        def loss(outputs: Array) -> tuple[float, Array]:
            amplitudes = np.exp2(np.minimum(outputs[:, 0] - self.levels[tiles] / 2, 1))
            noise = signs * np.repeat(amplitudes, tile_sizes)
            before, after = (inverse_mdct(values, sizes, overlaps) for values in (original, kept + noise))
            distance, slope = _mel_distance(before, after, self.mean_power)
            weight = fill.noise_price(price) / len(noise)
            slope = mdct(slope, sizes, overlaps) * noise + 2 * weight * noise**2
            gradient = np.add.reduceat(slope, np.cumsum(tile_sizes) - tile_sizes)
            return distance + weight * float(np.square(noise).sum()), 1e3 * gradient[:, None]

        return inputs, loss


def _mel(samples: Array) -> tuple[Array, Array]:
    spectra = fft.rfft(sliding_window_view(samples.astype(np.float32), _WINDOW)[::_HOP] * _HANN)
    return spectra, (spectra.real**2 + spectra.imag**2) @ _BANK.T


def _mel_distance(before: Array, after: Array, mean_power: float) -> tuple[float, Array]:
    """The mean absolute difference in dB, and its gradient in the samples of `after`."""
    (_, wanted), (spectra, found) = _mel(before), _mel(after)
    distance, slope = 0.0, np.zeros_like(found)
    for floor, weight in _FLOORS.items():
        difference = 10 * np.log10((found + floor * mean_power) / (wanted + floor * mean_power))
        distance += weight * float(np.abs(difference).mean())
        slope += (
            weight * 10 / np.log(10) / found.size * np.tanh(2 * difference) / (found + floor * mean_power)
        )
    frames = _WINDOW * fft.irfft(spectra * (slope @ _BANK)) * _HANN
    gradient = np.zeros((len(after) // _HOP, _HOP))
    for part, values in enumerate(np.split(frames, _WINDOW // _HOP, axis=1)):
        gradient[part : part + len(frames)] += values
    return distance, gradient.ravel()
