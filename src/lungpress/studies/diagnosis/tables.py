"""From each patient's answers to AUCs and shares of changed answers, with intervals over patients.

Every repeat's answers count together, and a patient is drawn with all of them.
"""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from lungpress.datasets.tasks import Tasks
from lungpress.scoring.codecs import family
from lungpress.scoring.paired import Patients, estimate
from lungpress.studies.diagnosis.names import ALL_TASKS, RETRAINED, UNCOMPRESSED

_ANSWER = ["task", "model", "repeat", "group", "patient", "diagnosis"]


def auc_table(answers: pd.DataFrame, tasks: Tasks) -> pd.DataFrame:
    """A row for each task and model."""
    rows = []
    for (task, model), own in answers.groupby(["task", "model"], sort=False):
        first = (own["diagnosis"] == tasks[str(task)][0]).to_numpy()
        auc = Patients(own["group"]).auc(first, own["log_odds"].to_numpy())
        rows.append(
            {"task": task, "model": model, "patients": own["patient"].nunique(), **estimate("auc", auc)}
        )
    return pd.DataFrame(rows)


def codec_table(answers: pd.DataFrame, rates: pd.DataFrame, tasks: Tasks) -> pd.DataFrame:
    """A row for each model, codec or floor, and task, and one for `ALL_TASKS`, whose AUC is their mean."""
    plain = answers[answers["codec"] == UNCOMPRESSED]
    if (repeats := plain["repeat"].nunique()) > 1:
        answers = pd.concat([answers, plain.assign(codec=RETRAINED, repeat=(plain["repeat"] + 1) % repeats)])
    answers = answers.merge(plain[_ANSWER].assign(before=plain["log_odds"]))
    answers["changed"] = (answers["log_odds"] > 0) != (answers["before"] > 0)
    table = pd.DataFrame(
        {"model": model, "codec": codec, "family": family(str(codec)), **row}
        for (model, codec), own in answers.groupby(["model", "codec"], sort=False)
        for row in _rows(own, tasks)
    )
    return table.merge(rates, how="left")


def lowest_rates(rows: pd.DataFrame, *, most_changed: float) -> pd.DataFrame:
    """For each family, the lowest rate tried from which on no more answers change. NaN if there is none."""
    found = []
    for name, own in rows.dropna(subset="kbps").sort_values("kbps", ascending=False).groupby("family"):
        found.append(
            (name, own["kbps"][(own["changed"] <= most_changed).cummin()].min(), own["changed"].min())
        )
    return pd.DataFrame(found, columns=["family", "kbps", "fewest_changed"]).sort_values(
        ["kbps", "fewest_changed"]
    )


def _rows(answers: pd.DataFrame, tasks: Tasks) -> Iterator[dict[str, Any]]:
    means = []
    for task, own in answers.groupby("task", sort=False):
        patients, first = Patients(own["group"]), (own["diagnosis"] == tasks[str(task)][0]).to_numpy()
        after, before = (patients.auc(first, own[column].to_numpy()) for column in ("log_odds", "before"))
        means.append({"auc": after[0], "auc_change": after[0] - before[0]})
        yield (
            {"task": task}
            | estimate("auc", after)
            | estimate("auc_change", after - before)
            | _changed(own, patients)
        )
    yield {"task": ALL_TASKS, **pd.DataFrame(means).mean()} | _changed(answers, Patients(answers["group"]))


def _changed(answers: pd.DataFrame, patients: Patients) -> dict[str, float]:
    return estimate("changed", patients.ratio(answers["changed"], answers["changed"].notna()))
