"""Dictionary learning (Albiges et al. 2023, equation 2), solved in the row space of the matrix.

The problem is scikit-learn's: minimise ½‖X − CD‖² + α‖C‖₁ over codes C and atoms D of norm at most 1.
The best atoms are combinations of X's rows. With X = U S Vᵀ the same problem can be posed on U S, which
has 17 columns where X has 28,000, and its atoms carried back by Vᵀ.
"""

import warnings
from dataclasses import dataclass

import numba
import numpy as np
from sklearn.linear_model import orthogonal_mp_gram

from lungpress.arrays import Array
from lungpress.transforms.svd import left_singular

LASSO_SWEEPS = 200
LASSO_TOLERANCE = 1e-7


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
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Orthogonal matching pursuit ended prematurely")  # row fully coded
        gram, overlaps = small_atoms @ small_atoms.T, small_atoms @ small.T
        codes = orthogonal_mp_gram(gram, overlaps, n_nonzero_coefs=nonzero_codes).reshape(atoms, rows).T
    home = np.abs(codes).argmax(axis=0)
    largest = codes[home, np.arange(atoms)]
    order = np.lexsort((-np.abs(largest), np.where(largest == 0, rows, home)))
    sign = np.sign(largest)
    mixing = (small_atoms * sign[:, np.newaxis]) @ (u / s).T
    return Dictionary((codes * sign)[:, order], mixing[order], objective)


@numba.njit(cache=True)
def _alternate(matrix: Array, atoms: Array, alpha: float, iterations: int, tolerance: float) -> float:
    """Improve `atoms` in place by turns of lasso coding and atom updates. Returns the objective."""
    codes = np.zeros((len(matrix), len(atoms)))
    objective = np.inf
    for _ in range(iterations):
        _lasso(codes, atoms @ atoms.T, matrix @ atoms.T, alpha)
        _update_atoms(matrix, codes, atoms)
        previous, objective = (
            objective,
            0.5 * ((matrix - codes @ atoms) ** 2).sum() + alpha * np.abs(codes).sum(),
        )
        if previous - objective < tolerance * objective:
            break
    return objective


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
                code = np.sign(pull) * (abs(pull) - alpha) / gram[atom, atom] if abs(pull) > alpha else 0.0
                moved, size = max(moved, abs(code - codes[row, atom])), max(size, abs(code))
                codes[row, atom] = code
            if moved <= LASSO_TOLERANCE * size:
                break


@numba.njit(cache=True)
def _update_atoms(matrix: Array, codes: Array, atoms: Array) -> None:
    """One pass of block coordinate descent (Mairal et al. 2009, algorithm 2)."""
    usage, target = codes.T @ codes, codes.T @ matrix
    residual = matrix - codes @ atoms
    for atom in range(len(atoms)):
        if usage[atom, atom] > 1e-12:
            atoms[atom] += (target[atom] - usage[atom] @ atoms) / usage[atom, atom]
            atoms[atom] /= max(1.0, np.sqrt((atoms[atom] ** 2).sum()))
        else:  # unused: point it at what is worst explained
            errors = (residual**2).sum(axis=1)
            worst = errors.argmax()
            atoms[atom] = residual[worst] / np.sqrt(max(errors[worst], 1e-300))
            residual[worst] = 0.0
