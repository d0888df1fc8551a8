"""Dictionary learning (Albiges et al. 2023, equation 2), solved in the row space of the matrix.

The problem is scikit-learn's: minimise ½‖X − CD‖² + α‖C‖₁ over codes C and atoms D of norm at most 1.
The best atoms are combinations of X's rows. With X = U S Vᵀ the same problem can be posed on U S, which
has 17 columns where X has 28,000, and its atoms carried back by Vᵀ.

The papers give no settings. Here α is 1, each row is then coded with 3 atoms by orthogonal matching pursuit,
and learning stops once a step gains under `tolerance` of the objective. Atoms are ordered and signed by the
scale that uses them most, or the features would be noise.
"""

from dataclasses import dataclass

import numpy as np

from lungpress.base.arrays import Array
from lungpress.codecs.framework.alternation import alternate
from lungpress.codecs.framework.svd import left_singular

PURSUIT_TOLERANCE = 1e-5  # of a row's norm, and so well above the rounding of 32-bit coefficients
SAME_ATOM = 1 - 1e-4  # a cosine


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
    objective = alternate(small, small_atoms, alpha, iterations, tolerance)
    norms = np.linalg.norm(small_atoms, axis=1, keepdims=True)
    small_atoms = np.divide(small_atoms, norms, out=np.zeros_like(small_atoms), where=norms > 0)
    # Two atoms can end on one row's direction, and then only rounding would choose between them.
    small_atoms[np.tril(np.abs(small_atoms @ small_atoms.T) > SAME_ATOM, -1).any(axis=1)] = 0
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
