"""The interface between models and whatever scores them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from lungpress.base.arrays import Array
from lungpress.datasets.examples import Examples
from lungpress.models.splits import Split


@dataclass(frozen=True)
class Fitted:
    """A trained model."""

    scores: Callable[[Examples], Array]  # (rows, classes): the highest is the answer
    details: dict[str, Any] = field(default_factory=dict)  # what it chose or found, as JSON values


class Learner(Protocol):
    @property
    def feature_sets(self) -> Sequence[str]:
        """The names of the sets it reads."""
        ...

    def fit(self, train: Examples, *, classes: Sequence[str], split: Split) -> Fitted:
        """Learn from `train` alone. Choices are made on `split.inner` folds, and seeded by `split.seed`."""
        ...
