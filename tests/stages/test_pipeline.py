import json
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pandas as pd
import pytest

from lungpress.cluster import on_cluster
from tests.stages.running import QUICK, SIZES, SMALL_DEMO, environment, python, repro, run_here


@pytest.fixture(scope="module")
def reproduced(make_checkout):
    """A run that was killed in the middle of a stage, and started again."""
    folder = make_checkout()
    subprocess.run(["git", "init", "-q"], cwd=folder, check=True)
    python(folder, "stages.configure", *SMALL_DEMO)
    kill_during(folder, "data/compress/B/payloads/*.bin")
    resumed = repro(folder)
    assert ("clean" in resumed, "compress@B" in resumed, resumed[-1]) == (False, True, "report")
    return folder


def kill_during(folder, pattern):
    """Kill `dvc repro`, with all that it started, once a file fits `pattern`."""
    command = [sys.executable, "-m", "dvc", "repro"]
    with subprocess.Popen(command, cwd=folder, env=environment(), start_new_session=True) as process:
        while not any(folder.glob(pattern)):
            assert process.poll() is None
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGKILL)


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
    assert len(headings) == 11  # too few patients for the detector
    assert all("synthetic" in heading for heading in headings)
    for table in (reproduced / "metrics/tables").iterdir():
        assert set(pd.read_csv(table)["source"]) == {"demo (synthetic)"}


def assert_same_results(folder):
    for name in (
        "metrics/summary.json",
        "metrics/report.md",
        "data/classify/predictions.csv",
        "data/tune/predictions.csv",
        "data/compress/B/payloads/000020.bin",
    ):
        assert Path(name).read_bytes() == (folder / name).read_bytes(), name


def test_an_unbroken_run_on_one_worker_gives_the_same_results(reproduced, checkout, monkeypatch):
    monkeypatch.setenv("LUNGPRESS_WORKERS", "1")
    run_here(*SMALL_DEMO)
    assert_same_results(reproduced)


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_midway_gives_the_same_results(reproduced, checkout, dask_cluster):
    def kill_a_worker():
        while not any(checkout.glob("data/compress/B/payloads/*.bin")):
            time.sleep(0.01)
        dask_cluster.workers[0].kill()

    threading.Thread(target=kill_a_worker, daemon=True).start()
    with on_cluster(dask_cluster.address, scratch=Path("data")):
        run_here(*SMALL_DEMO)
    assert dask_cluster.workers[0].poll() == -signal.SIGKILL
    assert_same_results(reproduced)


def test_the_html_report_holds_everything_and_fits_a_phone(reproduced, open_page):
    page = open_page(reproduced / "metrics/report.html", width=390)
    text = page.inner_text("main")
    assert all(
        part in text for part in ("synthetic", "Code: not committed", "Opus at", "the paper, on ICBHI")
    )
    widths = page.eval_on_selector_all(".wide img", "images => images.map(image => image.naturalWidth)")
    assert len(widths) == len(list((reproduced / "plots").iterdir()))
    assert min(widths) > 0
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert page.locator("#recording option").count() == 1
    ignored = subprocess.run(["git", "check-ignore", "metrics/report.html"], cwd=reproduced, check=False)
    assert ignored.returncode == 0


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
    summary, page = run_here(*overrides, *QUICK)
    assert summary["dataset"]["name"] == "kauh"
    assert "age_only" in summary["disease"]["three_class"]["patient_split"]
    assert "Scoring within one stethoscope is skipped" in page
    assert "trained on kauh, scored on cohort (synthetic)" in page
    assert "trained on cohort (synthetic), scored on kauh" in page
