import json
import shutil
from pathlib import Path

import matplotlib.image
import pandas as pd
import pytest

from lungpress.datasets.demo import Demo
from lungpress.datasets.icbhi import read_icbhi

GOLDEN = Path(__file__).parents[1] / "golden/model"


@pytest.fixture
def wheezy(cohort, tmp_path):
    manifest = read_icbhi(cohort)
    name = manifest.cycles.groupby("recording")["wheezes"].sum().idxmax()
    return Path(shutil.copy(cohort / f"{name}.wav", tmp_path / "a $1$.wav")).name


def test_a_trained_detector_gives_the_same_marks_in_every_form(lungpress, wheezy):
    Demo(seed=3, copd_patients=8, healthy_patients=3, recordings_per_copd_patient=1).write(Path("ward"))
    code, output, _ = lungpress("train", "ward/labels.csv", "--task", "cycles", "-o", "model.json")
    assert (code, "ward (synthetic)" in output, "gets 50.0" in output) == (0, True, True)
    assert json.loads(Path("model.json").read_text())["scores"]["score_low"] > 60

    marks = json.loads(lungpress("classify", wheezy, "--model", "model.json", "--json")[1])["files"][0][
        "marks"
    ]
    assert "wheezes" in {mark["sound"] for mark in marks}
    outputs = ("--labels", "out", "--spectrogram", "out")
    code, output, _ = lungpress("classify", wheezy, "--model", "model.json", *outputs)
    assert [line.split()[2] for line in output.splitlines()[2:]] == [mark["sound"] for mark in marks]
    labels = [line.split("\t") for line in Path("out/a $1$.labels.txt").read_text().splitlines()]
    assert [(float(start), float(end), text) for start, end, text in labels] == [
        (m["start_seconds"], m["end_seconds"], f"{m['sound']} (model-labelled, synthetic training data)")
        for m in marks
    ]
    assert matplotlib.image.imread("out/a $1$.png").shape[1] == 1200


def test_outputs_that_would_lose_something_are_refused_before_any_work(lungpress, wheezy, record):
    detector = ("--model", GOLDEN / "cycles-v1.json", "--labels", "out")
    record(f"other/{wheezy}", seconds=3)
    assert "would share the output" in lungpress("classify", wheezy, f"other/{wheezy}", *detector)[2]
    assert not Path("out").exists()
    assert lungpress("classify", wheezy, *detector)[0] == 0
    assert "add --force" in lungpress("classify", wheezy, *detector)[2]
    assert lungpress("classify", wheezy, *detector, "--force")[0] == 0
    disease = ("--model", GOLDEN / "disease-v1.json", "--spectrogram", "out")
    assert "--task cycles" in lungpress("classify", wheezy, *disease)[2]


def test_missing_annotations_are_named(lungpress, cohort):
    labels = pd.read_csv(shutil.copytree(cohort, Path("ward")) / "labels.csv")
    command = ("train", "ward/labels.csv", "--task", "cycles", "-o", "model.json")
    labels.drop(columns="annotations").to_csv("ward/labels.csv", index=False)
    assert "a column named annotations" in lungpress(*command)[2]
    labels.assign(annotations="lost.txt").to_csv("ward/labels.csv", index=False)
    assert "there is no file ward/lost.txt" in lungpress(*command)[2]


def test_a_folder_in_place_of_a_file_is_called_one(lungpress):
    Path("ward").mkdir()
    code, _, messages = lungpress("classify", "a.wav", "--model", "ward")
    assert (code, messages.splitlines()[0]) == (1, "lungpress: ward: is a folder. Name a file.")


@pytest.mark.parametrize("name", ["slow.wav", "slow.lung"])
def test_audio_that_is_too_long_once_resampled_is_refused(lungpress, record, monkeypatch, name):
    record("slow.wav", seconds=3, rate=1000)
    assert lungpress("compress", "slow.wav", "-o", "slow.lung")[0] == 0
    monkeypatch.setattr("lungpress.audio.read.MAX_SAMPLES_IN_MEMORY", 10_000)
    code, _, messages = lungpress("classify", name, "--model", GOLDEN / "cycles-v1.json")
    assert (code, f"{name}: has over 10,000 samples" in messages) == (1, True)


def test_without_a_model_the_shipped_detector_answers_in_the_same_forms(lungpress, wheezy):
    own = json.loads(lungpress("classify", wheezy, "--model", GOLDEN / "cycles-v1.json", "--json")[1])
    code, output, messages = lungpress(
        "classify", wheezy, "--json", "--labels", "out", "--spectrogram", "out"
    )
    shipped = json.loads(output)
    assert (code, "not a medical device" in messages) == (0, True)
    assert (shipped["model"]["kind"], shipped["model"]["training"]["synthetic"]) == ("cycles", False)
    assert shipped["model"]["scores"].keys() == own["model"]["scores"].keys()
    assert shipped["files"][0]["marks"][0].keys() == own["files"][0]["marks"][0].keys()
    assert "wheezes (model-labelled)" in Path("out/a $1$.labels.txt").read_text()
    assert Path("out/a $1$.png").exists()
