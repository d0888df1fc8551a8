"""Train the detector, choosing its settings by cross-validation over the training patients."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from pydantic import Field, PositiveFloat
from scipy.special import logit
from sklearn.linear_model import LogisticRegression
from threadpoolctl import threadpool_limits

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.models.cycles.detector import Detector, Regression, standardise
from lungpress.models.cycles.features import SOUNDS, Features
from lungpress.models.linear import CONSTANT
from lungpress.models.splits import fold_numbers

FEWEST_PATIENTS = 3  # with each sound, and with normal cycles


@dataclass(frozen=True)
class Choice:
    detector: Detector
    chosen: list[dict[str, Any]]  # for each sound: context, ridge and log_loss


class DetectorSearch(Settings):
    """For each sound, the ridge and context that give the least held-out loss.

    With context, the whole recording's mean values count beside the cycle's own.
    """

    ridges: list[PositiveFloat] = Field([0.01, 0.03, 0.1, 0.3], min_length=1)
    contexts: list[bool] = Field([False, True], min_length=1)
    folds: int = Field(5, ge=2)
    seed: int = Field(0, ge=0)

    def train(self, cycles: pd.DataFrame, features: Features) -> Choice:
        """`cycles` is a `cycle_table`, and `features` has a row for each of its rows."""
        weights = patient_weights(cycles)
        folds = list(patient_folds(cycles, folds=self.folds, seed=self.seed))
        regressions, chosen = {}, []
        with threadpool_limits(1):
            for sound in SOUNDS:
                x, y = features[sound], cycles[sound].to_numpy(bool)
                options: list[dict[str, Any]] = [
                    {"context": c, "ridge": r} for c, r in product(self.contexts, self.ridges)
                ]
                losses = [_held_out_loss(x, y, weights, folds, option) for option in options]
                best = int(np.argmin(losses))
                regressions[sound] = _fit(x, y, weights, **options[best])
                chosen.append({"sound": sound, **options[best], "log_loss": round(losses[best], 4)})
        # The ICBHI score gives half to normal cycles and half to the rest, however common each is.
        normal = np.average(cycles["label"] == 0, weights=weights).clip(0.01, 0.99)
        detector = Detector(**regressions, normal_weight=float((1 - normal) / normal))
        return Choice(detector, chosen)


def shortage(cycles: pd.DataFrame) -> str:
    """Words for what these cycles lack to train a detector, or "" if they will do."""
    kinds = {sound: cycles[sound].astype(bool) for sound in SOUNDS} | {"normal cycles": cycles["label"] == 0}
    counts = {name: cycles.loc[rows, "group"].nunique() for name, rows in kinds.items()}
    short = " and ".join(f"{count} have {name}" for name, count in counts.items() if count < FEWEST_PATIENTS)
    need = f"it needs {FEWEST_PATIENTS} patients each with crackles, with wheezes and with normal cycles"
    return f"{need}, but {short}" if short else ""


def patient_weights(cycles: pd.DataFrame) -> Array:
    """A patient counts by the square root of their cycles: one has an eighth of ICBHI's training half."""
    weights = cycles.groupby("group")["group"].transform("size").to_numpy(float) ** -0.5
    return weights / weights.mean()


def patient_folds(cycles: pd.DataFrame, *, folds: int, seed: int) -> Iterator[Array]:
    """Masks of the held-out cycles. Patients are dealt in order of their sounds, to spread those."""
    patient, _ = pd.factorize(cycles["group"], sort=True)
    has = cycles[list(SOUNDS)].astype(bool).groupby(patient).any().to_numpy()
    rank = (has[:, 0] ^ has[:, 1]) + 2 * has[:, 1]  # none, crackles, both, wheezes: each sound is one run
    count = min(folds, len(has))
    fold = fold_numbers(rank, folds=count, seed=seed)[patient]
    return (fold == each for each in range(count))


def _held_out_loss(x: Array, y: Array, weights: Array, folds: list[Array], option: dict[str, Any]) -> float:
    right = np.zeros(len(y))
    for held in folds:
        chance = _fit(x[~held], y[~held], weights[~held], **option).chance(x[held])
        right[held] = np.where(y[held], chance, 1 - chance)
    return float(np.average(-np.log(right.clip(1e-9)), weights=weights))


def _fit(x: Array, y: Array, weights: Array, *, context: bool, ridge: float) -> Regression:
    centre, deviation = x.mean(axis=0), x.std(axis=0)
    used = (deviation > CONSTANT) & (context | (np.arange(x.shape[1]) < x.shape[1] // 2))
    scale, slopes = np.divide(1, deviation, out=np.zeros_like(centre), where=used), np.zeros_like(centre)
    bias = logit((y.sum() + 0.5) / (len(y) + 1))  # all that can be learnt if every cycle is alike
    if used.any() and 0 < y.sum() < len(y):
        model = LogisticRegression(C=1 / (ridge * weights.sum()), solver="newton-cholesky")
        model.fit(standardise(x, centre, scale)[:, used], y, sample_weight=weights)
        slopes[used], bias = model.coef_[0], model.intercept_[0]
    return Regression(centre=centre.tolist(), scale=scale.tolist(), weights=slopes.tolist(), bias=float(bias))
