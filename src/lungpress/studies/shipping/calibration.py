"""Choose an ensemble's slopes and thresholds, from what each network says of the patients it did not see."""

from collections.abc import Sequence
from itertools import compress, product

import numpy as np
import pandas as pd
from sklearn.linear_model import LogisticRegression

from lungpress.base.arrays import Array
from lungpress.models.cycles.detector import decide
from lungpress.models.cycles.features import SOUNDS
from lungpress.models.cycles.labels import CLASSES, CRACKLES, WHEEZES, icbhi_scores
from lungpress.models.network.ensemble import Calibration, TrackingEnsemble
from lungpress.models.network.layers import Weights
from lungpress.models.network.packing import pack
from lungpress.scoring.cycle_scores import challenge_measures
from lungpress.studies.shipping.examples import cycle_shares

NORMAL_WEIGHTS = np.geomspace(0.25, 4, 17)
MARK_QUANTILES = np.linspace(0.5, 0.99, 50)
MERIT_TOLERANCE = 0.02  # the lowest thresholds this near the best are taken: a finding has its own


def calibrated(
    networks: Sequence[Weights],
    cycles: pd.DataFrame,
    scores: Array,
    peaks: Array,
    *,
    context: float,
    left_out: list[list[str]],
) -> TrackingEnsemble:
    """`scores` and `peaks` are `(cycles, 2)`: held-out `span_scores`, and the highest `step_scores`."""
    shares, fits = cycle_shares(cycles), {}
    pairs = list(product(*np.quantile(peaks, MARK_QUANTILES, axis=0).T))
    merits = np.array([merit(cycles, (peaks > pair) @ [CRACKLES, WHEEZES]) for pair in pairs])
    marking = min(compress(pairs, merits >= merits.max() - MERIT_TOLERANCE), key=sum)
    for sound, own, mark_score in zip(SOUNDS, scores.T, marking, strict=True):
        fit = LogisticRegression().fit(own[:, np.newaxis], cycles[sound].astype(bool), shares * len(shares))
        slope = max(float(fit.coef_[0, 0]), 1e-3)  # a network that learnt nothing still ranks
        fits[sound] = Calibration(slope=slope, bias=float(fit.intercept_[0]), mark_score=float(mark_score))
    ensemble = TrackingEnsemble(
        networks=[pack(each) for each in networks],
        context=context,
        normal_weight=1.0,
        left_out=left_out,
        **fits,
    )
    chances = ensemble.chances(scores)
    best = max(NORMAL_WEIGHTS, key=lambda weight: merit(cycles, decide(chances, normal_weight=weight)))
    return ensemble.model_copy(update={"normal_weight": float(best)})


def merit(cycles: pd.DataFrame, answers: Array) -> float:
    """Both challenges' scores on every data set, summed, so that one set of thresholds serves them all."""
    total, size, cells = 0.0, len(CLASSES), cycles["label"].to_numpy() * len(CLASSES) + answers
    for rows in cycles.groupby("dataset").indices.values():
        counts = np.bincount(cells[rows], minlength=size**2).reshape(size, size)
        two = np.add.reduceat(np.add.reduceat(counts, [0, 1]), [0, 1], axis=1)
        total += float(icbhi_scores(counts)["score"] / 100 + challenge_measures(two)["challenge_score"])
    return total
