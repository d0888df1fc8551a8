"""What the examinations of many recordings come to. A recording that is not usable has no finding."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from lungpress.datasets.manifest import NORMAL, POOR_QUALITY
from lungpress.examination.rate import TOLERANCE
from lungpress.models.cycles.features import SOUNDS
from lungpress.scoring.paired import Patients, estimate

Row = dict[str, Any]


def share(rows: pd.DataFrame, yes: pd.Series) -> Row:
    """With a 95% interval over patients: at 0 or 1, where all draws are alike, the exact binomial one."""
    patients, count = rows["group"].nunique(), int(yes[rows.index].sum())
    measured = estimate("value", Patients(rows["group"]).ratio(yes[rows.index], np.ones(len(rows))))
    if count in (0, len(rows)) and not np.isnan(measured["value_low"]):
        exact = stats.binomtest(patients * bool(count), patients).proportion_ci()
        measured |= {"value_low": exact.low, "value_high": exact.high}
    return measured | {"count": count, "recordings": len(rows), "patients": patients}


def share_table(answers: pd.DataFrame, usual_rate: float | None) -> pd.DataFrame:
    """A row for each `measure` that a `set` has recordings for, beside a trivial `guess`."""
    rows = []
    for measure, name, among, yes, guess in _measures(answers, usual_rate):
        if len(among):
            rows.append({"measure": measure, "set": name, **share(among, yes), "guess": guess})
    return pd.DataFrame(rows)


def _measures(
    answers: pd.DataFrame, usual_rate: float | None
) -> Iterator[tuple[str, str, pd.DataFrame, pd.Series, float]]:
    """A guess at a finding, or at poor quality, is a coin that raises as many false alarms."""
    unusable, given = ~answers["usable"], answers["answered_rate"].notna()
    right = (answers["answered_rate"] - answers["rate"]).abs() <= TOLERANCE
    for key, own in answers[answers["added"] == ""].groupby("set", sort=False):
        name, normal, labelled = str(key), own[own["heard"] == NORMAL], own[own["heard"] != POOR_QUALITY]
        for sound in SOUNDS:
            found, has = answers[f"{sound}_found"], own[own["heard"].str.contains(sound)]
            yield f"false {sound}", name, normal, found, np.nan
            yield f"false {sound} if usable", name, normal[normal["usable"]], found, np.nan
            yield f"any mark of {sound}", name, normal, answers[f"{sound}_marked"], np.nan
            yield f"found {sound}", name, has, found, found[normal.index].mean()
        yield "poor unusable", name, own.drop(labelled.index), unusable, unusable[labelled.index].mean()
        yield "others unusable", name, labelled, unusable, np.nan
        if usual_rate is not None:
            timed = own[own["rate"].notna()]
            answered = timed[given[timed.index]]
            yield "rate given", name, timed, given, np.nan
            yield (
                "rate right",
                name,
                answered,
                right,
                ((answered["rate"] - usual_rate).abs() <= TOLERANCE).mean(),
            )
    for (kind, is_alone), own in answers[answers["added"] != ""].groupby(
        ["added", answers["heard"] == ""], sort=False
    ):
        where = "alone" if is_alone else "added"
        yield f"unusable {where}", str(kind), own, unusable, np.nan
        for sound in SOUNDS:
            yield f"{sound} {where}", str(kind), own, answers[f"{sound}_found"], np.nan


def calibration_table(answers: pd.DataFrame) -> pd.DataFrame:
    """Usable recordings, in bins of their chance: how many have the sound."""
    plain = answers[(answers["added"] == "") & answers["usable"] & ~answers["heard"].isin(["", POOR_QUALITY])]
    rows = []
    for sound in SOUNDS:
        chances, has = plain[f"{sound}_chance"], plain["heard"].str.contains(sound)
        for (name, _), own in plain.groupby(["set", np.digitize(chances, [0.1, 0.25, 0.5, 0.75])]):
            rows.append({"sound": sound, "set": name, "chance": chances[own.index].mean(), **share(own, has)})
    return pd.DataFrame(rows)
