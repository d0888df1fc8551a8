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
import yaml

from lungpress.workspace.packs import read_pack
from tests.stages.running import (
    SMALL_DEMO,
    append,
    commit,
    environment,
    git,
    python,
    repro,
)
from tools import compose

pytestmark = pytest.mark.slow

LOG_OPENED = """
import os, sys
log = os.open(os.path.join(os.path.dirname(__file__), "opened"), os.O_WRONLY | os.O_APPEND | os.O_CREAT)
def hook(event, arguments):
    if event == "open" and "DVC_STAGE" in os.environ and "site-packages" not in str(arguments[0]):
        os.write(log, f"{os.environ['DVC_STAGE']}\\t{arguments[0]}\\n".encode())
sys.addaudithook(hook)
"""
NO_DEPENDENCY = (  # they start a stage, or check which data an artifact is from, and change no result
    r"(__init__|__main__|stages/stage|stages/common|cluster|moved)\.py$|__pycache__$|lung\.sha256$|^data/download/(manifest/|copy.txt)|made_from.json$"
)


@pytest.fixture(scope="module")
def reproduced(make_checkout):
    """A run that was killed in the middle of a stage, and started again."""
    folder = make_checkout()
    python(folder, "tools.compose", *SMALL_DEMO)
    commit(folder)
    kill_during(folder, "data/compress/B/payloads/*.npys")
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
    assert len(headings) > 12
    assert all("synthetic" in heading for heading in headings)
    for table in [*reproduced.glob("metrics/tables/*"), *reproduced.glob("plots/data/*")]:
        empty = table.stem.endswith(("_peers", "intervals"))  # no settings are tried, and patients are few
        assert set(pd.read_csv(table)["source"]) == (set() if empty else {"demo (synthetic)"})


def clone(folder, into):
    git(into.parent, "clone", "-q", folder, into)
    shutil.copytree(folder / "src", into / "src", dirs_exist_ok=True)  # spares the compiler
    return into


@pytest.fixture(scope="module")
def repeated(reproduced, tmp_path_factory):
    """A fresh clone after a run on one worker, and the files in it that each stage opened."""
    folder = clone(reproduced, tmp_path_factory.mktemp("again") / "clone")
    (folder / "dvc.lock").unlink()  # DVC writes it anew after each stage, which takes longer once it is whole
    (folder.parent / "sitecustomize.py").write_text(LOG_OPENED)
    variables = {
        "LUNGPRESS_WORKERS": "1",
        "LUNGPRESS_PYTHON": sys.executable,
        "PYTHONPATH": str(folder.parent),
    }
    assert "clean" in repro(folder, **variables)
    return folder, {tuple(line.split("\t")) for line in (folder.parent / "opened").read_text().splitlines()}


def test_a_fresh_clone_stays_clean_after_a_run_on_one_worker(repeated):
    assert git(repeated[0], "status", "--porcelain") == ""


def test_a_stage_opens_only_its_own_deps_and_outs(repeated):
    folder, opened = repeated
    locked, strays = yaml.safe_load((folder / "dvc.lock").read_text())["stages"], set()
    for stage, name in opened:
        path = Path(re.sub(r"__pycache__/(\w+)\..*", r"\1.py", os.path.relpath(folder / name, folder)))
        declared = [each["path"] for each in (*locked[stage]["deps"], *locked[stage]["outs"])]
        is_covered = any(map(path.is_relative_to, declared)) or re.search(NO_DEPENDENCY, path.as_posix())
        if (
            stage not in ("configure", "lineup")
            and path.parts[0] in ("src", "stages", "data")
            and not is_covered
        ):
            strays.add((stage, path.as_posix()))
    assert ("classify", "data/compress/B/features/features.npz") in opened
    assert sorted(strays) == []


def test_a_push_holds_no_sound_and_a_pull_brings_the_pages(reproduced, tmp_path):
    for command in (f"remote add --local --default team {tmp_path / 'remote'}", "push"):
        python(reproduced, "dvc", *command.split())
    colleague = clone(reproduced, tmp_path / "clone")
    shutil.copy(reproduced / ".dvc/config.local", colleague / ".dvc")
    python(colleague, "dvc", "pull", "--allow-missing")
    for name in ("metrics/report.html", "metrics/papers.html", "data/results/classify/predictions.csv"):
        assert (colleague / name).read_bytes() == (reproduced / name).read_bytes()
    for path in filter(Path.is_file, (tmp_path / "remote").rglob("*")):
        content = path.read_bytes()
        assert not content.startswith((b"RIFF", b"fLaC", b"\x93NUMPY"))
        assert b'id="sounds"' not in content
    assert 'id="sounds"' in (reproduced / "metrics/listen.html").read_text()


def test_a_cluster_that_loses_a_worker_midway_gives_the_same_results(reproduced, checkout, dask_cluster):
    def kill_a_worker():
        while not any(checkout.glob("data/compress/B/payloads/*.npys")):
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
    assert all(part in text for part in ("synthetic", "Opus", "Albiges"))
    widths = page.eval_on_selector_all(".plot img", "images => images.map(image => image.naturalWidth)")
    assert len(widths) == len(list(reproduced.glob("plots/images/**/*.png")))
    assert min(widths) > 0
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert open_page(reproduced / "metrics/listen.html").locator("#recording option").count() == 1
    assert git(reproduced, "ls-files", "metrics/*.html") == ""


def test_the_cache_holds_no_second_copy(reproduced):
    assert all(path.stat().st_nlink > 1 for path in (reproduced / "data/transform/morlet").glob("*.npy*"))


def test_dvcs_metrics_fit_a_screen_and_its_plots_overlay_two_revisions(reproduced):
    assert "metrics/papers/method_B.json" in python(reproduced, "dvc", "metrics", "show")
    shown = python(reproduced, "dvc", "metrics", "show", "metrics/headline.json")
    assert "synthetic" in shown
    assert max(map(len, shown.splitlines())) <= 120
    plots = json.loads(python(reproduced, "dvc", "plots", "diff", "--json", "HEAD", "workspace"))
    assert not plots.get("errors")
    for name in ("Rate and SNR", "Disease", "Forest grid", "CNN training", "The papers - ROC curves"):
        (plot,) = plots["data"][name]
        assert {point["rev"] for point in plot["content"]["data"]["values"]} == {"HEAD", "workspace"}


def test_only_what_an_edit_affects_runs_again(reproduced):
    assert repro(reproduced) == []
    append(reproduced / "src/lungpress/cluster.py", "# an edit\n")
    append(reproduced / "src/lungpress/studies/adaptive_dct/experiments.py", "# an edit\n")
    assert repro(reproduced) == ["adaptive_dct"]  # whose results are the same, so the report stands

    tree = reproduced / "conf/model/tree.yaml"
    tree.write_text(tree.read_text().replace("null", "0"))
    refusal = python(reproduced, "dvc", "repro", succeeds=False)
    assert "Setting classify.models.tree.max_depth" in refusal
    assert re.findall(r"Running stage '(.*)'", refusal) == ["configure"]
    assert "Traceback" not in refusal
    tree.write_text(tree.read_text().replace(": 0", ": 1"))
    affected = ["classify", "configure", "confounds", "control", "papers", "report", "tune"]
    assert sorted(repro(reproduced)) == affected
