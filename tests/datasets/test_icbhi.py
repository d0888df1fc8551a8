import shutil
import zipfile

import pandas as pd
import pytest

from lungpress.base.errors import LungpressError
from lungpress.datasets.icbhi import DEMOGRAPHIC_FILES, DIAGNOSIS_FILES, SPLIT_FILES, Icbhi, read_icbhi
from lungpress.datasets.manifest import Manifest


@pytest.fixture
def copy(cohort, tmp_path):
    return shutil.copytree(cohort, tmp_path / "copy")


def facts(manifest):
    return manifest.recordings.drop(columns="path")


def test_the_manifest_agrees_with_the_labels_table(cohort):
    manifest = read_icbhi(cohort)
    labels = pd.read_csv(cohort / "labels.csv", dtype=str).sort_values("file", ignore_index=True)
    for ours, theirs in {
        "diagnosis": "label",
        **{name: name for name in ("patient", "device", "site", "sex", "side")},
    }.items():
        assert list(manifest.recordings[ours]) == list(labels[theirs])
    assert list(manifest.recordings["age"]) == list(labels["age"].astype(float))
    assert manifest.recordings["cycles"].sum() == sum(
        len(path.read_text().splitlines()) for path in cohort.glob("1*.txt")
    )
    assert manifest.source == "cohort (synthetic)"


def test_a_saved_manifest_loads_unchanged(cohort, tmp_path):
    manifest = read_icbhi(cohort)
    manifest.recordings.loc[0, ["patient", "diagnosis"]] = ["007", "NA"]
    manifest.save(tmp_path)
    pd.testing.assert_frame_equal(Manifest.load(tmp_path).recordings, manifest.recordings, check_dtype=False)


def test_the_kaggle_layout_gives_the_same_facts_without_sides(cohort, tmp_path):
    inner = tmp_path / "Respiratory_Sound_Database"
    shutil.copytree(
        cohort, inner / "audio_and_txt_files", ignore=shutil.ignore_patterns("ICBHI*", "labels.csv")
    )
    (inner / "patient_diagnosis.csv").write_text((cohort / DIAGNOSIS_FILES[0]).read_text().replace("\t", ","))
    (tmp_path / "demographic_info.txt").write_text(
        "\n" + (cohort / DEMOGRAPHIC_FILES[0]).read_text().replace("\t", " ")
    )
    manifest = read_icbhi(tmp_path)
    pd.testing.assert_frame_equal(facts(manifest), facts(read_icbhi(cohort)).assign(side=""))
    assert any("no official side" in note for note in manifest.notes)


def test_a_zip_gives_the_same_facts(cohort, tmp_path):
    archive = shutil.make_archive(tmp_path / "mine", "zip", cohort)
    manifest = Icbhi(source=archive).load(workspace=tmp_path / "audio", downloads=tmp_path)
    pd.testing.assert_frame_equal(facts(manifest), facts(read_icbhi(cohort)))


def test_an_archive_cannot_write_outside_its_folder(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("../outside.txt", "x")
    with pytest.raises(LungpressError, match="points outside"):
        Icbhi(source=str(tmp_path / "a.zip")).load(workspace=tmp_path / "audio", downloads=tmp_path)
    assert not (tmp_path / "outside.txt").exists()


def test_the_split_is_joined_without_the_device(cohort, copy):
    split = copy / SPLIT_FILES[0]
    split.write_text(split.read_text().replace("Synthetic", "Other"))
    pd.testing.assert_frame_equal(facts(read_icbhi(copy)), facts(read_icbhi(cohort)))


@pytest.mark.parametrize(
    ("pattern", "content", "message"),
    [
        ("ICBHI*diagnosis.txt", None, "has no ICBHI_Challenge_diagnosis.txt"),
        ("ICBHI*diagnosis.txt", "101\tCOPD\n", "no diagnosis for patients 102"),
        ("ICBHI*diagnosis.txt", "101\tCOPD\n101\tHealthy\n", "line 2: contradicts"),
        ("106*.txt", None, r"106.*txt: is missing"),
        ("106*.txt", "2.0\t1.0\t0\t0\n", r"106.*line 1: a cycle cannot run"),
        ("106*.wav", None, "audio is missing for .*106"),
        ("106*.wav", "not audio", r"(?s)1 of 17 recordings cannot be read.*106"),
    ],
)
def test_a_broken_copy_is_refused_by_name(copy, pattern, content, message):
    path = next(copy.glob(pattern))
    path.unlink() if content is None else path.write_text(content)
    with pytest.raises(LungpressError, match=message):
        read_icbhi(copy)


def test_the_real_database_has_its_published_totals(real_data):
    manifest = read_icbhi(real_data / "icbhi-filtered")
    table = manifest.recordings
    assert (len(table), table["patient"].nunique()) == (920, 126)
    assert table.groupby("side")["cycles"].sum().to_dict() == {"train": 4142, "test": 2756}
    assert table.loc[table["age"].isna(), "patient"].unique().tolist() == ["223"]
    assert "Patients 156, 218 are in both halves of the official split." in manifest.notes


def test_the_real_kaggle_layout_is_read(real_data):
    table = read_icbhi(real_data / "icbhi-kaggle-layout").recordings
    assert len(table) == 3
    assert table["age"].notna().all()
