from dataclasses import replace

import numpy as np
import pytest

from lungpress.base.errors import LungpressError
from lungpress.models.classifiers import Forest, OnFeatures
from lungpress.models.default_model import DefaultModel
from lungpress.models.splits import PaperSplit, PatientSplit
from lungpress.scoring.cross_validation import Evaluation, cross_validate
from lungpress.scoring.scores import score_table

PATIENTS = {"a": 17, "b": 9, "c": 5}


@pytest.mark.parametrize("seed", range(5))
def test_no_patient_or_recording_is_on_both_sides(make_examples, seed):
    table = make_examples(PATIENTS).table.sample(frac=1, random_state=seed)
    scored = []
    for train, test in PatientSplit(5, seed)(table):
        for column in ("patient", "recording"):
            assert not set(table[column].iloc[train]) & set(table[column].iloc[test])
        assert set(table["diagnosis"].iloc[test]) == set(PATIENTS)
        assert set(table["view"].iloc[train]) == {"plain", "augmented"}
        scored += list(test)
    assert sorted(scored) == list(np.flatnonzero(table["view"] == "plain"))


def test_the_paper_split_divides_recordings_and_leaves_out_the_extra_plain_clips(make_examples):
    table = make_examples(PATIENTS, copies=5).table
    table["in_paper_set"] = (table["diagnosis"] != "c") | (table["view"] != "plain")
    train, test = next(PaperSplit()(table))
    assert set(table["recording"][train]) & set(table["recording"][test])
    assert sorted([*train, *test]) == list(np.flatnonzero(table["in_paper_set"]))


@pytest.mark.parametrize("split", [PaperSplit, PatientSplit])
def test_identical_audio_under_two_patients_stays_on_one_side(make_examples, split):
    table = make_examples(PATIENTS, copies=3).table
    table.loc[table["recording"] == "0b0-0", "digest"] = "0a0-0"
    table.loc[table["patient"] == "0b0", "group"] = "0a0"
    for seed in range(5):
        for train, test in split(5, seed)(table):
            assert not ("0a0-0" in set(table["digest"][train]) and "0a0-0" in set(table["digest"][test]))


def score(examples, learner, split):
    trial = Evaluation("task", ["a", "b"], split, "model", "x", learner, examples)
    return score_table(cross_validate([trial], label="").predictions)["balanced_accuracy"].item()


@pytest.mark.parametrize(
    "learner",
    [
        OnFeatures(Forest(trees=30), "x"),
        DefaultModel(candidates=[["x"]], copies=[["augmented"]], inner_folds=3),
    ],
    ids=["forest", "default"],
)
def test_shuffled_labels_score_at_chance_only_under_the_patient_split(make_examples, learner, monkeypatch):
    monkeypatch.setenv("LUNGPRESS_WORKERS", "1")
    examples = make_examples({"a": 20, "b": 20}, copies=3, signal=4.0, values=60)
    assert score(examples, learner, PatientSplit()) > 0.85
    honest, leaky = [], []
    for seed in range(6):
        labels = examples.table.groupby("patient")["diagnosis"].first()
        labels[:] = np.random.default_rng(seed).permutation(labels.to_numpy())
        shuffled = replace(
            examples, table=examples.table.assign(diagnosis=examples.table["patient"].map(labels))
        )
        honest.append(score(shuffled, learner, PatientSplit(5, seed)))
        leaky.append(score(shuffled, learner, PaperSplit(5, seed)))
    assert np.mean(honest) == pytest.approx(0.5, abs=0.1)
    assert min(leaky) > 0.9


def test_a_class_with_fewer_patients_than_folds_is_named(make_examples):
    with pytest.raises(
        LungpressError, match="with 5 folds, each class needs at least 5 patients, but 'b' has 4"
    ):
        score(make_examples({"a": 9, "b": 4}), OnFeatures(Forest(), "x"), PatientSplit())
