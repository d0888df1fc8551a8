import json
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
import yaml
from dvc.utils.flatten import flatten, unflatten

from lungpress.base.errors import LungpressError
from stages import compare, configure
from tests.stages.running import commit, git, shell

ROOT = Path(__file__).parents[2]
WORKFLOW = ROOT / ".github/workflows/review.yml"
JOBS = yaml.safe_load(WORKFLOW.read_text())["jobs"]
BASE = {
    "dataset.copy": "demo",
    "dataset.synthetic": True,
    "codecs.lung_2.snr_db": 15.0,
    "codecs.lung_2.mel_db": 2.0,
    "reconstruction.B.bytes": 1000,
}


def write(changes):
    Path("metrics").mkdir(exist_ok=True)
    figures = {key: value for key, value in (BASE | changes).items() if value is not None}
    Path("metrics/summary.json").write_text(json.dumps(unflatten(figures)))


@pytest.fixture
def repository(checkout):
    """Its first commit has no metrics, and main has BASE."""
    configure.main()
    commit(checkout)
    write({})
    commit(checkout)
    return checkout


def passes(*arguments):
    try:
        compare.main(*arguments)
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
            compare.main(base)


def test_every_committed_metric_has_a_rule(monkeypatch):
    monkeypatch.chdir(ROOT)
    rules, keys = compare._rules(), flatten(json.loads(Path("metrics/summary.json").read_text()))
    assert [key for key in keys if not key.startswith("dataset.") and not compare._rule(key, rules)] == []


def test_the_workflows_step_writes_the_summary_and_fails_on_a_regression(repository):
    (step,) = [each["run"] for each in JOBS["compare"]["steps"] if each.get("id") == "compare"]
    git(repository, "checkout", "-qb", "change")
    configure.main("compress.B.rank=4")
    write({"codecs.lung_2.snr_db": 10})
    commit(repository)
    assert shell(repository, step, GITHUB_STEP_SUMMARY="summary.md").returncode
    table = Path("comparison.md").read_text()
    assert table == Path("summary.md").read_text()
    assert table.startswith("## Results on demo (synthetic)")
    assert "| compress.B.rank | 9 | 4 |" in table
    assert "| 15.0 | 10 | -5 | worse |" in table

    write({})
    assert shell(repository, step).returncode == 0
    write({"dataset.copy": "kauh"})
    assert shell(repository, step).returncode
    assert "other data" in Path("comparison.md").read_text()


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
