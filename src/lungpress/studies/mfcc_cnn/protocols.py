"""Divide cycles into those that train, those that choose the epoch, and those that are scored."""

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.seeds import named_rng
from lungpress.studies.mfcc_cnn.settings import Cnn, Protocol

DRAWS = 100


def divide(
    cycles: pd.DataFrame, protocol: Protocol, *, settings: Cnn, seed: int
) -> tuple[Array, Array, Array]:
    """Positions of the training, validation and test cycles. Validation patients never train.

    `random_cycles` is the report's protocol: test cycles are drawn at random, so their patients also train.
    """
    rng = named_rng(seed, "cnn", protocol)
    if protocol == "official":
        test = (cycles["side"] == "test").to_numpy()
    else:
        test = rng.permutation(len(cycles)) < max(1, round(settings.test_share * len(cycles)))
    patients, abnormal = np.unique(cycles["group"][~test]), cycles["label"].to_numpy() > 0
    for _ in range(DRAWS):  # the ICBHI score needs normal and abnormal cycles
        drawn = rng.permutation(patients)[: max(1, round(settings.validation_share * len(patients)))]
        held = cycles["group"].isin(drawn).to_numpy()
        parts = np.flatnonzero(~test & ~held), np.flatnonzero(~test & held), np.flatnonzero(test)
        if all(len(set(abnormal[part])) == 2 for part in parts):
            return parts
    raise LungpressError(
        f"The CNN needs normal and abnormal cycles among its training, validation and test patients, and the "
        f"{protocol} protocol does not give that. Add annotated patients, or set cnn=none."
    )
