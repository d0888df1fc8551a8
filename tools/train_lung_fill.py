"""The loss of the noise-filling network: the decoded audio's own log-mel and squared errors.

The loss takes noise of one size, with the decoder's signs. That has the same power as the decoder's Gaussian
noise, and steadier gradients.
"""

from dataclasses import dataclass
from typing import Any

import librosa.filters
import numpy as np
import torch
from torch import Tensor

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
_HANN = torch.hann_window(_WINDOW)
_BANK = torch.from_numpy(librosa.filters.mel(sr=4000, n_fft=_WINDOW, n_mels=36, fmin=30, fmax=2000))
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
        power = float(_mel(torch.from_numpy(original), sizes, overlaps).mean())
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
        original, kept, signs = (
            torch.from_numpy(each[span]) for each in (self.original, self.kept, self.signs)
        )
        tile_sizes = torch.from_numpy(np.repeat(sizes // STRIPS, STRIPS))
        inputs, price = self.inputs[tiles].copy(), int(rng.integers(fill.PRICES))
        inputs[:, fill.PRICE_INPUT] = 32 * price

        def loss(outputs: Tensor) -> Tensor:
            octaves = outputs[:, 0] - torch.from_numpy(self.levels[tiles]) / 2
            octaves = octaves - (octaves.detach() - 1).relu()  # a cap that lets the gradient through
            noise = signs * octaves.exp2().repeat_interleave(tile_sizes)
            wanted, found = (_mel(values, sizes, overlaps) for values in (original, kept + noise))
            total = fill.noise_price(price) * noise.square().mean()
            for floor, weight in _FLOORS.items():
                db = 10 * ((found + floor * self.mean_power) / (wanted + floor * self.mean_power)).log10()
                total = total + weight * (db * (2 * db.detach()).tanh()).mean()  # |db|, with a smooth slope
            return total

        return inputs, loss


class _InverseMdct(torch.autograd.Function):
    """The transform is orthogonal, so its gradient is the forward transform."""

    @staticmethod
    def forward(context: Any, values: Tensor, *layout: Array) -> Tensor:
        context.layout = layout
        return torch.from_numpy(inverse_mdct(values.detach().double().numpy(), *layout)).float()

    @staticmethod
    def backward(context: Any, slope: Tensor) -> tuple[Tensor, None, None]:
        return torch.from_numpy(mdct(slope.double().numpy(), *context.layout)), None, None


def _mel(values: Tensor, sizes: Array, overlaps: Array) -> Tensor:
    spectra = torch.fft.rfft(_InverseMdct.apply(values, sizes, overlaps).unfold(0, _WINDOW, _HOP) * _HANN)
    return (spectra.real.square() + spectra.imag.square()) @ _BANK.T
