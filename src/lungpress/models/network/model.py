"""An ensemble as a model file holds it."""

from typing import Literal

from lungpress.base.arrays import Array
from lungpress.models.cycles.marks import Mark
from lungpress.models.cycles.model import MarkingModel
from lungpress.models.network.ensemble import Ensemble, TrackingEnsemble, step_scores
from lungpress.models.provenance import require_a_breath


class NetworkModel(MarkingModel):
    features: Literal["pictures"] = "pictures"  # version 1's name for the spectrograms
    detector: Ensemble

    def marks(self, samples: Array) -> list[Mark]:
        require_a_breath(samples)
        return self.detector.marks(step_scores(*self.detector.listen(samples)), frames=len(samples))


class TrackingModel(NetworkModel):
    """Version 2 of the model file. Other spectrograms or layers would need another version."""

    version: Literal[2] = 2  # type: ignore[assignment]
    features: Literal["spectrograms"] = "spectrograms"  # type: ignore[assignment]
    detector: TrackingEnsemble
