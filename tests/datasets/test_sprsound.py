import json
import shutil
import subprocess

import pytest
from pydantic import TypeAdapter

from lungpress.base.errors import LungpressError
from lungpress.datasets.checkout import PinnedFolder
from lungpress.datasets.recognise import read_any
from lungpress.datasets.sprsound import Sprsound, read_sprsound
from lungpress.datasets.sprsound_diagnoses import TABLE
from lungpress.datasets.tasks import WantedTasks, resolve_tasks
from tests.stages.running import git

PARTS = {
    "11_4.5_0_p1_1": ("train_wav", "train_json"),
    "11_4.5_0_p2_2": ("test_wav", "test_json/intra_test_json"),
    "12_0.3_1_p4_3": ("test_wav", "test_json/inter_test_json"),
}
DIAGNOSES = """,patient_num,disease,age,gender
0,11,Pneumonia (severe),4.5,M
1,12,Control Group,0.3,F
2,13,Asthma,7,F
"""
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
    assert resolve_tasks({"two": ["a", "b"]}, manifest) == {}
    assert f"This copy has no diagnoses: it lacks {TABLE}." in manifest.notes


def write_diagnoses(folder, text=DIAGNOSES):
    (folder / TABLE).parent.mkdir(exist_ok=True)
    (folder / TABLE).write_text(text)


def test_diagnoses_are_found_in_a_folder_or_zip_and_leave_the_halves_alone(copy, tmp_path):
    before = read_sprsound(copy).recordings
    write_diagnoses(copy.parent)
    (copy.parent / TABLE).with_name("Grand_Challenge'23_patient_summary.csv").write_text("not read")
    archive = shutil.make_archive(str(tmp_path / "packed"), "zip", copy.parent)
    for source in (str(copy.parent), archive):
        manifest = Sprsound(source=source).load(workspace=tmp_path / "unpacked", downloads=tmp_path)
        assert list(manifest.recordings["diagnosis"]) == ["Pneumonia", "Pneumonia", "Control"]
        assert manifest.recordings["side"].equals(before["side"])
        assert "1 children's severe pneumonia counts as Pneumonia." in manifest.notes
        assert "1 children in the table of diagnoses have no recordings in this copy." in manifest.notes


def test_a_child_without_a_diagnosis_is_named_and_is_no_class(copy):
    write_diagnoses(copy, "Disease;Patient num\nASTHMA;011.0\nNA;12\n")
    manifest = read_sprsound(copy)
    assert list(manifest.recordings["diagnosis"]) == ["Asthma", "Asthma", ""]
    assert "1 children have no diagnosis, and are in no class: 12." in manifest.notes
    with pytest.raises(LungpressError, match="every label is 'Asthma'"):
        resolve_tasks(None, manifest)
    write_diagnoses(copy, DIAGNOSES.replace("Control Group", "Croup"))
    assert (
        "Diagnoses that SPRSound is not known to have are kept as written: Croup."
        in read_sprsound(copy).notes
    )
    for off in (False, {}):
        assert resolve_tasks(TypeAdapter(WantedTasks).validate_python(off), manifest) == {}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (DIAGNOSES + "3,11,Asthma,4.5,M", "line 5: patient 11 has another diagnosis in .*line 2"),
        (DIAGNOSES.replace(",11,", ",1.1E+01,"), "line 2: patient_num is '1.1E"),
    ],
)
def test_bad_diagnoses_are_named(copy, text, message):
    write_diagnoses(copy, text)
    with pytest.raises(LungpressError, match=message):
        read_sprsound(copy)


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
        ('{"event_annotation": [{"start": "1", "end": "2", "type": "Hiccup"}]}', "(?i)event 1.*hiccup"),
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
    folder = tmp_path / "downloads/sprsound/BioCAS2022"
    for litter in ("../.DS_Store", "train_wav/._11_4.5_0_p1_1.wav", "Thumbs.db", "train_json/desktop.ini"):
        (folder / litter).write_text("litter")
    assert len(load(pinned).recordings) == 3
    (folder / "train_wav/13_1.0_0_p1_9.wav").write_text("added")
    with pytest.raises(LungpressError, match=r"p1_9\.wav: differs from commit"):
        load(pinned)
    (folder / "train_wav/13_1.0_0_p1_9.wav").unlink()
    next(folder.rglob("*.json")).write_text("{}")
    with pytest.raises(LungpressError, match="differs from commit"):
        load(pinned)


def test_a_download_brings_the_diagnoses_where_its_commit_has_them(copy, tmp_path):
    repository, commits = copy.parent, []
    subprocess.run(["git", "init", "-q"], cwd=repository, check=True)
    git(repository, "config", "uploadpack.allowFilter", "true")
    for message in ("without", "with"):
        git(repository, "add", ".")
        git(repository, "commit", "-qm", message)
        commits.append(git(repository, "rev-parse", "HEAD").strip())
        write_diagnoses(repository)

    def load(commit, into, extras=("Patient Summary",)):
        pinned = PinnedFolder(
            commit=commit, folder="BioCAS2022", urls=[repository.as_uri()], extras=[*extras]
        )
        manifest = Sprsound(repository=pinned).load(workspace=tmp_path, downloads=tmp_path / into)
        return set(manifest.recordings["diagnosis"]), any("no diagnoses" in note for note in manifest.notes)

    found, lacking = ({"Pneumonia", "Control"}, False), ({""}, True)
    assert load(commits[0], "first") == lacking
    assert load(commits[1], "second") == found
    assert load(commits[1], "earlier", extras=[]) == lacking
    repository.rename(tmp_path / "offline")
    assert (load(commits[1], "second"), load(commits[1], "earlier")) == (found, lacking)
    (tmp_path / "offline").rename(repository)
    assert load(commits[1], "earlier") == found


def test_the_real_copy_has_its_counts(real_data):
    manifest = read_sprsound(real_data / "sprsound")
    sides = manifest.recordings.groupby("side")["patient"].agg(["size", "nunique"])
    assert sides.T.to_dict("list") == {"seen": [320, 135], "test": [355, 41], "train": [1666, 209]}
    children = manifest.recordings.groupby("diagnosis")["patient"].nunique().to_dict()
    assert children == {"Asthma": 30, "Bronchitis": 15, "Control": 18, "Other": 22, "Pneumonia": 165}
    events = manifest.cycles.merge(manifest.recordings.query("side == 'test'"), on="recording")
    assert events.value_counts(["crackles", "wheezes"]).tolist() == [1040, 305, 83, 1]
