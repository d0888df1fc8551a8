"""Everything that one run measured, as the report reads it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from lungpress.base.arrays import Array
from lungpress.datasets.manifest import Manifest
from lungpress.datasets.tasks import Tasks
from lungpress.scoring.cross_validation import Outcome
from lungpress.scoring.cycle_scores import cycle_scores
from lungpress.scoring.detector import OFFICIAL
from lungpress.scoring.scores import score_table
from lungpress.studies.disease.confounds import Confounds
from lungpress.studies.disease.trials import Study


@dataclass(frozen=True)
class Reconstruction:
    """One method's results."""

    scores: pd.DataFrame  # a row for each clip of the paper's set: bytes, mse, correlation, silence_mse
    features: int  # of one part
    samples: int  # of a clip
    examples: Sequence[tuple[str, Array, Array, int]]  # a title, the original, the rebuilt clip, their rate


@dataclass(frozen=True)
class Results:
    """A table is None where its stage was skipped, and `notes` then says why."""

    manifest: Manifest
    tasks: Tasks
    study: Study
    reconstructions: Mapping[str, Reconstruction]
    classified: Outcome
    tuned: Outcome | None
    confounds: Confounds
    external: pd.DataFrame | None
    codec_scores: pd.DataFrame
    codec_bands: pd.DataFrame
    coded_kbps: float | None  # of the audio that the default model is also scored on
    adaptive_dct: tuple[pd.DataFrame, pd.DataFrame] | None  # scores and allocations
    detector: pd.DataFrame | None  # answers
    cnn: tuple[pd.DataFrame, pd.DataFrame] | None  # answers and epochs
    integrity: pd.DataFrame  # an `integrity_table`
    notes: Sequence[str]

    @cached_property
    def scores(self) -> pd.DataFrame:
        return score_table(self.classified.predictions)

    @cached_property
    def tuned_scores(self) -> pd.DataFrame | None:
        return score_table(self.tuned.predictions) if self.tuned else None

    @cached_property
    def detector_scores(self) -> dict[str, float] | None:
        """The `cycle_scores` of the test half."""
        return None if self.detector is None else cycle_scores(select(self.detector, protocol=OFFICIAL))

    def best_pairing(self, task: str) -> dict[str, str]:
        """The keys of the paper's best model and feature set."""
        best = self.study.paper_features
        return {"model": best.model, "features": best.features(len(self.tasks[task]))}


def select(table: pd.DataFrame, **keys: str) -> pd.DataFrame:
    """The rows whose columns have these values."""
    for column, value in keys.items():
        table = table[table[column] == value]
    return table
