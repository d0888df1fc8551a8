"""The model file: versioned JSON that holds a linear model and the record of how it was made."""

import json
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, ValidationError, model_validator

from lungpress.arrays import Array
from lungpress.classify.features.base import SAMPLE_RATE, FeatureSet, restore
from lungpress.classify.linear import Linear
from lungpress.errors import LungpressError
from lungpress.files import atomic_write
from lungpress.settings import Settings

FORMAT = "lungpress-model"
VERSION = 1
MAX_FILE_BYTES = 16 * 2**20
MAX_FEATURE_SETS = 32
LARGEST_WEIGHT = 1e30  # so that no logit overflows
SHORTEST_SECONDS = 2


class Score(Settings):
    """A patient-split score, of this kind of model or of a baseline."""

    model: str
    audio: str
    balanced_accuracy: float
    low: float
    high: float
    patient_vote: float
    auc: float


class Training(Settings):
    """The data that a model learnt from. `digest` identifies the audio and its labels."""

    data: str
    synthetic: bool
    digest: str
    recordings: int
    patients: dict[str, int]
    folds: int
    repeats: int
    seed: int
    chosen: list[dict[str, Any]]
    lungpress: str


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
        if len(samples) < SHORTEST_SECONDS * SAMPLE_RATE or np.ptp(samples) == 0:
            raise LungpressError(
                f"is silent or under {SHORTEST_SECONDS} s. Record at least one whole breath."
            )
        values = {name: features.extract(samples)[np.newaxis] for name, features in self.feature_sets.items()}
        linear = Linear({name: np.array(rows) for name, rows in self.weights.items()}, np.array(self.bias))
        return dict(zip(self.classes, linear.probabilities(values)[0].tolist(), strict=True))


def save_model(model: DiseaseModel, path: Path) -> None:
    with atomic_write(path) as file:
        file.write(model.model_dump_json(indent=1).encode() + b"\n")


def load_model(path: Path) -> DiseaseModel:
    """Read and check a model. Nothing in the file is run."""
    with path.open("rb") as file:
        data = file.read(MAX_FILE_BYTES + 1)
    try:
        fields = json.loads(data) if len(data) <= MAX_FILE_BYTES else None
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise LungpressError(
            f"{path}: is not a lungpress model, or is cut short. Give a file that `lungpress train` wrote."
        )
    if fields.get("version") != VERSION:
        raise LungpressError(
            f"{path}: has format version {fields.get('version')!r}; this lungpress reads {VERSION}. "
            "Upgrade it."
        )
    try:
        return DiseaseModel.model_validate(fields)
    except ValidationError as error:
        first = error.errors()[0]
        cause = ": ".join([*map(str, first["loc"][:2]), first["msg"].removeprefix("Value error, ")])
        raise LungpressError(f"{path}: is damaged ({cause}). Copy it again, or train it again.") from error
    except LungpressError as error:
        raise LungpressError(f"{path}: {error}") from error
