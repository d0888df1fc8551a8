"""Sparse Bayesian learning (Tipping, 2001; Wipf and Rao, 2004), for all of a recording's frames at once.

Each atom's coefficient is Gaussian with a variance of its own. Fitting those variances to the measurements
shrinks the atoms that a frame does not need. They are fitted first to the whole recording, then to each frame
and its neighbours, and the frame is the posterior mean.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from lungpress.base.arrays import Array

_SHARED_ROUNDS, _SHARED_FRAMES, _SHARED_CAUTION = 4, 128, 0.1
_OWN_CAUTION = 1.0  # how many well-determined coefficients the variances so far count for
_NEIGHBOURS = (0.7, 1.0, 0.7)
_FRAMES_AT_ONCE = 128


def recover(measured: Array, counts: Array, noise: Array, *, sensing: Array, atoms: Array) -> Array:
    """The frames whose projections on the first `counts` rows of `sensing` are `measured`, near enough.

    `measured` is `(frames, rows)`, and `noise` the variance of each frame's measurement error. `atoms` is
    `(atoms, samples)`, each as long as its coefficient's deviation is expected to be.
    """
    seen, heard = atoms @ sensing.T, np.flatnonzero(counts)
    some = heard[:: max(1, len(heard) // _SHARED_FRAMES)]
    sample = _Frames(measured[some], counts[some], noise[some], seen)
    shared = np.ones(len(atoms))
    for _ in range(_SHARED_ROUNDS):
        found, expected = sample.evidence(np.tile(shared, (len(some), 1))).sum(axis=1)
        shared *= (found + _SHARED_CAUTION) / (expected + _SHARED_CAUTION)
    frames, variances = _Frames(measured, counts, noise, seen), np.tile(shared, (len(counts), 1))
    found, expected = ndimage.convolve1d(frames.evidence(variances), _NEIGHBOURS, axis=1)
    return frames.coefficients(variances * (found + _OWN_CAUTION) / (expected + _OWN_CAUTION)) @ atoms


@dataclass(frozen=True)
class _Frames:
    measured: Array
    counts: Array
    noise: Array
    seen: Array  # (atoms, rows): each atom's own measurements

    def evidence(self, variances: Array) -> Array:
        """`(2, frames, atoms)`: the two sides of MacKay's update, equal at the likeliest variances."""
        sides = np.zeros((2, *variances.shape))
        for rows, seen, covariances, measured in self._batches(variances):
            weighed = seen @ np.linalg.inv(covariances)
            sides[0, rows] = (weighed @ measured)[..., 0] ** 2
            sides[1, rows] = np.einsum("fam,am->fa", weighed, seen)
        return sides * variances

    def coefficients(self, variances: Array) -> Array:
        """The posterior means, `(frames, atoms)`."""
        matches = np.zeros(variances.shape)
        for rows, seen, covariances, measured in self._batches(variances):
            matches[rows] = np.linalg.solve(covariances, measured)[..., 0] @ seen.T
        return matches * variances

    def _batches(self, variances: Array) -> Iterator[tuple[Array, Array, Array, Array]]:
        for count in np.unique(self.counts[self.counts > 0]):
            alike, seen = np.flatnonzero(self.counts == count), self.seen[:, :count].copy()
            for rows in np.split(alike, range(_FRAMES_AT_ONCE, len(alike), _FRAMES_AT_ONCE)):
                weighed = (variances[rows, None] * seen.T.copy()).reshape(-1, len(seen))
                covariances = (weighed @ seen).reshape(-1, count, count)
                covariances[:, range(count), range(count)] += self.noise[rows, None]
                yield rows, seen, covariances, self.measured[rows, :count, None]
