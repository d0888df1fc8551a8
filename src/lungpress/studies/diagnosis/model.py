"""A model of two classes that sums the evidence of several, and its form as a stored result.

The study's first row sums the log odds of the default model and of the findings. Its inner folds may choose
stronger ridges than the default model's, and to train on single recordings beside the children's means.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lungpress.base.arrays import Array
from lungpress.datasets.examples import Examples
from lungpress.models.default_model import DefaultModel
from lungpress.models.learner import Fitted
from lungpress.models.linear import blend
from lungpress.models.splits import Split


@dataclass(frozen=True)
class SummedOdds:
    """Each part is chosen and calibrated on the inner folds, so one that tells nothing adds next to nothing.

    In one discriminant, a few strong features would be shrunk as hard as hundreds of weak ones.
    """

    parts: Sequence[DefaultModel]

    @property
    def feature_sets(self) -> list[str]:
        return list(dict.fromkeys(name for part in self.parts for name in part.feature_sets))

    def fit(self, train: Examples, *, classes: Sequence[str], split: Split) -> Fitted:
        trained = [part.train(train, classes=classes, split=split) for part in self.parts]
        model = blend([linear for linear, _ in trained], [1.0] * len(trained))
        details = {
            "chosen": [chosen for _, chosen in trained],
            "bias": _rounded(model.bias[0] - model.bias[1]),
            "weights": {name: list(map(_rounded, each @ [1, -1])) for name, each in model.weights.items()},
        }
        return Fitted(lambda examples: model.probabilities(examples.features), details)


def log_odds(fit: Mapping[str, Any], features: Mapping[str, Array]) -> Array:
    """Of the first class against the second, for each row, from the details of a fit."""
    return fit["bias"] + np.sum([features[name] @ each for name, each in fit["weights"].items()], axis=0)


def _rounded(value: float) -> float:
    """The last digits of a sum differ between processors."""
    return float(f"{value:.7g}")
