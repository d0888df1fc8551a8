"""The folds, and the models that are scored on them."""

from typing import Self

from pydantic import Field, InstanceOf, model_validator

from lungpress.base.settings import Settings
from lungpress.datasets.tasks import FEWEST_PATIENTS
from lungpress.models.classifiers import Classifier, Logistic
from lungpress.models.default_model import DefaultModel
from lungpress.models.splits import PaperSplit, PatientSplit, Split


class BestPairing(Settings):
    """The paper's best model, and its best feature set for two classes and for more."""

    model: str
    two_classes: str
    more_classes: str

    def features(self, class_count: int) -> str:
        return self.two_classes if class_count == 2 else self.more_classes


class Classification(Settings):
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


class Probes(Settings):
    """One strongly regularised model that asks the same questions of every feature set."""

    logistic: Logistic
    repeats: int = Field(ge=1)
