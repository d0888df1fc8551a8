from functools import partial

from lungpress.audio.read import read_mono
from lungpress.datasets.demo import Demo
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.cycles.training import DetectorSearch
from lungpress.studies.detector.run import study_detector
from lungpress.studies.detector.section import detector_table


def test_the_test_half_is_scored_but_has_no_say_in_the_detector(tmp_path):
    manifest = Demo(recordings_per_copd_patient=2).load(workspace=tmp_path, downloads=tmp_path)
    recordings = manifest.recordings.copy()
    recordings.loc[0, "side"] = "test"  # patient 101 is now on both sides, like ICBHI's 156
    cycles, search = cycle_table(recordings, manifest.cycles), DetectorSearch(ridges=[0.03, 0.3], folds=3)
    study = partial(
        study_detector, search=search, manifest=manifest, load=partial(read_mono, sample_rate=4000)
    )
    model, answers = study(cycles)
    test, wrong = cycles["side"] == "test", cycles.copy()
    wrong.loc[test, ["crackles", "wheezes", "label"]] = [True, True, 3]
    assert study(wrong)[0] == model

    table = detector_table(answers).set_index("scored")
    assert table.loc["Test half", "cycles"] == test.sum()
    assert table.loc["Test half", "score"] > 75
    assert table.loc["Test half, always “normal”", "score"] == 50
    assert table.loc["Without 101, who also train", "patients"] == table.loc["Test half", "patients"] - 1
    assert table.filter(like="Only", axis=0)["cycles"].sum() == test.sum()
