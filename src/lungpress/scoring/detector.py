"""Train the logistic detector, and score it on patients that it never saw."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from lungpress import __version__
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.datasets.manifest import Manifest
from lungpress.models.cycles.features import SPAN_COLUMNS, Features, take
from lungpress.models.cycles.labels import CLASSES, KEPT_COLUMNS
from lungpress.models.cycles.model import CycleModel, CycleScore, CycleTraining
from lungpress.models.cycles.training import DetectorSearch, patient_folds
from lungpress.models.provenance import digest_of
from lungpress.scoring.cycle_scores import cycle_scores


def train_detector(
    cycles: pd.DataFrame, features: Features, search: DetectorSearch, *, manifest: Manifest
) -> tuple[CycleModel, pd.DataFrame]:
    """The model, and each cycle's answer from a search that never saw its patient. Those give its scores."""
    folds = list(patient_folds(cycles, folds=search.folds, seed=search.seed))
    answers = held_out_answers(cycles, features, search, [(~held, held) for held in folds])
    choice, scores = search.train(cycles, features), cycle_scores(answers, fewest=1)
    training = CycleTraining(
        data=manifest.copy,
        synthetic=manifest.synthetic,
        folds=len(folds),
        seed=search.seed,
        chosen=choice.chosen,
        lungpress=__version__,
        **cycle_provenance(cycles),
    )
    score = CycleScore(**{name: round(scores[name], 2) for name in CycleScore.model_fields})
    return CycleModel(training=training, scores=score, detector=choice.detector), answers


def cycle_provenance(cycles: pd.DataFrame) -> dict[str, Any]:
    """What a model file says of the cycles that trained it."""
    spans = cycles[["digest", *SPAN_COLUMNS, "label"]].astype(str)
    return {
        "digest": digest_of(map(" ".join, spans.to_numpy())),
        "recordings": cycles["recording"].nunique(),
        "patients": cycles["group"].nunique(),
        "cycles": {name: int((cycles["label"] == label).sum()) for label, name in enumerate(CLASSES)},
    }


def held_out_answers(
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
