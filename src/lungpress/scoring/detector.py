"""Train the default detector, and score it on patients that it never saw."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress import __version__
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.datasets.manifest import Manifest
from lungpress.models.cycles.detector import Detector
from lungpress.models.cycles.features import SPAN_COLUMNS, Features, cycle_features, take
from lungpress.models.cycles.labels import CLASSES, KEPT_COLUMNS
from lungpress.models.cycles.marks import mark, marked_classes
from lungpress.models.cycles.model import CycleModel, CycleScore, CycleTraining
from lungpress.models.cycles.training import DetectorSearch, patient_folds, shortage
from lungpress.models.features.base import Load
from lungpress.models.provenance import digest_of
from lungpress.scoring.cycle_scores import cycle_scores

# How a row of answers came about.
FOLDS, OTHER_DEVICES, OFFICIAL, MARKS = "folds", "other_devices", "official", "marks"


def train_detector(
    cycles: pd.DataFrame, features: Features, search: DetectorSearch, *, manifest: Manifest
) -> tuple[CycleModel, pd.DataFrame]:
    """The model, and each cycle's answer from a search that never saw its patient. Those give its scores."""
    folds = list(patient_folds(cycles, folds=search.folds, seed=search.seed))
    answers = _held_out_answers(cycles, features, search, [(~held, held) for held in folds])
    choice, scores = search.train(cycles, features), cycle_scores(answers)
    spans = cycles[["digest", *SPAN_COLUMNS, "label"]].astype(str)
    training = CycleTraining(
        data=manifest.copy,
        synthetic=manifest.synthetic,
        digest=digest_of(map(" ".join, spans.to_numpy())),
        recordings=cycles["recording"].nunique(),
        patients=cycles["group"].nunique(),
        cycles={name: int((cycles["label"] == label).sum()) for label, name in enumerate(CLASSES)},
        folds=len(folds),
        seed=search.seed,
        chosen=choice.chosen,
        lungpress=__version__,
    )
    score = CycleScore(**{name: round(scores[name], 2) for name in CycleScore.model_fields})
    return CycleModel(training=training, scores=score, detector=choice.detector), answers


def study_detector(
    cycles: pd.DataFrame, search: DetectorSearch, *, manifest: Manifest, load: Load
) -> tuple[CycleModel, pd.DataFrame]:
    """The model of the training half, and answers whose `protocol` says how each was reached.

    `FOLDS` and `OTHER_DEVICES` stay within the training half. `OFFICIAL` is the test half, and `MARKS` the
    same with the cycles' edges withheld from the detector.
    """
    features, trains = cycle_features(cycles, load=load), (cycles["side"] == "train").to_numpy()
    own, test = cycles[trains].reset_index(drop=True), cycles[~trains]
    own_features = take(features, trains)
    model, folded = train_detector(own, own_features, search, manifest=manifest)

    devices = [(own["device"] == device).to_numpy() for device in sorted(set(own["device"]))]
    divisions = [(~own["group"].isin(own["group"][held]).to_numpy(), held) for held in devices]
    divisions = [(rows, held) for rows, held in divisions if not shortage(own[rows])]
    recordings = [(path, rows[SPAN_COLUMNS].to_numpy()) for path, rows in test.groupby("path", sort=False)]
    marked = parallel_map(partial(_marked, detector=model.detector, load=load), recordings, label="Marks")
    answers = {
        FOLDS: folded,
        OTHER_DEVICES: _held_out_answers(own, own_features, search, divisions),
        OFFICIAL: test[KEPT_COLUMNS].assign(answer=model.detector.answers(take(features, ~trains))),
        MARKS: test[KEPT_COLUMNS].assign(answer=np.concatenate(list(marked))),
    }
    return model, pd.concat([rows.assign(protocol=name) for name, rows in answers.items()], ignore_index=True)


def _held_out_answers(
    cycles: pd.DataFrame, features: Features, search: DetectorSearch, divisions: list[tuple[Array, Array]]
) -> pd.DataFrame:
    work = partial(_answer, cycles=cycles, features=features, search=search)
    answers = np.full(len(cycles), -1)
    for (_, held), found in zip(divisions, parallel_map(work, divisions, label="Detector"), strict=True):
        answers[held] = found
    return cycles[KEPT_COLUMNS].assign(answer=answers)[answers >= 0]


def _answer(
    division: tuple[Array, Array], *, cycles: pd.DataFrame, features: Features, search: DetectorSearch
) -> Array:
    rows, held = division
    return search.train(cycles[rows], take(features, rows)).detector.answers(take(features, held))


def _marked(recording: tuple[str, Array], *, detector: Detector, load: Load) -> Array:
    path, spans = recording
    return marked_classes(mark(load(Path(path)), detector), spans)
