import json
from dataclasses import asdict
from pathlib import Path

import numpy as np
import pytest

from lungpress.base.errors import LungpressError
from lungpress.models.cycles.features import span_features
from lungpress.models.cycles.tracks import follow
from lungpress.models.model_file import KINDS, load_model, save_model
from tools.fuzz_model import fuzz

GOLDEN = Path(__file__).parents[1] / "golden/model"
MODEL = GOLDEN / "disease-v1.json"


def sound(number):
    """Breaths, a tone and clicks from closed forms, so that no library's random stream can change them."""
    n = np.arange(24_000)
    hiss = np.sin(n.astype(float) ** 2 * (0.37 + number))
    breath = np.convolve(hiss, np.hanning(7 + 2 * number), "same") * (1.1 + np.sin(n / (1500 + 300 * number)))
    return 0.02 * (
        breath + 0.02 * hiss + number * np.sin(0.6 * n) * (n % 9000 < 3000) + 9 * (n % (900 + number) == 0)
    )


def test_the_golden_model_gives_the_features_and_answers_it_gave_when_written():
    model = load_model(MODEL)
    assert {each["kind"] for each in model.features.values()} == {"LogMel", "Normalised", "Rhythm", "Events"}
    for number, expected in enumerate(json.loads((GOLDEN / "disease-v1-answers.json").read_text())):
        for name, features in model.feature_sets.items():
            np.testing.assert_allclose(features.extract(sound(number)), expected["features"][name], atol=1e-3)
        answers = list(model.probabilities(sound(number)).values())
        np.testing.assert_allclose(np.log(answers), np.log(expected["probabilities"]), atol=1e-3)


def test_the_golden_detector_gives_the_features_and_marks_it_gave_when_written():
    model = load_model(GOLDEN / "cycles-v1.json")
    for number, expected in enumerate(json.loads((GOLDEN / "cycles-v1-answers.json").read_text())):
        for name, values in span_features(follow(sound(number)), np.array([[1.0, 3.5]])).items():
            np.testing.assert_allclose(values[0], expected["features"][name], atol=2e-3)
        marks = [asdict(mark) for mark in model.marks(sound(number))]
        assert marks == [pytest.approx(mark, abs=0.01) for mark in expected["marks"]]


@pytest.mark.parametrize("kind", KINDS)
def test_a_model_is_saved_as_it_was_read(tmp_path, kind):
    golden = GOLDEN / f"{kind}-v1.json"
    save_model(load_model(golden), tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_text()) == json.loads(golden.read_text())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3', "format version 3.*Upgrade"),
        ("lungpress-model", "other", "not a lungpress model"),
        ('"bands": 32', '"bands": 31', "weights of 'log_mel' do not fit"),
        ('"Rhythm"', '"Future"', "no feature set named 'Future'"),
        ('"kind": "disease"', '"kind": "heart"', "a kind that this lungpress lacks"),
        ('"bias"', '"lost"', "damaged"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused_by_name(tmp_path, old, new, message):
    (tmp_path / "a.json").write_text(MODEL.read_text().replace(old, new))
    with pytest.raises(LungpressError, match=f"a.json: .*{message}"):
        load_model(tmp_path / "a.json")


def test_damaged_files_are_refused_or_still_give_probabilities():
    outcomes = fuzz(300, seed=0)
    assert outcomes["refused"] > 100
    assert outcomes["used"] > 10
