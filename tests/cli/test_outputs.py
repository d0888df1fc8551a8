"""No command destroys anything, and a failure names the file that failed."""

import errno
import io
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
import soundfile

import lungpress as api
from lungpress.base import files, parallel
from lungpress.cli.jobs import Job
from lungpress.cli.terminal import as_text
from tests.lung.sounds import breath


@pytest.fixture
def ward(lungpress, record):
    record("a.wav")
    lungpress("compress", "a.wav", "-o", "a.lung")
    lungpress("compress", "a.wav", "-o", "whole.lung", "--lossless")


pytestmark = pytest.mark.usefixtures("ward")


@contextmanager
def opened_as(descriptor, name, mode):
    before = os.dup(descriptor)
    with Path(name).open(mode) as file:
        os.dup2(file.fileno(), descriptor)
    try:
        yield
    finally:
        os.dup2(before, descriptor)
        os.close(before)


@pytest.fixture
def pipe_in(monkeypatch):
    """Standard input becomes what says that it can seek, as a pipe does on Windows."""
    return lambda data: monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))


@pytest.mark.parametrize(("size", "options"), [(None, "--kbps 1"), (None, "--max-packet-bytes 3"), (80, "")])
def test_a_refused_live_run_leaves_the_old_file(lungpress, pipe_in, size, options):
    before = Path("a.lung").read_bytes()
    for target in ("a.lung", "new/a.lung"):
        pipe_in(Path("a.wav").read_bytes()[:size])
        assert lungpress("compress", "-", "-o", target, "--live", "--force", *options.split())[0] == 1
    assert (Path("a.lung").read_bytes(), Path("new").exists()) == (before, False)


def test_the_least_live_rate_that_the_help_offers_works(lungpress):
    least = " ".join(lungpress("compress", "--help")[1].split()).split("--kbps is from ")[1].split()[0]
    assert lungpress("compress", "a.wav", "-o", "b.lung", "--live", "--kbps", least)[0] == 0


@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize(
    ("command", "target"),
    [
        ("compress a.wav -o b.lung", "b.lung"),
        ("compress a.wav -o b.lung --lossless", "b.lung"),
        ("compress - -o b.lung --live", "b.lung"),
        ("compress . -o out", "out/a.lung"),
        ("decompress a.lung -o b.flac", "b.flac"),
        ("decompress whole.lung -o b.wav", "b.wav"),
        ("player -o b.html", "b.html"),
        ("classify a.wav --labels out", "out/a.labels.txt"),
    ],
)
def test_of_two_runs_with_one_output_the_later_fails(
    lungpress, pipe_in, monkeypatch, command, target, has_links
):
    def finish_the_other_run(_):
        Path(target).parent.mkdir(exist_ok=True)
        Path(target).write_bytes(b"the other run's")

    def refuse(*_):
        raise PermissionError(errno.EPERM, "no links")

    pipe_in(Path("a.wav").read_bytes())
    monkeypatch.setattr(os, "fsync", finish_the_other_run)
    if not has_links:
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)
        monkeypatch.setattr(os, "link", refuse)
    code, _, messages = lungpress(*command.split())
    assert (code, f"lungpress: {target}: already exists" in messages) == (1, True)
    assert (Path(target).read_bytes(), list(Path().rglob(".lungpress*"))) == (b"the other run's", [])


@pytest.mark.parametrize(
    ("command", "descriptor", "name"),
    [
        ("compress a.wav -o -", 1, "a.wav"),
        ("compress . -o out", 1, "a.wav"),
        ("compress a.wav -o a.lung --force", 0, "a.lung"),
        ("decompress a.lung -o -", 1, "a.lung"),
        ("info .", 1, "a.lung"),
        ("info a.lung", 2, "a.lung"),
        ("test a.lung --against a.wav", 1, "a.wav"),
        ("classify a.wav", 1, "a.wav"),
        ("train . -o model.json", 1, "a.wav"),
        ("abx a.lung", 1, "a.lung"),
        ("player -o a.lung --force", 0, "a.lung"),
    ],
)
def test_an_input_that_the_shell_opened_is_not_written_to(lungpress, command, descriptor, name):
    before = Path(name).read_bytes()
    with opened_as(descriptor, name, "r+b"):
        code, output, messages = lungpress(*command.split())
    assert (code, output, Path(name).read_bytes()) == (1, "", before)
    assert messages == "" if descriptor == 2 else f"{name}: is an input" in messages


def test_standard_input_is_not_also_standard_output():
    before = Path("a.wav").read_bytes()
    with Path("a.wav").open("rb") as source, Path("a.wav").open("ab") as target:
        command = [sys.executable, "-m", "lungpress", "compress", "-", "-o", "-"]
        assert subprocess.run(command, stdin=source, stdout=target).returncode == 1
    assert Path("a.wav").read_bytes() == before


@pytest.mark.parametrize("first", ["a.lung", "whole.lung"])
def test_salvage_recovers_files_that_were_joined(lungpress, first):
    data = Path(first).read_bytes()
    Path("all.lung").write_bytes(data + b"junk" + data + data)
    assert lungpress("decompress", "all.lung", "-o", "b.wav")[0] == 1
    code, _, messages = lungpress("decompress", "all.lung", "-o", "b.wav", "--salvage")
    assert (code, "4 stray bytes" in messages, "starts at 4.00 s" in messages) == (3, True, True)
    np.testing.assert_allclose(soundfile.read("b.wav")[0], np.tile(api.decompress(data)[0], 3), atol=2**-15)


def test_salvage_does_not_mend_a_cut_file_with_the_next_ones_blocks():
    first, second = (api.compress(breath(21, seed=seed), 4000, kbps=1) for seed in (0, 1))
    with pytest.warns(UserWarning, match="is cut off|new stream"):
        samples = api.decompress(first[:1800] + second, salvage=True)[0]
    np.testing.assert_array_equal(samples[-84_000:], api.decompress(second)[0])
    whole, joined = api.decompress(first)[0], 40_944  # the first block, up to its overlap with the cut one
    np.testing.assert_allclose(samples[:joined], whole[:joined], atol=1e-6)
    unchecked = slice(joined, len(samples) - 85_000)  # it lacks its noise, which is coded last
    assert np.corrcoef(samples[unchecked], whole[unchecked])[0, 1] > 0.8


def test_salvage_names_what_it_cannot_add(lungpress):
    Path("b.lung").write_bytes(Path("a.lung").read_bytes() + b"LUNG\2 and so on")
    code, _, messages = lungpress("decompress", "b.lung", "-o", "b.wav", "--salvage")
    assert (code, "15 stray bytes" in messages, soundfile.info("b.wav").frames) == (3, True, 8000)


@pytest.mark.parametrize(
    ("command", "named"),
    [
        ("compress a.wav -o b.lung", "b.lung"),
        ("compress a.wav -o b.lung --lossless", "b.lung"),
        ("compress - -o b.lung", "TMPDIR"),
        ("compress - -o b.lung --live", "b.lung"),
        ("decompress a.lung -o b.wav", "b.wav"),
        ("decompress a.lung -o b.flac", "b.flac"),
        ("decompress whole.lung -o b.wav", "b.wav"),
        ("classify a.wav --spectrogram out", "out/a.png"),
    ],
)
def test_a_failed_write_names_what_was_written(lungpress, pipe_in, monkeypatch, command, named):
    resource = pytest.importorskip("resource")
    import lungpress.report.spectrogram as _

    pipe_in(Path("a.wav").read_bytes())
    monkeypatch.setattr("sys.dont_write_bytecode", True)  # the limit would cut it short, for later tests too
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (500, before[1]))
    try:
        code, _, messages = lungpress(*command.split())
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    named = named.replace("TMPDIR", files.tempfile.gettempdir())
    assert (code, messages.startswith(f"lungpress: {named}: "), "Free some space" in messages) == (
        1,
        True,
        True,
    )


def test_a_failed_read_names_the_input(lungpress, monkeypatch):
    def fail(*_):
        raise OSError(errno.EIO, "Input/output error")

    monkeypatch.setattr("lungpress.lung.reader.Reader._feed", fail)
    for command in ("test a.lung", "decompress a.lung -o b.wav"):
        assert lungpress(*command.split())[2].startswith("lungpress: a.lung: Input/output error")


@pytest.mark.parametrize("command", ["decompress a.lung -o -", "info a.lung"])
@pytest.mark.parametrize(("platform", "code"), [("win32", 141), ("linux", 1)])
def test_on_windows_an_invalid_write_is_a_closed_pipe(lungpress, monkeypatch, command, platform, code):
    class Closed(io.BytesIO):
        def write(self, data):
            raise OSError(errno.EINVAL, "Invalid argument")

    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", io.TextIOWrapper(Closed(), write_through=True))
        patch.setattr(sys, "platform", platform)
        assert lungpress(*command.split())[0] == code


def test_a_pipe_that_says_it_can_seek_is_still_a_stream(pipe_in):
    pipe_in(b"")
    assert (sys.stdin.buffer.seekable(), Job(None, None).reads_a_stream) == (True, True)


def test_windows_gets_at_most_61_workers(monkeypatch):
    monkeypatch.setenv("LUNGPRESS_WORKERS", "128")
    assert parallel.worker_count() == 128 or sys.platform == "win32"
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        assert parallel.worker_count() == 61


def test_nothing_that_turns_the_writing_reaches_the_terminal(lungpress):
    name = "a\u202egnul.\u2067.wav"
    Path(name).write_bytes(Path("a.wav").read_bytes())
    for command in (
        ["compress", name, "-o", f"{name}.lung", "--tag", f"{name}={name}"],
        ["info", f"{name}.lung"],
        ["test", ".", "--against", name],
        ["classify", name],
        ["compress", name, name, "-o", "out"],
    ):
        text = "".join(lungpress(*command)[1:])
        assert (r"a\u202egnul" in text, "\u202e" in text, "\u2067" in text) == (True, False, False)
    assert as_text(persian := "نمی\u200cشود") == persian
