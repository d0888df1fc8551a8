"""Linear models, and the shrunken discriminant that trains them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize
from scipy.special import softmax

from lungpress.base.arrays import Array

CONSTANT = 1e-9  # a feature whose deviation is below this gets no weight


@dataclass(frozen=True)
class Linear:
    """Logits are `bias` plus, for each feature set, its values times its `(values, classes)` weights."""

    weights: Mapping[str, Array]
    bias: Array

    def logits(self, features: Mapping[str, Array]) -> Array:
        return self.bias + sum(features[name] @ weights for name, weights in self.weights.items())

    def probabilities(self, features: Mapping[str, Array]) -> Array:
        """`(rows, classes)`, as if every class were equally common."""
        return softmax(self.logits(features), axis=1)


def blend(models: Sequence[Linear], factors: Sequence[float]) -> Linear:
    """The model whose logits are the sum of each model's times its factor."""
    weights: dict[str, Array] = {}
    for model, factor in zip(models, factors, strict=True):
        for name, values in model.weights.items():
            weights[name] = weights.get(name, 0) + factor * values
    return Linear(weights, np.asarray(factors) @ np.stack([model.bias for model in models]))


def balanced_weights(y: Array) -> Array:
    """Row weights that sum to 1 and give each class the same share."""
    weights = 1 / np.bincount(y)[y]
    return weights / weights.sum()


def discriminants(features: Mapping[str, Array], y: Array, *, ridges: Sequence[float]) -> list[Linear]:
    """Linear discriminant analysis with equal classes, once for each ridge.

    The ridge is added to the pooled covariance of the standardised features. With six patients in a class,
    class means are steadier than a fitted boundary, and the closed form makes a nested search cheap.
    """
    x = np.concatenate(list(features.values()), axis=1, dtype=np.float64)
    weights = balanced_weights(y)
    centre = weights @ x
    x -= centre
    deviation = np.sqrt(weights @ x**2)
    scale = np.divide(1, deviation, out=np.zeros_like(deviation), where=deviation > CONSTANT)
    x *= scale
    means = np.stack([x[y == label].mean(axis=0) for label in range(y.max() + 1)])
    residuals = (x - means[y]) * np.sqrt(weights)[:, np.newaxis]
    ends = np.cumsum([values.shape[1] for values in features.values()])[:-1]
    models = []
    for directions in _solve(residuals, means.T, ridges):
        raw = directions * scale[:, np.newaxis]
        bias = -0.5 * (means * directions.T).sum(axis=1) - centre @ raw
        models.append(Linear(dict(zip(features, np.split(raw, ends), strict=True)), bias))
    return models


def _solve(rows: Array, targets: Array, ridges: Sequence[float]) -> Iterator[Array]:
    """(RᵀR + ridge)⁻¹ targets. With fewer rows than values, Woodbury's identity solves a smaller system."""
    wide = rows.shape[0] < rows.shape[1]
    gram = rows @ rows.T if wide else rows.T @ rows
    for ridge in ridges:
        factor = linalg.cho_factor(gram + ridge * np.eye(len(gram)), check_finite=False)
        solved = linalg.cho_solve(factor, rows @ targets if wide else targets, check_finite=False)
        yield (targets - rows.T @ solved) / ridge if wide else solved


def calibrate(logits: Array, y: Array) -> tuple[float, float]:
    """The factor on held-out logits that gives the least balanced log loss, and that loss."""
    weights, leads = balanced_weights(y), logits - logits[np.arange(len(y)), y, np.newaxis]

    def loss(log_factor: float) -> float:
        return float(weights @ np.logaddexp.reduce(np.exp(log_factor) * leads, axis=1))

    best = optimize.minimize_scalar(loss, bounds=(-8, 1), method="bounded", options={"xatol": 0.02})
    return float(np.exp(best.x)), float(best.fun)
