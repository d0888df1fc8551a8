"""What an edit makes stale. test_pipeline.py checks the same `deps` against the files that stages open."""

import re
from pathlib import Path

import pytest
import yaml

from tools import deps, results_pipeline

ROOT = Path(__file__).parents[2]
PIPELINE = yaml.safe_load((ROOT / "dvc.yaml").read_text())["stages"]
SIGNAL_CODE = {"__init__", "augment", "channels", "clean", "mel", "resample", "stethoscope"}
MANIFEST_CODE = {"__init__", "examples", "halves", "manifest", "synthesis", "tasks"}
READERS = [
    path.relative_to(ROOT)
    for package, others in (("audio", SIGNAL_CODE), ("datasets", MANIFEST_CODE))
    for path in sorted((ROOT / "src/lungpress" / package).rglob("*.py"))
    if path.stem not in others
]


@pytest.fixture(autouse=True)
def in_the_repository(monkeypatch):
    monkeypatch.chdir(ROOT)


def stale_after(path):
    return {
        name
        for name, entry in PIPELINE.items()
        if any(map(Path(path).is_relative_to, entry.get("do", entry)["deps"]))
    }


def test_every_stage_depends_on_the_code_it_runs_and_on_no_other():
    assert deps.refreshed() == deps.PIPELINE.read_text(), "Run `make deps`."


@pytest.mark.parametrize("new", ["requirements.txt, src/lungpress/audio/tags.py, stages/run,", "stages/run,"])
def test_that_check_fails_on_a_needless_dependency_and_on_a_missing_one(new, tmp_path, monkeypatch):
    right = deps.PIPELINE.read_text()
    monkeypatch.setattr(deps, "PIPELINE", tmp_path / "dvc.yaml")
    deps.PIPELINE.write_text(wrong := new.join(right.rsplit("requirements.txt, stages/run,", 1)))
    assert deps.refreshed() == right != wrong


def test_the_published_results_pipeline_is_what_its_sources_give():
    for path, text in results_pipeline.generated().items():
        assert path.read_text() == text, "Run `make deps`."


@pytest.mark.parametrize("reader", READERS, ids=str)
def test_a_reader_of_audio_or_labels_touches_only_the_stages_that_read(reader):
    assert stale_after(reader) <= {"download", "clean", "download_external", "download_other"}


def test_the_core_touches_only_the_stages_that_call_the_codec():
    judges = {"codecs", "added", "integrity", "live", "diagnose_lung", "track", "keep_findings"}
    assert stale_after("core/src/lossless/lossless.c") == {"features", "external", "listen", *judges}


def test_every_class_that_a_setting_can_name_is_some_stages_dependency():
    settings = "".join(path.read_text() for path in (ROOT / "conf").rglob("*.yaml"))
    for module in set(re.findall(r"_target_: ([\w.]+)\.\w+", settings)):
        assert stale_after(f"src/{module.replace('.', '/')}.py"), module
