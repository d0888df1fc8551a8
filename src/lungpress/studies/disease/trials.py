"""The disease study: every model on every task, under both protocols."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Self

from pydantic import Field, InstanceOf, model_validator

from lungpress.base.settings import Settings
from lungpress.datasets.tasks import FEWEST_PATIENTS, Tasks
from lungpress.models.baselines import baselines
from lungpress.models.classifiers import Classifier, OnFeatures
from lungpress.models.default_model import DEFAULT_MODEL, DefaultModel
from lungpress.models.examples import Examples
from lungpress.models.splits import PaperSplit, PatientSplit, Split
from lungpress.scoring.cross_validation import Trial


class BestPairing(Settings):
    """The paper's best model, and its best feature set for two classes and for more."""

    model: str
    two_classes: str
    more_classes: str

    def features(self, class_count: int) -> str:
        return self.two_classes if class_count == 2 else self.more_classes


class Study(Settings):
    """The folds, and what is scored on them."""

    seed: int = Field(ge=0)
    folds: int = Field(ge=FEWEST_PATIENTS)
    repeats: int = Field(ge=1)  # fold assignments for the default model and the baselines
    method: str
    feature_sets: list[str] = Field(min_length=1)
    models: dict[str, InstanceOf[Classifier]] = Field(min_length=1)
    paper_features: BestPairing
    default_model: DefaultModel

    @model_validator(mode="after")
    def _check(self) -> Self:
        best = self.paper_features
        if best.model not in self.models or not {best.two_classes, best.more_classes} <= {*self.feature_sets}:
            raise ValueError("paper_features must name one of models and two of feature_sets")
        return self

    @property
    def splits(self) -> tuple[Split, Split]:
        return PaperSplit(self.folds, self.seed), PatientSplit(self.folds, self.seed)


@dataclass(frozen=True)
class Material:
    """`clips` has a method's features and the light feature sets; `recordings` has every feature set."""

    clips: Examples
    recordings: Examples


def study_trials(study: Study, tasks: Tasks, material: Material) -> Iterator[Trial]:
    """The paper's models hear clips.

    So does the default model under the paper split; else whole recordings.
    """
    paper_split, patient_split = study.splits
    guesses, _ = baselines(material.recordings.table)
    default = study.default_model
    for task, classes in tasks.items():
        for split, (name, model), features in product(study.splits, study.models.items(), study.feature_sets):
            yield Trial(task, classes, split, name, features, OnFeatures(model, features), material.clips)
        yield Trial(task, classes, paper_split, "majority", "none", guesses["majority"], material.clips)
        if set(default.feature_sets) <= set(material.clips.features):
            on_every_clip = default.model_copy(update={"copies": [["augmented"]]})
            yield Trial(task, classes, paper_split, DEFAULT_MODEL, "chosen", on_every_clip, material.clips)
        for name, learner in {**default.variants(material.recordings), **guesses}.items():
            features = "chosen" if learner.feature_sets else "none"
            yield Trial(
                task, classes, patient_split, name, features, learner, material.recordings, study.repeats
            )
