"""Draw patients again, to learn how much a score depends on which ones were recorded."""

from collections.abc import Callable
from itertools import product

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng

RESAMPLES = 2000
FEWEST_FOR_INTERVAL = 5  # patients. Fewer have too few different draws, and one gives no width at all

Measures = Callable[[Array], dict[str, Array]]  # of `(..., classes, classes)` confusions


def enough_patients(by_patient: Array, *, fewest: int = FEWEST_FOR_INTERVAL) -> bool:
    """Whether a measure has an interval, given what each patient adds to its denominator."""
    return int(np.count_nonzero(by_patient)) >= fewest


def bounds(draws: Array) -> tuple[float, float]:
    """The middle 95% of the draws that are known. Both ends are NaN if none is."""
    known = draws[~np.isnan(draws)]
    low, high = np.percentile(known, [2.5, 97.5]) if len(known) else (np.nan, np.nan)
    return float(low), float(high)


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
    measures: Measures,
    rows: pd.DataFrame,
    first: Array,
    second: Array,
    *,
    classes: int,
    fewest: int = FEWEST_FOR_INTERVAL,
) -> dict[str, float]:
    """The measures of the confusion of two columns of class numbers, each with its 95% `_low` and `_high`.

    Those are NaN for a measure that needs classes of `first` which under `fewest` patients have.
    Measures take all draws' confusions at once: a call of scikit-learn for each would take seconds a figure.
    """
    group, draws = resample_patients(rows)
    by_patient = group.T @ np.eye(classes**2)[first * classes + second]
    counts, held = by_patient.sum(axis=0).reshape(classes, classes), group.T @ np.eye(classes)[first]
    subsets = np.array(list(product((0, 1), repeat=classes)))
    rare = subsets[[not enough_patients(held @ subset, fewest=fewest) for subset in subsets]]
    values: dict[str, float] = {}
    with np.errstate(invalid="ignore", divide="ignore"):  # a measure that the rows cannot give is NaN
        drawn = measures((draws @ by_patient).reshape(-1, classes, classes))
        without_rare = measures(counts * (1 - rare[..., np.newaxis]))
        for name, value in measures(counts).items():
            low, high = (np.nan, np.nan) if np.isnan(without_rare[name]).any() else bounds(drawn[name])
            values |= {name: float(value), f"{name}_low": low, f"{name}_high": high}
    return values
