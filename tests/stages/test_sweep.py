import json
import sys
from pathlib import Path

import pandas as pd
import pytest
import yaml

from lungpress.base.errors import LungpressError
from lungpress.datasets.demo import Demo
from tests.stages.running import LEAN, METHOD_STAGES, append, commit, from_the_manual, git, keep_stages, shell
from tools import compose, sweep

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("name", [path.stem for path in (ROOT / "sweeps").glob("*.yaml")])
def test_every_ready_sweep_has_sound_and_distinct_runs(checkout, name):
    runs = dict(sweep.load_sweep(name).runs(["dataset=demo"]))
    assert len({tuple(overrides) for overrides in runs.values()}) == len(runs) > 3
    for label, overrides in runs.items():
        sweep._checked(label, overrides)


def test_a_wrong_name_or_setting_stops_a_sweep_before_anything_is_queued(checkout):
    with pytest.raises(LungpressError, match=r"no such sweep.*method-b"):
        sweep.main("lost", "out")
    with pytest.raises(LungpressError, match="conf: holds something other than a sweep"):
        sweep.main("methods", "conf")
    with pytest.raises(LungpressError, match=r"Nothing was queued.*'A'.*smoothing_samples must be odd"):
        sweep.main("methods", "out", "clean.smoothing_samples=10")


def test_a_queue_whose_worker_died_is_started_again(tmp_path, monkeypatch):
    dvc = """if True:
        import os, pathlib, threading
        with open("starts", "a") as file:
            file.write("x")
        if pathlib.Path("starts").read_text() == "x" and os.fork():
            threading.Event().wait()
    """
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sweep, "EXP_RUN", [sys.executable, "-c", dvc])
    monkeypatch.setattr(sweep, "PATIENCE_SECONDS", 0.1)
    sweep._run_queue(5)
    assert Path("starts").read_text() == "xx"


@pytest.mark.slow
def test_a_queued_sweep_in_a_fresh_clone_runs_its_own_code_on_a_local_copy(checkout):
    # The installed package lacks the manual's new codec, so a run that imported it would fail.
    Path(codec := "src/lungpress/codecs/eight_bits.py").write_text(from_the_manual(codec))
    append("conf/codecs/flac.yaml", from_the_manual("conf/codecs/all.yaml"))
    peaks = {f"{count} peaks": [f"compress.C.peaks={count}"] for count in (20, 200)}
    show = {"Features": "reconstruction.<classify.method>.features", "MSE": "reconstruction.C.mse"}
    show |= {"Rate": "codecs.eight_bits.kbps", "Score": "disease.two_class.patient_split.paper_features"}
    small = {"title": "Peaks", "fixed": [*LEAN, "dataset.source=data/ward"], "vary": [peaks], "show": show}
    Path("sweeps/small.yaml").write_text(yaml.safe_dump(small, sort_keys=False))
    keep_stages(*METHOD_STAGES, "classify", "tune", "detect", "lineup", "search", "codecs_peers", "codecs")
    compose.main()
    commit(checkout)
    patients = {"copd_patients": 5, "healthy_patients": 5, "pneumonia_patients": 3}  # five give an interval
    Demo(**patients, recordings_per_copd_patient=1, seconds=3.0).write(Path("data/ward"))  # git ignores it

    done = shell(checkout, "make sweep NAME=small DATASET=icbhi")
    assert done.returncode == 0, done.stdout + done.stderr
    table = pd.read_csv("data/sweeps/small/table.csv").set_index(["metric", "run"])
    assert set(table["source"]) == {"ward (synthetic)"}
    assert table["value"]["Features"].tolist() == [40, 400]
    assert table["value"]["MSE", "200 peaks"] < table["value"]["MSE", "20 peaks"]
    assert table["value"]["Rate"].tolist() == [32.011, 32.011]  # 8 bits a sample, and 4 bytes in 3 s
    assert table.loc["Score"].eval("low <= value <= high").all()
    assert Path("data/sweeps/small/plot.png").stat().st_size
    assert list(json.loads(Path("data/sweeps/small/run.json").read_text())["runs"]) == list(peaks)
    assert git(checkout, "status", "--porcelain") == ""

    second = git(checkout, "for-each-ref", "--format=%(refname:lstrip=-1)", "refs/exps/*/*/small-*-2").strip()
    log = shell(checkout, f".venv/bin/dvc queue logs {second}").stdout
    assert "Running stage 'compress@C'" in log
    assert "Running stage 'clean'" not in log
    shown = shell(
        checkout, "make --silent experiments SHOW='compress.C.peaks|reconstruction.C.features'"
    ).stdout
    (row,) = [line for line in shown.splitlines() if second in line]
    assert row.replace("|", " ").split()[-4:] == ["ward", "(synthetic)", "200", "400"]
