import csv
import io
import json
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile

from tests.examination.chests import RATE, chest


@pytest.fixture
def visit(lungpress):
    Path("visit").mkdir()
    soundfile.write("visit/wheezy.wav", chest(seconds=10, per_minute=25, wheezes=1.0)[0], RATE)
    soundfile.write("visit/noise.flac", np.random.default_rng(0).normal(0, 0.1, 6 * RATE), RATE)
    tags = ("--tag", "SITE==cmd|'/c calc'!A0", "--tag", 'NOTE= -1\x1b[2J,\n"x"')
    assert lungpress("compress", "visit/wheezy.wav", "-o", "visit/=sent.lung", "--kbps", 8, *tags)[0] == 0
    Path("visit/broken.wav").write_text("no audio")


def test_a_visit_has_a_row_for_each_file_in_every_form(lungpress, visit, monkeypatch):
    monkeypatch.chdir("visit")
    code, output, messages = lungpress("examine", ".", "--csv", "../visit.csv", "-o", "../visit.html")
    assert (code, "broken.wav: cannot be read" in messages, "not a diagnosis" in messages) == (1, True, True)
    assert [line.split()[1] for line in output.splitlines()[1:5]] == ["yes", "unreadable", "record", "yes"]
    assert "noise.flac: No breathing heard" in output
    assert output.endswith("2 of 4 recordings are usable: crackles in none, wheezes in 2.\n")
    assert "\x1b" not in output
    assert b"wheezy.wav" in Path("../visit.html").read_bytes()

    files = json.loads(lungpress("examine", ".", "--json")[1])["files"]
    with Path("../visit.csv").open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [row["file"] for row in rows] == ["'=sent.lung", "broken.wav", "noise.flac", "wheezy.wav"]
    assert {name: rows[0][f"tag:{name}"] for name in files[0]["tags"]} == {
        name: f"'{value}" for name, value in files[0]["tags"].items()
    }
    assert [row["usable"] for row in rows] == ["true", "", "false", "true"]
    assert float(rows[3]["wheezes_chance"]) == files[3]["wheezes"]["chance"]
    assert rows[1]["error"] == files[1]["error"]


def test_standard_input_and_classify_give_the_same_marks_and_notices(lungpress, visit, monkeypatch):
    (named,) = json.loads(lungpress("examine", "visit/=sent.lung", "--json")[1])["files"]
    code, output, messages = lungpress("classify", "visit/=sent.lung", "visit/noise.flac", "--json")
    assert (code, json.loads(output)["files"][0]["marks"]) == (0, named["marks"])
    assert "noise.flac: Not usable. No breathing heard" in messages
    assert "not a diagnosis" in messages
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(Path("visit/=sent.lung").read_bytes())))
    assert json.loads(lungpress("examine", "-", "--json")[1])["files"] == [named | {"file": "standard input"}]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--csv", "visit/wheezy.wav", "-f"), "is an input"),
        (("-o", "visit/noise.flac", "-f"), "is a recording"),
        (("--csv", "notes.txt"), "add --force"),
        (("--csv", "visit"), "is a folder"),
        (("--csv", "-", "--json"), "one place"),
        (("--csv", "a", "-o", "./a"), "one place"),
        (("-",), "Give - alone"),
    ],
)
def test_outputs_that_would_lose_something_are_refused(lungpress, visit, options, words):
    Path("notes.txt").write_text("mine")
    before = {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
    code, output, messages = lungpress("examine", "visit/wheezy.wav", *options)
    assert (code, output, words in messages) == (1, "", True)
    assert before == {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
