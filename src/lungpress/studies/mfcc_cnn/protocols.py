"""Divide cycles into those that train, those that choose the epoch, and those that are scored."""

from contextlib import suppress

import numpy as np
import pandas as pd
from sklearn.model_selection import GroupShuffleSplit, train_test_split

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.studies.mfcc_cnn.settings import Cnn, Protocol

DRAWS = 100


def divide(
    cycles: pd.DataFrame, protocol: Protocol, *, settings: Cnn, seed: int
) -> tuple[Array, Array, Array]:
    """Positions of the training, validation and test cycles. Validation patients never train.

    `random_cycles` is the report's protocol: test cycles are drawn at random, so their patients also train.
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
    raise LungpressError(
        f"The CNN needs normal and abnormal cycles among its training, validation and test patients, and the "
        f"{protocol} protocol does not give that. Add annotated patients, or set cnn=none."
    )
