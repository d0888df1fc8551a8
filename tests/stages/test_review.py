import json
import re
import shutil
import subprocess
import sys
import threading
from functools import reduce
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
import yaml

from lungpress.base.errors import LungpressError
from tests.stages.running import LEAN, METHOD_STAGES, commit, git, keep_stages, python, shell
from tools import compose, diff_metrics
from tools.revisions import flat_file

ROOT = Path(__file__).parents[2]
WORKFLOW = ROOT / ".github/workflows/review.yml"
JOBS = yaml.safe_load(WORKFLOW.read_text())["jobs"]
(STEP,) = [each["run"] for each in JOBS["compare"]["steps"] if each.get("id") == "compare"]
BASE = {
    "dataset.copy": "demo",
    "dataset.synthetic": True,
    "codecs.lung_2.snr_db": 15.0,
    "codecs.lung_2.mel_db": 2.0,
    "reconstruction.B.bytes": 1000,
}


def write(changes):
    Path("metrics").mkdir(exist_ok=True)
    figures = {}
    for key, value in (BASE | changes).items():
        if value is not None:
            *path, name = key.split(".")
            reduce(lambda branch, step: branch.setdefault(step, {}), path, figures)[name] = value
    Path("metrics/summary.json").write_text(json.dumps(figures))


@pytest.fixture
def repository(checkout, monkeypatch):
    """Its first commit has no metrics, and main has BASE."""
    monkeypatch.setattr(diff_metrics, "out_of_date", lambda: False)  # spares starting DVC
    compose.main()
    commit(checkout)
    write({})
    commit(checkout)
    return checkout


def passes(*arguments):
    try:
        diff_metrics.main(*arguments)
    except SystemExit:
        return False
    return True


@pytest.mark.parametrize(
    ("changes", "row", "results"),
    [
        ({}, "No metric changed", [True, True]),
        ({"codecs.lung_2.snr_db": 14.9}, "| 15.0 | 14.9 | -0.1 | within tolerance |", [True, True]),
        ({"codecs.lung_2.snr_db": 14.8}, "| -0.2 | worse |", [False, False]),
        ({"codecs.lung_2.mel_db": 1.8}, "| -0.2 | better |", [True, False]),
        ({"reconstruction.B.bytes": 1011}, "| +11 | worse |", [False, False]),
        ({"codecs.lung_2.mel_db": None}, "| 2.0 | – | – | vanished |", [False, False]),
        ({"cycles.score": 55}, "| cycles.score | – | 55 | – | new |", [True, False]),
    ],
)
def test_each_change_gets_its_verdict(repository, capsys, changes, row, results):
    write(changes)
    assert [passes("main"), passes("main", "--exact")] == results
    assert row in capsys.readouterr().out


def test_a_base_without_metrics_passes_but_other_data_and_unknown_things_are_refused(repository, capsys):
    assert [passes("main~"), passes("main~", "--exact")] == [True, False]
    assert "The base has no metrics" in capsys.readouterr().out
    for base, changes, message in (
        ("main", {"dataset.copy": "kauh"}, "other data: dataset.copy is demo there, kauh here"),
        ("main", {"speed": 1}, "has no pattern for speed"),
        ("nowhere", {}, "nowhere: is no git revision"),
        ("main", dict.fromkeys(BASE), "is missing or damaged"),
    ):
        write(changes)
        with pytest.raises(LungpressError, match=message):
            diff_metrics.main(base)


def test_every_committed_metric_has_a_rule(monkeypatch):
    monkeypatch.chdir(ROOT)
    rules, keys = diff_metrics._rules(), flat_file(Path("metrics/summary.json"))
    assert [
        key for key in keys if not key.startswith("dataset.") and not diff_metrics._rule(key, rules)
    ] == []


@pytest.mark.slow
def test_the_workflows_step_writes_the_summary_and_fails_on_a_regression(repository):
    git(repository, "checkout", "-qb", "change")
    compose.main("compress.B.rank=4")
    write({"codecs.lung_2.snr_db": 10})
    commit(repository)
    assert shell(repository, STEP, GITHUB_STEP_SUMMARY="summary.md").returncode
    table = Path("comparison.md").read_text()
    assert table == Path("summary.md").read_text()
    assert table.startswith("## Results on demo (synthetic)")
    assert "| compress.B.rank | 9 | 4 |" in table
    assert "| 15.0 | 10 | -5 | worse |" in table
    assert "No real recordings were compared" in table

    write({})
    assert shell(repository, STEP).returncode == 0
    write({"dataset.copy": "kauh"})
    assert shell(repository, STEP).returncode
    assert "other data" in Path("comparison.md").read_text()


@pytest.mark.slow
def test_the_workflows_step_also_compares_on_recordings_from_a_remote(repository, cohort, tmp_path):
    keep_stages(*METHOD_STAGES)
    shutil.copytree(cohort, "recordings")
    python(repository, "dvc", "add", "recordings")
    python(repository, "dvc", "remote", "add", "--default", "team", tmp_path)
    python(repository, "dvc", "push", "recordings.dvc")
    shutil.rmtree("recordings")
    commit(repository)
    methods = Path("conf/compress/paper.yaml")
    methods.write_text(methods.read_text().replace("peaks: 126", "peaks: 20"))
    commit(repository)
    assert shell(repository, STEP, LUNGPRESS_SET=" ".join(LEAN)).returncode
    demo, real = Path("comparison.md").read_text().split("## Results on recordings (synthetic)")
    assert "No metric changed" in demo
    assert "| compress.C.peaks | 126 | 20 |" in real
    assert re.search(r"reconstruction.C.mse .* worse", real)
    assert git(repository, "status", "--porcelain") == "?? comparison.md\n"


def test_the_workflow_fits_githubs_schema_and_only_the_comment_may_write():
    command = [
        sys.executable,
        "-m",
        "check_jsonschema",
        "--builtin-schema",
        "vendor.github-workflows",
        WORKFLOW,
    ]
    assert subprocess.run(command, check=False).returncode == 0
    assert JOBS["compare"]["permissions"] == {"contents": "read"}
    assert JOBS["comment"]["permissions"] == {"contents": "read", "pull-requests": "write"}


class GitHub(BaseHTTPRequestHandler):
    """The comments of pull request 7, as the REST API serves them."""

    def do_GET(self):
        assert urlsplit(self.path).path == "/repos/o/r/issues/7/comments"
        page = int(parse_qs(urlsplit(self.path).query)["page"][0])
        self.answer(200, self.server.comments[100 * (page - 1) : 100 * page])

    def do_POST(self):
        fields, comments = (
            json.loads(self.rfile.read(int(self.headers["Content-Length"]))),
            self.server.comments,
        )
        if self.headers["Authorization"] != "Bearer writes":
            return self.answer(403, {})
        if self.command == "PATCH":
            comments[int(self.path.removeprefix("/repos/o/r/issues/comments/"))] |= fields
        else:
            comments.append({"id": len(comments), "user": {"login": "github-actions[bot]"}, **fields})
        self.answer(200, {})

    do_PATCH = do_POST

    def answer(self, status, value):
        self.send_response(status)
        self.end_headers()
        self.wfile.write(json.dumps(value).encode())


def test_one_comment_is_kept_up_to_date_and_a_read_only_token_is_no_failure(checkout):
    step, quoted = JOBS["comment"]["steps"][-1]["run"], "<!-- lungpress compare --> quoted"
    with HTTPServer(("127.0.0.1", 0), GitHub) as server:
        server.comments = [{"id": n, "user": {"login": "someone"}, "body": quoted} for n in range(120)]
        threading.Thread(target=server.serve_forever, daemon=True).start()
        place = {"GITHUB_API_URL": f"http://127.0.0.1:{server.server_port}", "GITHUB_REPOSITORY": "o/r"}
        for text, token in (("first", "writes"), ("second", "writes"), ("third", "reads")):
            Path("comparison.md").write_text(text)
            done = shell(checkout, step, **place, NUMBER="7", GITHUB_TOKEN=token, no_proxy="127.0.0.1")
            assert done.returncode == 0, done.stderr
        server.shutdown()
    assert [each["body"].split()[-1] for each in server.comments] == ["quoted"] * 120 + ["second"]
    assert "may not comment" in done.stdout
