"""The stages of codecs, without DVC, on docs/bench.md's codec and judge."""

import json
import sys
from importlib import import_module
from pathlib import Path

import pytest
import yaml

import lungpress.bench
from lungpress.report.page import Page
from lungpress.studies.codec_quality import section
from lungpress.studies.recordings.run import clean, download
from lungpress.workspace.artifacts import Workspace
from stages.configure import compose
from tests.bench.test_manual_examples import example

SMALL = ["dataset.copd_patients=2", "dataset.healthy_patients=2", "dataset.pneumonia_patients=1"]
SMALL += ["dataset.seconds=2.0", "peers.recordings=1", "peers.judges=[snr,mel]", "codecs.few.recordings=1"]


def run(work, *stages):
    for stage in stages:
        getattr(import_module(f"lungpress.studies.codec_quality.{stage}"), stage)(work)


@pytest.fixture
def work(tmp_path, monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[2])
    parameters = compose(SMALL).settings
    (tmp_path / "my_bench.py").write_text(example("python"))
    monkeypatch.setattr(lungpress.bench, "__path__", [*lungpress.bench.__path__, str(tmp_path)])
    kept = {name: parameters["codecs"]["entries"][name] for name in ("lung_4", "mp3_8", "method_C")}
    parameters["codecs"] |= yaml.safe_load("entries:\n" + example("yaml"))
    parameters["codecs"]["entries"] |= kept | {
        "released": {"_target_": "lungpress.codecs.packets.LungPackets"},
        "broken": {
            "_target_": "lungpress.bench.command.Command",
            "encode": "? {in} {out}",
            "decode": "{in}{out}",
        },
    }
    download(work := Workspace(parameters, tmp_path / "data"))
    clean(work)
    yield work
    del sys.modules["lungpress.bench.my_bench"]


def test_a_side_changes_only_with_its_own_entries_and_code(work, tmp_path):
    def sides():
        run(work, "lineup")
        return {path.parent.name: path.read_text() for path in work.root.glob("lineup/*/lineup.json")}

    first = sides()
    assert list(json.loads(first["lung"])["codecs.entries"]) == ["lung_4", "released"]
    assert list(json.loads(first["peers"])["live.codecs"]) == ["opus_8", "opus_short_8"]
    work.parameters["codecs"]["entries"]["lung_4"]["kbps"] = 3
    second = sides()
    (tmp_path / "my_bench.py").write_text(example("python").replace("127", "63"))
    third = sides()
    assert {side for side in first if first[side] != second[side]} == {"lung"}
    assert {side for side in first if second[side] != third[side]} == {"peers", "judges"}


def test_the_report_has_both_sides_a_named_judge_and_the_reason_for_a_missing_codec(work):
    run(work, "lineup", "search", "codecs_peers", "codecs")
    words = "\n".join(section.write(work, page := Page(True, "plots", "docs")))
    assert list(page.summary["codecs"]) == ["lung_4", "released", "mine", "mp3_8", "method_C", "mp3_mel_8"]
    assert page.summary["judges"]["mine"]["worst"]["worst"] == pytest.approx(0.5 / 127, rel=0.01)
    assert ("### Your judges" in words, "Method C (1 recording only)" in words) == (True, True)
    assert sum("broken is left out" in note and "was not found" in note for note in work.notes) == 1
    trials = page.tables["codec_peers"].groupby("judge")
    assert (
        trials.apply(lambda rows: rows["score"][rows["chosen"]].item() == rows["score"].max()).tolist()
        == [True] * 2
    )
