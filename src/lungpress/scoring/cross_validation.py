"""Train and score learners fold by fold, into one tidy table of predictions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.datasets.examples import AUGMENTED, CODED, PLAIN, Examples
from lungpress.datasets.tasks import too_few_patients
from lungpress.models.learner import Learner
from lungpress.models.splits import Split

KEYS = ["task", "split", "model", "features"]
SCORE_PREFIX = "score:"


@dataclass(frozen=True)
class Evaluation:
    """One learner on one task under one protocol, with `repeats` seeded fold assignments."""

    task: str
    classes: Sequence[str]
    split: Split
    model: str
    features: str
    learner: Learner
    examples: Examples
    repeats: int = 1

    @property
    def keys(self) -> dict[str, str]:
        return dict(zip(KEYS, (self.task, self.split.name, self.model, self.features), strict=True))


@dataclass(frozen=True)
class Outcome:
    """`predictions` has `KEYS`, repeat, fold, the columns of `predict`; `details` an entry for each fit."""

    predictions: pd.DataFrame
    details: list[dict[str, Any]]

    @property
    def notes(self) -> list[str]:
        stopped = sum(not fit.get("converged", True) for fit in self.details)
        return (
            [f"{stopped} fits of the SVC stopped at max_iterations, short of converging."] if stopped else []
        )


def cross_validate(trials: Sequence[Evaluation], *, label: str) -> Outcome:
    """Every row is scored once a repeat, by a model that was trained on the other folds."""
    jobs = []
    for trial in trials:
        examples = trial.examples.only(trial.learner.feature_sets).where("diagnosis", trial.classes)
        if shortage := too_few_patients(examples.table, trial.classes, needed=trial.split.folds):
            raise LungpressError(
                f"Task {trial.task}: with {trial.split.folds} folds, {shortage}. "
                "Add patients, leave the class out, or use fewer folds."
            )
        for repeat in range(trial.repeats):
            seeded = replace(
                trial, examples=examples, split=replace(trial.split, seed=trial.split.seed + repeat)
            )
            jobs += [(seeded, repeat, fold) for fold in range(trial.split.folds)]
    results = list(parallel_map(_run_fold, jobs, label=label))
    predictions = pd.concat([rows for rows, _ in results], ignore_index=True)
    return Outcome(predictions, [details for _, details in results])


def predict(
    learner: Learner, train: Examples, test: Examples, *, classes: Sequence[str], split: Split
) -> tuple[pd.DataFrame, dict[str, Any]]:
    """For each test row its recording, patient, group, audio, diagnosis, prediction and class scores."""
    fitted = learner.fit(train, classes=classes, split=split)
    scores = fitted.scores(test)
    rows = test.table[["recording", "patient", "group", "diagnosis"]].assign(
        audio=test.table["view"].replace({AUGMENTED: PLAIN}),  # only coded audio is scored apart
        predicted=np.asarray(classes, object)[scores.argmax(axis=1)],
    )
    rows[[SCORE_PREFIX + name for name in classes]] = scores.round(8)
    return rows, fitted.details


def _run_fold(job: tuple[Evaluation, int, int]) -> tuple[pd.DataFrame, dict[str, Any]]:
    trial, repeat, fold = job
    examples = trial.examples
    train, test = (examples.take(rows) for rows in list(trial.split(examples.table))[fold])
    if not trial.learner.feature_sets:  # it does not listen, so a codec cannot change its answer
        test = test.take(test.table["view"] != CODED)
    rows, details = predict(trial.learner, train, test, classes=trial.classes, split=trial.split)
    keys = {**trial.keys, "repeat": repeat, "fold": fold}
    return rows.assign(**keys), keys | details
