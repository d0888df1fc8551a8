"""The two evaluation protocols, as named splitters."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import numpy as np
import pandas as pd
from sklearn.model_selection import KFold, StratifiedKFold

from lungpress.base.arrays import Array
from lungpress.datasets.examples import AUGMENTED


def fold_numbers(strata: Array, *, folds: int, seed: int) -> Array:
    """A fold for each unit. Strata that are neighbours in order are spread together too.

    Whole units are dealt, since StratifiedGroupKFold evens out rows and can leave a fold without a class.
    """
    order, numbers = np.argsort(strata, kind="stable"), np.zeros(len(strata), int)
    kind = StratifiedKFold if np.bincount(strata).max() >= folds else KFold
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The least populated class")  # callers check what they need
        for number, (_, held) in enumerate(
            kind(folds, shuffle=True, random_state=seed).split(order, strata[order])
        ):
            numbers[order[held]] = number
    return numbers


@dataclass(frozen=True)
class Split(ABC):
    """Stratified folds of units that are never divided."""

    name: ClassVar[str]
    measure: ClassVar[str]  # what its headline scores are, and what a search under it maximises

    folds: int = 5
    seed: int = 0

    @abstractmethod
    def units(self, table: pd.DataFrame) -> Array:
        """A name for each row. Rows of one name stay on one side."""

    @abstractmethod
    def roles(self, table: pd.DataFrame) -> tuple[Array, Array]:
        """Masks of the rows that may train, and of those that may be scored."""

    def inner(self, table: pd.DataFrame, *, folds: int) -> Self:
        """The same protocol for choices made inside the training rows `table`, with no class left out."""
        fewest = pd.Series(self.units(table)).groupby(table["diagnosis"].to_numpy()).nunique().min()
        return replace(self, folds=max(2, min(folds, int(fewest))))

    def __call__(self, table: pd.DataFrame) -> Iterator[tuple[Array, Array]]:
        """Yield the positions of the training rows and the scored rows, fold by fold."""
        unit, names = pd.factorize(self.units(table), sort=True)
        label, _ = pd.factorize(table["diagnosis"], sort=True)
        holds = np.zeros((len(names), label.max() + 1), bool)
        holds[unit, label] = True
        # A unit with several labels is dealt with the rarest, so that every fold gets that class.
        stratum = np.where(holds, holds.sum(axis=0), np.inf).argmin(axis=1)
        fold_of_row = fold_numbers(stratum, folds=self.folds, seed=self.seed)[unit]
        trains, scored = self.roles(table)
        for fold in range(self.folds):
            yield (
                np.flatnonzero(trains & (fold_of_row != fold)),
                np.flatnonzero(scored & (fold_of_row == fold)),
            )


class PaperSplit(Split):
    """Augment, then deal clips at random, so copies of a recording land on both sides.

    Only audio that is filed under two patients stays together.
    """

    name = "paper_split"
    measure = "accuracy"

    def units(self, table: pd.DataFrame) -> Array:
        shared = (table.groupby("digest")["patient"].transform("nunique") > 1).to_numpy()
        return np.where(shared, -1 - pd.factorize(table["digest"])[0], np.arange(len(table)))

    def roles(self, table: pd.DataFrame) -> tuple[Array, Array]:
        return (table["in_paper_set"].to_numpy(bool),) * 2


class PatientSplit(Split):
    """Whole patients. Augmented copies train, but are never scored."""

    name = "patient_split"
    measure = "balanced_accuracy"

    def units(self, table: pd.DataFrame) -> Array:
        return table["group"].to_numpy()

    def roles(self, table: pd.DataFrame) -> tuple[Array, Array]:
        return np.ones(len(table), bool), (table["view"] != AUGMENTED).to_numpy()
