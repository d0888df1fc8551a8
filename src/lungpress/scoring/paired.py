"""Measures under each draw of patients. The same patients give the same draws, so differences are paired.

A measure's `Draws` are `(1 + RESAMPLES,)`. The first is its value on the patients as they are.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.scoring.codecs import family
from lungpress.scoring.intervals import bounds, enough_patients, resample_patients

Draws = Array
OURS = "lung"


class Patients:
    """Whose each of some rows is. Every argument has a value for each of those rows."""

    def __init__(self, groups: pd.Series) -> None:
        self._whose, draws = resample_patients(groups.to_frame("group"))
        self._counts = np.vstack([np.ones(draws.shape[1]), draws])

    def total(self, values: Array | pd.Series) -> Draws:
        return self._counts @ (np.asarray(values, float) @ self._whose)

    def ratio(self, values: Array | pd.Series, of: Array | pd.Series) -> Draws:
        return self._trusted(divided(self.total(values), self.total(of)), of)

    def kappa(self, first: Array, second: Array) -> Draws:
        """Cohen's, of two yes-or-no answers."""
        rows = np.ones(len(first))
        same, one, other = (self.ratio(each, rows) for each in (first == second, first, second))
        chance = one * other + (1 - one) * (1 - other)
        return divided(same - chance, 1 - chance)

    def auc(self, truth: Array, scores: Array) -> Draws:
        """Mann and Whitney's count, kept for each pair of patients, so that no draw has to sort."""
        order = np.argsort(scores[~truth], kind="stable")
        lower = np.cumsum(np.pad(self._whose[~truth][order], ((1, 0), (0, 0))), axis=0, dtype=float)
        below, up_to = (
            lower[np.searchsorted(scores[~truth][order], scores[truth], side)] for side in ("left", "right")
        )
        wins = self._whose[truth].T @ (below + up_to) / 2
        pairs = self.total(truth) * self.total(~truth)
        return self._trusted(
            divided(((self._counts @ wins) * self._counts).sum(axis=1), pairs), truth, ~truth
        )

    def _trusted(self, draws: Draws, *denominators: Array | pd.Series) -> Draws:
        """The value alone, if too few patients add to a denominator."""
        if not all(enough_patients(np.asarray(each, float) @ self._whose) for each in denominators):
            draws[1:] = np.nan
        return draws


def divided(above: Array, below: Array) -> Array:
    """NaN where there is nothing to divide by."""
    return np.divide(above, below, out=np.full(np.shape(above), np.nan), where=np.abs(below) > 1e-12)


def estimate(name: str, draws: Draws) -> dict[str, float]:
    """The value, with its 95% `_low` and `_high`."""
    low, high = bounds(draws[1:])
    return {name: float(draws[0]), f"{name}_low": float(low), f"{name}_high": float(high)}


def against_peers(measures: Mapping[str, Mapping[str, Draws]]) -> pd.DataFrame:
    """From `{measure: {codec: draws}}`, each `.lung` less each other codec."""

    def rows() -> Iterator[dict[str, Any]]:
        for measure, codecs in measures.items():
            for ours in (name for name in codecs if family(name) == OURS):
                for peer in (name for name in codecs if family(name) != OURS):
                    difference = estimate("difference", codecs[ours] - codecs[peer])
                    yield {"measure": measure, "codec": ours, "peer": peer, **difference}

    return pd.DataFrame(rows(), columns=["measure", "codec", "peer", *estimate("difference", np.zeros(2))])
