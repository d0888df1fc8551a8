"""The tasks, the models, and what passes through the codecs."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import Field, InstanceOf, model_validator

from lungpress.base.settings import Settings
from lungpress.codecs.base import Codec
from lungpress.codecs.framework.methods import Method
from lungpress.datasets.tasks import FEWEST_PATIENTS
from lungpress.models.classifiers import Forest
from lungpress.models.default_model import DefaultModel
from lungpress.models.features.base import FeatureSet
from lungpress.studies.diagnosis.names import FINDINGS

Pairs = dict[str, Annotated[list[str], Field(min_length=2, max_length=2)]]
Sets = dict[str, InstanceOf[FeatureSet]]
Models = Annotated[dict[str, Annotated[list[DefaultModel], Field(min_length=1)]], Field(min_length=1)]
Codecs = dict[str, InstanceOf[Codec]]


class Folds(Settings):
    fewest_patients: int
    folds: int = Field(ge=FEWEST_PATIENTS)
    repeats: int = Field(ge=1)
    seed: int = Field(ge=0)

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._require_order(("folds", "fewest_patients"))
        return self


class Paper(Settings):
    method: InstanceOf[Method] | None
    features: list[str]
    forest: Forest


class Coded(Settings):
    patients: int = Field(ge=1)
    recordings: int = Field(ge=1)


class CodedPeers(Settings):
    searched: list[str]
    others: Codecs


class Diagnosis(Settings):
    """A stage reads only its own keys, so that none but one loads `.lung`."""

    tasks: Pairs
    folds: Folds
    sets: Sets
    models: Models
    paper: Paper
    coded: Coded
    lung: Codecs
    peers: CodedPeers


SECTIONS = {"diagnosis": Diagnosis}


def disagreements(settings: dict[str, Any]) -> Iterator[str]:
    study = settings["diagnosis"]
    read = [name for parts in study.models.values() for part in parts for name in part.feature_sets]
    method = study.paper.method
    for key, names, known in (
        ("models", dict.fromkeys(read), [*study.sets, FINDINGS]),
        ("paper.features", study.paper.features, method.feature_names if method else study.paper.features),
    ):
        if unknown := [name for name in names if name not in known]:
            yield f"Setting diagnosis.{key}: {', '.join(unknown)} is not one of {', '.join(known)}."
    for task, (first, second) in study.tasks.items():
        if first == second:
            yield f"Setting diagnosis.tasks.{task}: names {first} twice. Name two classes."
