"""Grid search for the forest and the SVC, nested inside the training folds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from pydantic import Field, PositiveFloat, PositiveInt, model_validator

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.datasets.examples import Examples
from lungpress.models.classifiers import Classifier, Forest, OnFeatures, Svc
from lungpress.models.forest import Grower
from lungpress.models.learner import Fitted, Learner
from lungpress.models.linear import balanced_weights
from lungpress.models.splits import Split


class Grid(Settings):
    """The values to try. A model whose lists are empty is not tuned."""

    trees: list[PositiveInt]
    depths: list[PositiveInt]
    svc_c: list[PositiveFloat]
    inner_folds: int = Field(3, ge=2)
    splits: list[Literal["paper_split", "patient_split"]] = Field(["paper_split", "patient_split"])

    @model_validator(mode="after")
    def _check(self) -> Self:
        if bool(self.trees) != bool(self.depths):
            raise ValueError("trees and depths go together. Fill both lists, or empty both")
        return self

    def learners(self, features: str, models: Mapping[str, Classifier]) -> Iterator[tuple[str, Learner]]:
        """A search on one feature set for each of `models` that this grid tunes."""
        for name, model in models.items():
            if isinstance(model, Forest) and self.trees:
                yield name, ForestSearch(self, features)
            elif isinstance(model, Svc) and self.svc_c:
                yield name, SvcSearch(self, features, model)


def forest_answers(
    x: Array, y: Array, held_out: Array, *, trees: Sequence[int], depths: Sequence[int], seed: int
) -> Array:
    """`(depths, trees, rows)`: what each forest of the grid answers for `held_out`, from one forest.

    A smaller forest is a prefix of the largest, and a shallower tree is the top of the deepest.
    """
    votes, answers = np.zeros((len(depths), len(held_out), y.max() + 1)), {}
    forest = Grower(x, y).forest(trees=max(trees), max_depth=max(depths), seed=seed)
    for size, tree in enumerate(forest, start=1):
        votes += tree.answer(held_out, sorted(depths))
        if size in trees:
            answers[size] = (votes / size).argmax(axis=-1)
    return np.stack([answers[size] for size in trees], axis=1)[
        [sorted(depths).index(each) for each in depths]
    ]


def mean_score(answers: Sequence[Array], truths: Sequence[Array], *, measure: str) -> Array:
    """The mean over folds of accuracy or balanced accuracy. Each fold's answers are `(..., rows)`."""
    scores = [
        (found == y) @ balanced_weights(y) if measure == "balanced_accuracy" else (found == y).mean(axis=-1)
        for found, y in zip(answers, truths, strict=True)
    ]
    return np.mean(scores, axis=0).round(12)  # so that ties are ties, and the first of them wins


@dataclass(frozen=True)
class _Search:
    grid: Grid
    features: str

    @property
    def feature_sets(self) -> list[str]:
        return [self.features]

    def answers(self, x: Array, y: Array, held_out: Array, seed: int) -> Array:
        """`(..., rows)`: what each point of the grid answers."""
        raise NotImplementedError

    def at(self, point: Sequence[int]) -> Forest | Svc:
        raise NotImplementedError

    def scores(self, train: Examples, *, classes: Sequence[str], split: Split) -> Array:
        """The inner folds' mean score at each point of the grid."""
        x, y = train.matrix(self.feature_sets), train.targets(classes)
        folds = list(split.inner(train.table, folds=self.grid.inner_folds)(train.table))
        answers = [self.answers(x[rows], y[rows], x[held], split.seed) for rows, held in folds]
        return mean_score(answers, [y[held] for _, held in folds], measure=split.measure)

    def fit(self, train: Examples, *, classes: Sequence[str], split: Split) -> Fitted:
        scores = self.scores(train, classes=classes, split=split)
        best = self.at([int(index) for index in np.unravel_index(scores.argmax(), scores.shape)])
        fitted = OnFeatures(best, self.features).fit(train, classes=classes, split=split)
        chosen = best.model_dump(exclude={"max_iterations", "backend"})
        return replace(fitted, details={**fitted.details, "chosen": chosen, "grid": scores.round(4).tolist()})


class ForestSearch(_Search):
    def answers(self, x: Array, y: Array, held_out: Array, seed: int) -> Array:
        return forest_answers(x, y, held_out, trees=self.grid.trees, depths=self.grid.depths, seed=seed)

    def at(self, point: Sequence[int]) -> Forest:
        return Forest(
            max_depth=self.grid.depths[point[0]], trees=self.grid.trees[point[1]], backend="compiled"
        )


@dataclass(frozen=True)
class SvcSearch(_Search):
    baseline: Svc

    def answers(self, x: Array, y: Array, held_out: Array, seed: int) -> Array:
        trained = (self.at([index]).train(x, y, seed=seed) for index in range(len(self.grid.svc_c)))
        return np.stack([score(held_out).argmax(axis=1) for score, _ in trained])

    def at(self, point: Sequence[int]) -> Svc:
        return self.baseline.model_copy(update={"c": self.grid.svc_c[point[0]]})
