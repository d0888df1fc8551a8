"""A detector as a model file holds it."""

from abc import ABC, abstractmethod
from typing import Any, Literal, Self

from pydantic import model_validator

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.models.cycles.detector import Detector
from lungpress.models.cycles.features import VALUES
from lungpress.models.cycles.marks import Mark, mark
from lungpress.models.provenance import Provenance, require_a_breath


class CycleScore(Settings):
    """On patients that the detector never saw, in percent."""

    specificity: float
    sensitivity: float
    score: float
    score_low: float
    score_high: float
    crackle_recall: float
    wheeze_recall: float


class CycleTraining(Provenance):
    patients: int
    cycles: dict[str, int]
    chosen: list[dict[str, Any]]


class MarkingModel(Settings, ABC):
    format: Literal["lungpress-model"] = "lungpress-model"
    version: Literal[1] = 1
    kind: Literal["cycles"] = "cycles"
    training: CycleTraining
    scores: CycleScore

    @abstractmethod
    def marks(self, samples: Array) -> list[Mark]:
        """For `(frames,)` audio at `SAMPLE_RATE`."""


class CycleModel(MarkingModel):
    features: Literal["bursts_and_tones"] = "bursts_and_tones"  # other values would need another name
    detector: Detector

    @model_validator(mode="after")
    def _check(self) -> Self:
        for sound, count in VALUES.items():
            if len(getattr(self.detector, sound).weights) != count:
                raise ValueError(f"the weights of {sound!r} do not fit its features")
        return self

    def marks(self, samples: Array) -> list[Mark]:
        require_a_breath(samples)
        return mark(samples, self.detector)
