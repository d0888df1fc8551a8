"""Other data sets and settings, run to the end."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

from tests.stages.running import QUICK, SIZES, SMALL_DEMO, run_here

pytestmark = pytest.mark.slow


def test_a_folder_without_devices_ages_or_sites_runs_and_says_what_was_skipped(checkout, cohort):
    folder = shutil.copytree(cohort, checkout / "my ward", ignore=shutil.ignore_patterns("*.txt"))
    labels = pd.read_csv(folder / "labels.csv")[["file", "patient", "label"]].query("label != 'Pneumonia'")
    labels.replace({"COPD": "$ick | <b>", "Healthy": "007"}).to_csv(folder / "labels.csv", index=False)
    summary, page = run_here("dataset=folder", "dataset.source=my ward", *QUICK, "codecs=lung")
    assert list(summary["disease"]) == ["two_class"]
    assert "device_only" not in summary["disease"]["two_class"]["patient_split"]
    assert "3 recordings without a label" in page
    assert "<b>" not in page
    assert "<b>" not in Path("metrics/report.html").read_text()
    for part in (
        "The crackle and wheeze detector is",
        "adaptive DCT experiments are",
        "device-only baseline is",
        "age-only baseline is",
        "External validation is",
    ):
        assert f"{part} skipped: " in page


@pytest.mark.parametrize(
    "choices",
    [("method=C", "model=svc", "clean=minimal", "codecs=opus"), ("method=D", "model=gmm", "codecs=lung")],
)
def test_other_choices_run_to_the_end(checkout, choices):
    small = [each for each in SMALL_DEMO if not each.startswith(("classify.feature_sets", "classify.models"))]
    summary, _ = run_here(*small, *choices, "augment=none", "~compress.A", "~compress.B")
    assert (list(summary["reconstruction"]), list(summary["codecs"])) == (["C", "D"], [choices[-1][7:]])
    assert ("paper_features_tuned" in summary["disease"]["two_class"]["patient_split"]) == (
        "model=svc" in choices
    )


def test_kauh_runs_and_is_validated_on_another_hospital(checkout, cohort):
    from lungpress.datasets.demo import Demo

    Demo(seed=2, recordings_per_copd_patient=1, **SIZES).write(checkout / "made")
    (checkout / "kauh").mkdir()
    for row in pd.read_csv("made/labels.csv").replace({"Healthy": "N"}).itertuples():
        shutil.copy(f"made/{row.file}", f"kauh/DP{row.patient}_{row.label},N,P L L,{row.age},{row.sex}.wav")
    overrides = ["dataset=kauh", "dataset.source=kauh", "external=icbhi", f"external.dataset.source={cohort}"]
    summary, page = run_here(*overrides, *QUICK, "codecs=flac")
    assert summary["dataset"]["name"] == "kauh"
    assert "age_only" in summary["disease"]["three_class"]["patient_split"]
    assert "Scoring within one stethoscope is skipped" in page
    assert "trained on kauh, scored on cohort (synthetic)" in page
    assert "trained on cohort (synthetic), scored on kauh" in page


def test_sprsound_runs_without_diagnoses_and_with_its_peers_searched(checkout):
    from lungpress.datasets.demo import Demo
    from lungpress.datasets.icbhi import read_icbhi

    Demo(seed=3, copd_patients=14, recordings_per_copd_patient=1, seconds=6.0).write(checkout / "made")
    made = read_icbhi(checkout / "made")
    for row in made.recordings.itertuples():
        (folder := checkout / "children" / row.side).mkdir(parents=True, exist_ok=True)
        shutil.copy(row.path, folder / (name := f"{row.patient}_4.0_1_p1_{row.Index}.wav"))
        kinds = ["Normal", "Fine Crackle", "Wheeze", "Wheeze+Crackle"]
        events = [
            {
                "start": f"{1000 * start:.0f}",
                "end": f"{1000 * end:.0f}",
                "type": kinds[crackles + 2 * wheezes],
            }
            for _, start, end, crackles, wheezes in made.cycles[
                made.cycles["recording"] == row.recording
            ].to_numpy()
        ]
        (folder / name).with_suffix(".json").write_text(json.dumps({"event_annotation": events}))
    summary, page = run_here("dataset=sprsound", "dataset.source=children", *QUICK, "codecs=opus")
    assert "disease" not in summary
    assert {key: list(each) for key, each in summary["survival"]["opus"].items()} == {
        "added": ["fine", "coarse", "wheeze"],
        "detected": ["crackle", "wheeze"],
        "run": ["pop", "fine"],
    }
    assert list(summary["codecs"]) == ["opus", "opus_mel"]
    assert set(pd.read_csv("metrics/tables/panel.csv")["detector"]) == {"network", "trees", "logistic"}
    assert set(pd.read_csv("metrics/tables/survival_peers.csv")["judge"]) == {"Added sounds", "The panel"}
    assert all(part in page for part in ("SPRSound score", "PRD", "This copy is partial", "has no diagnoses"))
