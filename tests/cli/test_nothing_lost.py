"""What the commands keep, and what they tell."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
import soundfile

import lungpress as package
from tests.lung.sounds import breath


@pytest.mark.parametrize(
    ("samples", "rate", "options", "advice"),
    [
        (breath(10) + 0.5 * np.sin(np.arange(40_000) * 2 * np.pi * 50 / 4000), 4000, [], None),
        (breath(10), 40_000, [], "--coding-rate"),
        (breath(10, rate=8000), 8000, [], None),
    ],
)
def test_a_sound_outside_the_band_is_told_of(lungpress, samples, rate, options, advice):
    soundfile.write("a.wav", samples, rate, "FLOAT")
    code, _, messages = lungpress("compress", "a.wav", "-o", "a.lung", *options)
    assert (code, messages.count("not kept"), (advice or "") in messages) == (0, bool(advice), True)


def test_few_real_lung_recordings_get_a_notice(real_data, recwarn):
    for path in (paths := sorted((real_data / "icbhi-unfiltered").rglob("*.flac"))[::5]):
        package.compress(*soundfile.read(path))
    assert len(recwarn) <= 0.1 * len(paths)


@pytest.mark.parametrize("mode", [0o600, 0o444, 0o664])
def test_permissions_and_the_time_are_kept_both_ways(lungpress, record, mode):
    record("a.wav")
    Path("a.wav").chmod(mode)
    os.utime("a.wav", ns=(0, then := 1_600_000_000_000_000_000))
    lungpress("compress", "a.wav", "-o", "a.lung")
    for name in ("b.wav", "b.flac"):
        lungpress("decompress", "a.lung", "-o", name)
    for status in map(os.stat, ("a.lung", "b.wav", "b.flac")):
        assert (status.st_mode & 0o777, status.st_mtime_ns) == (mode, then)


def test_a_folder_is_read_by_its_files_contents_and_the_rest_is_counted(lungpress, record):
    for name in ("a.wav", "b.webm", "c", "d.dat"):
        record(f"in/{name}")
    Path("in/notes.txt").write_text("LUNG clinic")
    assert (
        lungpress("compress", "in", "-o", "out")[2] == "4 compressed, 1 of other kinds skipped (notes.txt).\n"
    )
    Path("out/a.lung").rename("out/a.bin")
    Path("in/notes.txt").rename("out/notes.txt")
    assert lungpress("decompress", "out", "-o", "back")[2].startswith("4 decompressed, 1 of other kinds")


def test_no_fault_of_one_file_stops_a_folder(lungpress, record, monkeypatch):
    def fail(*_, **__):
        raise TypeError("unforeseen")

    record("in/a.wav")
    Path("in/0.mp3").write_text("no audio")
    monkeypatch.setattr("av.open", fail)
    code, _, messages = lungpress("compress", "in", "-o", "out")
    assert (code, "in/0.mp3: " in messages, Path("out/a.lung").exists()) == (1, True, True)


def test_classify_hears_one_channel_and_says_which(lungpress):
    sound = breath(4) + 0.2 * np.sin(np.arange(16_000) * 0.6) * (np.arange(16_000) // 4000 == 1)
    files = {
        "mono": [sound],
        "opposed": [sound, -sound],
        "dead": [0 * sound, sound],
        "room": [breath(4, seed=1), sound],
    }
    Path("in/ward").mkdir(parents=True)
    for name, channels in files.items():
        soundfile.write(f"in/ward/{name}.wav", np.column_stack(channels), 4000, "FLOAT")
    code, output, messages = lungpress("classify", "in", "--json", "--labels", "marks")
    found = {Path(each["file"]).stem: each for each in json.loads(output)["files"]}
    assert (code, Path("marks/ward/mono.labels.txt").exists()) == (0, True)
    assert (
        found["opposed"]["marks"]
        == found["dead"]["marks"]
        == found["mono"]["marks"]
        != found["room"]["marks"]
    )
    assert (
        "dead.wav: has 2 channels that differ, and only channel 2 is used. Choose another with --channel"
        in messages
    )
    (chosen,) = json.loads(lungpress("classify", "in/ward/room.wav", "--json", "--channel", 2)[1])["files"]
    assert (chosen["channel"], chosen["marks"]) == (2, found["mono"]["marks"])
    assert "from 1 to 2" in lungpress("classify", "in/ward/room.wav", "--channel", 3)[2]
