"""The report's sections on disease classification, as Markdown."""

from collections import Counter
from collections.abc import Iterator

import pandas as pd

from lungpress.datasets.examples import CODED, PLAIN
from lungpress.models import baselines
from lungpress.models.default_model import DEFAULT_MODEL, DEVICE_AUGMENTED
from lungpress.report.markdown import ABSENT, number, select, table, text, with_interval
from lungpress.scoring.cross_validation import KEYS, Outcome
from lungpress.studies.disease import paper
from lungpress.studies.disease.confounds import DEVICE_TASK, PROBE
from lungpress.studies.disease.gathered import Gathered

_PAIR = ["model", "features"]


def patient_counts(counts: dict[str, int]) -> str:
    return "Patients: " + ", ".join(f"{text(name)} {count}" for name, count in counts.items()) + "."


def patient_table(scores: pd.DataFrame, *, coded_kbps: float | None = None) -> str:
    """Patient-split rows of a `score_table`, with intervals and votes."""
    names = scores["model"].where(
        scores["features"].isin(["none", "chosen"]), scores["model"] + " on " + scores["features"]
    )
    if coded_kbps:
        names = names.where(scores["audio"] != CODED, names + f", after the codec at {coded_kbps:g} kbit/s")
    rows = scores.assign(name=names, interval=with_interval(scores, "balanced_accuracy", "low", "high"))
    measures = {
        "One vote a patient": "patient_vote",
        "Accuracy": "accuracy",
        "Macro F1": "macro_f1",
        "AUC": "auc",
    }
    columns = {heading: (column, ".2f") for heading, column in measures.items()}
    return table(rows, {"Model": "name", "Balanced accuracy (95%)": "interval", **columns})


def patient_split_section(found: Gathered, task: str, *, coded_kbps: float | None) -> Iterator[str]:
    scores = select(found.scores, task=task, split="patient_split")
    first = [select(scores, model=name) for name in (DEFAULT_MODEL, DEVICE_AUGMENTED, *baselines.NAMES)]
    rows = [*first, scores[scores["model"].isin(found.study.models)]]
    if found.tuned_scores is not None:
        tuned = select(found.tuned_scores, task=task, split="patient_split")
        rows.append(tuned.assign(model="tuned " + tuned["model"]))
    yield patient_counts(found.confounds.patients[task])
    yield patient_table(pd.concat(rows, ignore_index=True), coded_kbps=coded_kbps)
    fits = [
        fit
        for fit in found.classified.details
        if (fit["task"], fit["split"], fit["model"]) == (task, "patient_split", DEFAULT_MODEL)
    ]
    members = [member for fit in fits for member in fit["chosen"]]
    used = Counter(
        name for member in members for name in [*member["sets"], *(f"{c} copies" for c in member["copies"])]
    )
    shares = ", ".join(f"{text(name)} {count / len(members):.0%}" for name, count in used.most_common())
    yield f"Share of the default model's members that the training folds gave each ingredient: {shares}."


def baseline_table(found: Gathered, task: str) -> str:
    """Our version of the paper's table 3 or 5."""
    scores = select(found.scores, task=task, split="paper_split")
    rows = _beside_the_paper(found, task, scores, tuned=False)
    columns = {
        "Macro F1": "macro_f1",
        "Paper's F1": "paper_macro_f1",
        "Accuracy": "accuracy",
        "Paper's accuracy": "paper_accuracy",
        "Balanced accuracy": "balanced_accuracy",
        "AUC": "auc",
    }
    numbers = {heading: (column, ".2f") for heading, column in columns.items()}
    return table(
        rows, {"Features": "features", "Model": "model", **numbers, "Folds' accuracy (95%)": "folds"}
    )


def tuned_table(found: Gathered, task: str, scores: pd.DataFrame, outcome: Outcome) -> str:
    """Our version of the paper's table 4 or 6."""
    scores = select(scores, task=task, split="paper_split").merge(commonest_choices(outcome), on=KEYS)
    columns: dict[str, str | tuple[str, str]] = {
        "Features": "features",
        "Model": "model",
        "Chosen": "chosen",
        "Paper's choice": "paper_chosen",
        "Macro F1": ("macro_f1", ".2f"),
        "Paper's F1": ("paper_macro_f1", ".2f"),
        "Accuracy": ("accuracy", ".2f"),
        "Paper's accuracy": ("paper_accuracy", ".2f"),
        "Folds' accuracy (95%)": "folds",
        "Paper's folds": "paper_folds",
    }
    return table(_beside_the_paper(found, task, scores, tuned=True), columns)


def commonest_choices(outcome: Outcome) -> pd.DataFrame:
    """For each search, the depth and trees, or the C, that most folds chose."""
    fits = pd.DataFrame(outcome.details)
    fits["chosen"] = [
        ", ".join(f"{value:g}" for _, value in sorted(chosen.items())) for chosen in fits["chosen"]
    ]
    return fits.groupby(KEYS, as_index=False)["chosen"].agg(
        lambda values: Counter(values).most_common(1)[0][0]
    )


def feature_set_table(found: Gathered) -> str:
    """What one fixed linear model reads from each feature set: each task, the device and the age."""
    probes = select(found.confounds.scores, model=PROBE)
    rows = pd.DataFrame({"features": probes["features"].unique()})
    columns: dict[str, str | tuple[str, str]] = {"Features": "features"}
    for task, scores in probes.groupby("task", sort=False):
        cells = pd.Series(with_interval(scores, "balanced_accuracy", "low", "high"), scores["features"])
        heading = f"{task} (chance {1 / len(found.confounds.patients[task]):.2f})"
        rows[heading], columns[heading] = rows["features"].map(cells), heading
    if len(ages := found.confounds.ages):
        rows = rows.merge(ages, on="features", how="left")
        guess = number(ages["guess_error_years"].iloc[0], ".0f")
        columns |= {"Age R²": ("r2", ".2f"), f"Age error, years (guessing: {guess})": ("error_years", ".0f")}
    return table(rows, columns)


def confound_section(found: Gathered) -> Iterator[str]:
    confounds = found.confounds
    if DEVICE_TASK in confounds.patients:
        counts = patient_counts(confounds.patients[DEVICE_TASK])
        yield f"The device is predicted within the commonest diagnosis. {counts}"
    yield feature_set_table(found)
    for task, scores in select(confounds.scores, audio=PLAIN).groupby("task", sort=False):
        if task not in (*found.tasks, DEVICE_TASK):
            yield f"### {text(task)} alone"
            yield patient_counts(confounds.patients[task])
            yield patient_table(scores[scores["model"] != PROBE])


def external_section(scores: pd.DataFrame) -> Iterator[str]:
    for (home, away, task), rows in scores.groupby(["trained_on", "scored_on", "task"], sort=False):
        yield f"### {text(task)}: trained on {text(home)}, scored on {text(away)}"
        yield f"Patients scored: {text(rows['patients'].iloc[0])}."
        rows = rows.assign(
            area=with_interval(rows, "auc", "auc_low", "auc_high"),
            balanced=with_interval(rows, "balanced_accuracy", "low", "high"),
        )
        columns = {
            "Model": "model",
            "Features": "features",
            "AUC (95%)": "area",
            "Balanced accuracy (95%)": "balanced",
        }
        yield table(rows, {**columns, "One vote a patient": ("patient_vote", ".2f")})


def _beside_the_paper(found: Gathered, task: str, scores: pd.DataFrame, *, tuned: bool) -> pd.DataFrame:
    quoted = paper.disease_scores(found.tasks[task], found.study.method, tuned=tuned)
    rows = scores.merge(quoted, on=_PAIR, how="left")
    place = {name: index for index, name in enumerate(found.study.feature_sets)}
    rows = rows.sort_values("features", key=lambda names: names.map(place), kind="stable")
    return rows.assign(folds=_spreads(rows, "cv_"), paper_folds=_spreads(rows, "paper_cv_"))


def _spreads(rows: pd.DataFrame, prefix: str) -> list[str]:
    values = rows[[prefix + name for name in ("mean", "std", "low", "high")]].to_numpy()
    return [ABSENT if pd.isna(row[0]) else "{:.2f} ± {:.2f} ({:.2f}–{:.2f})".format(*row) for row in values]
