"""The default model: a blend of the discriminants that do best inside the training folds.

Each is a linear discriminant with a ridge and equal classes, on whole, uncleaned recordings. Five inner
folds of patients rank the pairings of feature sets and ridge by log loss, and the best five are calibrated
and averaged. Each recording trains twice, as it is and after the codec at 2 kbit/s, so that one model serves
audio and `.lung` files. A copy with a random response and noise floor is no default: it did not help among
ICBHI's training patients, and choosing it by KAUH would leave no hospital to test on.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, PositiveFloat

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.datasets.examples import AUGMENTED, PLAIN, Examples
from lungpress.models.learner import Fitted
from lungpress.models.linear import Linear, blend, calibrate, discriminants
from lungpress.models.splits import Split

DEFAULT_MODEL, DEVICE_AUGMENTED = "default_model", "default_model_device_augmented"

Names = Annotated[list[str], Field(min_length=1)]


@dataclass(frozen=True)
class _Candidate:
    sets: list[str]
    copies: Sequence[str]
    ridge: float
    factor: float
    loss: float


class DefaultModel(Settings):
    """Each combination of `candidates`, `copies` and `ridges` is tried. It never sees device or age.

    `copies` names the altered recordings that train beside the plain ones. Each is judged by its log loss on
    held-out patients, plain and coded audio alike, so that the blend suits `.lung` files too.
    """

    candidates: list[Names] = Field(
        [
            ["log_mel"],
            ["log_mel", "normalised"],
            ["log_mel", "normalised", "events"],
            ["log_mel", "normalised", "events", "rhythm"],
            ["normalised", "events", "rhythm"],
        ],
        min_length=1,
    )
    copies: list[list[Literal["augmented", "coded"]]] = Field([["coded"]], min_length=1)
    ridges: list[PositiveFloat] = Field([0.1, 0.3, 1.0], min_length=1)
    inner_folds: int = Field(5, ge=2)
    blended: int = Field(5, ge=1)

    @property
    def feature_sets(self) -> list[str]:
        return list(dict.fromkeys(name for names in self.candidates for name in names))

    def variants(self, train: Examples) -> dict[str, Self]:
        """This model by name and, if `train` has device-augmented copies, one that always trains on them."""
        copies = [sorted({AUGMENTED, *views}) for views in self.copies]
        augmented = {DEVICE_AUGMENTED: self.model_copy(update={"copies": copies})}
        return {DEFAULT_MODEL: self} | (augmented if (train.table["view"] == AUGMENTED).any() else {})

    def fit(self, train: Examples, *, classes: Sequence[str], split: Split) -> Fitted:
        model, chosen = self.train(train, classes=classes, split=split)
        return Fitted(lambda examples: model.probabilities(examples.features), {"chosen": chosen})

    def train(
        self, train: Examples, *, classes: Sequence[str], split: Split
    ) -> tuple[Linear, list[dict[str, Any]]]:
        """The blend, and what went into it."""
        y = train.targets(classes)
        folds = list(split.inner(train.table, folds=self.inner_folds)(train.table))
        views = train.table["view"].to_numpy(str)

        def fit(rows: Array, sets: list[str], copies: Sequence[str], ridges: Sequence[float]) -> list[Linear]:
            rows = rows[np.isin(views[rows], [PLAIN, *copies])]
            return discriminants({name: train.features[name][rows] for name in sets}, y[rows], ridges=ridges)

        held_y = np.concatenate([y[held] for _, held in folds])
        held_features = [train.take(held).features for _, held in folds]
        tried = []
        for sets, copies in product(self.candidates, self.copies):
            by_fold = [fit(rows, sets, copies, self.ridges) for rows, _ in folds]
            for ridge, models in zip(self.ridges, zip(*by_fold, strict=True), strict=True):
                logits = [model.logits(held) for model, held in zip(models, held_features, strict=True)]
                tried.append(_Candidate(sets, copies, ridge, *calibrate(np.concatenate(logits), held_y)))
        best = sorted(tried, key=lambda each: each.loss)[: self.blended]
        finals = [fit(np.arange(len(y)), each.sets, each.copies, [each.ridge])[0] for each in best]
        chosen = [{"sets": each.sets, "copies": list(each.copies), "ridge": each.ridge} for each in best]
        return blend(finals, [each.factor / len(best) for each in best]), chosen
