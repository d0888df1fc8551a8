"""From the demo to other recordings, through DVC. Each test goes on from where the last one left off."""

import json
import re
import shutil
import textwrap
from contextlib import chdir

import pytest

from tests.stages.running import (
    LEAN,
    METHOD_STAGES,
    SIZES,
    append,
    commit,
    from_the_manual,
    git,
    keep_stages,
    python,
    repro,
    shell,
)
from tools import compose

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def reproduced(make_checkout):
    """The papers and the detector on a small demo, in a pipeline of those and of what survives a codec."""
    with chdir(folder := make_checkout()):
        judges = ("lineup", "search", "added_peers", "added", "integrity_peers", "integrity")
        keep_stages(*METHOD_STAGES, "classify", "tune", "papers", "detect", *judges)
        compose.main(*LEAN, *(f"dataset.{name}={value}" for name, value in SIZES.items()))
    commit(folder)
    python(folder, "dvc", "repro", "papers", "detect")
    return folder


def test_the_papers_run_alone_and_a_report_leaves_out_what_other_data_made(reproduced, cohort):
    commit(reproduced)
    settings = [f"--set-param={each}" for each in ("dataset=icbhi", f"dataset.source={cohort}", *LEAN)]
    ran = re.findall(r"Running stage '(\w+)", python(reproduced, "dvc", "exp", "run", *settings, "papers"))
    steps = ["download", "clean", "augment", "transform", "compress", "reconstruct", "classify"]
    assert sorted(ran) == sorted(["configure", *steps, "tune", "papers"])
    moved = json.loads(python(reproduced, "dvc", "metrics", "diff", "--json").splitlines()[0])
    assert moved["metrics/papers/two_class/paper_split/tree.json"]["f1"]["diff"]

    python(reproduced, "dvc", "repro", "-s", "report")
    summary = json.loads((reproduced / "metrics/summary.json").read_text())
    assert (summary["dataset"]["copy"], set(summary)) == ("cohort", {"dataset", "reconstruction", "disease"})
    page = (reproduced / "metrics/report.md").read_text()
    assert re.search(r"made from other data, 14 recordings of demo .*: the results of .*detect", page)


def test_the_manuals_study_joins_the_report_and_a_published_run_names_its_making(reproduced, cohort):
    (study := reproduced / "src/lungpress/studies/loudness").mkdir()
    (study / "__init__.py").touch()
    for name in ("settings.py", "run.py", "section.py"):
        (study / name).write_text(from_the_manual(name))
    append(reproduced / "conf/config.yaml", from_the_manual("conf/config.yaml"))
    pipeline, stage = (
        reproduced / "dvc.yaml",
        textwrap.indent(from_the_manual("dvc.yaml, under stages"), "  "),
    )
    pipeline.write_text(pipeline.read_text().replace("\nplots:", f"\n{stage}\nplots:"))
    python(reproduced, "tools.deps")
    assert "studies/loudness/run.py" in pipeline.read_text()
    assert "Commit conf/config.yaml" in shell(reproduced, "make publish DATASET=demo").stderr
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
    for place in (reproduced, cohort.parent):
        assert not any(str(place).encode() in path.read_bytes() for path in folder.rglob("*.*"))


def test_the_same_data_in_another_folder_runs_only_what_names_it(reproduced, cohort, tmp_path):
    python(
        reproduced,
        "tools.compose",
        "dataset=icbhi",
        f"dataset.source={shutil.copytree(cohort, tmp_path / 'mine')}",
        *LEAN,
    )
    assert sorted(repro(reproduced)) == ["configure", "download", "papers", "report"]
    assert str(tmp_path) not in (reproduced / "data/download/manifest/recordings.csv").read_text()


def test_a_study_is_published_alone_with_its_own_tables(reproduced, cohort):
    commit(reproduced)
    assert "Give cnn, codecs" in shell(reproduced, "make publish STAGE=report").stderr
    command = 'make publish STAGE=survival DATASET=icbhi DATA="$D" SET="$S"'
    done = shell(reproduced, command, D=cohort, S=" ".join(LEAN))
    assert done.returncode == 0, done.stdout + done.stderr
    folder = reproduced / "docs/results/cohort-survival"
    assert "## What survives (synthetic data)" in (folder / "README.md").read_text()
    assert [(folder / f"tables/{name}.csv").exists() for name in ("lowest_rates", "codecs")] == [True, False]
    assert "'reconstruct" not in done.stdout
