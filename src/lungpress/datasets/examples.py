"""Labelled rows and their features: what models learn from and are scored on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.datasets.manifest import read_csv

PLAIN, AUGMENTED, CODED = "plain", "augmented", "coded"
_FROM_MANIFEST = ["recording", "patient", "group", "digest", "diagnosis", "device", "age"]


@dataclass(frozen=True)
class Examples:
    """`table` has a row for each example, and each of `features` a row of values for it.

    Beside its recording's columns, a row has a `view` (`PLAIN`, `AUGMENTED` or `CODED`) and `in_paper_set`.
    A feature set that was not taken from a view holds NaN in that view's rows.
    """

    table: pd.DataFrame
    features: Mapping[str, Array]

    def __len__(self) -> int:
        return len(self.table)

    def take(self, rows: Array | pd.Series) -> Self:
        """The rows that a mask or a list of positions selects."""
        rows = np.asarray(rows)
        features = {name: values[rows] for name, values in self.features.items()}
        return replace(self, table=self.table.iloc[rows].reset_index(drop=True), features=features)

    def where(self, column: str, values: Sequence[str]) -> Self:
        return self.take(self.table[column].isin(values))

    def only(self, names: Sequence[str]) -> Self:
        """These feature sets, and the rows that have them all."""
        narrow = replace(self, features={name: self.features[name] for name in names})
        present = [~np.isnan(values[:, 0]) for values in narrow.features.values()]
        return narrow if np.all(present) else narrow.take(np.all(present, axis=0))

    def matrix(self, names: Sequence[str]) -> Array:
        """`(rows, values)`: the named sets side by side."""
        return np.concatenate([self.features[name] for name in names], axis=1, dtype=np.float64)

    def targets(self, classes: Sequence[str]) -> Array:
        """Each row's diagnosis as a position in `classes`."""
        return pd.Index(classes).get_indexer(self.table["diagnosis"])

    def save(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.table.to_csv(folder / "examples.csv", index=False)
        save_features(folder / "features.npz", self.features)

    @classmethod
    def load(cls, folder: Path, *, plain: Path) -> Self:
        """What `save` wrote, with the sets of the file `plain`, which has rows for plain examples alone."""
        saved = cls(read_csv(folder / "examples.csv"), load_features(folder / "features.npz"))
        return saved.with_plain(load_features(plain))

    def with_plain(self, features: Mapping[str, Array]) -> Self:
        """Add sets that have a row for each plain example."""
        plain = (self.table["view"] == PLAIN).to_numpy()
        added = {name: np.full((len(self), values.shape[1]), np.nan) for name, values in features.items()}
        for name, values in features.items():
            added[name][plain] = values
        return replace(self, features={**self.features, **added})


def example_rows(recordings: pd.DataFrame, views: Sequence[str]) -> pd.DataFrame:
    """A table with a row for each view of each of a manifest's `recordings`."""
    rows = recordings[_FROM_MANIFEST].iloc[np.repeat(np.arange(len(recordings)), len(views))]
    return rows.assign(view=list(views) * len(recordings), in_paper_set=True).reset_index(drop=True)


def save_features(path: Path, features: Mapping[str, Array]) -> None:
    np.savez(path, allow_pickle=False, **features)


def load_features(path: Path) -> dict[str, Array]:
    with np.load(path) as arrays:
        return dict(arrays)
