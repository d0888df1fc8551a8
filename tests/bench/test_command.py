import shutil
import tempfile
import time

import psutil
import pytest

from lungpress.base.errors import LungpressError
from lungpress.bench.command import Command
from lungpress.bench.comparison import score
from lungpress.bench.judges import fidelity_scores
from tests.lung.sounds import breath

pytestmark = pytest.mark.skipif(not shutil.which("sh"), reason="needs POSIX's commands")
COPY, RECORDINGS = "cp {in} {out}", {"a": (breath(1), 4000)}


def test_the_size_is_the_files_and_no_shell_reads_the_words(tmp_path, monkeypatch):
    (folder := tmp_path / "a b;$HOME").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    found = score(RECORDINGS, {"copy": Command("dd if={in} of={out}", COPY)})
    assert fidelity_scores(found)[["bytes", "snr_db"]].to_numpy().tolist() == [[44 + 2 * 4000, 120]]
    assert not list(folder.iterdir())


@pytest.mark.parametrize(
    ("encode", "decode", "reason"),
    [
        ("no-such-program {in} {out}", COPY, "encoder no-such-program was not found"),
        (
            "sh -c 'echo bad mode >&2; exit 3' {in} {out}",
            COPY,
            "encoder ended with status 3. It said: bad mode",
        ),
        (COPY, "sh -c 'kill -9 $$' {in} {out}", "decoder was ended by signal 9"),
        (COPY, "true {in} {out}", "decoder wrote nothing"),
        (COPY, "sh -c 'echo text > $1' {in} {out}", "no audio that can be read"),
        (COPY, "sh -c 'cp $(dirname $0)/source.wav $1' {in} {out}", "decoder ended with status 1"),
    ],
)
def test_a_program_that_fails_gives_its_reason(encode, decode, reason):
    assert reason in score(RECORDINGS, {"mine": Command(encode, decode)}).failures["mine"][1]


def test_a_program_that_hangs_is_stopped_with_what_it_started(tmp_path):
    hangs = f"sh -c 'sleep 600 & echo $! > {tmp_path}/pid; wait' {{in}} {{out}}"
    found = score(RECORDINGS, {"hangs": Command(hangs, COPY, 1), "copy": Command(COPY, COPY)})
    assert "encoder did not end in 1 s" in found.failures["hangs"][1]
    assert fidelity_scores(found)["codec"].tolist() == ["copy"]
    pid, deadline = int((tmp_path / "pid").read_text()), time.monotonic() + 20
    while any(
        each.pid == pid and each.info["status"] != "zombie" for each in psutil.process_iter(["status"])
    ):
        assert time.monotonic() < deadline


@pytest.mark.parametrize(
    ("command", "problem"),
    [("cp {in}", "has no {out}"), ("cp '{in} {out}", "split"), ("a {in} > {out}", "shell")],
)
def test_a_command_that_cannot_work_is_refused_at_once(command, problem):
    with pytest.raises(LungpressError, match=problem):
        Command(command, COPY)
