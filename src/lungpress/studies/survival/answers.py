"""Diagnostic integrity: what models trained on uncompressed audio answer after each codec."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.bench.floors import FLOORS
from lungpress.bench.lineup import PATIENCE_SECONDS
from lungpress.bench.panel import LOGISTIC, Member, whole_source
from lungpress.bench.trials import KEYS, Rows, Trial, run_trials
from lungpress.codecs.base import Codec
from lungpress.datasets.examples import PLAIN, Examples
from lungpress.datasets.tasks import FEWEST_PATIENTS, Tasks, patients_by_class
from lungpress.models.cycles.detector import Detector, decide
from lungpress.models.cycles.features import SPAN_COLUMNS
from lungpress.models.default_model import DefaultModel
from lungpress.models.features.base import FeatureSet, Load
from lungpress.models.linear import Linear
from lungpress.models.splits import PatientSplit
from lungpress.studies.survival.keys import CYCLES, UNCOMPRESSED

COLUMNS = ["codec", "recording", "truth", "before", "answer", "question"]
CHANCE_COLUMNS = ["codec", "recording", "cycle", "label", "crackle", "wheeze", "detector"]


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
    answers: pd.DataFrame  # `COLUMNS` and group, a row for each codec and cycle or recording
    sizes: pd.DataFrame  # `KEYS`
    chances: pd.DataFrame  # `CHANCE_COLUMNS`, group and device, a row for each detector, codec and cycle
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
    floors: bool = True,
    only_on: Mapping[str, Collection[str]] | None = None,
) -> Integrity:
    """Pass a manifest's `recordings` through each codec. `cycles` is the table of those to ask about.

    With `floors`, those and `UNCOMPRESSED` are among the codecs.
    """
    own = dict(list(cycles[[*SPAN_COLUMNS, "label"]].groupby(cycles["recording"])))
    none = cycles[[*SPAN_COLUMNS, "label"]].iloc[:0]
    items = {
        row["recording"]: (row, own.get(row["recording"], none)) for row in recordings.to_dict("records")
    }
    found = run_trials(
        codecs,
        items,
        partial(_trials, listeners=listeners, tasks=tasks, load=load),
        floors={UNCOMPRESSED: np.asarray, **FLOORS} if floors else {},
        only_on=only_on,
        timeout_seconds=PATIENCE_SECONDS,
        label="Integrity",
    )
    whose = recordings[["recording", "group", "device"]]
    raw = found.table([*KEYS, "raw_bytes"]).loc[lambda rows: rows["codec"] == UNCOMPRESSED]
    sizes = [each[KEYS] for each in (raw.assign(bytes=raw["raw_bytes"], kbps=64.0), found.trips) if len(each)]
    return Integrity(
        found.table(COLUMNS).astype(dict.fromkeys(COLUMNS[2:5], int)).merge(whose[["recording", "group"]]),
        pd.concat(sizes or [raw[KEYS]]),
        found.table(CHANCE_COLUMNS).astype({"cycle": int, "label": int}).merge(whose),
        found.notes,
    )


def _train(
    job: tuple[str, pd.Series, Examples, Sequence[str]], *, model: DefaultModel, split: PatientSplit
) -> Linear:
    return model.train(job[2], classes=job[3], split=split)[0]


def _trials(
    name: str, item: tuple[dict[Any, Any], pd.DataFrame], *, listeners: Listeners, tasks: Tasks, load: Load
) -> Iterator[Trial]:
    row, cycles = item
    samples, spans, labels = load(Path(row["path"])), cycles[SPAN_COLUMNS].to_numpy(), list(cycles["label"])
    if not np.ptp(source := whole_source(samples)):
        raise LungpressError(f"Integrity is not measured on {name}, which is silent.")
    gain = np.abs(samples).max() / np.abs(source).max()  # the disease model hears the level

    def score(copies: Sequence[Array]) -> Iterator[Rows]:
        versions = [gain * each for each in (source, *copies)]
        chances = {key: member(versions, spans) for key, member in listeners.panel.items() if len(spans)}
        answers = listeners.answers(versions, chances, recording=name)
        truths = {key: labels if key == CYCLES else [tasks[key].index(row["diagnosis"])] for key in answers}
        for version in range(1, len(versions)):
            yield [
                {"raw_bytes": 2 * len(source)},
                *(
                    {"question": key, "truth": truth, "before": before, "answer": answer}
                    for key, heard in answers.items()
                    for truth, before, answer in zip(truths[key], heard[0], heard[version], strict=True)
                ),
                *(
                    {
                        "detector": key,
                        "cycle": cycle,
                        "label": labels[cycle],
                        "crackle": crackle,
                        "wheeze": wheeze,
                    }
                    for key, heard in chances.items()
                    for cycle, (crackle, wheeze) in enumerate(heard[version])
                ),
            ]

    yield Trial(source, score)
