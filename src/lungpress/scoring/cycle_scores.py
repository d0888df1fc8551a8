"""Scores of answers about breathing cycles, from rows with a `group`, a `label` and an `answer`."""

import numpy as np
import pandas as pd
from sklearn import metrics

from lungpress.base.arrays import Array
from lungpress.models.cycles.labels import CLASSES, CRACKLES, WHEEZES, icbhi_scores
from lungpress.scoring.intervals import FEWEST_FOR_INTERVAL, with_intervals


def cycle_confusion(truth: Array | pd.Series, answers: Array | pd.Series) -> Array:
    """Counts, with a row for each true class and a column for each answer."""
    return metrics.confusion_matrix(truth, answers, labels=range(len(CLASSES)))


def cycle_scores(rows: pd.DataFrame, *, fewest: int = FEWEST_FOR_INTERVAL) -> dict[str, float]:
    """In percent, with intervals over patients. A sound counts as recalled also in the answer "both"."""
    truth, answers = rows["label"].to_numpy(), rows["answer"].to_numpy()
    scores = with_intervals(_measures, rows[["group"]], truth, answers, classes=len(CLASSES), fewest=fewest)
    return {"patients": rows["group"].nunique(), "cycles": len(rows), **scores}


def challenge_scores(rows: pd.DataFrame) -> dict[str, float]:
    """SPRSound's scores for normal against adventitious events, from 0 to 1, with intervals over patients."""
    truth, answers = ((rows[column].to_numpy() > 0).astype(int) for column in ("label", "answer"))
    return with_intervals(challenge_measures, rows[["group"]], truth, answers, classes=2)


def challenge_measures(counts: Array) -> dict[str, Array]:
    """From `(..., 2, 2)` confusions. Zhang et al. (2022) average an arithmetic and a harmonic mean."""
    specificity, sensitivity = (
        counts[..., kind, kind] / counts[..., kind, :].sum(axis=-1) for kind in (0, 1)
    )
    average = (sensitivity + specificity) / 2
    harmonic = sensitivity * specificity / np.maximum(average, 1e-12)
    scores = {"event_sensitivity": sensitivity, "average_score": average, "harmonic_score": harmonic}
    return scores | {"event_specificity": specificity, "challenge_score": (average + harmonic) / 2}


def class_scores(rows: pd.DataFrame) -> pd.DataFrame:
    """A row for each class: precision, recall, F1 and support. One never answered has a precision of 0."""
    scores = metrics.precision_recall_fscore_support(
        rows["label"], rows["answer"], labels=range(len(CLASSES)), zero_division=0
    )
    names = ("precision", "recall", "f1", "support")
    return pd.DataFrame({"class": CLASSES, **dict(zip(names, scores, strict=True))})


def _measures(counts: Array) -> dict[str, Array]:
    measures = icbhi_scores(counts)
    for name, flag in (("crackle_recall", CRACKLES), ("wheeze_recall", WHEEZES)):
        has = np.arange(len(CLASSES)) & flag > 0
        rows = counts[..., has, :]
        measures[name] = 100 * rows[..., has].sum(axis=(-2, -1)) / rows.sum(axis=(-2, -1))
    return measures | {"accuracy": 100 * np.trace(counts, axis1=-2, axis2=-1) / counts.sum(axis=(-2, -1))}
