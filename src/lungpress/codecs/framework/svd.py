"""A truncated singular value decomposition with fixed signs."""

import numpy as np

from lungpress.base.arrays import Array

NEGLIGIBLE = 1e-6  # a singular value below this share of the largest has vectors that are rounding noise


def left_singular(matrix: Array) -> tuple[Array, Array]:
    """U and S of a `(rows, columns)` matrix from its Gram matrix, which is quick when it is wide.

    Returns `(rows, rank)` and `(rank,)`, without the negligible directions. The entry of largest
    magnitude in each column of U is positive.
    """
    matrix = np.asarray(matrix, np.float64)
    squares, vectors = np.linalg.eigh(matrix @ matrix.T)
    kept = np.flatnonzero(squares > NEGLIGIBLE**2 * squares[-1])[::-1]
    u = vectors[:, kept]
    return u * np.sign(u[np.abs(u).argmax(axis=0), np.arange(len(kept))]), np.sqrt(squares[kept])


def truncated_svd(matrix: Array, *, rank: int) -> tuple[Array, Array, Array]:
    """U `(rows, rank)`, S `(rank,)` and Vᵀ `(rank, columns)`. Directions that the matrix lacks are zeros."""
    matrix = np.asarray(matrix, np.float64)
    found_u, found_s = left_singular(matrix)
    found = min(rank, len(found_s))
    u, s = np.zeros((len(matrix), rank)), np.zeros(rank)
    u[:, :found], s[:found] = found_u[:, :found], found_s[:found]
    return u, s, np.divide(u, s, out=np.zeros_like(u), where=s > 0).T @ matrix
