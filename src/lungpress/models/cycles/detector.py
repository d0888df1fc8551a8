"""The trained detector: a logistic regression for crackles, one for wheezes, and a rule that joins them."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator
from scipy.special import expit

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.models.cycles.features import SOUNDS, Features

MOST_DEVIATIONS = 4  # a value unlike any in training counts as no more than this

Number = Annotated[float, Field(ge=-1e30, le=1e30)]  # so that no logit overflows


class Regression(Settings):
    """The logit is `bias` plus `weights` times the values, less `centre`, times `scale`, and clipped."""

    centre: list[Number]
    scale: list[Number]
    weights: list[Number]
    bias: Number

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not len(self.centre) == len(self.scale) == len(self.weights):
            raise ValueError("centre, scale and weights differ in length")
        return self

    def chance(self, values: Array) -> Array:
        return expit(standardise(values, self.centre, self.scale) @ self.weights + self.bias)


class Detector(Settings):
    crackles: Regression
    wheezes: Regression
    normal_weight: float = Field(gt=0, le=1e30)

    def chances(self, features: Features) -> Array:
        """`(spans, 2)`: of crackles, and of wheezes."""
        return np.column_stack([getattr(self, sound).chance(features[sound]) for sound in SOUNDS])

    def answers(self, features: Features) -> Array:
        return decide(self.chances(features), normal_weight=self.normal_weight)


def standardise(values: Array, centre: Array | list[float], scale: Array | list[float]) -> Array:
    return ((values - centre) * scale).clip(-MOST_DEVIATIONS, MOST_DEVIATIONS)


def decide(chances: Array, *, normal_weight: float) -> Array:
    """The likeliest class, after the chance of "normal" is multiplied by its weight."""
    crackles, wheezes = chances.T
    classes = [
        normal_weight * (1 - crackles) * (1 - wheezes),
        crackles * (1 - wheezes),
        (1 - crackles) * wheezes,
        crackles * wheezes,
    ]
    return np.argmax(classes, axis=0)
