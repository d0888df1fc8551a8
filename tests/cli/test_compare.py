import json
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from lungpress.scoring.codecs import family


def test_without_a_path_every_codec_is_scored_on_synthetic_audio(lungpress):
    code, output, _ = lungpress("compare", "--no-added-sounds")
    title, table, _ = output.split("\n\n")
    rows = {name: cells for name, *cells in map(str.split, table.splitlines()[1:])}
    assert code == 0
    assert "synthetic" in title
    methods = {f"method_{letter}" for letter in "ABCD"}
    assert set(map(family, rows)) == {
        "lung",
        "lung_waveform",
        "adct",
        "opus",
        "mp3",
        "mp3_default",
        "aac",
        "flac",
        *methods,
    }
    assert rows["flac"][2] == "lossless"


def test_a_users_folder_is_scored_and_its_bad_file_listed(lungpress, record):
    record("in/a.wav", rate=8000, channels=2)
    Path("in/b.wav").touch()
    code, output, messages = lungpress("compare", "in", "--json", "-o", "page.html")
    result = json.loads(output)
    assert (code, result["recordings"], result["synthetic"]) == (1, 1, False)
    assert messages.count("in/b.wav: ") == 1
    assert all(row["kbps"] == row["bytes"] * 8 / 2 / 1000 for row in result["codecs"])
    added = result["added_sounds"]["codecs"]
    assert added["flac"] == {"fine": 1, "coarse": 1, "wheeze": 1, "invented": 0}
    assert not any(added["silence"].values())
    assert '"name": "a.wav"' in Path("page.html").read_text()
    assert '"abx-synthetic" type="application/json">false<' in Path("page.html").read_text()
    assert "add --force" in lungpress("compare", "in", "-o", "page.html")[2]
    assert "is an input" in lungpress("compare", "in", "-o", "in/a.wav", "--force")[2]


def test_a_recording_too_short_for_added_sounds_is_scored_without_them(lungpress, record):
    record("a.wav", seconds=0.9)
    code, output, messages = lungpress("compare", "a.wav")
    assert (code, "lung_4" in output, "wheezes" in output) == (0, True, False)
    assert "no recording lasts a second" in messages


@pytest.mark.skipif(not shutil.which("cp"), reason="needs POSIX's commands")
def test_an_outside_codec_is_aligned_and_one_that_fails_costs_its_own_row(lungpress, record):
    record("a.wav")
    Path("late.py").write_text(
        "import sys, wave, array\n"
        "with wave.open(sys.argv[1]) as source, wave.open(sys.argv[2], 'w') as target:\n"
        "    target.setparams(source.getparams())\n"
        "    samples = array.array('h', bytes(8) + source.readframes(10**6))\n"
        "    target.writeframes(array.array('h', [-each for each in samples]))\n"
    )
    late = ("--codec", "late", "cp {in} {out}", f"{shlex.quote(sys.executable)} late.py {{in}} {{out}}")
    broken = ("--codec", "broken", "false {in} {out}", "cp {in} {out}")
    code, output, messages = lungpress("compare", "a.wav", *late, *broken, "-o", "page.html")
    scores, removed, added = (line.split()[1:] for line in output.splitlines() if line.startswith("late "))
    assert (code, scores[2], removed) == (1, "lossless", ["1.00", "+0.00", "100%", "kept"])
    assert added == ["100%", "(100%)"] * 5 + ["0.0"]
    assert re.search(r"\nbroken +failed on a.wav: The encoder ended with status 1", output)
    assert ("broken is left out" in messages, '"codec": "late"' in Path("page.html").read_text()) == (
        True,
        True,
    )
    assert "is empty or taken" in lungpress("compare", "a.wav", *late, *late)[2]
    assert "--codec x: The command 'cp' has no {in}" in lungpress("compare", "--codec", "x", "cp", "cp")[2]
