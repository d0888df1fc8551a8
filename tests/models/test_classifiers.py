from dataclasses import replace

import numpy as np
import pytest
from scipy.special import softmax
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis, QuadraticDiscriminantAnalysis

from lungpress.models.baselines import AgeOnly, DeviceOnly, Majority, baselines
from lungpress.models.classifiers import Forest, Logistic, Mixture, Svc, Tree
from lungpress.models.default_model import DefaultModel
from lungpress.models.linear import blend, calibrate, discriminants
from lungpress.models.splits import PatientSplit
from lungpress.scoring.cross_validation import Evaluation, cross_validate
from lungpress.scoring.scores import score_table

RNG = np.random.default_rng(0)
Y = np.repeat([0, 1, 2], 200)
X = RNG.normal(size=(600, 5)) * [1, 10, 100, 1, 1] + 3 * np.eye(5)[Y] * [1, 10, 100, 1, 1]


@pytest.mark.parametrize("classes", [2, 3])
@pytest.mark.parametrize(
    "model", [Forest(trees=20), Tree(), Mixture(), Svc(c=1.0), Logistic()], ids=lambda m: type(m).__name__
)
def test_each_classifier_learns_and_scores_every_class(model, classes):
    x, y = X[classes > Y], Y[classes > Y]
    scores = model.train(x[::2], y[::2], seed=0)[0](x[1::2])
    assert scores.shape == (len(y) // 2, classes)
    assert (scores.argmax(axis=1) == y[1::2]).mean() > 0.9


def test_one_gaussian_a_class_is_quadratic_discriminant_analysis():
    score, _ = Mixture(components=1, added_variance=1e-9).train(X[:500], Y[:500], seed=0)
    np.testing.assert_allclose(
        score(X), QuadraticDiscriminantAnalysis().fit(X[:500], Y[:500]).predict_proba(X), atol=0.02
    )


def test_an_svc_that_stops_early_says_so():
    assert Svc(max_iterations=5).train(X, Y, seed=0)[1] == {"converged": False}


def test_without_a_ridge_the_discriminant_is_scikit_learns():
    features = {"first": X[:, :2], "rest": np.c_[X[:, 2:], np.ones(600)]}
    (ours,) = discriminants(features, Y, ridges=[1e-9])
    theirs = LinearDiscriminantAnalysis(solver="lsqr").fit(X, Y)
    np.testing.assert_allclose(ours.probabilities(features), theirs.predict_proba(X), atol=1e-6)
    (other,) = discriminants({"first": X[:, :2]}, Y, ridges=[1.0])
    mixed = blend([ours, other], [0.25, 2]).logits(features)
    np.testing.assert_allclose(mixed, 0.25 * ours.logits(features) + 2 * other.logits(features), atol=1e-9)


def test_few_rows_give_the_same_model_as_those_rows_repeated():
    x, y = RNG.normal(size=(12, 20)), np.arange(12) % 3
    (few,) = discriminants({"x": x}, y, ridges=[0.3])
    (many,) = discriminants({"x": np.tile(x, (3, 1))}, np.tile(y, 3), ridges=[0.3])
    np.testing.assert_allclose(few.logits({"x": x}), many.logits({"x": x}))


def test_calibration_undoes_overconfidence():
    logits = RNG.normal(size=(20_000, 2))
    y = (RNG.random(20_000) < softmax(logits, axis=1)[:, 1]).astype(int)
    assert calibrate(5 * logits, y)[0] == pytest.approx(0.2, rel=0.06)


def test_the_default_model_picks_the_set_that_helps_and_ignores_device_and_age(make_examples):
    examples = make_examples({"a": 12, "b": 8}, signal=4.0)
    examples = replace(
        examples, features={**examples.features, "noise": RNG.normal(size=(len(examples), 12))}
    )
    model = DefaultModel(candidates=[["noise"], ["x"]], blended=2)
    fitted = model.fit(examples, classes=["a", "b"], split=PatientSplit())
    assert [member["sets"] for member in fitted.details["chosen"]] == [["x"], ["x"]]
    blind = replace(examples, table=examples.table.drop(columns=["device", "age"]))
    np.testing.assert_array_equal(
        model.fit(blind, classes=["a", "b"], split=PatientSplit()).scores(blind), fitted.scores(examples)
    )


def test_the_baselines_use_their_one_fact(make_examples):
    examples = make_examples({"a": 8, "b": 2}, recordings=1, copies=0)
    assert list(baselines(examples.table)[0]) == ["majority", "age_only"]
    assert "device-only baseline is skipped" in baselines(examples.table)[1][0]
    table = examples.table.assign(device=["old"] * 5 + ["new"] * 5, age=[70] * 7 + [np.nan, 4, 6])
    train = replace(examples, table=table)
    test = replace(
        examples.take([0, 1, 2]), table=table[:3].assign(device=["old", "new", "unseen"], age=[5, 60, np.nan])
    )
    answers = [
        each.fit(train, classes=["a", "b"], split=PatientSplit()).scores(test)
        for each in (Majority(table), DeviceOnly(), AgeOnly())
    ]
    assert [scores.argmax(axis=1).tolist() for scores in answers] == [[0, 0, 0], [0, 1, 0], [1, 0, 0]]
    np.testing.assert_allclose(answers[1][1:], [[3 / 11, 8 / 11], [0.5, 0.5]])  # 3/8 of a against 2/2 of b


def test_the_majority_guess_scores_chance_when_folds_disagree_on_the_majority(make_examples):
    examples = make_examples({"a": 6, "b": 6}, copies=0)
    guess = Evaluation("t", ["a", "b"], PatientSplit(), "majority", "", Majority(examples.table), examples, 3)
    assert score_table(cross_validate([guess], label="").predictions)["balanced_accuracy"].item() == 0.5
