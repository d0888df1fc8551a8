import json
import re
import shutil
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

import numpy as np
import pytest
import soundfile
from scipy.signal import resample_poly

import lungpress
from lungpress.cli.main import main
from lungpress.datasets.demo import Demo
from tests.models.test_model_file import GOLDEN, sound


def golden(kind):
    answers = json.loads((GOLDEN / f"{kind}-v1-answers.json").read_text())
    return lungpress.load_model(str(GOLDEN / f"{kind}-v1.json")), answers[1]


def test_the_manuals_example_gives_the_commands_model_and_marks(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Demo(seed=3, copd_patients=8, healthy_patients=3, recordings_per_copd_patient=1).write(Path("recordings"))
    shutil.copy(min(Path("recordings").glob("*.wav")), "new.wav")
    page = (Path(__file__).parents[1] / "docs/your-data.md").read_text()
    exec(re.search(r"(?s)```python\n(.*?)```", page)[1], names := {})

    assert main(["train", "recordings", "--task", "cycles", "-o", "other.json"]) == 0
    assert Path("other.json").read_text() == Path("detector.json").read_text()
    capsys.readouterr()
    assert main(["classify", "new.wav", "--model", "detector.json", "--json"]) == 0
    said, findings = json.loads(capsys.readouterr().out), names["findings"]
    assert [*map(asdict, findings.marks)] == [pytest.approx(mark) for mark in said["files"][0]["marks"]] != []
    assert (findings.probabilities, findings.trained_on) == (None, "recordings (synthetic)")
    scores = [said["model"]["scores"][key] for key in ("score", "score_low", "score_high")]
    assert names["model"].scores == {"model": tuple(scores), "always_normal": (50, 50, 50)}


def test_a_disease_model_keeps_the_classes_asked_for_and_warns_of_the_rest(cohort):
    with pytest.warns(UserWarning, match="3 recordings of other classes are left out"):
        model = lungpress.train(cohort, classes=["Healthy", "COPD"], seed=np.int64(1))
    assert (model.task, model.scores["majority"].value) == ("disease", 0.5)
    assert model.scores.keys() == {"model", "majority", "device_only", "age_only"}
    findings = model.classify(*soundfile.read(min(cohort.glob("*.wav"))))
    assert (findings.marks, list(findings.probabilities)) == (None, ["COPD", "Healthy"])


def test_golden_models_give_their_answers_for_any_rate_and_channels():
    model, expected = golden("disease")
    found = model.classify(np.column_stack([0 * sound(1), sound(1)]), 4000).probabilities
    assert list(found.values()) == pytest.approx(expected["probabilities"], rel=2e-3)
    model, expected = golden("cycles")
    marks = model.classify(resample_poly(sound(1), 4, 1), 16_000).marks
    found, wanted = (
        [mark["start_seconds"] for mark in each if mark["sound"] == "wheezes"]
        for each in (map(asdict, marks), expected["marks"])
    )
    assert found == pytest.approx(wanted, abs=0.05)
    assert found


@pytest.mark.parametrize(
    ("samples", "rate", "problem"),
    [
        (np.zeros(9000), 4000, "The audio is silent"),
        (sound(1)[:7999], 4000, "under 2 s"),
        (np.append(sound(1), np.nan), 4000, "NaN.*at 6.000 s"),
        (np.ones(9000, np.int16), 4000, "divide 16-bit integers"),
        (np.stack([sound(1)] * 2), 4000, "transpose"),
        (sound(1), 4, "sample rate"),
    ],
)
def test_bad_audio_is_refused_with_its_cause(samples, rate, problem):
    with pytest.raises(lungpress.LungpressError, match=problem):
        golden("cycles")[0].classify(samples, rate)


@pytest.mark.parametrize(
    ("settings", "problem"),
    [
        ({"task": "cycle"}, "task is 'cycle'"),
        ({"task": "cycles", "classes": ["a", "b"]}, "Leave it out"),
        ({"classes": "COPD"}, "list of two labels"),
        ({"classes": ["a", "a"]}, "each named once"),
        ({"seed": -1}, "whole number"),
        ({"seed": 0.5}, "whole number"),
    ],
)
def test_bad_settings_are_refused_before_the_data_is_read(settings, problem):
    with pytest.raises(lungpress.LungpressError, match=problem):
        lungpress.train("absent", **settings)


def test_saving_replaces_a_model_and_nothing_else(tmp_path):
    for kind in ("disease", "cycles"):
        golden(kind)[0].save(tmp_path / "model.json")
        assert lungpress.load_model(tmp_path / "model.json").task == kind
    (labels := tmp_path / "labels.csv").write_text("file,patient,label")
    with pytest.raises(lungpress.LungpressError, match="exists and is not a model"):
        golden("cycles")[0].save(labels)
    assert labels.read_text() == "file,patient,label"


def test_a_star_import_leaves_a_programs_own_names_and_loads_no_model_code():
    code = "import sys; train = 1; from lungpress import *; print(train, 'sklearn' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "1 False\n"
