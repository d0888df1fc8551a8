"""The stage `diagnose`: cross-validate every model on uncompressed audio, with one answer a patient."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import logit

from lungpress.audio.augment import Augmentation, draw_clips, render_clip
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.base.seeds import named_rng
from lungpress.codecs.framework.methods import Method
from lungpress.datasets.examples import AUGMENTED, PLAIN, Examples, example_rows
from lungpress.datasets.manifest import listing
from lungpress.datasets.tasks import Tasks, in_any_task, too_few_patients
from lungpress.models.baselines import AgeOnly
from lungpress.models.classifiers import OnFeatures
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.models.learner import Learner
from lungpress.models.provenance import SHORTEST_SECONDS
from lungpress.models.splits import PatientSplit
from lungpress.scoring.cross_validation import SCORE_PREFIX, Evaluation, cross_validate
from lungpress.studies.diagnosis.findings import unseen_networks
from lungpress.studies.diagnosis.model import SummedOdds
from lungpress.studies.diagnosis.names import AGE, PAPER
from lungpress.studies.diagnosis.patients import PATIENT, by_patient, features_of, source_of
from lungpress.studies.diagnosis.settings import Coded, Folds, Models, Pairs, Paper, Sets
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import Packed, read_pack

SKIPPED = "Diagnosis by patient is skipped"
SUREST = 1e-8  # a chance is kept this far from 0 and 1, so that its log odds are finite


def diagnose(work: Workspace) -> None:
    """Keeps each patient's `answers`, the `fits` that gave them, and the recordings to be `coded`."""
    folds, recordings = work.setting("diagnosis.folds", Folds), work.manifest.recordings
    tasks, notes = _possible(work.setting("diagnosis.tasks", Pairs), recordings, folds)
    if not tasks:
        return work.save("diagnose", notes)
    recordings = work.resampled(in_any_task(work.manifest, tasks))
    networks = unseen_networks(recordings["patient"])
    recordings, load = recordings.assign(network=networks), work.loader(SAMPLE_RATE)
    usable = [_has_a_breath(load(path)) for path in recordings["path"]]
    if unusable := list(recordings["recording"][np.logical_not(usable)]):
        notes.append(f"No diagnosis uses {listing(unusable)}: silent, or under {SHORTEST_SECONDS} s.")
    recordings = recordings[usable]
    tasks, more = _possible(tasks, recordings, folds)
    if not tasks:
        return work.save("diagnose", notes + more)

    extract = partial(_features, sets=work.setting("diagnosis.sets", Sets), load=load)
    items = list(zip(recordings["path"], recordings["network"], strict=True))
    features = _stacked(list(parallel_map(extract, items, label="Features")))
    patients = by_patient(recordings, features)
    both = _with_recordings(patients, recordings, features)
    learners: dict[str, tuple[Learner, Examples]] = {
        name: (SummedOdds(parts), both) for name, parts in work.setting("diagnosis.models", Models).items()
    }
    if (paper := work.setting("diagnosis.paper", Paper)).method:
        learners |= _paper_learners(work, recordings, paper, paper.method)
    else:
        notes.append("Diagnosis by the paper's features is skipped: method B is switched off.")
    if patients.table["age"].nunique() > 1:
        learners[AGE] = AgeOnly(), patients
    else:
        notes.append("Diagnosis by age alone is skipped: the recordings do not come with ages.")
    split = PatientSplit(folds.folds, folds.seed)
    trials = [
        Evaluation(task, classes, split, name, "", learner, examples, folds.repeats)
        for task, classes in tasks.items()
        for name, (learner, examples) in learners.items()
    ]
    outcome = cross_validate(trials, label="Diagnosis")
    work.save(
        "diagnose",
        notes + more,
        tasks=tasks,
        patients=patients.table[[*PATIENT, "age", "recordings"]],
        answers=_answers(outcome.predictions, tasks),
        fits=[fit for fit in outcome.details if "weights" in fit],
        coded=to_be_coded(recordings, work.setting("diagnosis.coded", Coded))[["recording", "network"]],
    )


def to_be_coded(recordings: pd.DataFrame, most: Coded) -> pd.DataFrame:
    """Seeded patients of each class, and of each patient recordings from as many sites as can be."""
    rng = named_rng(0, "coded")
    patients = recordings[PATIENT].drop_duplicates()
    patients = patients.iloc[rng.permutation(len(patients))].groupby("diagnosis").head(most.patients)
    drawn = recordings.iloc[rng.permutation(len(recordings))].merge(patients)
    turn = drawn.groupby([*PATIENT, "site"]).cumcount().sort_values(kind="stable")
    return drawn.loc[turn.index].groupby(PATIENT).head(most.recordings).sort_values("recording")


def _possible(tasks: Tasks, recordings: pd.DataFrame, folds: Folds) -> tuple[Tasks, list[str]]:
    lacks = {
        task: too_few_patients(recordings, classes, needed=folds.fewest_patients)
        for task, classes in tasks.items()
    }
    notes = [
        f"{SKIPPED} for {' against '.join(tasks[task])}: {lack}." for task, lack in lacks.items() if lack
    ]
    return {task: tasks[task] for task, lack in lacks.items() if not lack}, notes


def _has_a_breath(samples: Array) -> bool:
    return len(samples) >= SHORTEST_SECONDS * SAMPLE_RATE and bool(np.ptp(samples))


def _features(item: tuple[Path, int], *, sets: Sets, load: Load) -> dict[str, Array]:
    source, gain = source_of(load(item[0]))
    return features_of(gain * source, sets, network=item[1])


def _stacked(rows: list[dict[str, Array]]) -> dict[str, Array]:
    return {name: np.stack([row[name] for row in rows]) for name in rows[0]}


def _with_recordings(patients: Examples, recordings: pd.DataFrame, features: dict[str, Array]) -> Examples:
    """Single recordings count as augmented copies of their patient: they may train, and are never scored."""
    table = pd.concat([patients.table, example_rows(recordings, [AUGMENTED])], ignore_index=True)
    return Examples(table, {name: np.vstack([patients.features[name], features[name]]) for name in features})


def _paper_learners(
    work: Workspace, recordings: pd.DataFrame, paper: Paper, method: Method
) -> dict[str, tuple[Learner, Examples]]:
    """The forest learns from a clip of each recording, since a mean of singular vectors means nothing."""
    cleaned = read_pack(work.artifact("clean/cleaned"))
    factorise = partial(
        _factors,
        method=method,
        names=paper.features,
        clips=work.setting("augment", Augmentation),
        rate=work.setting("clean.sample_rate", int),
    )
    items = [
        (name, cleaned[index]) for index, name in zip(recordings.index, recordings["recording"], strict=True)
    ]
    factors = _stacked(list(parallel_map(factorise, items, label="The paper's features")))
    examples = Examples(example_rows(recordings, [PLAIN]), factors)
    return {PAPER + name: (OnFeatures(paper.forest, name), examples) for name in paper.features}


def _factors(
    item: tuple[str, Packed], *, method: Method, names: list[str], clips: Augmentation, rate: int
) -> dict[str, Array]:
    samples = item[1].load()
    plain = next(draw_clips(clips, recording=item[0], label="", frames=len(samples), sample_rate=rate))
    clip = render_clip(samples, plain, seconds=clips.clip_seconds, sample_rate=rate)
    matrix = method.transform.forward(clip, sample_rate=rate)
    features = method.encode(matrix, frames=len(clip), sample_rate=rate).features
    return {name: features[name] for name in names}


def _answers(predictions: pd.DataFrame, tasks: Tasks) -> pd.DataFrame:
    """For each task, model, repeat and patient: the fold, and the log odds of the task's first class."""
    parts: list[Any] = []
    for task, (first, _) in tasks.items():
        rows = predictions[predictions["task"] == task]
        chances = rows.groupby(["task", "model", "repeat", "fold", *PATIENT], sort=False)[
            SCORE_PREFIX + first
        ]
        parts.append(logit(chances.mean().clip(SUREST, 1 - SUREST)).rename("log_odds").reset_index())
    return pd.concat(parts, ignore_index=True)
