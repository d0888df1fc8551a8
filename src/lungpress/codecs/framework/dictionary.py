"""Dictionary learning (Albiges et al. 2023, equation 2), solved in the row space of the matrix.

The problem is scikit-learn's: minimise ½‖X − CD‖² + α‖C‖₁ over codes C and atoms D of norm at most 1.
The best atoms are combinations of X's rows. With X = U S Vᵀ the same problem can be posed on U S, which
has 17 columns where X has 28,000, and its atoms carried back by Vᵀ.
"""

import math
from dataclasses import dataclass

import numba
import numpy as np

from lungpress.base.arrays import Array
from lungpress.codecs.framework.svd import left_singular

LASSO_SWEEPS = 200
LASSO_TOLERANCE = 1e-4
PURSUIT_TOLERANCE = 1e-7
UNUSED = 1e-12  # of the sum of an atom's squared codes


@dataclass(frozen=True)
class Dictionary:
    """`codes @ (mixing @ matrix)` approximates the matrix."""

    codes: Array  # (rows, atoms), by orthogonal matching pursuit
    mixing: Array  # (atoms, rows): each atom as a combination of the matrix's rows
    objective: float  # the value that learning reached


def learn_dictionary(
    matrix: Array, *, atoms: int, alpha: float, nonzero_codes: int, iterations: int, tolerance: float
) -> Dictionary:
    """Learn atoms for the rows of `matrix`, then code each row with at most `nonzero_codes` of them.

    Atoms are sorted by the row that uses them most, and signed so that this use is positive. Without
    that, features made from the codes would differ between clips for no reason in the sound.
    """
    u, s = left_singular(matrix)
    rows = len(matrix)
    if not len(s):
        return Dictionary(np.zeros((rows, atoms)), np.zeros((atoms, rows)), 0.0)
    small = np.ascontiguousarray(u * s)
    small_atoms = np.eye(atoms, len(s))  # the leading singular vectors, where scikit-learn starts too
    objective = _alternate(small, small_atoms, alpha, iterations, tolerance)
    norms = np.linalg.norm(small_atoms, axis=1, keepdims=True)
    small_atoms = np.divide(small_atoms, norms, out=np.zeros_like(small_atoms), where=norms > 0)
    codes = matching_pursuit(small, small_atoms, nonzero_codes)
    home = np.abs(codes).argmax(axis=0)
    largest = codes[home, np.arange(atoms)]
    order = np.lexsort((-np.abs(largest), np.where(largest == 0, rows, home)))
    sign = np.sign(largest)
    mixing = (small_atoms * sign[:, np.newaxis]) @ (u / s).T
    return Dictionary((codes * sign)[:, order], mixing[order], objective)


def matching_pursuit(matrix: Array, atoms: Array, count: int) -> Array:
    """Orthogonal matching pursuit of all rows at once, on atoms of norm 1 or 0. Returns `(rows, atoms)`."""
    gram, overlaps = atoms @ atoms.T, matrix @ atoms.T
    codes, used = np.zeros_like(overlaps), np.zeros(overlaps.shape, bool)
    rows, negligible = np.arange(len(matrix)), PURSUIT_TOLERANCE * np.linalg.norm(matrix, axis=1)
    for _ in range(count):
        pull = np.abs(overlaps - codes @ gram) * ~used
        used[rows, pull.argmax(axis=1)] |= pull.max(axis=1) > negligible
        # Least squares on each row's own atoms: the others get the equation 1 × code = 0.
        systems = np.where(used[:, :, np.newaxis] & used[:, np.newaxis], gram, np.eye(len(gram)))
        codes = np.linalg.solve(systems, (overlaps * used)[..., np.newaxis])[..., 0]
    return codes


def _alternate(matrix: Array, atoms: Array, alpha: float, iterations: int, tolerance: float) -> float:
    """Improve `atoms` in place by turns of lasso coding and atom updates. Returns the objective."""
    codes = np.zeros((len(matrix), len(atoms)))
    energy, objective = np.vdot(matrix, matrix), np.inf
    gram = atoms @ atoms.T
    for _ in range(iterations):
        _lasso(codes, gram, matrix @ atoms.T, alpha)
        usage, target = codes.T @ codes, codes.T @ matrix
        _update_atoms(atoms, usage, target)
        if (unused := usage.diagonal() <= UNUSED).any():
            atoms[unused] = _worst_explained(matrix - codes @ atoms, unused.sum())
        gram = atoms @ atoms.T
        error = energy - 2 * np.vdot(target, atoms) + np.vdot(usage, gram)  # ‖X − CD‖², multiplied out
        previous, objective = objective, 0.5 * error + alpha * np.abs(codes).sum()
        if previous - objective < tolerance * objective:
            break
    return float(objective)


def _worst_explained(residual: Array, count: int) -> Array:
    """The directions of the largest rows, as new starts for unused atoms. Zeros once the rows run out."""
    norms = np.linalg.norm(residual, axis=1)
    worst = np.argsort(-norms, kind="stable")[:count]
    directions = np.zeros((count, residual.shape[1]))
    directions[: len(worst)] = residual[worst] / np.maximum(norms[worst, np.newaxis], 1e-150)
    return directions


@numba.njit(cache=True)
def _lasso(codes: Array, gram: Array, overlaps: Array, alpha: float) -> None:
    """Coordinate descent on each row's codes, from their last values."""
    count = len(gram)
    for row in range(len(codes)):
        for _ in range(LASSO_SWEEPS):
            moved, size = 0.0, 0.0
            for atom in range(count):
                pull = overlaps[row, atom]
                for other in range(count):
                    if other != atom:
                        pull -= gram[atom, other] * codes[row, other]
                code = math.copysign(abs(pull) - alpha, pull) / gram[atom, atom] if abs(pull) > alpha else 0.0
                moved, size = max(moved, abs(code - codes[row, atom])), max(size, abs(code))
                codes[row, atom] = code
            if moved <= LASSO_TOLERANCE * size:
                break


@numba.njit(cache=True)
def _update_atoms(atoms: Array, usage: Array, target: Array) -> None:
    """One pass of block coordinate descent (Mairal et al. 2009, algorithm 2)."""
    count, size = atoms.shape
    for atom in range(count):
        if usage[atom, atom] > UNUSED:
            squares = 0.0
            for column in range(size):
                gap = target[atom, column]
                for other in range(count):
                    gap -= usage[atom, other] * atoms[other, column]
                atoms[atom, column] += gap / usage[atom, atom]
                squares += atoms[atom, column] * atoms[atom, column]
            for column in range(size if squares > 1 else 0):
                atoms[atom, column] /= math.sqrt(squares)
