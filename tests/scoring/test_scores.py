import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn import metrics

from lungpress.models.cycles.labels import WHEEZES
from lungpress.scoring.cycle_scores import cycle_scores
from lungpress.scoring.scores import auc_interval, fold_spread, measures, patient_interval, patient_vote

CLASSES = ["a", "b", "c"]


def predictions(truth, scores, patients=None):
    names = np.array(CLASSES[: scores.shape[1]])
    patients = np.arange(len(truth)) if patients is None else patients
    rows = pd.DataFrame(
        {"diagnosis": names[truth], "predicted": names[scores.argmax(axis=1)], "patient": patients}
    )
    rows[[f"score:{name}" for name in names]] = scores
    return rows.assign(group=patients, repeat=0, fold=np.arange(len(rows)) % 5)


def noisy(count, classes, seed=0):
    rng = np.random.default_rng(seed)
    truth = rng.choice(classes, count, p=[[0.7, 0.3], [0.6, 0.3, 0.1]][classes - 2])
    scores = (rng.random((count, classes)) + 0.4 * np.eye(classes)[truth]).round(1) + 0.01
    return truth, scores / scores.sum(axis=1, keepdims=True)


@pytest.mark.parametrize("classes", [2, 3])
def test_the_measures_follow_their_definitions(classes):
    truth, scores = noisy(300, classes)
    counts = pd.crosstab(truth, scores.argmax(axis=1)).to_numpy()
    right, pairs = counts.diagonal(), [(scores[truth == k, k], scores[truth != k, k]) for k in range(classes)]
    assert measures(predictions(truth, scores), CLASSES[:classes]) == pytest.approx(
        {
            "accuracy": right.sum() / 300,
            "balanced_accuracy": np.mean(right / counts.sum(axis=1)),
            "macro_f1": np.mean(2 * right / (counts.sum(axis=0) + counts.sum(axis=1))),
            "auc": np.mean([stats.mannwhitneyu(a, b).statistic / len(a) / len(b) for a, b in pairs]),
        }
    )


def test_the_folds_interval_is_students():
    rows = predictions(*noisy(300, 2))
    folds = [metrics.accuracy_score(fold["diagnosis"], fold["predicted"]) for _, fold in rows.groupby("fold")]
    spread = fold_spread(rows)
    assert (spread["cv_low"], spread["cv_high"]) == pytest.approx(
        stats.ttest_1samp(folds, 0).confidence_interval()
    )


def test_the_interval_counts_patients_and_not_recordings():
    truth = np.repeat([0, 1], 200)
    scores = np.eye(2)[truth ^ (np.arange(400) % 5 == 0)]
    margin = 1.96 * np.sqrt(0.8 * 0.2 / 400)
    for times in (1, 6):
        rows = predictions(np.tile(truth, times), np.tile(scores, (times, 1)), np.tile(np.arange(400), times))
        assert patient_interval(rows, CLASSES[:2]) == pytest.approx(
            {"low": 0.8 - margin, "high": 0.8 + margin}, abs=0.005
        )


def test_the_auc_interval_is_scipys_bootstrap():
    truth, scores = noisy(120, 2)

    def area(first, second, axis):
        return stats.mannwhitneyu(second, first, axis=axis, method="asymptotic").statistic / (
            first.shape[-1] * second.shape[-1]
        )

    theirs = stats.bootstrap(
        (scores[truth == 0, 1], scores[truth == 1, 1]), area, n_resamples=2000, method="percentile", rng=0
    )
    ours = auc_interval(predictions(truth, scores), CLASSES[:2])
    assert (ours["auc_low"], ours["auc_high"]) == pytest.approx(tuple(theirs.confidence_interval), abs=0.012)


def test_each_patient_votes_once_and_scores_break_a_tie():
    chance_of_b = np.array([0.4, 0.4, 0.4, 0.99, 0.9, 0.45, 0.9])
    rows = predictions(np.array([0, 0, 0, 0, 0, 1, 1]), np.c_[1 - chance_of_b, chance_of_b], list("ppppqrr"))
    assert patient_vote(rows, CLASSES[:2]) == (1 / 2 + 1) / 2


@pytest.mark.parametrize("interval", [patient_interval, auc_interval])
def test_a_class_of_four_patients_gives_no_interval_however_many_recordings(interval):
    truth, scores = noisy(300, 2)
    for count, known in ((4, False), (5, True)):
        patients = np.where(truth == 1, -1 - np.arange(300) % count, np.arange(300))
        assert (
            np.isfinite(list(interval(predictions(truth, scores, patients), CLASSES[:2]).values())).tolist()
            == [known] * 2
        )


def test_a_sound_that_few_patients_have_gets_no_interval_but_the_others_do():
    rng = np.random.default_rng(0)
    rows = pd.DataFrame(
        {"group": np.arange(600) % 30, "label": rng.choice(2, 600), "answer": rng.choice(4, 600)}
    )
    rows.loc[(rows["group"] < 4) & (rows["label"] == 1), "label"] = WHEEZES
    scores = cycle_scores(rows)
    assert scores["wheeze_recall"] == pytest.approx(
        100 * (rows["answer"][rows["label"] == WHEEZES] >= 2).mean()
    )
    assert [name for name, value in scores.items() if np.isnan(value)] == [
        "wheeze_recall_low",
        "wheeze_recall_high",
    ]
    assert np.isfinite(list(cycle_scores(rows, fewest=4).values())).all()
