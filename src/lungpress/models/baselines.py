"""Guesses that never hear the recording. A score means only what it adds to these."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.datasets.examples import PLAIN, Examples
from lungpress.models.learner import Fitted, Learner
from lungpress.models.splits import Split

NAMES = ("majority", "device_only", "age_only")
_AGE_WIDTH = 0.35  # of the kernel, in log(1 + years): a child's year counts for more than an adult's


class Majority:
    """Always the class with the most rows in all of `table`.

    A fold's own majority is often the held-out part's minority, so pooled answers would score under chance.
    """

    feature_sets = ()

    def __init__(self, table: pd.DataFrame) -> None:
        self.counts = table["diagnosis"].value_counts()

    def fit(self, train: Examples, *, classes: Sequence[str], split: Split) -> Fitted:
        answer = np.eye(len(classes))[self.counts.reindex(classes, fill_value=0).argmax()]
        return Fitted(lambda examples: np.tile(answer, (len(examples), 1)))


class _Lookup:
    """The class in which recordings like this one are the largest share."""

    feature_sets = ()

    def likeness(self, table: pd.DataFrame, train: pd.DataFrame) -> Array:
        raise NotImplementedError

    def fit(self, train: Examples, *, classes: Sequence[str], split: Split) -> Fitted:
        train = train.where("view", [PLAIN])
        members = np.eye(len(classes))[train.targets(classes)]

        def scores(examples: Examples) -> Array:
            shares = self.likeness(examples.table, train.table) @ (members / members.sum(axis=0)) + 1e-12
            return shares / shares.sum(axis=1, keepdims=True)

        return Fitted(scores)


class DeviceOnly(_Lookup):
    def likeness(self, table: pd.DataFrame, train: pd.DataFrame) -> Array:
        return table["device"].to_numpy()[:, np.newaxis] == train["device"].to_numpy()


class AgeOnly(_Lookup):
    def likeness(self, table: pd.DataFrame, train: pd.DataFrame) -> Array:
        these, those = (np.log1p(rows["age"].to_numpy(float).clip(0)) for rows in (table, train))
        return np.nan_to_num(np.exp(-0.5 * ((these[:, np.newaxis] - those) / _AGE_WIDTH) ** 2))


def baselines(table: pd.DataFrame) -> tuple[dict[str, Learner], list[str]]:
    """The baselines that `table` supports, and a note on each that it does not."""
    learners: dict[str, Learner] = {"majority": Majority(table)}
    notes = []
    if table["device"].nunique() > 1:
        learners["device_only"] = DeviceOnly()
    else:
        notes.append("The device-only baseline is skipped: the recordings do not name two stethoscopes.")
    if table["age"].nunique() > 1:
        learners["age_only"] = AgeOnly()
    else:
        notes.append("The age-only baseline is skipped: the recordings do not come with ages.")
    return learners, notes
