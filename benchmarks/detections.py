"""What the panel's detectors still find in raw recordings after a codec. Benchmarks share this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.audio.read import read_mono
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.bench.panel import Member, logistic_chances, network_chances, whole_source
from lungpress.bench.trees import TreeDetector
from lungpress.datasets.recognise import read_any
from lungpress.models.cycles.features import SPAN_COLUMNS, cycle_features
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.cycles.training import DetectorSearch
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.scoring.detections import FLAGS, Hearing
from lungpress.scoring.paired import Patients
from lungpress.shipped import shipped_detector
from lungpress.studies.survival.keys import UNCOMPRESSED

RoundTrip = Callable[[Array], Array]
"""From `(frames,)` audio at `SAMPLE_RATE` to what a codec gives back."""

load = partial(read_mono, sample_rate=SAMPLE_RATE)


@dataclass(frozen=True)
class Split:
    """Two `cycle_table`s with no patient in common, and the recordings of the second's patients."""

    name: str
    training: pd.DataFrame
    scored: pd.DataFrame
    recordings: pd.DataFrame


def read_split(folder: Path, *, validation: bool) -> Split:
    """The official halves or, for `validation`, two thirds and one third of the training patients."""
    manifest = read_any(folder)
    table = manifest.recordings
    tested = table["side"] == "test"
    trains = (table["side"] == "train") & ~table["group"].isin(table.loc[tested, "group"])
    scored = trains & (table["patient"].astype(int) % 3 == 0) if validation else tested
    training, held_out = (cycle_table(table[rows], manifest.cycles) for rows in (trains & ~scored, scored))
    return Split(folder.name, training, held_out, table[scored])


def train_panel(cycles: pd.DataFrame) -> dict[str, Member]:
    """The shipped network, and trees and a logistic detector that learn from `cycles`."""
    logistic = DetectorSearch().train(cycles, cycle_features(cycles, load=load)).detector
    return {
        "network": partial(network_chances, shipped_detector().detector),
        "trees": TreeDetector.train(cycles, load=load),
        "logistic": partial(logistic_chances, logistic),
    }


def detection_table(
    cycles: pd.DataFrame, panel: Mapping[str, Member], codecs: Mapping[str, RoundTrip]
) -> pd.DataFrame:
    """A row for each codec, sound and detector, whose threshold gives 10% false alarms before any codec.

    Of the true `detections`, so many are `kept`. Of those rightly left `quiet`, so many are `new_alarms`.
    """
    items = [(path, rows[SPAN_COLUMNS].to_numpy()) for path, rows in cycles.groupby("path", sort=False)]
    listen = partial(_chances, panel=list(panel.values()), codecs=list(codecs.values()))
    chances = np.concatenate(list(parallel_map(listen, items, label="Detectors")), axis=2)
    patients, rows = Patients(cycles["group"]), []
    for detector, own in zip(panel, chances, strict=True):
        for (sound, flag), versions in zip(FLAGS.items(), np.moveaxis(own, -1, 0), strict=True):
            truth = cycles["label"].to_numpy() & flag > 0
            heard = Hearing(
                detector, sound, cycles, truth, dict(zip([UNCOMPRESSED, *codecs], versions, strict=True))
            )
            detections, quiet = truth & heard.found(UNCOMPRESSED), ~truth & ~heard.found(UNCOMPRESSED)
            areas = {codec: patients.auc(truth, each)[0] for codec, each in heard.chances.items()}
            rows += [
                {"codec": codec, "sound": sound, "detector": detector}
                | {"detections": detections.sum(), "kept": (detections & heard.found(codec)).sum()}
                | {"quiet": quiet.sum(), "new_alarms": (quiet & heard.found(codec)).sum()}
                | {"auc": areas[UNCOMPRESSED], "auc_change": areas[codec] - areas[UNCOMPRESSED]}
                for codec in codecs
            ]
    table = pd.DataFrame(rows)
    return table.assign(
        kept_share=table["kept"] / table["detections"], alarm_share=table["new_alarms"] / table["quiet"]
    )


def _chances(item: tuple[str, Array], *, panel: Sequence[Member], codecs: Sequence[RoundTrip]) -> Array:
    """`(detectors, 1 + codecs, spans, sounds)`."""
    source = whole_source(load(Path(item[0])))
    versions = [source, *(codec(source) for codec in codecs)]
    return np.array([member(versions, item[1]) for member in panel])
