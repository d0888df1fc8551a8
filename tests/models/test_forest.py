import numpy as np
import pytest
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.datasets import make_classification
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier

from lungpress.models.classifiers import Forest, Svc
from lungpress.models.forest import Grower, importances
from lungpress.models.splits import PaperSplit, PatientSplit
from lungpress.studies.disease.search import Grid

X, Y = make_classification(1500, 16, n_informative=5, n_redundant=0, n_classes=3, flip_y=0.1, random_state=0)
X = X.astype(np.float32)
CLASSES = ["a", "b", "c"]


@pytest.mark.parametrize("depth", [1, 3, 4])
def test_a_tree_that_tries_every_feature_is_scikit_learns(depth):
    counts = np.random.default_rng(depth).poisson(1, 1000)
    x = X.round(1) if depth == 3 else X  # with ties
    ours = Grower(x[:1000], Y[:1000]).tree(counts, tried=16, max_depth=depth, key=0)
    theirs = DecisionTreeClassifier(max_depth=depth, random_state=0).fit(x[:1000], Y[:1000], counts)
    seen = x[:1000][counts > 0]
    np.testing.assert_allclose(ours.answer(seen, [depth])[0], theirs.predict_proba(seen))
    np.testing.assert_allclose(importances([ours]), theirs.feature_importances_, atol=0.02)


def test_the_forest_agrees_with_scikit_learns_as_well_as_two_of_theirs_do():
    def run(backend, seed):
        score, details = Forest(trees=150, backend=backend).train(X[:600], Y[:600], seed=seed)
        return score(X[600:]), details["importances"]

    (ours, our_weights), (theirs, weights), (again, _) = (
        run("compiled", 0),
        run("scikit-learn", 0),
        run("scikit-learn", 1),
    )
    assert np.abs(ours - theirs).mean() < 1.1 * np.abs(again - theirs).mean()
    np.testing.assert_allclose(our_weights, weights, atol=0.015)


def test_rows_that_cannot_be_told_apart_end_in_one_leaf():
    tree = Grower(np.ones((4, 3)), np.array([0, 1, 1, 1])).tree(np.ones(4), tried=1, max_depth=9, key=0)
    assert tree.answer(np.zeros((1, 3)), [9]).tolist() == [[[0.25, 0.75]]]


class WholeForest(ClassifierMixin, BaseEstimator):
    """Grows each forest of the grid from nothing."""

    def __init__(self, max_depth=1, trees=1):
        self.max_depth, self.trees = max_depth, trees

    def fit(self, x, y):
        self.classes_ = np.unique(y)
        self.score_, _ = Forest(trees=self.trees, max_depth=self.max_depth, backend="compiled").train(
            x, y, seed=3
        )
        return self

    def predict(self, x):
        return self.score_(x).argmax(axis=1)


@pytest.mark.parametrize("split", [PaperSplit(seed=3), PatientSplit(seed=3)], ids=["paper", "patient"])
@pytest.mark.parametrize("model", ["forest", "svc"])
def test_the_search_is_grid_search_cv(make_examples, split, model):
    examples = make_examples({"a": 25, "b": 15, "c": 9}, signal=1.5)
    grid = Grid(trees=[3, 10, 25], depths=[4, 2, 50, 60], svc_c=[0.1, 1.0, 100.0])
    estimator, values = {
        "forest": (WholeForest(), {"max_depth": grid.depths, "trees": grid.trees}),
        "svc": (make_pipeline(StandardScaler(), SVC(gamma="auto", break_ties=True)), {"svc__C": grid.svc_c}),
    }[model]
    folds = list(split.inner(examples.table, folds=3)(examples.table))
    x, y = examples.matrix(["x"]), examples.targets(CLASSES)
    theirs = GridSearchCV(estimator, values, scoring=split.measure, cv=folds).fit(x, y)

    search = dict(grid.learners("x", {"forest": Forest(), "svc": Svc()}))[model]
    scores = search.scores(examples, classes=CLASSES, split=split).ravel()
    np.testing.assert_allclose(scores, theirs.cv_results_["mean_test_score"], atol=1e-9)
    assert np.ptp(scores) > 0.02
    fitted = search.fit(examples, classes=CLASSES, split=split)
    assert sorted(fitted.details["chosen"].values()) == sorted(theirs.best_params_.values())
    np.testing.assert_array_equal(fitted.scores(examples).argmax(axis=1), theirs.predict(x))
