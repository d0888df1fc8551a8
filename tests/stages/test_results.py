import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
import yaml

from lungpress.base.errors import LungpressError
from tests.stages.running import LEAN, append, commit, git, python, shell
from tools import results

ROOT = Path(__file__).parents[2]


@pytest.fixture
def small_runs(checkout):
    """One run and one sweep whose copy is at hand, one whose copy is not, and a frozen page."""
    own = {"data": {"dataset": "ward"}, "overrides": ["dataset=icbhi", *LEAN]}
    runs = {
        "ward": own | {"stages": ["reconstruct"]},
        "peaks": own | {"stages": ["clean"], "sweep": "peaks"},
        "clinic": own | {"data": {"dataset": "clinic"}, "stages": ["clean"]},
    }
    listed = {
        "copies": {"ward": "ours", "clinic": "at example.org"},
        "runs": runs,
        "frozen": {"slow": "false"},
    }
    Path("results/runs.yaml").write_text(yaml.safe_dump(listed))
    peaks = {str(count): [f"compress.C.peaks={count}"] for count in (20, 200)}
    sweep = {
        "title": "Peaks",
        "fixed": [],
        "vary": [peaks],
        "show": {"Features": "reconstruction.C.features"},
    }
    Path("sweeps/peaks.yaml").write_text(yaml.safe_dump(sweep))
    for name, content in (("slow/run.json", json.dumps({"commit": "abc123"})), ("clinic/README.md", "kept")):
        (path := Path("docs/results", name)).parent.mkdir(parents=True)
        path.write_text(content)
    Path("README.md").write_text('[0](docs/results/ward/tables/reconstruction.csv "features: method=C")')
    return checkout


def test_without_recordings_each_copy_is_named_with_where_to_get_it(small_runs, tmp_path):
    with pytest.raises(LungpressError, match=r"(?s)No recordings.*clinic: is missing. It is at example.org"):
        results.main(str(tmp_path))
    with pytest.raises(LungpressError, match="absent: is not a folder"):
        results.main("absent")


def test_every_published_folder_is_the_output_of_one_stage():
    stages = yaml.safe_load((ROOT / "results/dvc.lock").read_text())["stages"]
    outs = [
        Path(out["path"]).name for each in stages.values() for out in each["outs"] if "docs/" in out["path"]
    ]
    folders = [path.name for path in (ROOT / "docs/results").iterdir() if path.is_dir()]
    assert sorted([*outs, "benchmarks"]) == sorted(folders)


@pytest.mark.slow
def test_one_command_runs_what_is_out_of_date_and_writes_the_manual(small_runs, cohort, tmp_path):
    def make(folder):
        shutil.copytree(cohort, folder / "ward")
        done = shell(small_runs, 'make results DATA="$D"', D=folder)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout, re.findall(r"Running stage '(.*)'", done.stdout)

    def stale():
        return set(json.loads(python(small_runs / "results", "dvc", "status", "--json").splitlines()[0]))

    commit(small_runs)
    said, ran = make(tmp_path / "here")
    assert {"ward", "peaks", "ward-compress-C"} <= set(ran)
    assert re.search("clinic: is missing. It is at example.org. Left as they were: docs/results/clinic", said)
    assert Path("docs/results/clinic/README.md").read_text() == "kept"
    assert Path("README.md").read_text().startswith("[252]")
    assert pd.read_csv("docs/results/peaks/table.csv")["value"].tolist() == [40, 400]
    assert "Made by commit abc123" in Path("results/dvc.yaml").read_text()
    commit(small_runs)
    for place in (small_runs, tmp_path):
        assert shell(small_runs, 'git grep -lF "$P" results docs', P=place).stdout == ""

    assert make(tmp_path / "elsewhere")[1] == []
    assert git(small_runs, "status", "--porcelain") == ""
    append("src/lungpress/studies/framework/reconstruct.py", "# an edit\n")
    assert {name for name in stale() if "clinic" not in name} == {"ward-reconstruct-C", "peaks"}
