import json
import shutil
from pathlib import Path

import pytest

GOLDEN = Path(__file__).parents[1] / "golden/model/disease-v1.json"


@pytest.fixture
def clinic(record):
    """Three patients who hum low, three who hum high, and one of a rare class."""
    rows = ["file,patient,label"]
    for number, (label, hz) in enumerate([("low", 200)] * 3 + [("high", 700)] * 3 + [("rare", 400)]):
        record(f"clinic/{number}.wav", hz=hz + 5 * number, seconds=3)
        rows.append(f"{number}.wav,p{number},{label}")
    return "\n".join(rows)


def test_a_trained_model_classifies_new_audio_and_lung_files(lungpress, clinic, record):
    Path("clinic/labels.csv").write_text(clinic)
    code, _, messages = lungpress("train", "clinic", "-o", "model.json")
    assert (code, "'rare' has 1" in messages, "--classes" in messages) == (1, True, True)

    code, output, messages = lungpress("train", "clinic", "-o", "model.json", "--classes", "low", "high")
    assert code == 0
    assert "Patients: high 3, low 3" in output
    assert [line[:48].split() for line in output.splitlines() if line.startswith("majority")] == [
        ["majority", "0.50", "(0.50", "to", "0.50)"]
    ]
    assert "device-only baseline is skipped" in messages
    assert "1 recordings of other classes" in messages
    stored = json.loads(Path("model.json").read_text())
    assert (stored["classes"], stored["training"]["recordings"]) == (["high", "low"], 6)
    assert stored["scores"][0]["balanced_accuracy"] > 0.9

    record("new low.wav", hz=207, rate=44_100, channels=1, seconds=3)
    record("new high.wav", hz=722, seconds=3)
    lungpress("compress", "new high.wav", "-o", "high.lung")
    code, output, _ = lungpress("classify", "new low.wav", "high.lung", "--model", "model.json", "--json")
    files = json.loads(output)["files"]
    assert (code, [each["answer"] for each in files]) == (0, ["low", "high"])
    assert sum(files[0]["probabilities"].values()) == pytest.approx(1)


def test_train_never_replaces_an_input_and_a_model_only_when_forced(lungpress, clinic):
    Path("clinic/labels.csv").write_text(clinic)
    shutil.copy(GOLDEN, "model.json")
    assert "add --force" in lungpress("train", "clinic", "-o", "model.json")[2]
    assert "is not a model" in lungpress("train", "clinic", "-o", "clinic/labels.csv", "--force")[2]
    assert Path("clinic/labels.csv").read_text() == clinic
    assert Path("model.json").read_bytes() == GOLDEN.read_bytes()


def test_a_bad_file_is_named_and_does_not_stop_the_rest(lungpress, record):
    record("good.wav", seconds=3)
    record("short.wav", seconds=0.5)
    record("silent.wav", seconds=3, level=0)
    Path("broken.lung").write_bytes(b"LUNG")
    bad = ["short.wav", "silent.wav", "broken.lung", "absent.wav"]
    code, output, messages = lungpress("classify", *bad, "good.wav", "--model", GOLDEN)
    assert code == 1
    assert "(synthetic)" in output
    assert [line.split()[0] for line in output.splitlines()[1:]] == ["file", "good.wav"]
    assert [line.split(": ")[1] for line in messages.splitlines()[-5:-1]] == bad
