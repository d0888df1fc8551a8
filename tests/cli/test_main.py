"""The command as a process of its own: pipes, signals, full disks, workers and imports."""

import os
import resource
import signal
import subprocess
import sys
import time
from importlib.metadata import version
from pathlib import Path

import pytest

from lungpress.cli.main import COMMANDS

COMMAND = [sys.executable, "-m", "lungpress"]


def spawn(*arguments, **options):
    return subprocess.run([*COMMAND, *arguments], capture_output=True, **options)


@pytest.fixture
def compressed(lungpress, record):
    """a.wav and a.lung. Making them here also compiles the codec for the processes that follow."""
    record("a.wav", seconds=3)
    lungpress("compress", "a.wav", "-o", "a.lung")
    lungpress("decompress", "a.lung", "-o", "decoded.wav")
    return Path("a.lung").read_bytes()


def test_help_version_and_a_wrong_command_line(lungpress):
    assert lungpress("--version") == (0, f"lungpress {version('lungpress')}\n", "")
    for name in COMMANDS:
        assert f"    {name}" in lungpress("--help")[1]
        assert f"usage: lungpress {name}" in lungpress(name, "--help")[1]
    assert "20 Hz to 2,000 Hz is kept" in " ".join(lungpress("compress", "--help")[1].split())
    assert lungpress()[0] == lungpress("compress", "a", "-o", "b", "--kbps", 2, "--snr", 9)[0] == 2


def test_pipes_give_the_same_bytes_as_files_and_nothing_heavy_is_imported(compressed):
    environment = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    there = spawn("compress", "-", "-o", "-", input=Path("a.wav").read_bytes(), env=environment)
    back = spawn("decompress", "-", "-o", "-", input=there.stdout, env=environment)
    assert (there.stdout, back.stdout) == (compressed, Path("decoded.wav").read_bytes())
    imported = {
        line.rpartition("|")[2].strip() for line in (there.stderr + back.stderr).decode().splitlines()
    }
    assert "numpy" in imported
    assert not imported & {
        "av",
        "librosa",
        "matplotlib",
        "pandas",
        "pydantic",
        "scipy.fft",
        "scipy.signal",
        "sklearn",
    }


def test_redirected_input_is_not_overwritten(compressed):
    with Path("a.lung").open("rb") as file:
        assert b"is an input" in spawn("decompress", "-", "-o", "a.lung", "--force", stdin=file).stderr
    assert Path("a.lung").read_bytes() == compressed


@pytest.mark.usefixtures("compressed")
def test_a_reader_that_goes_away_ends_the_command_quietly():
    command = [*COMMAND, "decompress", "a.lung", "-o", "-"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.usefixtures("compressed")
@pytest.mark.parametrize("name", ["b.lung", "b.wav", "b.flac"])
def test_a_disk_that_fills_at_the_last_byte_keeps_the_old_output(lungpress, monkeypatch, name):
    command = ("compress", "a.wav") if name == "b.lung" else ("decompress", "a.lung")
    lungpress(*command, "-o", f"out/{name}")
    room = Path("out", name).stat().st_size - 1
    Path("out", name).write_bytes(b"old")
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # the limit would cut it short, for later tests too
    limit = resource.RLIMIT_FSIZE, (room, room)
    result = spawn(
        *command, "-o", f"out/{name}", "-f", preexec_fn=lambda: resource.setrlimit(*limit), text=True
    )
    assert result.returncode == 1
    (message,) = result.stderr.splitlines()
    assert f"out/{name}: " in message
    assert "Free some space" in message
    assert [path.read_bytes() for path in Path("out").iterdir()] == [b"old"]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL], ids=["Ctrl-C", "kill"])
def test_workers_stopped_midway_leave_whole_files_and_the_next_run_finishes(lungpress, compressed, stop):
    Path("in").mkdir()
    for number in range(200):
        Path(f"in/{number}.wav").hardlink_to("a.wav")
    with subprocess.Popen(
        [*COMMAND, "compress", "in", "-o", "out"],
        env=os.environ | {"LUNGPRESS_WORKERS": "2"},
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as process:
        while process.poll() is None and not any(Path("out").glob("*.lung")):
            time.sleep(0.005)
        os.killpg(process.pid, stop)
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == (130 if stop == signal.SIGINT else -stop)
    assert 0 < len(list(Path("out").glob("*.lung"))) < 200
    assert lungpress("compress", "in", "-o", "out")[0] == 0
    assert [path.read_bytes() for path in Path("out").glob("*.lung")] == [compressed] * 200
