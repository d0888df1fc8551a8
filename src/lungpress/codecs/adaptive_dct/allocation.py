"""Share a frame's bits among its coefficients (equations 5 to 8).

A rule turns training coefficients into one weight a coefficient, such that its error with b bits is
weight × 4^−b. Giving each next bit where it removes most error solves equations 6 and 7 under the
constraint the paper leaves open: whole numbers of bits, none negative.
"""

from collections.abc import Callable

import numpy as np

from lungpress.base.arrays import Array

MAX_BITS = 10
UNIFORM_COEFFICIENTS = 30

Rule = Callable[[Array], Array]
"""From `(frames, coefficients)` to `(coefficients,)` weights. A weight of 0 gets no bits."""

_LEAST_VARIANCE = 1e-20


def uniform(coefficients: Array) -> Array:
    """Equation 5: the first 30 coefficients share the bits equally, and the rest are dropped."""
    return (np.arange(coefficients.shape[1]) < UNIFORM_COEFFICIENTS).astype(np.float64)


def variance(coefficients: Array) -> Array:
    """Equation 6: every coefficient is taken to have the same density, so only its variance counts."""
    return np.maximum(np.mean(coefficients**2, axis=0), _LEAST_VARIANCE)


def density(coefficients: Array) -> Array:
    """Equation 7: the variance times h, which says how hard the coefficient's own density is to quantise."""
    return variance(coefficients) * np.array([density_factor(column) for column in coefficients.T])


def density_factor(values: Array) -> float:
    """Equation 8, h = (∫ f^⅓)³ / 12, where f is the histogram of `values` scaled to unit variance."""
    scaled = values / np.sqrt(max(np.mean(values**2), _LEAST_VARIANCE))
    heights, edges = np.histogram(scaled, bins=int(np.ceil(np.sqrt(len(values)))), density=True)
    return float(np.sum(np.cbrt(heights) * np.diff(edges)) ** 3 / 12)


def allocate(weights: Array, total_bits: int) -> Array:
    """Whole bits, one count a coefficient, that sum to `total_bits` unless every count is `MAX_BITS`."""
    error_before_each_bit = (weights[:, None] * 4.0 ** -np.arange(MAX_BITS)).ravel()
    best = np.argsort(-error_before_each_bit, kind="stable")[:total_bits]
    return np.bincount(best[error_before_each_bit[best] > 0] // MAX_BITS, minlength=len(weights))


def average(allocations: Array) -> Array:
    """The mean of `(subjects, coefficients)` allocations, rounded so that it keeps their total."""
    mean = allocations.mean(axis=0)
    return allocate(4.0**mean, round(mean.sum()))
