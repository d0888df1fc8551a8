"""Fit mode 2's networks and frequencies to what the encoder chose, and round them to the format's integers.

`facts` has a row for each point: its size, its quantiser, and the size of the value behind it.
"""

from collections.abc import Callable

import numpy as np

from lungpress.base.arrays import Array

RANKS, SYMBOLS, TOTAL, CLASSES, CENTROIDS = 5, 32, 1 << 16, 48, 6
_INPUTS, _WIDTH, _UNIT, _ONE = 8, 16, 256, 1024  # an activation of _UNIT and a weight of _ONE stand for 1
_SHAPE, _DEAD_ZONE = 1.35, 0.15  # of the Weibull law that the network is fitted under
_LOWEST_OCTAVE, _OCTAVES_AN_OUTPUT = -2.5, 4  # log2 of the law's scale, in steps, at an output of 0
_BATCH = 1024


class SmallNetwork:
    """`pull` gives, from outputs and their targets, the slope of each one's loss but for a factor.

    Until it is fitted, it gives the sum of its inputs times `start`.
    """

    def __init__(self, name: str, pull: Callable[[Array, Array], Array], start: list[float]) -> None:
        self.name, self._pull, rng = name, pull, np.random.default_rng(0)
        self.weights, self.biases = rng.normal(0, 0.3, (_INPUTS, _WIDTH)), np.full((RANKS, _WIDTH), 0.1)
        self.output_weights, self.output_bias = np.zeros(_WIDTH), np.zeros(1)
        self.weights[:, 0], self.output_weights[0] = np.pad(start, (0, _INPUTS - len(start))), 1

    def integers(self) -> dict[str, Array]:
        return {
            f"{self.name}_weights": np.rint(self.weights * _ONE).astype(np.int16),
            f"{self.name}_biases": np.rint(self.biases * _ONE * _UNIT + _ONE / 2).astype(np.int32),
            f"{self.name}_output_weights": np.rint(self.output_weights * _ONE).astype(np.int16),
            f"{self.name}_output_bias": np.rint(self.output_bias[0] * _ONE * _UNIT + _ONE / 2).astype(
                np.int32
            ),
        }

    def scales(self, inputs: Array, ranks: Array) -> Array:
        hidden = np.maximum(inputs / _UNIT @ self.weights + self.biases[ranks], 0)
        return np.clip((hidden @ self.output_weights + self.output_bias) * _UNIT // 8, 0, 175).astype(
            np.int64
        )

    def fit(
        self, inputs: Array, ranks: Array, targets: Array, *, steps: int, rng: np.random.Generator
    ) -> None:
        """Adam, at a rate that falls to zero. The rows have been shuffled."""
        centre = inputs.mean(axis=0) / _UNIT
        self.biases += centre @ self.weights  # centred inputs train faster
        parameters = self.weights, self.biases, self.output_weights, self.output_bias
        moments = [np.zeros((2, *each.shape)) for each in parameters]
        for step in range(1, steps + 1):
            rows = slice(start := int(rng.integers(max(1, len(inputs) - _BATCH))), start + _BATCH)
            x, which = inputs[rows] / _UNIT - centre, np.eye(RANKS)[ranks[rows]]
            hidden = np.maximum(x @ self.weights + which @ self.biases, 0)
            pull = self._pull(hidden @ self.output_weights + self.output_bias, targets[rows])
            back = pull[:, None] * self.output_weights * (hidden > 0)
            gradients = x.T @ back, which.T @ back, pull @ hidden, pull.sum()
            for values, gradient, (mean, square) in zip(parameters, gradients, moments, strict=True):
                mean += 0.1 * (gradient - mean)
                square += max(0.002, 1 / step) * (gradient**2 - square)
                values -= 0.006 * (1 - step / steps) * mean / (np.sqrt(square) + 1e-9)
            for values in (self.weights, self.output_weights):
                values.clip(-4, 4, out=values)  # so that no sum leaves 32 bits
        self.biases -= centre @ self.weights


def scale_pull(outputs: Array, facts: Array) -> Array:
    """The loss is a point's bits. An outlier's pull is bounded."""
    low, high = _hazards(facts[:, 0], facts[:, 1], outputs.clip(-2, 8) * _OCTAVES_AN_OUTPUT + _LOWEST_OCTAVE)
    width = np.minimum(high - low, 50)
    return width / np.expm1(width) - np.minimum(low, 12)


def noise_pull(outputs: Array, tiles: Array) -> Array:
    """The noise is to have the mean size of what it replaces.

    `tiles` has their count of zeros, and the mean size of the values behind those over their level's.
    """
    ratios = tiles[:, 1] / np.exp2(outputs.clip(-30, 30))
    return tiles[:, 0] * (1 - np.minimum(ratios, 5))


def _hazards(points: Array, odd: Array, octaves: Array | float) -> tuple[Array, Array]:
    """−log P(size > t) under the Weibull law, at both ends of the interval that becomes each point."""
    low = np.where(points > 0, np.maximum(points - 1, 0.5) + _DEAD_ZONE, 0)
    high = np.where(points > 0, points + 1, 1 - odd / 2) + _DEAD_ZONE
    factor = np.exp2(-_SHAPE * octaves)
    return low**_SHAPE * factor, high**_SHAPE * factor


def _frequencies(counts: Array) -> Array:
    """Scale the last axis to `TOTAL`. Only a count of zero gives a frequency of zero."""
    scaled = (counts / counts.sum(axis=-1, keepdims=True) * (TOTAL - SYMBOLS)).astype(np.int64) + (counts > 0)
    spare = TOTAL - scaled.sum(axis=-1, keepdims=True)
    return (scaled + spare * (np.arange(SYMBOLS) == scaled.argmax(axis=-1)[..., None])).astype(np.int32)


def layout_table(seen: Array) -> dict[str, Array]:
    """From rows of the largest rank, the overlap before, and the symbol."""
    rank, overlap = np.divmod(np.arange(SYMBOLS), RANKS)
    largest, left = np.arange(RANKS)[:, None, None], np.arange(RANKS)[:, None]
    counts = 5.0 * ((rank <= largest) & (rank >= np.minimum(left, largest)) & (overlap <= rank))
    np.add.at(counts, tuple(seen.T), 1)
    return {"layout_frequencies": _frequencies(counts)}


def magnitude_tables(scales: Array, facts: Array) -> dict[str, Array]:
    """Count each scale's magnitudes on top of the Weibull law, and average the values behind each point."""
    octaves, symbols = (np.arange(CLASSES)[:, None] + 0.5) / 8 + _LOWEST_OCTAVE, np.arange(SYMBOLS)
    ends = [_hazards(np.maximum(2 * symbols - odd, 0), np.array(odd), octaves) for odd in (0, 1)]
    ends.append(((2 * symbols / 2**octaves) ** _SHAPE, ((2 * symbols + 2) / 2**octaves) ** _SHAPE))
    counts = np.array([300 * (np.exp(-low) - np.exp(-high)) + 1e-9 for low, high in ends])
    points, odd = facts[:, 0].astype(np.int64), facts[:, 1].astype(np.int64)
    shifts = np.maximum(0, (scales - CLASSES) // 8 + 1)
    places = (
        np.where(shifts > 0, 2, odd),
        scales - 8 * shifts,
        np.minimum((points + odd) >> 1 >> shifts, SYMBOLS - 1),
    )
    np.add.at(counts, places, 1)
    sums, numbers = np.zeros((2, CLASSES, CENTROIDS))
    small = (shifts == 0) & (points > 0) & (points < CENTROIDS)
    np.add.at(sums, (scales[small], points[small]), (facts[:, 2] - points)[small])
    np.add.at(numbers, (scales[small], points[small]), 1)
    centroids = np.rint(256 * sums / (numbers + 50)).clip(-255, 255).astype(np.int16)
    return {"magnitude_frequencies": _frequencies(counts), "centroids": centroids}
