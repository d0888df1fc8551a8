"""The loop of dictionary learning. Rows run along the last axis, so that the loops vectorise.

The pipeline has numba, which compiles the two inner loops. A plain install, which only `compare`s a few
files, does without. Only plain loops are compiled: array expressions take numba ten times as long, and a
queued experiment, which has its own copy of this file, compiles anew.
"""

import math
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np

from lungpress.base.arrays import Array

LASSO_SWEEPS = 200
LASSO_TOLERANCE = 1e-4
UNUSED = 1e-12  # of the sum of an atom's squared codes
# The lasso leaves every row that one atom explains with a residual of exactly alpha. Among those rows only
# rounding would choose, and a new atom would gain nothing, so an unused atom restarts only well above that.
RESTART_MARGIN = 1.05

_HAS_NUMBA = find_spec("numba") is not None


def _compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    if not _HAS_NUMBA:
        return function
    try:
        return import_module("numba").njit(cache=True)(function)
    except RuntimeError:  # a read-only install, with nowhere to keep the cache
        return import_module("numba").njit(function)


def alternate(matrix: Array, atoms: Array, alpha: float, iterations: int, tolerance: float) -> float:
    """Improve `atoms` in place by turns of lasso coding and atom updates. Returns the objective."""
    codes = np.zeros((len(atoms), len(matrix)))
    energy, objective = np.square(matrix).sum(), np.inf
    gram, moved = atoms @ atoms.T, np.empty(atoms.shape[1])
    for _ in range(iterations):
        _lasso(codes, gram, atoms @ matrix.T, alpha)
        usage, target = codes @ codes.T, codes @ matrix
        _update_atoms(atoms, usage, target, moved)
        if usage.diagonal().min() <= UNUSED:
            _restart_unused(atoms, usage, matrix - codes.T @ atoms, alpha)
        gram = atoms @ atoms.T
        error = energy - 2 * (target * atoms).sum() + (usage * gram).sum()  # ‖X − CD‖², multiplied out
        previous, objective = objective, 0.5 * error + alpha * np.abs(codes).sum()
        if previous - objective < tolerance * objective:
            break
    return objective


@_compiled
def _lasso_in_loops(codes: Array, gram: Array, overlaps: Array, alpha: float) -> None:
    """Coordinate descent on the codes, from their last values."""
    count, rows = codes.shape
    pull = np.empty(rows)
    for _ in range(LASSO_SWEEPS):
        moved = 0.0
        size = 0.0
        for atom in range(count):
            for row in range(rows):
                pull[row] = overlaps[atom, row]
            for other in range(count):
                if other != atom:
                    weight = gram[atom, other]
                    for row in range(rows):
                        pull[row] -= weight * codes[other, row]
            inverse = 1 / max(gram[atom, atom], UNUSED)
            for row in range(rows):
                code = (pull[row] - min(max(pull[row], -alpha), alpha)) * inverse
                moved += (code - codes[atom, row]) ** 2
                size += code * code
                codes[atom, row] = code
        if moved <= LASSO_TOLERANCE**2 * size:
            break


def _lasso_in_arrays(codes: Array, gram: Array, overlaps: Array, alpha: float) -> None:
    """The same, in the form that is quick without a compiler."""
    inverses, others = 1 / np.diag(gram).clip(UNUSED), gram - np.diag(np.diag(gram))
    for _ in range(LASSO_SWEEPS):
        before = codes.copy()
        for atom, inverse in enumerate(inverses):
            pull = overlaps[atom] - others[atom] @ codes
            codes[atom] = (pull - np.minimum(np.maximum(pull, -alpha), alpha)) * inverse
        if np.square(codes - before).sum() <= LASSO_TOLERANCE**2 * np.square(codes).sum():
            break


@_compiled
def _update_in_loops(atoms: Array, usage: Array, target: Array, moved: Array) -> None:
    """One pass of block coordinate descent (Mairal et al. 2009, algorithm 2). `moved` is a row to work in."""
    count, columns = atoms.shape
    for atom in range(count):
        if usage[atom, atom] > UNUSED:
            for column in range(columns):
                moved[column] = target[atom, column]
            for other in range(count):
                for column in range(columns):
                    moved[column] -= usage[atom, other] * atoms[other, column]
            energy = 0.0
            for column in range(columns):
                moved[column] = atoms[atom, column] + moved[column] / usage[atom, atom]
                energy += moved[column] * moved[column]
            scale = 1 / max(1.0, math.sqrt(energy))
            for column in range(columns):
                atoms[atom, column] = moved[column] * scale


def _update_in_arrays(atoms: Array, usage: Array, target: Array, moved: Array) -> None:
    for atom in range(len(atoms)):
        if usage[atom, atom] > UNUSED:
            moved[:] = atoms[atom] + (target[atom] - usage[atom] @ atoms) / usage[atom, atom]
            atoms[atom] = moved / max(1.0, math.sqrt(moved @ moved))


_lasso, _update_atoms = (
    (_lasso_in_loops, _update_in_loops) if _HAS_NUMBA else (_lasso_in_arrays, _update_in_arrays)
)


def _restart_unused(atoms: Array, usage: Array, residual: Array, alpha: float) -> None:
    """Point each unused atom at a row that is badly explained."""
    norms = np.sqrt(np.square(residual).sum(axis=1))
    for atom in range(len(atoms)):
        worst = norms.argmax()
        if usage[atom, atom] <= UNUSED and norms[worst] > RESTART_MARGIN * alpha:
            atoms[atom] = residual[worst] / norms[worst]
            norms[worst] = 0
