"""What else a score may be measuring: the stethoscope and the patient's age."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd
from sklearn.linear_model import RidgeCV
from sklearn.preprocessing import StandardScaler

from lungpress.base.parallel import parallel_map
from lungpress.datasets.examples import PLAIN, Examples
from lungpress.datasets.tasks import FEWEST_PATIENTS, Tasks, patients_by_class
from lungpress.models.baselines import baselines
from lungpress.models.classifiers import OnFeatures
from lungpress.models.default_model import DEFAULT_MODEL
from lungpress.models.learner import Learner
from lungpress.models.splits import PatientSplit, Split
from lungpress.scoring.cross_validation import Evaluation, cross_validate
from lungpress.scoring.scores import score_table
from lungpress.studies.disease.artifacts import method_clips, needs_diagnoses, recording_examples
from lungpress.studies.disease.classification import Classification, Probes
from lungpress.studies.disease.keys import DEVICE_TASK, PROBE
from lungpress.studies.disease.trials import Material
from lungpress.workspace.artifacts import Workspace

AGE_RIDGES = np.geomspace(1, 1e5, 11)


@dataclass(frozen=True)
class Confounds:
    """`scores` is a `score_table` whose tasks are the study's, `DEVICE_TASK`, and "<task> on <device>".

    `ages` has each feature set's R² and mean error in years, beside the error of guessing the mean.
    `patients` counts, for each task, the patients in each class.
    """

    scores: pd.DataFrame
    ages: pd.DataFrame
    patients: dict[str, dict[str, int]]
    notes: list[str]


@needs_diagnoses
def confounds(work: Workspace) -> None:
    """Measure how much of a score is the stethoscope or the patient's age."""
    study = work.setting("classify", Classification)
    material = Material(method_clips(work, study), recording_examples(work))
    found = measure_confounds(work.setting("confounds", Probes), study, work.tasks, material)
    work.save("confounds", found.notes, scores=found.scores, ages=found.ages, patients=found.patients)


def measure_confounds(probes: Probes, study: Classification, tasks: Tasks, material: Material) -> Confounds:
    """Score each feature set on disease, device and age, and each model within one stethoscope."""
    recordings, clips = (each.where("view", [PLAIN]) for each in (material.recordings, material.clips))
    every_set = replace(
        recordings,
        features={**{name: clips.features[name] for name in study.feature_sets}, **recordings.features},
    )
    split = PatientSplit(study.folds, study.seed)

    def probe(task: str, classes: Sequence[str], split: Split, examples: Examples) -> Iterator[Evaluation]:
        for name in examples.features:
            yield Evaluation(
                task, classes, split, PROBE, name, OnFeatures(probes.logistic, name), examples, probes.repeats
            )

    trials = [trial for task, classes in tasks.items() for trial in probe(task, classes, split, every_set)]
    notes = []
    if devices := _by_device(every_set, study.folds):
        trials += probe(DEVICE_TASK, sorted(set(devices.table["diagnosis"])), split, devices)
    else:
        notes.append(
            f"Predicting the device is skipped: no diagnosis has two with {study.folds} patients each."
        )
    controls = list(_single_devices(every_set.table, tasks, split))
    for task, classes, device, narrow in controls:
        trials += _within_device(study, task, classes, narrow, material, device)
        trials += probe(task, classes, narrow, every_set.where("device", [device]))
    if not controls:
        notes.append(
            "Scoring within one stethoscope is skipped: that needs two named stethoscopes, and "
            f"{FEWEST_PATIENTS} patients of every class on one of them."
        )
    ages = _age_table(every_set, split)
    if ages.empty:
        notes.append(f"Predicting the age is skipped: fewer than {study.folds} patients have different ages.")
    patients = {trial.task: patients_by_class(trial.examples.table, trial.classes) for trial in trials}
    return Confounds(
        score_table(cross_validate(trials, label="Confounds").predictions), ages, patients, notes
    )


def _by_device(examples: Examples, folds: int) -> Examples | None:
    """The commonest diagnosis alone, so that disease cannot give the device away, labelled by device."""
    commonest = examples.table.groupby("diagnosis")["group"].nunique().idxmax()
    examples = examples.where("diagnosis", [commonest])
    counts = examples.table.groupby("device")["group"].nunique()
    examples = examples.where(
        "device", [device for device, count in counts.items() if device and count >= folds]
    )
    if examples.table["device"].nunique() < 2:
        return None
    return replace(examples, table=examples.table.assign(diagnosis=examples.table["device"]))


def _single_devices(
    table: pd.DataFrame, tasks: Tasks, split: Split
) -> Iterator[tuple[str, list[str], str, Split]]:
    devices = sorted(set(table["device"]) - {""})
    for task, classes in tasks.items():
        for device in devices if len(devices) > 1 else []:
            fewest = min(patients_by_class(table[table["device"] == device], classes).values())
            if fewest >= FEWEST_PATIENTS:
                yield f"{task} on {device}", classes, device, replace(split, folds=min(split.folds, fewest))


def _within_device(
    study: Classification, task: str, classes: Sequence[str], split: Split, material: Material, device: str
) -> Iterator[Evaluation]:
    recordings, clips = (each.where("device", [device]) for each in (material.recordings, material.clips))
    best, features = study.paper_features.model, study.paper_features.features(len(classes))
    yield Evaluation(task, classes, split, best, features, OnFeatures(study.models[best], features), clips)
    learners: dict[str, Learner] = {DEFAULT_MODEL: study.default_model, **baselines(recordings.table)[0]}
    for name, learner in learners.items():
        features = "chosen" if learner.feature_sets else "none"
        yield Evaluation(task, classes, split, name, features, learner, recordings, study.repeats)


def _age_table(examples: Examples, split: Split) -> pd.DataFrame:
    examples = examples.take(examples.table["age"].notna())
    enough = examples.table.groupby("group")["age"].first().nunique() >= split.folds
    score = partial(_score_age, split=split)
    rows = parallel_map(score, [examples.only([name]) for name in examples.features if enough], label="Age")
    return pd.DataFrame(rows, columns=["features", "r2", "error_years", "guess_error_years"])


def _score_age(examples: Examples, *, split: Split) -> tuple[str, float, float, float]:
    """Each patient weighs the same: training sees their mean, so the ridge is chosen by leaving one out."""
    ((name, x),) = examples.features.items()
    age, group = examples.table["age"].to_numpy(), examples.table["group"].to_numpy()
    answers, guesses = np.empty(len(age)), np.empty(len(age))
    for train, test in split(examples.table):
        means = pd.DataFrame(np.c_[age[train], x[train]]).groupby(group[train]).mean().to_numpy()
        scale = StandardScaler().fit(x[train]).transform
        model = RidgeCV(AGE_RIDGES).fit(scale(means[:, 1:]), means[:, 0])
        # A feature that hardly varies in training can send an answer far beyond any age.
        answers[test] = model.predict(scale(x[test])).clip(age[train].min(), age[train].max())
        guesses[test] = means[:, 0].mean()
    weights = 1 / examples.table.groupby("group")["age"].transform("size").to_numpy()
    r2 = 1 - weights @ (answers - age) ** 2 / (weights @ (guesses - age) ** 2)
    error, guess_error = (np.average(np.abs(each - age), weights=weights) for each in (answers, guesses))
    return name, float(r2), float(error), float(guess_error)
