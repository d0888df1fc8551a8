"""Diagnostic integrity: what models trained on uncompressed audio answer after each codec."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.codecs.base import Codec
from lungpress.datasets.examples import PLAIN, Examples
from lungpress.datasets.tasks import FEWEST_PATIENTS, Tasks, patients_by_class
from lungpress.models.cycles.detector import Detector, decide
from lungpress.models.cycles.features import SPAN_COLUMNS
from lungpress.models.default_model import DefaultModel
from lungpress.models.features.base import FeatureSet, Load
from lungpress.models.linear import Linear
from lungpress.models.splits import PatientSplit
from lungpress.scoring.added_sounds import FLOORS
from lungpress.scoring.codecs import Refused, kbps, round_trip
from lungpress.studies.survival.panel import LOGISTIC, Member, whole_source

UNCOMPRESSED, ALWAYS_NORMAL = "uncompressed", "always_normal"
CYCLES = "cycles"  # the detector's question; every other question is a task
COLUMNS = ["codec", "question", "recording", "group", "truth", "before", "answer"]
CHANCE_COLUMNS = ["detector", "codec", "recording", "group", "device", "label", "crackle", "wheeze"]


@dataclass(frozen=True)
class Listeners:
    """The models. `disease` has, for each task and recording, one that never saw the patient."""

    panel: Mapping[str, Member]
    detector: Detector | None = None  # the panel's `LOGISTIC`
    feature_sets: Mapping[str, FeatureSet] = field(default_factory=dict)
    disease: Mapping[str, Mapping[str, Linear]] = field(default_factory=dict)

    def answers(
        self, versions: Sequence[Array], chances: Mapping[str, Array], *, recording: str
    ) -> dict[str, Array]:
        """`(versions, answers)` class numbers, for each question that this recording is asked."""
        answers = {}
        if self.detector and chances:
            weight = self.detector.normal_weight
            answers[CYCLES] = np.array([decide(each, normal_weight=weight) for each in chances[LOGISTIC]])
        if models := {task: each[recording] for task, each in self.disease.items() if recording in each}:
            values = {
                name: np.stack(list(map(each.extract, versions))) for name, each in self.feature_sets.items()
            }
            answers |= {
                task: model.logits(values).argmax(axis=1, keepdims=True) for task, model in models.items()
            }
        return answers


@dataclass(frozen=True)
class Integrity:
    """The floors are among the codecs of `answers` and `chances`."""

    answers: pd.DataFrame  # `COLUMNS`, a row for each codec and cycle or recording; `before` is uncompressed
    sizes: pd.DataFrame  # codec, recording, bytes, kbps
    chances: pd.DataFrame  # `CHANCE_COLUMNS`, a row for each detector, codec and cycle
    notes: list[str]


def asked_recordings(recordings: pd.DataFrame, tasks: Tasks) -> tuple[pd.DataFrame, list[str]]:
    """The test half, and every recording of a class that is too rare there to be scored."""
    test = recordings["side"] == "test"
    counts = patients_by_class(recordings[test], sorted({name for names in tasks.values() for name in names}))
    rare = [name for name, count in counts.items() if count < FEWEST_PATIENTS]
    note = (
        f"The test half has under {FEWEST_PATIENTS} patients with {' or '.join(rare)}, so the disease scores "
        "after each codec take in their recordings from the training half too. The disease model never "
        "saw the patient it is asked about, but the tables of .lung were trained on ICBHI's training half."
    )
    return recordings[test | recordings["diagnosis"].isin(rare)], [note] if rare else []


def disease_models(
    examples: Examples, tasks: Tasks, *, model: DefaultModel, split: PatientSplit
) -> dict[str, dict[str, Linear]]:
    """For each task and recording, `model` as trained on the other folds' uncompressed recordings."""
    plain, jobs = examples.where("view", [PLAIN]).only(model.feature_sets), []
    for task, classes in tasks.items():
        own = plain.where("diagnosis", classes)
        jobs += [
            (task, own.table["recording"][held], own.take(rows), classes) for rows, held in split(own.table)
        ]
    train = partial(_train, model=model.model_copy(update={"copies": [[]]}), split=split)
    models: dict[str, dict[str, Linear]] = {task: {} for task in tasks}
    for (task, held, *_), linear in zip(jobs, parallel_map(train, jobs, label="Disease models"), strict=True):
        models[task] |= dict.fromkeys(held, linear)
    return models


def measure_integrity(
    codecs: Mapping[str, Codec],
    recordings: pd.DataFrame,
    cycles: pd.DataFrame,
    *,
    listeners: Listeners,
    tasks: Tasks,
    load: Load,
) -> Integrity:
    """Pass a manifest's `recordings` through each codec. `cycles` is the table of those to ask about.

    A recording that is silent, or that one codec refuses, is left out for all of them, with a note.
    """
    own = dict(list(cycles[[*SPAN_COLUMNS, "label"]].groupby(cycles["recording"])))
    none = cycles[[*SPAN_COLUMNS, "label"]].iloc[:0]
    asked = recordings["recording"].isin(
        [*own, *(name for each in listeners.disease.values() for name in each)]
    )
    items = [(row, own.get(row["recording"], none)) for row in recordings[asked].to_dict("records")]
    listen = partial(_listen, codecs=codecs, listeners=listeners, tasks=tasks, load=load)
    results = list(parallel_map(listen, items, label="Integrity"))
    heard = [each for each in results if not isinstance(each, str)]
    notes = [each for each in results if isinstance(each, str)]
    if notes and not heard:
        raise LungpressError(f"No recording could pass through every codec. {notes[0]}")
    answers, sizes, chances = (
        pd.DataFrame([row for each in heard for row in each[index]], columns=columns)
        for index, columns in enumerate((COLUMNS, ["codec", "recording", "bytes", "kbps"], CHANCE_COLUMNS))
    )
    return Integrity(answers, sizes, chances, notes)


def _train(
    job: tuple[str, pd.Series, Examples, Sequence[str]], *, model: DefaultModel, split: PatientSplit
) -> Linear:
    return model.train(job[2], classes=job[3], split=split)[0]


def _listen(
    item: tuple[dict[Any, Any], pd.DataFrame],
    *,
    codecs: Mapping[str, Codec],
    listeners: Listeners,
    tasks: Tasks,
    load: Load,
) -> tuple[list[tuple[Any, ...]], ...] | str:
    row, cycles = item
    name, samples = row["recording"], load(Path(row["path"]))
    if not np.ptp(source := whole_source(samples)):
        return f"Integrity is not measured on {name}, which is silent."
    sizes, outputs = {UNCOMPRESSED: 2 * len(source)}, {UNCOMPRESSED: source}
    for key, codec in codecs.items():
        try:
            sizes[key], outputs[key] = round_trip(codec, source)
        except Refused as error:
            return f"Integrity is not measured on {name}: {key} refused it. {error}"
    outputs |= {key: floor(source) for key, floor in FLOORS.items()}
    gain = np.abs(samples).max() / np.abs(source).max()  # the disease model hears the level
    versions, spans = [gain * output for output in outputs.values()], cycles[SPAN_COLUMNS].to_numpy()
    chances = {
        detector: member(versions, spans) for detector, member in listeners.panel.items() if len(spans)
    }
    answers = []
    for question, heard in listeners.answers(versions, chances, recording=name).items():
        truth = cycles["label"] if question == CYCLES else [tasks[question].index(row["diagnosis"])]
        answers += [
            (key, question, name, row["group"], *values)
            for key, after in zip(outputs, heard, strict=True)
            for values in zip(truth, heard[0], after, strict=True)
        ]
    chance_rows = [
        (detector, key, name, row["group"], row["device"], label, *pair)
        for detector, heard in chances.items()
        for key, own in zip(outputs, heard, strict=True)
        for label, pair in zip(cycles["label"], own, strict=True)
    ]
    return answers, [(key, name, size, kbps(size, source)) for key, size in sizes.items()], chance_rows
