"""Scores from a table of predictions, with intervals and one vote a patient."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import stats
from sklearn import metrics

from lungpress.base.arrays import Array
from lungpress.scoring.cross_validation import KEYS, SCORE_PREFIX
from lungpress.scoring.intervals import FEWEST_FOR_INTERVAL, bounds, enough_patients, resample_patients


def classes_of(rows: pd.DataFrame) -> list[str]:
    """The classes that these predictions have scores for."""
    scored = (column for column in rows if column.startswith(SCORE_PREFIX) and rows[column].notna().any())
    return [column.removeprefix(SCORE_PREFIX) for column in scored]


def confusion(rows: pd.DataFrame, classes: Sequence[str]) -> Array:
    """Counts, with a row for each true class and a column for each answer."""
    return metrics.confusion_matrix(*_numbered(rows, classes), labels=range(len(classes)))


def measures(rows: pd.DataFrame, classes: Sequence[str]) -> dict[str, float]:
    """Accuracy, balanced accuracy, macro F1, and the mean AUC of each class against the rest."""
    truth, answer = _numbered(rows, classes)
    _, recall, f1, support = metrics.precision_recall_fscore_support(truth, answer, zero_division=0)
    scores = rows[[SCORE_PREFIX + name for name in classes]].to_numpy()
    return {
        "accuracy": np.average(recall, weights=support),
        "balanced_accuracy": recall.mean(),
        "macro_f1": f1.mean(),
        "auc": metrics.roc_auc_score(np.eye(len(classes))[truth], scores),
    }


def fold_spread(rows: pd.DataFrame) -> dict[str, float]:
    """The mean and deviation of the folds' accuracies, and Student's 95% interval of that mean."""
    folds = (rows["predicted"] == rows["diagnosis"]).groupby([rows["repeat"], rows["fold"]]).mean()
    count = rows["fold"].nunique()
    margin = stats.t.ppf(0.975, count - 1) * folds.std() / np.sqrt(count)
    low, high = np.clip([folds.mean() - margin, folds.mean() + margin], 0, 1)
    return {"cv_mean": folds.mean(), "cv_std": folds.std(), "cv_low": low, "cv_high": high}


def patient_vote(rows: pd.DataFrame, classes: Sequence[str]) -> float:
    """Balanced accuracy when each patient has one answer: the commonest, or in a tie the best scored."""
    scores = rows[[SCORE_PREFIX + name for name in classes]].to_numpy()
    votes = np.eye(len(classes))[pd.Index(classes).get_indexer(rows["predicted"])]
    ballots = pd.DataFrame(votes + np.tanh(scores / 10) / (4 * len(rows)))
    totals = ballots.groupby([rows[column].to_numpy() for column in ("diagnosis", "patient", "repeat")]).sum()
    truth = totals.index.get_level_values(0)
    right = np.asarray(classes, object)[totals.to_numpy().argmax(axis=1)] == truth
    return float(pd.Series(right).groupby(truth).mean().mean())


def patient_interval(
    rows: pd.DataFrame, classes: Sequence[str], *, fewest: int = FEWEST_FOR_INTERVAL
) -> dict[str, float]:
    """The 95% interval of balanced accuracy when patients are drawn again, class by class.

    It is NaN if a class has under `fewest` patients.
    """
    group, draws = resample_patients(rows)
    truth = np.eye(len(classes))[pd.Index(classes).get_indexer(rows["diagnosis"])]
    if not all(enough_patients(each, fewest=fewest) for each in truth.T @ group):
        return {"low": np.nan, "high": np.nan}
    right = (rows["predicted"] == rows["diagnosis"]).to_numpy()[:, np.newaxis]
    with np.errstate(invalid="ignore"):  # a draw may miss a class that no patient has alone
        recalls = (draws @ (group.T @ (truth * right))) / (draws @ (group.T @ truth))
    low, high = bounds(recalls.mean(axis=1))
    return {"low": low, "high": high}


def auc_interval(rows: pd.DataFrame, classes: Sequence[str]) -> dict[str, float]:
    """The same interval for the AUC, of predictions that hold each recording once."""
    group, draws = resample_patients(rows)
    areas = []
    for name in classes:
        scores, member = rows[SCORE_PREFIX + name].to_numpy(), (rows["diagnosis"] == name).to_numpy()
        if not enough_patients(group[member].sum(axis=0)):
            return {"auc_low": np.nan, "auc_high": np.nan}
        wins = (np.sign(scores[member, np.newaxis] - scores[~member]) + 1) / 2
        by_patients = group[member].T @ wins @ group[~member]
        pairs = (draws @ group[member].sum(axis=0)) * (draws @ group[~member].sum(axis=0))
        with np.errstate(invalid="ignore"):
            areas.append(((draws @ by_patients) * draws).sum(axis=1) / pairs)
    low, high = bounds(np.mean(areas, axis=0))
    return {"auc_low": low, "auc_high": high}


def score_table(predictions: pd.DataFrame, *, fewest: int = FEWEST_FOR_INTERVAL) -> pd.DataFrame:
    """A row for each task, split, model, feature set and kind of audio.

    Measures are taken over all folds' predictions together, then averaged over the repeats. Rows of the
    patient split also get `low`, `high` and `patient_vote`. `fewest` is `patient_interval`'s.
    """
    table = []
    for keys, rows in predictions.groupby([*KEYS, "audio"], sort=False):
        classes = classes_of(rows)
        repeats = pd.DataFrame([measures(each, classes) for _, each in rows.groupby("repeat")])
        row = {**dict(zip([*KEYS, "audio"], keys, strict=True)), **repeats.mean(), **fold_spread(rows)}
        if row["split"] == "patient_split":
            row |= patient_interval(rows, classes, fewest=fewest)
            row["patient_vote"] = patient_vote(rows, classes)
        table.append(row | {"repeats": len(repeats), "scored": len(rows) // len(repeats)})
    return pd.DataFrame(table)


def _numbered(rows: pd.DataFrame, classes: Sequence[str]) -> list[Array]:
    return [pd.Index(classes).get_indexer(rows[column]) for column in ("diagnosis", "predicted")]
