"""Small settings, and ways to run the pipeline with them."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import yaml

from stages import stage
from tools import compose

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
    "peers.recordings=1",
    "live.loss_percents=[10.0]",
    "live.recordings=1",
    "live.draws=1",
    "added.recordings=1",
    "added.levels_db=[15.0]",
    "listen.recordings=1",
    "listen.seconds=2.0",
]
SIZES = {"copd_patients": 4, "healthy_patients": 3, "pneumonia_patients": 3, "seconds": 3.0}
SMALL_DEMO = [
    *QUICK,
    "peers.recordings=0",
    *(f"dataset.{name}={value}" for name, value in SIZES.items()),
    *(f"+external.dataset.{name}={value}" for name, value in SIZES.items()),
    "dataset.recordings_per_copd_patient=2",
    "grid=quick",
    "grid.trees=[3,6]",
]


METHOD_STAGES = ("augment", "transform", "compress", "reconstruct")
LEAN = [  # one method, one model and one codec
    *(
        "model=tree",
        "codecs=flac",
        "method=C",
        "~compress.A",
        "~compress.B",
        "~compress.D",
        "~transform.stft",
    ),
    *(
        "~transform.morlet",
        "~features.sets.lung_file",
        "features.codec=null",
        "classify.default_model.copies=[[]]",
    ),
    *(each for each in QUICK if not each.startswith(("classify.feature_sets", "classify.models"))),
]


def from_the_manual(name):
    """The block of code in docs/architecture.md whose first line is a comment with that name."""
    manual = (Path(__file__).parents[2] / "docs/architecture.md").read_text()
    return re.search(rf"(?s)```\w+\n# {re.escape(name)}\n(.*?)```", manual)[1]


def keep_stages(*names):
    """Cut dvc.yaml down to these, the recordings' and the report. DVC takes seconds for each stage."""
    pipeline = yaml.safe_load(Path("dvc.yaml").read_text())
    kept = ("configure", "download", "clean", *names, "report")
    pipeline["stages"] = {name: stage for name, stage in pipeline["stages"].items() if name in kept}
    pipeline["plots"] = [plot for plot in pipeline["plots"] if "plots/papers/" not in str(plot)]
    Path("dvc.yaml").write_text(yaml.safe_dump(pipeline, sort_keys=False, default_flow_style=None))


def append(path, text):
    Path(path).write_text(Path(path).read_text() + text)


def run_here(*overrides):
    """Every stage in this process, which spares their imports. Returns the summary and the page."""
    compose.main(*overrides)
    settings = yaml.safe_load(Path("params.yaml").read_text())
    for entry in yaml.safe_load(Path("dvc.yaml").read_text())["stages"].values():
        for key in settings[entry["foreach"][2:-1]] if "foreach" in entry else [""]:
            stage.main(*entry.get("do", entry)["cmd"].replace("${key}", key).split()[1:])
    return json.loads(Path("metrics/summary.json").read_text()), Path("metrics/report.md").read_text()


def environment(**variables):
    return os.environ | {"LUNGPRESS_WORKERS": "2", "PYTHONPATH": "src"} | variables


def git(folder, *arguments):
    person = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    return subprocess.check_output(["git", *person, *arguments], cwd=folder, text=True)


def commit(folder):
    if not (folder / ".git").exists():
        git(folder, "init", "-q", "--initial-branch=main")
    git(folder, "add", "-A")
    git(folder, "commit", "-q", "--allow-empty", "-m", "A change")


def shell(folder, command, **variables):
    """As a user would run it: with nothing set that helps it find Python or the code."""
    plain = {
        key: value for key, value in os.environ.items() if not key.startswith(("MAKE", "GITHUB", "PYTHON"))
    }
    plain["PATH"] = os.pathsep.join(each for each in os.get_exec_path() if not Path(each, "dvc").exists())
    return subprocess.run(
        ["bash", "-ec", command],
        cwd=folder,
        env=plain | variables,
        capture_output=True,
        text=True,
        check=False,
    )


def python(folder, *arguments, succeeds=True, **variables):
    done = subprocess.run(
        [sys.executable, "-m", *arguments],
        cwd=folder,
        env=environment(**variables),
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
    return done.stdout + done.stderr


def repro(folder, **variables):
    """The stages that `dvc repro` ran."""
    return re.findall(r"Running stage '(.*)'", python(folder, "dvc", "repro", **variables))
