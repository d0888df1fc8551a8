"""The stage `detect`."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.datasets.halves import with_halves
from lungpress.datasets.manifest import Manifest
from lungpress.models.cycles.detector import Detector
from lungpress.models.cycles.features import SPAN_COLUMNS, cycle_features, take
from lungpress.models.cycles.labels import KEPT_COLUMNS, cycle_table
from lungpress.models.cycles.marks import mark, marked_classes
from lungpress.models.cycles.model import CycleModel
from lungpress.models.cycles.training import DetectorSearch, shortage
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.models.model_file import save_model
from lungpress.scoring.detector import held_out_answers, train_detector
from lungpress.scoring.network import network_answers
from lungpress.shipped import shipped_detector
from lungpress.studies.detector.protocols import FOLDS, MARKS, OFFICIAL, OTHER_DEVICES, SHIPPED, SHIPPED_MARKS
from lungpress.workspace.artifacts import Workspace


def detect(work: Workspace) -> None:
    """Train the detector on the training half, and score it beside the one that ships."""
    recordings, notes = with_halves(work.resampled())
    cycles = cycle_table(recordings, work.manifest.cycles)
    trains = cycles["side"] == "train"
    if cycles.empty:
        reason = "the data set has no annotated cycles"
    elif not (cycles["side"] == "test").any():
        reason = "the test half has no annotated cycles"
    else:
        reason = (lack := shortage(cycles[trains])) and f"in the training half, {lack}"
    if reason:
        return work.save("detect", [f"The crackle and wheeze detector is skipped: {reason}."])
    search = work.setting("detect", DetectorSearch)
    manifest = replace(work.manifest, copy=work.manifest.name)  # a folder's name must not change an artifact
    model, answers = study_detector(cycles, search, manifest=manifest, load=work.loader(SAMPLE_RATE))
    shipped = network_answers(shipped_detector().detector, cycles[~trains], load=work.loader(SAMPLE_RATE))
    columns = {SHIPPED: "answer", SHIPPED_MARKS: "marked"}
    others = [
        shipped[KEPT_COLUMNS].assign(answer=shipped[key], protocol=name) for name, key in columns.items()
    ]
    if notes:
        notes.append(
            "The shipped detector trained on ICBHI and SPRSound. In a copy of those, it may know them."
        )
    work.save("detect", notes, answers=pd.concat([answers, *others]))
    save_model(model, work.root / "results/detect/model.json")


def study_detector(
    cycles: pd.DataFrame, search: DetectorSearch, *, manifest: Manifest, load: Load
) -> tuple[CycleModel, pd.DataFrame]:
    """The model of the training half, and answers whose `protocol` says how each was reached.

    `FOLDS` and `OTHER_DEVICES` stay within the training half. `OFFICIAL` is all the rest, and `MARKS` the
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
        OTHER_DEVICES: held_out_answers(own, own_features, search, divisions),
        OFFICIAL: test[KEPT_COLUMNS].assign(answer=model.detector.answers(take(features, ~trains))),
        MARKS: test[KEPT_COLUMNS].assign(answer=np.concatenate(list(marked))),
    }
    return model, pd.concat([rows.assign(protocol=name) for name, rows in answers.items()], ignore_index=True)


def _marked(recording: tuple[str, Array], *, detector: Detector, load: Load) -> Array:
    path, spans = recording
    return marked_classes(mark(load(Path(path)), detector), spans)
