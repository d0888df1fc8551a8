"""Tables of our own studies of disease: the default model, the confounds and another hospital."""

from collections import Counter
from typing import Any

import pandas as pd

from lungpress.datasets.examples import CODED
from lungpress.report.markdown import Columns, number, text, with_interval
from lungpress.studies.disease.gathered import model_name

PATIENT_COLUMNS: Columns = {
    "Model": "name",
    "Balanced accuracy (95%)": "balanced",
    "One vote a patient": ("patient_vote", ".2f"),
    "Accuracy": ("accuracy", ".2f"),
    "Macro F1": ("macro_f1", ".2f"),
    "AUC": ("auc", ".2f"),
}


def patient_counts(counts: dict[str, int]) -> str:
    return "Patients: " + ", ".join(f"{text(name)} {count}" for name, count in counts.items()) + "."


def named(scores: pd.DataFrame, *, coded_kbps: float | None = None) -> pd.DataFrame:
    """Patient-split rows of a `score_table`, with the `name` and `balanced` of `PATIENT_COLUMNS`."""
    names = scores["model"].map(model_name)
    names = names.where(scores["features"].isin(["none", "chosen"]), names + " on " + scores["features"])
    if coded_kbps:
        names = names.where(scores["audio"] != CODED, names + f", after the codec at {coded_kbps:g} kbit/s")
    return scores.assign(name=names, balanced=with_interval(scores, "balanced_accuracy", "low", "high"))


def ingredients(fits: list[dict[str, Any]]) -> str:
    """From the details of the default model's fits."""
    members = [member for fit in fits for member in fit["chosen"]]
    used = Counter(
        name for member in members for name in [*member["sets"], *(f"{c} copies" for c in member["copies"])]
    )
    shares = ", ".join(f"{text(name)} {count / len(members):.0%}" for name, count in used.most_common())
    return f"Share of the default model's members that the training folds gave each ingredient: {shares}."


def feature_set_table(
    probes: pd.DataFrame, ages: pd.DataFrame, patients: dict[str, dict[str, int]], titles: dict[str, str]
) -> tuple[pd.DataFrame, Columns]:
    """What one fixed linear model reads from each feature set: each task, the stethoscope and the age."""
    rows = pd.DataFrame({"features": probes["features"].unique()})
    columns: dict[str, str | tuple[str, str]] = {"Features": "features"}
    for task, scores in probes.groupby("task", sort=False):
        cells = pd.Series(with_interval(scores, "balanced_accuracy", "low", "high"), scores["features"])
        heading = f"{titles.get(str(task), task)} (chance {1 / len(patients[str(task)]):.2f})"
        rows[heading], columns[heading] = rows["features"].map(cells), heading
    if len(ages):
        rows = rows.merge(ages, on="features", how="left")
        guess = number(ages["guess_error_years"].iloc[0], ".0f")
        columns |= {"Age R²": ("r2", ".2f"), f"Age error, years (guessing: {guess})": ("error_years", ".0f")}
    return rows, columns
