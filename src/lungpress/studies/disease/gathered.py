"""What this study's stages found, as its tables and figures read it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, Self

import numpy as np
import pandas as pd
from sklearn.metrics import precision_recall_fscore_support, roc_curve

from lungpress.datasets.examples import PLAIN
from lungpress.datasets.tasks import Tasks
from lungpress.report.markdown import select
from lungpress.scoring.cross_validation import KEYS, SCORE_PREFIX
from lungpress.scoring.scores import classes_of, score_table
from lungpress.workspace.artifacts import Workspace

NAMES = [*KEYS, "predicted", "trained_on", "scored_on", "patients"]
GUESS = "majority"
SPLITS = {"paper_split": "Paper's split", "patient_split": "Patient split"}
MEASURES = {"paper_split": "accuracy", "patient_split": "balanced_accuracy"}  # that the summary gives
MEAN = ""  # in place of a class: the mean of the classes' ROC curves
RATES = np.linspace(0, 1, 201)  # of false positives
_MODELS = {
    "forest": "Random forest",
    "gmm": "GMM",
    "tree": "Decision tree",
    "svc": "SVC",
    GUESS: "Always the commonest",
    "default_model": "Default model",
    "device_only": "Stethoscope alone",
    "age_only": "Age alone",
}


def model_name(key: str) -> str:
    return _MODELS.get(key, key.replace("default_model", "Default model,").replace("_", " "))


@dataclass(frozen=True)
class Predictions:
    """One stage's `predictions`, and its `details` of each fit."""

    predictions: pd.DataFrame
    details: list[dict[str, Any]]

    @classmethod
    def load(cls, work: Workspace, stage: str) -> Self:
        predictions = work.result(stage, "predictions", text=NAMES)
        return cls(predictions, work.result(stage, "details"))

    @cached_property
    def _groups(self) -> dict[Any, Any]:
        return self.predictions.groupby([*KEYS, "audio"], sort=False).indices

    def rows(self, *, task: str, split: str, model: str, features: str) -> pd.DataFrame:
        """One model's predictions for audio that passed through no codec."""
        return self.predictions.iloc[self._groups.get((task, split, model, features, PLAIN), [])]

    @cached_property
    def scores(self) -> pd.DataFrame:
        return score_table(self.predictions)

    @cached_property
    def by_class(self) -> pd.DataFrame:
        """Precision, recall and F1 for each model and class. A class never answered has a precision of 0."""
        table = []
        for keys, rows in self.predictions.groupby(KEYS, sort=False):
            classes = pd.Index(classes_of(rows))
            numbered = (classes.get_indexer(rows[column]) for column in ("diagnosis", "predicted"))
            scores = precision_recall_fscore_support(*numbered, labels=range(len(classes)), zero_division=0)
            table += [(*keys, *each) for each in zip(classes, *scores, strict=True)]
        return pd.DataFrame(table, columns=[*KEYS, "class", "precision", "recall", "f1", "scored"])

    @cached_property
    def all_scores(self) -> pd.DataFrame:
        """`scores`, with the means over the classes of precision and recall."""
        means = self.by_class.groupby(KEYS, as_index=False)[["precision", "recall"]].mean()
        return self.scores.merge(means, on=KEYS)

    def guesses(self) -> "Predictions":
        """For each task and split, what always answering its commonest class would predict."""
        parts = []
        for _, rows in self.predictions.groupby(KEYS[:2], sort=False):
            own = select(rows, **rows.iloc[0][KEYS[2:]].to_dict())
            answer = own["diagnosis"].mode()[0]
            scores = {SCORE_PREFIX + name: float(name == answer) for name in classes_of(own)}
            parts.append(own.assign(model=GUESS, features="none", predicted=answer, **scores))
        return Predictions(pd.concat(parts, ignore_index=True), [])


@dataclass(frozen=True)
class Gathered:
    """The papers' part. `settings` are plain values, so that reading results loads no model."""

    tasks: Tasks
    settings: dict[str, Any]
    classified: Predictions
    tuned: Predictions | None

    @classmethod
    def load(cls, work: Workspace) -> Self:
        tuned = Predictions.load(work, "tune") if work.has("tune", "predictions") else None
        classified = Predictions.load(work, "classify")
        return cls(work.tasks, work.parameters["classify"], classified, tuned)

    @cached_property
    def guessed(self) -> Predictions:
        return self.classified.guesses()

    @cached_property
    def curves(self) -> pd.DataFrame:
        """A row for each model and `class` against the rest: its `auc`, and its ROC `curve` at `RATES`."""
        table = []
        for keys in product(self.tasks, SPLITS, self.settings["models"], self.settings["feature_sets"]):
            rows, classes = self.classified.rows(**dict(zip(KEYS, keys, strict=True))), self.tasks[keys[0]]
            corners = [
                roc_curve(rows["diagnosis"] == name, rows[SCORE_PREFIX + name])[:2] for name in classes
            ]
            areas = [np.trapezoid(true, false) for false, true in corners]
            curves = [np.interp(RATES, *each) for each in corners]
            table += [(*keys, *each) for each in zip(classes, areas, curves, strict=True)]
            table.append((*keys, MEAN, np.mean(areas), np.mean(curves, axis=0)))
        return pd.DataFrame(table, columns=[*KEYS, "class", "auc", "curve"])

    def best_pairing(self, task: str) -> dict[str, str]:
        """The keys of the paper's best model and feature set."""
        best = self.settings["paper_features"]
        features = best["two_classes" if len(self.tasks[task]) == 2 else "more_classes"]
        return {"model": best["model"], "features": features}

    def title(self, task: str) -> str:
        return " / ".join(self.tasks[task])

    def stacked(self, table: str) -> pd.DataFrame:
        """A table of `Predictions` for the models, the `tuned` ones, and the guess, each with its `name`."""
        own = getattr(self.classified, table)
        parts = [own[own["model"] != GUESS].assign(tuned=False)]
        parts += [getattr(self.tuned, table).assign(tuned=True)] if self.tuned else []
        rows = pd.concat([*parts, getattr(self.guessed, table).assign(tuned=False)], ignore_index=True)
        return rows.assign(name=rows["model"].map(model_name) + np.where(rows["tuned"], ", tuned", ""))

    def on_best_features(self, rows: pd.DataFrame) -> pd.DataFrame:
        """Those on the paper's best feature set for their task, and the guesses, by task and split."""
        best = rows["task"].map({task: self.best_pairing(task)["features"] for task in self.tasks})
        rows = rows[(rows["features"] == best) | (rows["model"] == GUESS)]
        place = {name: index for index, name in enumerate([*self.tasks, *SPLITS])}
        return rows.sort_values(["task", "split"], key=lambda names: names.map(place), kind="stable")
