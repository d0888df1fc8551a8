import json
import shutil
import subprocess

import pytest

from lungpress.base.errors import LungpressError
from lungpress.datasets.checkout import PinnedFolder
from lungpress.datasets.recognise import read_any
from lungpress.datasets.sprsound import Sprsound, read_sprsound
from lungpress.datasets.tasks import resolve_tasks
from tests.stages.running import git

PARTS = {
    "11_4.5_0_p1_1": ("train_wav", "train_json"),
    "11_4.5_0_p2_2": ("test_wav", "test_json/intra_test_json"),
    "12_0.3_1_p4_3": ("test_wav", "test_json/inter_test_json"),
}
EVENTS = [("900", "1500", "Wheeze+Crackle"), ("100", "800", "Rhonchi"), (1600, 2000, "Fine Crackle")]


@pytest.fixture
def copy(cohort, tmp_path):
    folder = tmp_path / "repository/BioCAS2022"
    for (name, (audio, labels)), sound in zip(PARTS.items(), sorted(cohort.glob("*.wav")), strict=False):
        for part in (audio, labels):
            (folder / part).mkdir(parents=True, exist_ok=True)
        data = bytearray(sound.read_bytes())
        data[32:34] = (4).to_bytes(2, "little")  # the published block size, which is wrong
        (folder / audio / f"{name}.wav").write_bytes(data)
        events = [dict(zip(("start", "end", "type"), each, strict=True)) for each in EVENTS]
        fields = {"record_annotation": "CAS & DAS", "event_annotation": events}
        (folder / labels / f"{name}.json").write_text(json.dumps(fields))
    return folder


def test_the_published_form_is_read_with_its_quirks(copy):
    manifest = read_any(copy)
    assert manifest.recordings[["patient", "age", "sex", "site", "side", "seconds"]].to_numpy().tolist() == [
        ["11", 4.5, "M", "p1", "train", 4],
        ["11", 4.5, "M", "p2", "seen", 4],
        ["12", 0.3, "F", "p4", "test", 4],
    ]
    assert manifest.cycles.iloc[:3, 1:].to_numpy().tolist() == [
        [0.1, 0.8, False, True],
        [0.9, 1.5, True, True],
        [1.6, 2.0, True, False],
    ]
    assert "1 of the published 1,949 recordings, and 1 of the 251 patients" in manifest.notes[0]
    assert resolve_tasks(None, manifest) == {}
    with pytest.raises(LungpressError, match="has no diagnoses"):
        resolve_tasks({"two": ["a", "b"]}, manifest)


def test_later_years_and_second_copies_are_counted_and_left_out(copy):
    shutil.copytree(copy, copy.parent / "releases/BioCAS2022")
    shutil.copytree(copy / "test_wav", copy.parent / "BioCAS2023/test2023_wav")
    manifest = read_sprsound(copy.parent)
    assert len(manifest.recordings) == 3
    assert "2 recordings of the challenge's later years are left out." in manifest.notes
    assert "3 labels are in the copy twice, byte for byte. Each is used once." in manifest.notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "JSON labels are missing for"),
        ("[", "is not a list"),
        ('{"event_annotation": [{"start": "1", "end": "2", "type": "Hiccup"}]}', "no kind of event"),
        ('{"event_annotation": [{"start": "5", "end": "2", "type": "Normal"}]}', "cannot run from"),
    ],
)
def test_bad_labels_are_named(copy, text, message):
    path = copy / "train_json/11_4.5_0_p1_1.json"
    path.write_text(text) if text else path.unlink()
    with pytest.raises(LungpressError, match=message) as error:
        read_sprsound(copy)
    assert path.stem in str(error.value)


def test_a_download_is_of_the_pinned_commit_and_is_checked_each_time(copy, tmp_path):
    (copy.parent / "other.txt").write_text("not needed")
    subprocess.run(["git", "init", "-q"], cwd=copy.parent, check=True)
    git(copy.parent, "add", ".")
    git(copy.parent, "commit", "-qm", "first")
    pinned = git(copy.parent, "rev-parse", "HEAD").strip()
    shutil.rmtree(copy / "test_wav")
    git(copy.parent, "commit", "-qam", "later")
    urls = [(tmp_path / "absent").as_uri(), copy.parent.as_uri()]

    def load(commit):
        dataset = Sprsound(repository=PinnedFolder(commit=commit, folder="BioCAS2022", urls=urls))
        return dataset.load(workspace=tmp_path, downloads=tmp_path / "downloads")

    with pytest.raises(LungpressError, match=r"(?s)could not be downloaded.*DATA=folder"):
        load("0" * 39 + "1")
    assert (len(load(pinned).recordings), load(pinned).copy) == (3, f"sprsound-{pinned[:7]}")
    next((tmp_path / "downloads").rglob("*.json")).write_text("{}")
    with pytest.raises(LungpressError, match="differs from commit"):
        load(pinned)


def test_the_real_copy_has_its_counts(real_data):
    manifest = read_sprsound(real_data / "sprsound")
    sides = manifest.recordings.groupby("side")["patient"].agg(["size", "nunique"])
    assert sides.T.to_dict("list") == {"seen": [320, 135], "test": [355, 41], "train": [1666, 209]}
    events = manifest.cycles.merge(manifest.recordings.query("side == 'test'"), on="recording")
    assert events.value_counts(["crackles", "wheezes"]).tolist() == [1040, 305, 83, 1]
