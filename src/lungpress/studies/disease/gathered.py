"""What this study's stages found, as its tables and figures read it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import pandas as pd

from lungpress.datasets.tasks import Tasks
from lungpress.scoring.cross_validation import KEYS, Outcome
from lungpress.scoring.scores import score_table
from lungpress.studies.disease.classification import Classification
from lungpress.studies.disease.confounds import Confounds
from lungpress.workspace.artifacts import Workspace

NAMES = [*KEYS, "predicted", "trained_on", "scored_on", "patients"]


@dataclass(frozen=True)
class Gathered:
    tasks: Tasks
    study: Classification
    classified: Outcome
    tuned: Outcome | None
    confounds: Confounds

    @classmethod
    def load(cls, work: Workspace) -> Self:
        def outcome(*stages: str) -> Outcome:
            predictions = [work.result(stage, "predictions", text=NAMES) for stage in stages]
            details = [fit for stage in stages for fit in work.result(stage, "details")]
            return Outcome(pd.concat(predictions, ignore_index=True), details)

        scores, ages, patients = (
            work.result("confounds", name, text=KEYS) for name in ("scores", "ages", "patients")
        )
        return cls(
            work.tasks,
            work.setting("classify", Classification),
            outcome("classify", "default_model"),
            outcome("tune") if work.has("tune", "predictions") else None,
            Confounds(scores, ages, patients, notes=[]),
        )

    @cached_property
    def scores(self) -> pd.DataFrame:
        return score_table(self.classified.predictions)

    @cached_property
    def tuned_scores(self) -> pd.DataFrame | None:
        return score_table(self.tuned.predictions) if self.tuned else None

    def best_pairing(self, task: str) -> dict[str, str]:
        """The keys of the paper's best model and feature set."""
        best = self.study.paper_features
        return {"model": best.model, "features": best.features(len(self.tasks[task]))}
