"""A disease model as a model file holds it."""

from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet, restore
from lungpress.models.linear import Linear
from lungpress.models.provenance import Provenance, require_a_breath

MAX_FEATURE_SETS = 32
LARGEST_WEIGHT = 1e30  # so that no logit overflows


class Score(Settings):
    """A patient-split score, of this kind of model or of a baseline."""

    model: str
    audio: str
    balanced_accuracy: float
    low: float
    high: float
    patient_vote: float
    auc: float


class Training(Provenance):
    patients: dict[str, int]
    repeats: int
    chosen: list[dict[str, Any]]


class DiseaseModel(Settings):
    """`weights` has, for each of `features`, a row for each value and a column for each class."""

    format: Literal["lungpress-model"] = "lungpress-model"
    version: Literal[1] = 1
    kind: Literal["disease"] = "disease"
    classes: list[str] = Field(min_length=2)
    training: Training
    scores: list[Score]
    features: dict[str, dict[str, Any]] = Field(min_length=1, max_length=MAX_FEATURE_SETS)
    bias: list[float]
    weights: dict[str, list[list[float]]]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(set(self.classes)) < len(self.classes) or self.weights.keys() != self.features.keys():
            raise ValueError("a class is repeated, or the weights are not those of the features")
        for row in [self.bias, *(row for rows in self.weights.values() for row in rows)]:
            if len(row) != len(self.classes) or max(map(abs, row)) > LARGEST_WEIGHT:
                raise ValueError("a row of weights does not have one sound value for each class")
        for name, features in self.feature_sets.items():
            if features.costly or len(features.extract(np.zeros(SAMPLE_RATE))) != len(self.weights[name]):
                raise ValueError(f"the weights of {name!r} do not fit its features")
        return self

    @cached_property
    def feature_sets(self) -> dict[str, FeatureSet]:
        return {name: restore(description) for name, description in self.features.items()}

    def probabilities(self, samples: Array) -> dict[str, float]:
        """For `(frames,)` audio at `SAMPLE_RATE`, as if every class were equally common."""
        require_a_breath(samples)
        values = {name: features.extract(samples)[np.newaxis] for name, features in self.feature_sets.items()}
        linear = Linear({name: np.array(rows) for name, rows in self.weights.items()}, np.array(self.bias))
        return dict(zip(self.classes, linear.probabilities(values)[0].tolist(), strict=True))
