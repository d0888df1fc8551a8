"""Design scalar quantisers with Lloyd's algorithm.

It runs on the training values' smoothed histogram, with a faint tail, because a fine quantiser has more
levels than there are values.
"""

import numpy as np
from scipy.signal import fftconvolve

from lungpress.base.arrays import Array

_GRID_POINTS = 8192
_MAX_ROUNDS = 300
_TOLERANCE = 1e-4
_TAIL_SCALE = 2.0
_LEAST_REACH = 12.0


def lloyd(edges: Array, masses: Array, *, bits: int) -> Array:
    """The 2^(bits − 1) positive levels of the best quantiser for a density that is symmetric about 0.

    The density's positive half has `masses`, all above 0, spread evenly between rising `edges` from 0.
    """
    centres = (edges[:-1] + edges[1:]) / 2
    mass_below = _running_sum(masses)
    moment_below = _running_sum(masses * centres)
    # Start from the high-rate optimum, whose levels are as dense as the cube root of the density.
    count = 2 ** (bits - 1)
    share_below = _running_sum(np.cbrt(masses))
    levels = np.interp((np.arange(count) + 0.5) / count * share_below[-1], share_below, edges)
    cuts, inner, widths = np.r_[edges[0], levels[1:], edges[-1]], edges[1:-1], np.diff(edges)
    for _ in range(_MAX_ROUNDS):  # the arrays are short, so numpy's wrappers would take most of the time
        cuts[1:-1] = (levels[:-1] + levels[1:]) / 2  # nearest neighbour
        bins = inner.searchsorted(cuts)
        starts = edges[bins]
        part = masses[bins] * (cuts - starts) / widths[bins]  # of each cut's own bin
        mass, moment = mass_below[bins] + part, moment_below[bins] + part * (cuts + starts) / 2
        centroids = (moment[1:] - moment[:-1]) / (mass[1:] - mass[:-1])
        previous, levels = levels, np.minimum(np.maximum(centroids, cuts[:-1]), cuts[1:])
        if np.abs(levels - previous).max() < _TOLERANCE:
            break
    return levels


def train_quantiser(values: Array, *, bits: int) -> Array:
    """The positive levels for `values`, which have about unit variance and either sign equally often.

    A few seconds of audio give fewer values than a fine quantiser has levels. Lloyd's algorithm therefore
    runs on their smoothed histogram, with a light Laplacian tail for values larger than any seen.
    """
    magnitudes = np.abs(values).ravel()
    reach = max(_LEAST_REACH, 1.5 * magnitudes.max())
    counts, edges = np.histogram(magnitudes, bins=_GRID_POINTS, range=(0, reach))
    bandwidth = 0.5 * len(magnitudes) ** -0.2  # about half of Silverman's rule
    offsets = np.arange(-_GRID_POINTS // 4, _GRID_POINTS // 4 + 1) * edges[1]
    mirrored = np.concatenate([counts[::-1], counts])
    smooth = fftconvolve(mirrored, np.exp(-0.5 * (offsets / bandwidth) ** 2), "same")[_GRID_POINTS:].clip(0)
    tail = np.exp(-edges[1:] / _TAIL_SCALE) + 1e-6
    masses = len(magnitudes) * smooth / smooth.sum() + tail / tail.sum()  # the tail weighs one value
    return lloyd(edges, masses, bits=bits)


def _running_sum(values: Array) -> Array:
    return np.concatenate([[0], np.cumsum(values)])
