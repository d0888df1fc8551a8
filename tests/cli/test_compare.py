import json
from pathlib import Path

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
