import importlib
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
import yaml

from stages import check, configure

QUICK = [
    "augment.clip_seconds=2.0",
    "augment.plain_and_pairs=[]",
    "classify.folds=3",
    "classify.repeats=1",
    "classify.feature_sets=[imag_U,real_S]",
    "classify.models.forest.trees=10",
    "classify.default_model.candidates=[[log_mel],[events]]",
    "confounds.repeats=1",
    "codecs.max_recordings=2",
]
SIZES = {"copd_patients": 4, "healthy_patients": 3, "pneumonia_patients": 3, "seconds": 3.0}
SMALL_DEMO = [
    *QUICK,
    *(f"dataset.{name}={value}" for name, value in SIZES.items()),
    *(f"+external.dataset.{name}={value}" for name, value in SIZES.items()),
    "dataset.recordings_per_copd_patient=2",
    "grid=quick",
    "grid.trees=[3,6]",
]


def run_here(*overrides):
    """Every stage in this process, which spares their imports. Returns the summary and the page."""
    configure.main(*overrides)
    check.main()
    settings = yaml.safe_load(Path("params.yaml").read_text())
    for name, stage in yaml.safe_load(Path("dvc.yaml").read_text())["stages"].items():
        main = importlib.import_module(f"stages.{name}").main
        for arguments in [[key] for key in settings[stage["foreach"][2:-1]]] if "foreach" in stage else [[]]:
            main(*arguments)
    return json.loads(Path("metrics/summary.json").read_text()), Path("metrics/report.md").read_text()


def python(folder, *arguments, succeeds=True):
    environment = os.environ | {
        "LUNGPRESS_PYTHON": sys.executable,
        "LUNGPRESS_WORKERS": "2",
        "PYTHONPATH": "src",
    }
    done = subprocess.run(
        [sys.executable, "-m", *arguments],
        cwd=folder,
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
    return done.stdout + done.stderr


def repro(folder):
    """The stages that `dvc repro` ran."""
    return re.findall(r"Running stage '(.*)'", python(folder, "dvc", "repro"))


@pytest.fixture(scope="module")
def reproduced(make_checkout):
    folder = make_checkout()
    subprocess.run(["git", "init", "-q"], cwd=folder, check=True)
    python(folder, "stages.configure", *SMALL_DEMO)
    assert repro(folder)[-1] == "report"
    return folder


def test_the_summary_has_its_keys_and_every_result_says_synthetic(reproduced):
    summary = json.loads((reproduced / "metrics/summary.json").read_text())
    assert summary["dataset"] == {
        "name": "demo",
        "copy": "demo",
        "synthetic": True,
        "recordings": 14,
        "patients": 10,
    }
    assert summary["reconstruction"]["B"]["features"] == 252
    sizes = [path.stat().st_size for path in sorted((reproduced / "data/compress/B/payloads").iterdir())]
    assert min(sizes) <= summary["reconstruction"]["B"]["bytes"] <= max(sizes)
    for task in ("two_class", "three_class"):
        assert {"paper_features", "default_model", "device_only", "age_only"} <= summary["disease"][task][
            "patient_split"
        ].keys()
    assert summary["codecs"]["lung_8"]["kbps"] <= 8
    assert summary["codecs"]["lung_8"]["snr_db"] > summary["codecs"]["opus_8"]["snr_db"]
    headings = re.findall(r"(?m)^##? .*", (reproduced / "metrics/report.md").read_text())
    assert len(headings) == 8
    assert all("synthetic" in heading for heading in headings)
    for table in (reproduced / "metrics/tables").iterdir():
        assert set(pd.read_csv(table)["source"]) == {"demo (synthetic)"}


def test_one_worker_gives_the_results_of_two(reproduced, checkout, monkeypatch):
    monkeypatch.setenv("LUNGPRESS_WORKERS", "1")
    run_here(*SMALL_DEMO)
    for name in (
        "metrics/summary.json",
        "metrics/report.md",
        "data/classify/predictions.csv",
        "data/compress/B/payloads/000020.bin",
    ):
        assert Path(name).read_bytes() == (reproduced / name).read_bytes(), name


def test_the_cache_holds_no_second_copy(reproduced):
    assert all(path.stat().st_nlink > 1 for path in (reproduced / "data/transform/morlet").iterdir())


def test_dvc_shows_the_metrics_and_plots(reproduced):
    assert "three_class" in python(reproduced, "dvc", "metrics", "show", "--json")
    python(reproduced, "dvc", "plots", "show")
    assert "inflation.png" in (reproduced / "dvc_plots/index.html").read_text()


def test_a_published_run_has_its_plots_and_no_path_of_this_machine(reproduced):
    python(reproduced, "stages.publish")
    folder = reproduced / "docs/results/demo"
    images = re.findall(r"!\[.*?\]\((.*?)\)", (folder / "README.md").read_text())
    assert sorted(images) == sorted(f"plots/{path.name}" for path in (folder / "plots").iterdir())
    assert not any(str(reproduced).encode() in path.read_bytes() for path in folder.rglob("*.*"))


def test_only_what_a_setting_affects_runs_again(reproduced):
    assert repro(reproduced) == []
    python(
        reproduced,
        "stages.configure",
        *SMALL_DEMO,
        "codecs.entries.mp3_8.kbps=9",
        "clean.outlier_deviations=5.0",
    )
    refusal = python(reproduced, "dvc", "repro", succeeds=False)
    assert "Setting codecs.entries.mp3_8" in refusal
    assert re.findall(r"Running stage '(.*)'", refusal) == ["clean"]  # refused at the first, before any work
    assert "Traceback" not in refusal

    python(reproduced, "stages.configure", *SMALL_DEMO, "classify.models.tree.max_depth=1")
    assert "out of date" in python(reproduced, "stages.publish", succeeds=False)
    assert repro(reproduced) == ["classify", "tune", "confounds", "report"]


def test_a_folder_without_devices_ages_or_sites_runs_and_says_what_was_skipped(checkout, cohort):
    folder = shutil.copytree(cohort, checkout / "my ward", ignore=shutil.ignore_patterns("*.txt"))
    labels = pd.read_csv(folder / "labels.csv")[["file", "patient", "label"]].query("label != 'Pneumonia'")
    labels.replace({"COPD": "$ick | <b>", "Healthy": "007"}).to_csv(folder / "labels.csv", index=False)
    summary, page = run_here("dataset=folder", "dataset.source=my ward", *QUICK)
    assert list(summary["disease"]) == ["two_class"]
    assert "device_only" not in summary["disease"]["two_class"]["patient_split"]
    assert "3 recordings without a label" in page
    assert "<b>" not in page
    for part in (
        "adaptive DCT experiments are",
        "device-only baseline is",
        "age-only baseline is",
        "External validation is",
    ):
        assert f"{part} skipped: " in page


def test_kauh_runs_and_is_validated_on_another_hospital(checkout, cohort):
    from lungpress.datasets.demo import Demo

    Demo(seed=2, recordings_per_copd_patient=1, **SIZES).write(checkout / "made")
    (checkout / "kauh").mkdir()
    for row in pd.read_csv("made/labels.csv").replace({"Healthy": "N"}).itertuples():
        shutil.copy(f"made/{row.file}", f"kauh/DP{row.patient}_{row.label},N,P L L,{row.age},{row.sex}.wav")
    overrides = ["dataset=kauh", "dataset.source=kauh", "external=icbhi", f"external.dataset.source={cohort}"]
    summary, page = run_here(*overrides, *QUICK)
    assert summary["dataset"]["name"] == "kauh"
    assert "age_only" in summary["disease"]["three_class"]["patient_split"]
    assert "Scoring within one stethoscope is skipped" in page
    assert "trained on kauh, scored on cohort (synthetic)" in page
    assert "trained on cohort (synthetic), scored on kauh" in page
