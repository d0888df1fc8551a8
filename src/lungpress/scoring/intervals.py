"""Draw patients again, to learn how much a score depends on which ones were recorded."""

import warnings
from collections.abc import Callable

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng

RESAMPLES = 2000

Measures = Callable[[Array], dict[str, Array]]  # of `(..., classes, classes)` confusions


def resample_patients(rows: pd.DataFrame) -> tuple[Array, Array]:
    """`(rows, patients)` that says whose each row is, and `(RESAMPLES, patients)` counts of draws.

    If the rows have a diagnosis, each diagnosis keeps its count of patients.
    """
    codes, names = pd.factorize(rows["group"], sort=True)
    strata = rows.get("diagnosis", pd.Series("", rows.index)).groupby(codes).min().to_numpy()
    rng = named_rng(0, "patient interval")
    draws = np.zeros((RESAMPLES, len(names)))
    for stratum in sorted(set(strata)):
        count = int((strata == stratum).sum())
        draws[:, strata == stratum] = rng.multinomial(count, np.full(count, 1 / count), RESAMPLES)
    return (codes[:, np.newaxis] == np.arange(len(names))).astype(np.float32), draws


def with_intervals(
    measures: Measures, rows: pd.DataFrame, first: Array, second: Array, *, classes: int
) -> dict[str, float]:
    """The measures of the confusion of two columns of class numbers, each with its 95% `_low` and `_high`.

    Measures take all draws' confusions at once: a call of scikit-learn for each would take seconds a figure.
    """
    group, draws = resample_patients(rows)
    by_patient = group.T @ np.eye(classes**2)[first * classes + second]
    values: dict[str, float] = {}
    with np.errstate(invalid="ignore", divide="ignore"), warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # a measure that the rows cannot give is NaN
        drawn = measures((draws @ by_patient).reshape(-1, classes, classes))
        for name, value in measures(by_patient.sum(axis=0).reshape(classes, classes)).items():
            low, high = np.nanpercentile(drawn[name], [2.5, 97.5])
            values |= {name: float(value), f"{name}_low": float(low), f"{name}_high": float(high)}
    return values
