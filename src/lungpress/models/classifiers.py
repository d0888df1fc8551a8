"""The four classifiers of Albiges et al. (2023) at its baseline settings, and a logistic regression.

The paper does not say how its mixture's two components became labels: here each class has such a mixture,
and Bayes' rule joins them. The mixtures and the SVC get standardised features. An SVC stops after a million
iterations, and the report counts the fits that did.
"""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from pydantic import Field
from scipy.special import softmax
from sklearn.ensemble import RandomForestClassifier
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression
from sklearn.mixture import GaussianMixture
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.datasets.examples import Examples
from lungpress.models.forest import Grower, importances
from lungpress.models.learner import Fitted
from lungpress.models.splits import Split

Trained = tuple[Callable[[Array], Array], dict[str, Any]]


class Classifier(Settings, ABC):
    @abstractmethod
    def train(self, x: Array, y: Array, *, seed: int) -> Trained:
        """Learn classes 0, 1, ... from `(rows, values)`. Returns a scoring function, and details."""


@dataclass(frozen=True)
class OnFeatures:
    """A classifier and the one feature set it reads."""

    classifier: Classifier
    features: str

    @property
    def feature_sets(self) -> list[str]:
        return [self.features]

    def fit(self, train: Examples, *, classes: Sequence[str], split: Split) -> Fitted:
        x = train.matrix(self.feature_sets)
        score, details = self.classifier.train(x, train.targets(classes), seed=split.seed)
        return Fitted(lambda examples: score(examples.matrix(self.feature_sets)), details)


class Forest(Classifier):
    """scikit-learn's forest, or the compiled one that the grid searches: the same method with other draws."""

    trees: int = Field(280, ge=1)
    max_depth: int = Field(500, ge=1)
    backend: Literal["compiled", "scikit-learn"] = "scikit-learn"

    def train(self, x: Array, y: Array, *, seed: int) -> Trained:
        if self.backend == "scikit-learn":
            fitted = RandomForestClassifier(self.trees, max_depth=self.max_depth, random_state=seed).fit(x, y)
            return fitted.predict_proba, {"importances": fitted.feature_importances_.round(5).tolist()}
        forest = Grower(x, y).forest(trees=self.trees, max_depth=self.max_depth, seed=seed)

        def score(rows: Array) -> Array:
            return np.asarray(sum(tree.answer(rows, [self.max_depth])[0] for tree in forest)) / self.trees

        return score, {"importances": importances(forest).round(5).tolist()}


class Tree(Classifier):
    max_depth: int | None = Field(None, ge=1)

    def train(self, x: Array, y: Array, *, seed: int) -> Trained:
        return DecisionTreeClassifier(max_depth=self.max_depth, random_state=seed).fit(x, y).predict_proba, {}


class Mixture(Classifier):
    """One Gaussian mixture a class on standardised features, joined by Bayes' rule."""

    components: int = Field(2, ge=1)
    covariance: Literal["full", "tied", "diag", "spherical"] = "full"
    added_variance: float = Field(1e-3, gt=0)  # U and Vᵀ hold values that never vary

    def train(self, x: Array, y: Array, *, seed: int) -> Trained:
        scale = StandardScaler().fit(x).transform
        mixtures = [self._mixture(scale(x[y == label]), seed) for label in np.unique(y)]
        log_priors = np.log(np.bincount(y) / len(y))

        def score(rows: Array) -> Array:
            likelihoods = np.stack([mixture.score_samples(scale(rows)) for mixture in mixtures], axis=1)
            return softmax(likelihoods + log_priors, axis=1)

        return score, {}

    def _mixture(self, rows: Array, seed: int) -> GaussianMixture:
        components = min(self.components, len(np.unique(rows, axis=0)))
        return GaussianMixture(
            components, covariance_type=self.covariance, reg_covar=self.added_variance, random_state=seed
        ).fit(rows)


class Svc(Classifier):
    """An RBF kernel with gamma = 1 / features, on standardised features."""

    c: float = Field(3000.0, gt=0)
    max_iterations: int = Field(1_000_000, ge=1)  # classes that overlap can take minutes at a high C

    def train(self, x: Array, y: Array, *, seed: int) -> Trained:
        scale = StandardScaler().fit(x).transform
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ConvergenceWarning)  # the details say so instead
            svc = SVC(C=self.c, gamma="auto", max_iter=self.max_iterations).fit(scale(x), y)

        def score(rows: Array) -> Array:
            margins = svc.decision_function(scale(rows))
            return np.stack([-margins, margins], axis=1) if margins.ndim == 1 else margins

        return score, {"converged": svc.fit_status_ == 0}


class Logistic(Classifier):
    """Logistic regression on standardised features, with every class weighing the same."""

    c: float = Field(1.0, gt=0)

    def train(self, x: Array, y: Array, *, seed: int) -> Trained:
        scale = StandardScaler().fit(x).transform
        model = LogisticRegression(C=self.c, class_weight="balanced", max_iter=2000).fit(scale(x), y)
        return lambda rows: model.predict_proba(scale(rows)), {}
