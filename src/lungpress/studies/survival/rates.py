"""The rate from which a family of codecs keeps 90% of a sound."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.scoring.codecs import family
from lungpress.scoring.paired import Draws
from lungpress.studies.survival.kept import MANY_ALARMS, SHARES, Tally

WANTED_SHARE = 0.9


def crossing(rates: Array, shares: Array) -> Draws:
    """For `(rates, draws)` shares at rising `rates`: where they pass `WANTED_SHARE` for the last time.

    The share is taken as a straight line in the rate's logarithm. The answer is 0 if even the lowest rate
    keeps enough, and infinite if the highest does not.
    """
    short, draws = shares < WANTED_SHARE, np.arange(shares.shape[1])
    last = len(rates) - 1 - np.argmax(short[::-1], axis=0)
    above = np.minimum(last + 1, len(rates) - 1)
    low, high = shares[last, draws], shares[above, draws]
    part = np.divide(WANTED_SHARE - low, high - low, out=np.zeros(len(draws)), where=high > low)
    between = rates[last] * (rates[above] / rates[last]) ** part
    return np.select(
        [np.isnan(shares).any(axis=0), short[-1], ~short.any(axis=0)], [np.nan, np.inf, 0], between
    )


def lowest_rates(*judges: Tally) -> pd.DataFrame:
    """A row for each family. Each sound has its rate, a `_low`, a `_high`, and all three as `_words`.

    A number under the rates tried is given as the lowest of them, and one beyond them is NaN.
    """
    rows: dict[str, dict[str, Any]] = defaultdict(dict)
    for judge in judges:
        measures, rates = judge.on_all, judge.heard["kbps"].dropna()
        for measure in filter(measures.__contains__, SHARES):
            own = rates[list(filter(rates.__contains__, measures[measure]))]
            for name, tried in own.groupby(own.index.map(family), sort=False):
                tried = tried.sort_values()
                draws = crossing(tried.to_numpy(), np.array([measures[measure][key] for key in tried.index]))
                row, least, most = rows[str(name)], tried.iloc[0], tried.iloc[-1]
                row |= _cells(measure, draws, least, most)
                if f"{measure}_alarms" in measures and len(enough := tried[tried >= draws[0]]):
                    alarms = measures[f"{measure}_alarms"][enough.index[0]][0]
                    row[f"{measure}_words"] += f", with {alarms:.0%} false alarms" * bool(
                        alarms >= MANY_ALARMS
                    )
                row["lowest_tried"] = min(least, row.get("lowest_tried", least))
                row["highest_tried"] = max(most, row.get("highest_tried", most))
    return pd.DataFrame([{"family": name, **row} for name, row in rows.items()])


def _cells(measure: str, draws: Draws, least: float, most: float) -> dict[str, Any]:
    known = draws[1:][~np.isnan(draws[1:])]
    ends = np.quantile(known, [0.025, 0.975], method="nearest") if len(known) else [np.nan, np.nan]
    value, low, high = (
        f"≤{least:,.1f}" if each == 0 else f">{most:,.1f}" if each == np.inf else f"{each:,.1f}"
        for each in (draws[0], *ends)
    )
    words = None if np.isnan(draws[0]) else value + f" ({low} to {high})" * (low != high)
    numbers = (np.maximum(each, least) if each < np.inf else np.nan for each in (draws[0], *ends))
    return dict(
        zip((measure + end for end in ("", "_low", "_high", "_words")), (*numbers, words), strict=True)
    )
