from dataclasses import replace

import numpy as np
import pytest

from lungpress.datasets.examples import Examples
from lungpress.models.classifiers import Forest, Logistic
from lungpress.models.default_model import DefaultModel
from lungpress.studies.disease.classification import BestPairing, Classification, Probes
from lungpress.studies.disease.confounds import measure_confounds
from lungpress.studies.disease.external import validate_externally
from lungpress.studies.disease.trials import Material

TASKS = {"task": ["a", "b"]}
MODEL = DefaultModel(candidates=[["x"]], inner_folds=3)
STUDY = Classification(
    seed=0,
    folds=4,
    repeats=1,
    method="B",
    feature_sets=["x"],
    models={"forest": Forest(trees=10)},
    paper_features=BestPairing(model="forest", two_classes="x", more_classes="x"),
    default_model=MODEL,
)
PROBES = Probes(logistic=Logistic(), repeats=1)


def test_features_that_hear_only_the_stethoscope_or_the_age_are_found_out(make_examples):
    table = make_examples({"a": 80, "b": 20}, recordings=1).table
    table["device"] = np.where((table["diagnosis"] == "b") | (table.index < 40), "shared", "other")
    noise = np.random.default_rng(0).normal(size=(len(table), 3))
    features = {
        "x": noise + 9 * (table[["device"]] == "shared").to_numpy(),
        "years": noise + table[["age"]].to_numpy(),
    }
    examples = Examples(table, features)
    found = measure_confounds(PROBES, STUDY, TASKS, Material(examples, examples))
    scores = found.scores.set_index(["task", "model", "features"])["balanced_accuracy"]
    assert scores["task", "logistic", "x"] > 0.8
    assert scores["device", "logistic", "x"] == 1
    assert scores["task on shared", "default_model", "chosen"] == pytest.approx(0.5, abs=0.2)
    assert found.patients["task on shared"] == {"a": 20, "b": 20}
    r2 = found.ages.set_index("features")["r2"]
    assert r2["years"] > 0.95 > 0.1 > r2["x"]
    assert found.notes == []


def test_without_devices_or_ages_each_part_says_it_was_skipped(make_examples):
    examples = make_examples({"a": 5, "b": 5})
    examples = replace(examples, table=examples.table.assign(age=np.nan))
    found = measure_confounds(PROBES, STUDY, TASKS, Material(examples, examples))
    assert [note.split(" is skipped: ")[0] for note in found.notes] == [
        "Predicting the device",
        "Scoring within one stethoscope",
        "Predicting the age",
    ]


def validate(here, there):
    tasks = {**TASKS, "wider": ["a", "b", "c"]}
    scores, notes = validate_externally(
        {"here": here, "there": there}, tasks, default_model=MODEL, probe=Logistic(), seed=0
    )
    return scores.set_index(["trained_on", "model"]), notes


def test_a_model_learns_nothing_from_the_hospital_it_is_scored_on(make_examples):
    here, there = (make_examples({"a": 8, "b": 8}, signal=6.0, seed=seed) for seed in (1, 2))
    scores, notes = validate(here, there)
    assert scores.loc[("here", "default_model"), "auc"] > 0.95
    assert scores.loc[("there", "majority"), "balanced_accuracy"] == 0.5
    assert "Task wider from here to there is skipped" in notes[0]
    swapped = replace(
        there, table=there.table.assign(diagnosis=there.table["diagnosis"].map({"a": "b", "b": "a"}))
    )
    again, _ = validate(here, swapped)
    assert again.loc[("here", "default_model"), "auc"] == pytest.approx(
        1 - scores.loc[("here", "default_model"), "auc"]
    )


def test_a_patient_whose_audio_is_in_both_hospitals_is_not_scored(make_examples):
    here, there = (make_examples({"a": 8, "b": 8}, seed=seed) for seed in (1, 2))
    there.table.loc[0, "digest"] = here.table["digest"][0]
    scores, notes = validate(here, there)
    assert set(scores["patients"]) == {"a 7, b 8"}
    assert "1 patients of there have audio that is in here too" in notes[0]
