import json
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time

import pandas as pd
import pytest
import yaml

from lungpress.workspace.packs import read_pack
from tests.stages.running import (
    LEAN,
    SMALL_DEMO,
    append,
    commit,
    environment,
    from_the_manual,
    git,
    python,
    repro,
    shell,
)
from tools import compose

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def reproduced(make_checkout):
    """A run that was killed in the middle of a stage, and started again."""
    folder = make_checkout()
    python(folder, "tools.compose", *SMALL_DEMO)
    commit(folder)
    kill_during(folder, "data/compress/B/payloads/*")
    resumed = repro(folder)
    assert ("clean" in resumed, "compress@B" in resumed, resumed[-1]) == (False, True, "report")
    commit(folder)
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
    sizes = [len(each.load()) for each in read_pack(reproduced / "data/compress/B/payloads")]
    assert min(sizes) <= summary["reconstruction"]["B"]["bytes"] <= max(sizes)
    for task in ("two_class", "three_class"):
        assert {"paper_features", "default_model", "device_only", "age_only"} <= summary["disease"][task][
            "patient_split"
        ].keys()
    assert summary["codecs"]["lung_8"]["kbps"] <= 8
    assert summary["codecs"]["lung_8"]["snr_db"] > summary["codecs"]["opus_8"]["snr_db"]
    headings = re.findall(r"(?m)^##? .*", (reproduced / "metrics/report.md").read_text())
    assert len(headings) == 14
    assert all("synthetic" in heading for heading in headings)
    for table in [*reproduced.glob("metrics/tables/*"), *reproduced.glob("plots/data/*")]:
        unsearched = table.stem.endswith("_peers")  # the demo tries no settings, so these have no rows
        assert set(pd.read_csv(table)["source"]) == (set() if unsearched else {"demo (synthetic)"})


def test_a_fresh_clone_stays_clean_after_a_run_on_one_worker(reproduced, tmp_path):
    git(tmp_path, "clone", "-q", reproduced, ".")
    shutil.copytree(reproduced / "src", tmp_path / "src", dirs_exist_ok=True)  # spares the compiler
    assert "clean" in repro(tmp_path, LUNGPRESS_WORKERS="1", LUNGPRESS_PYTHON=sys.executable)
    assert git(tmp_path, "status", "--porcelain") == ""


def test_a_cluster_that_loses_a_worker_midway_gives_the_same_results(reproduced, checkout, dask_cluster):
    def kill_a_worker():
        while not any(checkout.glob("data/compress/B/payloads/*")):
            time.sleep(0.01)
        dask_cluster.workers[0].kill()

    threading.Thread(target=kill_a_worker, daemon=True).start()
    compose.main(*SMALL_DEMO)
    commit(checkout)
    python(checkout, "dvc", "repro", "classify", "reconstruct@B", LUNGPRESS_SCHEDULER=dask_cluster.address)
    assert dask_cluster.workers[0].poll() == -signal.SIGKILL
    for name in ("data/results/classify/predictions.csv", "data/results/reconstruct/B/scores.csv"):
        there, here = (
            pd.read_csv(folder / name).filter(regex="^(?!score:)") for folder in (checkout, reproduced)
        )
        pd.testing.assert_frame_equal(
            there, here, rtol=1e-4
        )  # the workers choose their own vector instructions


def test_the_html_report_holds_everything_and_fits_a_phone(reproduced, open_page):
    page = open_page(reproduced / "metrics/report.html", width=390)
    text = page.inner_text("main")
    assert all(part in text for part in ("synthetic", "Code: commit ", "opus at", "the paper, on ICBHI"))
    widths = page.eval_on_selector_all(".wide img", "images => images.map(image => image.naturalWidth)")
    assert len(widths) == len(list(reproduced.glob("plots/images/**/*.png")))
    assert min(widths) > 0
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert page.locator("#recording option").count() == 1
    ignored = subprocess.run(["git", "check-ignore", "metrics/report.html"], cwd=reproduced, check=False)
    assert ignored.returncode == 0


def test_the_cache_holds_no_second_copy(reproduced):
    assert all(path.stat().st_nlink > 1 for path in (reproduced / "data/transform/morlet").iterdir())


def test_dvcs_metrics_fit_a_screen_and_its_plots_overlay_two_revisions(reproduced):
    shown = python(reproduced, "dvc", "metrics", "show")
    assert "synthetic" in shown
    assert max(map(len, shown.splitlines())) <= 120
    plots = json.loads(python(reproduced, "dvc", "plots", "diff", "--json", "HEAD", "workspace"))
    assert not plots.get("errors")
    for name in ("Rate and SNR", "Disease", "Forest grid", "CNN training"):
        (plot,) = plots["data"][name]
        assert {point["rev"] for point in plot["content"]["data"]["values"]} == {"HEAD", "workspace"}


def test_only_what_an_edit_affects_runs_again(reproduced):
    assert repro(reproduced) == []
    append(reproduced / "src/lungpress/cluster.py", "# an edit\n")
    append(reproduced / "src/lungpress/studies/adaptive_dct/experiments.py", "# an edit\n")
    assert repro(reproduced) == ["adaptive_dct", "report"]

    tree = reproduced / "conf/model/tree.yaml"
    tree.write_text(tree.read_text().replace("null", "0"))
    refusal = python(reproduced, "dvc", "repro", succeeds=False)
    assert "Setting classify.models.tree.max_depth" in refusal
    assert re.findall(r"Running stage '(.*)'", refusal) == ["configure"]
    assert "Traceback" not in refusal
    tree.write_text(tree.read_text().replace(": 0", ": 1"))
    assert sorted(repro(reproduced)) == ["classify", "configure", "confounds", "control", "report", "tune"]


def test_the_manuals_study_joins_the_report_and_a_published_run_names_its_making(reproduced, cohort):
    (study := reproduced / "src/lungpress/studies/loudness").mkdir()
    (study / "__init__.py").touch()
    for name in ("settings.py", "run.py", "section.py"):
        (study / name).write_text(from_the_manual(name))
    append(reproduced / "conf/config.yaml", from_the_manual("conf/config.yaml"))
    pipeline = yaml.safe_load((reproduced / "dvc.yaml").read_text())
    pipeline["stages"] |= yaml.safe_load(from_the_manual("dvc.yaml, under stages"))
    (reproduced / "dvc.yaml").write_text(yaml.safe_dump(pipeline, sort_keys=False))
    assert "Commit conf/config.yaml" in shell(reproduced, "make publish").stderr
    commit(reproduced)

    done = shell(reproduced, 'make publish DATASET=icbhi DATA="$D" SET="$S"', D=cohort, S=" ".join(LEAN))
    assert done.returncode == 0, done.stdout + done.stderr
    folder = reproduced / "docs/results/cohort"
    page, about = (folder / "README.md").read_text(), json.loads((folder / "run.json").read_text())
    assert re.search(r"(?s)## Loudness \(synthetic data\).*\| COPD \| -\d", page)
    images = {f"{path.relative_to(folder)}" for path in folder.rglob("*.png")}
    assert set(re.findall(r"!\[.*?\]\((.*?)\)", page)) == images
    assert (about["commit"], about["uncommitted"]) == (git(reproduced, "rev-parse", "HEAD").strip(), [])
    assert about["overrides"] == ["dataset=icbhi", "dataset.source=cohort", *LEAN]
    sums = "".join(f"{row.sha256}  {row.file}\n" for row in pd.read_csv(folder / "inputs.csv").itertuples())
    assert sums.count("\n") == len(list(cohort.iterdir()))
    subprocess.run(["sha256sum", "--check", "--quiet"], cwd=cohort.parent, input=sums, text=True, check=True)
    for place in (reproduced, cohort.parent):
        assert not any(str(place).encode() in path.read_bytes() for path in folder.rglob("*.*"))


def test_a_study_is_published_alone_with_its_own_tables(reproduced, cohort):
    commit(reproduced)
    assert "Give cnn, codecs" in shell(reproduced, "make publish STAGE=report").stderr
    command = 'make publish STAGE=survival DATASET=icbhi DATA="$D" SET="$S augment=none"'
    done = shell(reproduced, command, D=cohort, S=" ".join(LEAN))
    assert done.returncode == 0, done.stdout + done.stderr
    folder = reproduced / "docs/results/cohort-survival"
    assert "## What survives (synthetic data)" in (folder / "README.md").read_text()
    assert [(folder / f"tables/{name}.csv").exists() for name in ("lowest_rates", "codecs")] == [True, False]
    assert "Running stage 'reconstruct" not in done.stdout
