"""Scores of answers about breathing cycles, from rows with a `group`, a `label` and an `answer`."""

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.models.cycles.labels import CLASSES, CRACKLES, WHEEZES, cycle_confusion, icbhi_scores
from lungpress.scoring.intervals import with_intervals


def cycle_scores(rows: pd.DataFrame) -> dict[str, float]:
    """In percent, with intervals over patients. A sound counts as recalled also in the answer "both"."""
    truth, answers = rows["label"].to_numpy(), rows["answer"].to_numpy()
    scores = with_intervals(_measures, rows[["group"]], truth, answers, classes=len(CLASSES))
    return {"patients": rows["group"].nunique(), "cycles": len(rows), **scores}


def class_scores(rows: pd.DataFrame) -> pd.DataFrame:
    """A row for each class: precision, recall, F1 and support. One never answered has a precision of 0."""
    counts = cycle_confusion(rows["label"], rows["answer"])
    right, answered, support = counts.diagonal(), counts.sum(axis=0), counts.sum(axis=1)
    return pd.DataFrame(
        {
            "class": CLASSES,
            "precision": right / answered.clip(1),
            "recall": right / support.clip(1),
            "f1": 2 * right / (answered + support).clip(1),
            "support": support,
        }
    )


def _measures(counts: Array) -> dict[str, Array]:
    measures = icbhi_scores(counts)
    for name, flag in (("crackle_recall", CRACKLES), ("wheeze_recall", WHEEZES)):
        has = np.arange(len(CLASSES)) & flag > 0
        rows = counts[..., has, :]
        measures[name] = 100 * rows[..., has].sum(axis=(-2, -1)) / rows.sum(axis=(-2, -1))
    return measures | {"accuracy": 100 * np.trace(counts, axis1=-2, axis2=-1) / counts.sum(axis=(-2, -1))}
