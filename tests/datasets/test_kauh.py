import shutil

import pytest

from lungpress.base.errors import LungpressError
from lungpress.datasets.kauh import read_kauh
from lungpress.datasets.recognise import read_any
from lungpress.datasets.tasks import patients_by_class


def test_names_give_labels_and_shared_audio_joins_patients(cohort, tmp_path):
    sounds = sorted(cohort.glob("*.wav"))
    names = [
        "BP1_N,N,P R U,40,F",
        "DP1_n,N,P R U ,40,f",
        "EP2_copd,E W,A L L,61,M",
        "BP3_Heart Failure + COPD,C,P L L,70,M",
    ]
    for name, sound in zip(names, [*sounds[:3], sounds[2]], strict=True):
        shutil.copy(sound, tmp_path / f"{name}.wav")
    manifest = read_any(tmp_path)
    assert manifest.recordings[
        ["recording", "patient", "group", "diagnosis", "site", "sex"]
    ].to_numpy().tolist() == [
        ["BP1", "1", "1", "Healthy", "PRU", "F"],
        ["BP3", "3", "2", "Heart failure + COPD", "PLL", "M"],
        ["DP1", "1", "1", "Healthy", "PRU", "F"],
        ["EP2", "2", "2", "COPD", "ALL", "M"],
    ]
    assert manifest.recordings["heard"].tolist() == ["normal", "crackles", "normal", "wheezes"]
    assert manifest.notes == [
        "Identical audio under patients 3 and 2: BP3 = EP2. Splits keep them on one side."
    ]


def test_another_folder_is_refused(cohort):
    with pytest.raises(LungpressError, match="holds no recordings named like"):
        read_kauh(cohort)


def test_the_real_collection_has_its_published_counts(real_data):
    manifest = read_kauh(real_data / "kauh")
    table = manifest.recordings
    assert (len(table), table["patient"].nunique(), table["group"].nunique()) == (336, 112, 110)
    assert table.loc[table["diagnosis"] == "Healthy", "patient"].nunique() == 35
    assert patients_by_class(table, ["COPD", "Pneumonia"]) == {"COPD": 9, "Pneumonia": 5}
    assert sum("under patients" in note for note in manifest.notes) == 3
