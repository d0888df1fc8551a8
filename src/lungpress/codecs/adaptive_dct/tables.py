"""Train what encoder and decoder share: an allocation and its quantisers for each class of frame.

The paper does not say how many quantisers it has. Here there is a symmetric one for each class and count of
bits, scaled to each coefficient: one for each coefficient would make the tables many times larger.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lungpress.base.arrays import Array
from lungpress.codecs.adaptive_dct.allocation import variance
from lungpress.codecs.adaptive_dct.frames import Frames
from lungpress.codecs.adaptive_dct.lloyd import train_quantiser

CLASS_NAMES = ("stationary", "non-stationary")

_TOP_SCALE_DB, _SCALE_STEP_DB = 24.0, 0.5  # a normalised frame's coefficients stay under 24 dB


@dataclass(frozen=True)
class Table:
    """The quantisers of one class, in the precision that the file stores."""

    bits: Array  # (FRAME_SIZE,)
    scale_codes: Array  # (FRAME_SIZE,), each coefficient's deviation; unused where it has no bits
    levels: Mapping[int, Array]  # by number of bits: the positive levels at unit deviation, float16

    def quantise(self, coefficients: Array) -> Array:
        """The nearest level's index, `(frames, FRAME_SIZE)`, counted from the most negative level."""
        indices = np.zeros(coefficients.shape, np.int64)
        for columns, scales, levels in self._quantisers():
            cuts = (levels[:-1] + levels[1:]) / 2
            indices[:, columns] = np.searchsorted(cuts, coefficients[:, columns] / scales)
        return indices

    def reconstruct(self, indices: Array) -> Array:
        """The inverse of `quantise`. Coefficients without bits are 0."""
        coefficients = np.zeros(indices.shape)
        for columns, scales, levels in self._quantisers():
            coefficients[:, columns] = levels[indices[:, columns]] * scales
        return coefficients

    def _quantisers(self) -> Iterator[tuple[Array, Array, Array]]:
        for depth, positive in self.levels.items():
            columns = self.bits == depth
            levels = np.concatenate([-positive[::-1], positive]).astype(np.float64)
            yield columns, _scales(self.scale_codes[columns]), levels


@dataclass(frozen=True)
class SortedFrames:
    """Training frames, sorted into one class, or into two by their variance."""

    coefficients: list[Array]  # for each class, (frames, FRAME_SIZE)
    threshold: float  # a frame of greater variance is non-stationary; infinite with one class


@dataclass(frozen=True)
class Coder:
    """All that the encoder needs. The tables go into the file; the threshold need not."""

    tables: list[Table]
    threshold: float


def sort_frames(frames: Frames, *, switched: bool) -> SortedFrames:
    """Split at the mean variance. A class that gets no frame trains on all of them."""
    if not switched:
        return SortedFrames([frames.coefficients], np.inf)
    threshold = float(frames.variances.mean())
    loud = frames.variances > threshold
    classes = [frames.coefficients[mask] if mask.any() else frames.coefficients for mask in (~loud, loud)]
    return SortedFrames(classes, threshold)


def train_coder(training: SortedFrames, allocations: Sequence[Array]) -> Coder:
    """Design the quantisers for one `(FRAME_SIZE,)` allocation a class."""
    pairs = zip(training.coefficients, allocations, strict=True)
    return Coder([_train_table(coefficients, bits) for coefficients, bits in pairs], training.threshold)


def depths(bits: Array) -> list[int]:
    """The numbers of bits that an allocation uses, rising. Each has a quantiser."""
    return np.unique(bits[bits > 0]).tolist()


def _train_table(coefficients: Array, bits: Array) -> Table:
    below_top_db = _TOP_SCALE_DB - 10 * np.log10(variance(coefficients))
    scale_codes = np.clip(np.round(below_top_db / _SCALE_STEP_DB), 0, 255).astype(np.uint8)
    scaled = coefficients / _scales(scale_codes)
    levels = {
        depth: train_quantiser(scaled[:, bits == depth], bits=depth).astype(np.float16)
        for depth in depths(bits)
    }
    return Table(bits, scale_codes, levels)


def _scales(codes: Array) -> Array:
    return 10 ** ((_TOP_SCALE_DB - _SCALE_STEP_DB * codes.astype(np.float64)) / 20)
