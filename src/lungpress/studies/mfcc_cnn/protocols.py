"""Divide cycles into those that train, those that choose the epoch, and those that are scored.

15% of the training part's patients are set aside, or of its cycles under `augmented_first`, and the epoch
with their best ICBHI score answers. With so few patients that choice is noisy. Under `random_cycles` two
choices of ours lower the accuracy: the epoch is chosen on unseen patients, and no altered copy of a test
cycle trains. `augmented_first` makes neither.
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
import pandas as pd
from sklearn.model_selection import GroupShuffleSplit, train_test_split

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.seeds import named_rng
from lungpress.studies.mfcc_cnn.inputs import balancing_draws
from lungpress.studies.mfcc_cnn.settings import Cnn, Protocol

DRAWS = 100


class Part(NamedTuple):
    """Positions of cycles: those that are used as they are, and one for each altered copy."""

    plain: Array
    copied: Array

    @property
    def rows(self) -> Array:
        return np.concatenate(self)


def deal(cycles: pd.DataFrame, protocol: Protocol, *, settings: Cnn, seed: int) -> list[Part]:
    """Training, validation and test. Copies balance the classes of the first, or of all in `augmented_first`.

    That is what the report appears to have done, and it puts copies of one cycle in every part.
    """
    labels, rng = cycles["label"].to_numpy(), named_rng(seed, "augment", protocol)
    if protocol != "augmented_first":
        rows, *others = divide(cycles, protocol, settings=settings, seed=seed)
        return [
            Part(rows, rows[balancing_draws(labels[rows], rng)]),
            *(Part(each, each[:0]) for each in others),
        ]
    copied, trains = balancing_draws(labels, rng), 1 - settings.test_share
    order = rng.permutation(len(labels) + len(copied))
    edges = (np.array([1 - settings.validation_share, 1]) * trains * len(order)).round().astype(int)
    parts = [
        Part(np.sort(each[each < len(labels)]), copied[each[each >= len(labels)] - len(labels)])
        for each in np.split(order, edges)
    ]
    if any(len(set(labels[part.rows] > 0)) < 2 for part in parts):
        raise _too_few(protocol)
    return parts


def divide(
    cycles: pd.DataFrame, protocol: Protocol, *, settings: Cnn, seed: int
) -> tuple[Array, Array, Array]:
    """Positions of the training, validation and test cycles. Validation patients never train.

    In `random_cycles`, test cycles are drawn at random, so their patients also train.
    """
    rows, abnormal = np.arange(len(cycles)), cycles["label"].to_numpy() > 0
    test = rows[cycles["side"] == "test"]
    if protocol != "official" and len(rows) > 1:
        test = np.sort(train_test_split(rows, test_size=settings.test_share, random_state=seed)[1])
    rest = np.setdiff1d(rows, test)
    draws = GroupShuffleSplit(DRAWS, test_size=settings.validation_share, random_state=seed)
    with suppress(ValueError):  # too few patients to divide
        for trains, held in draws.split(rest, groups=cycles["group"].iloc[rest]):
            parts = rest[trains], rest[held], test
            if all(len(set(abnormal[part])) == 2 for part in parts):  # the ICBHI score needs both kinds
                return parts
    raise _too_few(protocol)


def _too_few(protocol: Protocol) -> LungpressError:
    return LungpressError(
        f"The CNN needs normal and abnormal cycles among its training, validation and test patients, and the "
        f"{protocol} protocol does not give that. Add annotated patients, or set cnn=none."
    )
