import shutil

import pytest

from lungpress.base.errors import LungpressError
from lungpress.datasets.not_lungs import NotLungs


def test_no_person_is_in_both_halves(cohort, tmp_path):
    sides = {
        **{"crying/00": "train", "crying/01": "test", "crying/02": "train"},
        **{
            "hearts/a/7_MV": "train",
            "hearts/a/7_TV": "train",
            "hearts/a/8_MV": "test",
            "hearts/b/9": "train",
        },
        **{"speech/al_0": "train", "speech/al_1": "train", "speech/bo_0": "test", "speech/cy_0": "test"},
    }
    for name, sound in zip(sides, sorted(cohort.glob("*.wav")), strict=False):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(sound, tmp_path / f"{name}.wav")
    table = NotLungs(source=str(tmp_path)).load(workspace=tmp_path, downloads=tmp_path).recordings
    assert dict(zip(table["recording"], table["side"], strict=True)) == sides
    shutil.rmtree(tmp_path / "crying")
    with pytest.raises(LungpressError, match="crying: holds no audio"):
        NotLungs(source=str(tmp_path)).load(workspace=tmp_path, downloads=tmp_path)
