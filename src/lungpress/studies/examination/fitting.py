"""Choose an examination's thresholds. Every data set counts alike, and each limit must hold on each."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.optimize import minimize
from scipy.special import expit, logsumexp, softmax
from sklearn.linear_model import LogisticRegression

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.datasets.manifest import NORMAL, POOR_QUALITY
from lungpress.examination import usability
from lungpress.examination.findings import sound_measures
from lungpress.examination.hearing import HeardRecording
from lungpress.examination.rate import PRIOR, RATES, piece_rate, rate_evidence
from lungpress.examination.stretches import judged_pieces
from lungpress.examination.thresholds import Rule, Thresholds, detector_digest
from lungpress.examination.verdict import conclude
from lungpress.models.cycles.features import SOUNDS
from lungpress.models.network.ensemble import Ensemble
from lungpress.studies.examination.keys import OTHER_STETHOSCOPES
from lungpress.studies.examination.settings import ThresholdFit

RATE_RIDGE = 0.003
RATE_DEVIATION = 0.05  # of an annotated rate, as a share
MIXTURES_WEIGHT = 0.1  # of all normal recordings with a sound added, beside 1 for each data set


def fit_thresholds(
    cases: pd.DataFrame, heard: Sequence[HeardRecording], detector: Ensemble, settings: ThresholdFit
) -> Thresholds:
    """`heard` has an item for each row of `cases`, from a network that never saw its patient."""
    cases = cases.assign(heard_recording=heard, tracks=[each.tracks for each in heard])
    cases["causes"] = [usability.disturbances(each, settings.limits) for each in cases["tracks"]]
    poor = _poor_rule(cases, settings)
    causes = [usability.with_poor(row.tracks, row.causes, poor) for row in cases.itertuples()]
    cases = cases.assign(
        kept=[each == usability.KEPT for each in causes], usable=list(map(usability.enough_left, causes))
    )
    rules = {sound: _sound_rule(cases, sound) for sound in SOUNDS}
    fitted = Thresholds(
        detector=detector_digest(detector),
        limits=settings.limits,
        poor=poor,
        rate=_rate_rule(cases, settings.min_rates_given),
        crackles=rules["crackles"],
        wheezes=rules["wheezes"],
    )
    normal = cases[(cases["heard"] == NORMAL) & (cases["added"] == "")]
    results = [conclude(each, detector, fitted) for each in normal["heard_recording"]]
    for sound in SOUNDS:  # so far every chance is enough, so `found` says that all else is as it must be
        chances = pd.Series(
            [(own := getattr(each, sound)).chance * own.found for each in results], normal.index
        )
        limit = _exceeded_by(chances, normal["set"], settings.max_false_findings, settings.allowance)
        rules[sound] = rules[sound].model_copy(update={"min_chance": max(limit, settings.min_chance)})
    return fitted.model_copy(update=rules)


def _exceeded_by(chances: pd.Series, sets: pd.Series, share: float, allowance: float) -> float:
    """The lowest chance that no more than that share of any set reach. Simulated sets get `allowance`."""
    limits = [
        own.quantile(
            max(1 - share * (allowance if str(name).endswith(OTHER_STETHOSCOPES) else 1), 0), "higher"
        )
        for name, own in chances.groupby(sets)
    ]
    return min(round(float(max(limits)) + 0.001, 3), 1.0)


def _regression(measures: pd.DataFrame, truth: pd.Series, weights: pd.Series, what: str) -> Rule:
    if truth.nunique() < 2:
        raise LungpressError(
            f"The thresholds need training recordings with and without {what}. Add SPRSound."
        )
    fit = LogisticRegression(solver="newton-cholesky").fit(measures, truth, weights / weights.mean())
    slopes = dict(zip(measures.columns, fit.coef_[0].round(4).tolist(), strict=True))
    return Rule(weights=slopes, bias=round(float(fit.intercept_[0]), 4), min_chance=0.0)


def _first_pieces(cases: pd.DataFrame) -> list[tuple[Array, Array]]:
    """The tracks and what is kept of them. Few recordings have a second piece."""
    return [(row.tracks[part := judged_pieces(row.kept)[0]], row.kept[part]) for row in cases.itertuples()]


def _poor_rule(cases: pd.DataFrame, settings: ThresholdFit) -> Rule:
    """It is fitted on the sets in which physicians gave that label."""
    cases = cases.assign(kept=[each == usability.KEPT for each in cases["causes"]])
    left = cases[cases["causes"].map(usability.enough_left)]
    measures = pd.DataFrame([usability.quality_measures(*each) for each in _first_pieces(left)], left.index)
    plain, poor = cases["added"] == "", cases["heard"] == POOR_QUALITY
    labelled = left.index[(plain & cases["set"].isin(cases["set"][poor]))[left.index]]
    rule = _regression(measures.loc[labelled], poor[labelled], pd.Series(1.0, labelled), "Poor Quality")
    chances = expit(rule.logit(measures)).reindex(cases.index, fill_value=1.0)
    limit = _exceeded_by(chances[plain & ~poor], cases["set"], settings.max_unusable, settings.allowance)
    return rule.model_copy(update={"min_chance": limit})


def _sound_rule(cases: pd.DataFrame, sound: str) -> Rule:
    own = cases[cases["usable"] & ~cases["heard"].isin(["", POOR_QUALITY])]
    measures = pd.DataFrame([sound_measures(*each) for each in _first_pieces(own)])
    part = own["set"].where(own["added"] == "", "")
    weights = np.where(part == "", MIXTURES_WEIGHT, 1) / part.map(part.value_counts())
    names = [*SOUNDS, f"{sound}_recurring", "voice"]
    return _regression(measures[names], own["heard"].str.contains(sound), weights, sound)


def _rate_rule(cases: pd.DataFrame, min_given: float) -> Rule:
    """Rough rates teach it children's breathing and short recordings, but do not set its limit."""
    timed, rates = cases[cases["rate"].notna()], cases["rate"].fillna(cases["rough_rate"])
    own = cases[cases["usable"] & rates.notna()]
    if timed.empty or own.empty:
        raise LungpressError("The thresholds need training recordings with every cycle annotated. Add ICBHI.")
    evidence = [rate_evidence(*each) for each in _first_pieces(own)]
    values = np.array([np.column_stack(list(each.values())) for each in evidence])
    annotated = rates[own.index].to_numpy()[:, np.newaxis]
    truth = softmax(-((np.log(RATES / annotated) / RATE_DEVIATION) ** 2) / 2, axis=1)

    def loss(weights: Array) -> tuple[float, Array]:
        logits = values @ weights + PRIOR
        entropy = (logsumexp(logits, axis=1) - (truth * logits).sum(axis=1)).mean()
        slope = np.einsum("nr,nrk->k", softmax(logits, axis=1) - truth, values) / len(values)
        return entropy + RATE_RIDGE * weights @ weights / 2, slope + RATE_RIDGE * weights

    best = minimize(loss, np.zeros(values.shape[2]), jac=True, method="L-BFGS-B", tol=1e-12).x
    rule = Rule(weights=dict(zip(evidence[0], best.round(4).tolist(), strict=True)), bias=0.0, min_chance=0.0)
    usable = timed[timed["usable"]]
    chances = [piece_rate(*each, rule)[1] for each in _first_pieces(usable)] + [0.0] * (
        len(timed) - len(usable)
    )
    return rule.model_copy(update={"min_chance": round(float(np.quantile(chances, 1 - min_given)), 3)})
