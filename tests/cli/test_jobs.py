"""Which files are read and written, and what is refused."""

import os
import stat
from pathlib import Path

import pytest

from lungpress.cli import jobs


def contents(folder="."):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def test_a_nested_folder_maps_to_the_same_stems(lungpress, record):
    stems = ["Ann, left", "ward 2/v1.2/肺音", "-o $(x) <b>", os.fsdecode(b"l\xe9a")]
    for stem in stems:
        record(f"in/{stem}.WAV")
    for stray in (".DS_Store", "._Ann, left.WAV", "notes.txt"):
        Path("in", stray).write_text("no audio")
    assert lungpress("compress", "in", "-o", "small") == (
        0,
        "",
        "4 compressed, 1 of other kinds skipped (notes.txt).\n",
    )
    assert lungpress("decompress", "small", "-o", "back") == (0, "", "4 decompressed.\n")
    assert set(contents("small")) == {f"{stem}.lung" for stem in stems}
    assert set(contents("back")) == {f"{stem}.wav" for stem in stems}


def test_a_bad_file_stops_nothing_and_a_second_run_does_only_what_is_missing(lungpress, record):
    record("in/a.wav")
    record("in/c.wav")
    Path("in/b\x1b[2J\n.wav").write_text("no audio")
    code, _, messages = lungpress("compress", "in", "-o", "out")
    failure, counts = messages.splitlines()
    assert (code, counts) == (1, "2 compressed, 1 failed.")
    assert r"in/b\x1b[2J\n.wav: cannot be read as audio" in failure

    record("in/b\x1b[2J\n.wav")
    before = Path("out/a.lung").stat().st_ino
    code, _, messages = lungpress("compress", "in", "-o", "out")
    assert code == 0
    assert messages.startswith("1 compressed, 2 already there")
    assert Path("out/a.lung").stat().st_ino == before
    assert lungpress("compress", "in", "-o", "out")[2].startswith("0 compressed, 3 already there")
    Path("out/a.lung").write_bytes(b"other")
    lungpress("compress", "in", "-o", "out", "--force")
    assert Path("out/a.lung").read_bytes() == Path("out/c.lung").read_bytes()


@pytest.mark.parametrize(("other", "ignores_case"), [("b.flac", False), ("B.wav", True)])
def test_a_clash_is_refused_before_any_work(lungpress, record, monkeypatch, other, ignores_case):
    monkeypatch.setattr(jobs, "_ignores_case", lambda folder: ignores_case)
    for name in ("a.wav", "b.wav", other):
        record(f"in/{name}")
    if len(contents("in")) < 3:
        pytest.skip("this file system ignores case")
    code, _, messages = lungpress("compress", "in", "-o", "out", "--force")
    assert code == 1
    assert f"in/{other} and in/b.wav would share" in messages
    assert not Path("out").exists()


def test_names_that_differ_in_case_stay_apart_where_the_disk_allows(lungpress, record):
    record("in/a.wav")
    record("in/A.wav")
    assert lungpress("compress", "in", "-o", "out")[0] == 0
    assert len(contents("out")) == len(contents("in"))


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("compress a.wav -o old.lung", "old.lung: already exists"),
        ("compress a.wav -o a.wav --force", "a.wav: is an input"),
        ("compress a.wav -o soft.lung --force", "soft.lung: is an input"),
        ("compress a.wav -o hard.lung --force", "hard.lung: is an input"),
        ("compress . -o old.lung", "must be one too"),
        ("compress . -o -", "must be one too"),
        ("compress empty -o out", "empty: holds no file"),
        ("compress absent.wav -o b.lung", "absent.wav: there is no such file"),
        ("compress a.wav -o old.lung/b.lung", "old.lung/b.lung: "),
        ("compress a.wav -o b.lung --kbps 99", "0.5 to 32"),
        ("compress a.wav -o b.lung --snr nan", "SNR"),
        ("compress old.lung -o b.lung", "old.lung: cannot be read as audio"),
        ("decompress a.wav -o old.lung --force", "a.wav: This is not a .lung file"),
        ("info a.wav", "a.wav: This is not a .lung file"),
        ("info absent.lung", "absent.lung: No such file"),
        ("info empty", "empty: holds no file of .lung"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(lungpress, record, command, message):
    record("a.wav")
    Path("old.lung").write_bytes(b"old")
    Path("soft.lung").symlink_to("a.wav")
    Path("hard.lung").hardlink_to("a.wav")
    Path("empty").mkdir()
    before = contents()
    code, output, messages = lungpress(*command.split())
    assert (code, output) == (1, "")
    assert message in messages
    assert contents() == before


def test_a_file_can_go_into_a_folder_and_into_a_named_pipe(lungpress, record):
    record("a.wav")
    assert lungpress("compress", "a.wav", "-o", "new/")[0] == 0
    os.mkfifo("pipe")
    with os.fdopen(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        assert lungpress("compress", "a.wav", "-o", "pipe")[0] == 0
        assert pipe.read() == Path("new/a.lung").read_bytes()
    assert stat.S_ISFIFO(Path("pipe").stat().st_mode)
