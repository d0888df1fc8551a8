"""An archive says what it was made from, and how."""

import json
from pathlib import Path

import pytest
import soundfile

import lungpress as api
from tools.check_codec import GOLDEN
from tools.write_golden_lung import synthetic_sound

KINDS = {
    "--lossless": "lossless",
    "--lossless --no-tags": "lossless",
    "--kbps 1": "lossy",
    "--snr 12.5 --no-tags": "lossy",
    "--live": "lossy",
}


@pytest.fixture
def ward(record):
    record("in/a.wav")
    soundfile.write("in/b.flac", record("in/sub/c.wav", hz=500) / 2, 4000)


def compress(lungpress, options):
    return lungpress("compress", "in", "-o", "out", *options.split())


def against(lungpress):
    code, _, messages = lungpress("test", "out", "--against", "in")
    return code, messages


def archive():
    return {path: path.read_bytes() for path in Path("out").rglob("*.lung")}


pytestmark = pytest.mark.usefixtures("lungpress", "ward")


@pytest.mark.parametrize("options", KINDS)
def test_a_source_that_changes_or_has_no_file_is_found(lungpress, record, options):
    compress(lungpress, options)
    for name in ("in/notes.txt", "in/.hidden.wav"):
        Path(name).write_text("no audio")
    code, messages = against(lungpress)
    assert (code, messages.count(f": {KINDS[options]} in out/")) == (0, 3)
    assert ("in/notes.txt: is not audio" in messages, "in/.hidden.wav: is hidden" in messages) == (True, True)
    assert lungpress("test", "out")[2] == f"3 intact{' and lossy' * (KINDS[options] == 'lossy')}.\n"
    assert compress(lungpress, options)[2].startswith("0 compressed, 3 already there")

    before = archive()
    record("in/a.wav", hz=301)
    code, _, messages = compress(lungpress, options)
    assert (code, "in/a.wav has changed" in messages, archive()) == (1, True, before)
    assert "2 already there" in messages
    Path("in/copy.flac").write_bytes(Path("in/b.flac").read_bytes())
    Path("out/sub/c.lung").write_bytes(before[Path("out/sub/c.lung")][:-1])
    code, messages = against(lungpress)
    assert (code, "3 NOT in the archive" in messages) == (1, True)
    for problem in (
        "in/a.wav: has changed",
        "in/copy.flac: is missing",
        "c.wav: its file out/sub/c.lung failed",
    ):
        assert problem in messages
    assert "out/sub/c.lung: was left as it is, but cannot be read" in compress(lungpress, options)[2]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("--kbps 1", "--lossless"),
        ("--lossless", "--kbps 1"),
        ("--kbps 1", "--kbps 1.01"),
        ("--kbps 12", "--snr 12"),
        ("", "--tune waveform"),
        ("", "--band full"),
        ("", "--coding-rate 2000"),
        ("", "--live"),
        ("--live", "--live --max-packet-bytes 51"),
        ("--tag SITE=Al", "--tag SITE=Ar"),
    ],
)
def test_passing_over_other_settings_is_said(lungpress, first, second):
    compress(lungpress, first)
    before = archive()
    code, _, messages = compress(lungpress, second)
    assert (code, messages.count("other settings"), "already there" in messages) == (1, 3, False)
    assert archive() == before


def test_no_tags_does_not_pass_over_a_file_that_has_the_chunks(lungpress):
    compress(lungpress, "--lossless")
    assert (
        "out/a.lung: was left as it is, but was made with other"
        in compress(lungpress, "--lossless --no-tags")[2]
    )


def test_decompress_says_when_it_passes_over_other_audio(lungpress, record):
    compress(lungpress, "")
    lungpress("decompress", "out", "-o", "back")
    assert lungpress("decompress", "out", "-o", "back")[0] == 0
    assert lungpress("decompress", "out", "-o", "back", "--bits", 24)[2].count("is not what") == 3
    record("in/a.wav", hz=301)
    compress(lungpress, "--force")
    code, _, messages = lungpress("decompress", "out", "-o", "back")
    assert (code, messages.count("is not what"), "back/a.wav: was left" in messages) == (1, 1, True)


@pytest.mark.parametrize("options", ["--lossless", "--lossless --no-tags", "--kbps 1"])
def test_a_file_may_be_renamed_but_not_swapped(lungpress, options):
    compress(lungpress, options)
    Path("out/a.lung").rename("out/0001.lung")
    code, messages = against(lungpress)
    assert (code, f"in/a.wav: {KINDS[options]} in out/0001.lung" in messages) == (0, True)
    Path("out/b.lung").rename("out/a.lung")
    Path("out/0001.lung").rename("out/b.lung")
    assert "2 NOT in the archive" in against(lungpress)[1]


def test_a_file_without_an_origin_proves_only_lossless_samples(lungpress):
    compress(lungpress, "")
    samples = soundfile.read("in/b.flac")
    Path("out/b.lung").write_bytes(api.compress(*samples))
    code, messages = against(lungpress)
    assert (code, "does not record its source" in messages) == (1, True)
    code, _, messages = compress(lungpress, "")
    assert (code, "does not record its source" in messages) == (0, True)
    Path("out/b.lung").write_bytes(api.compress(*samples, lossless=True))
    assert against(lungpress)[0] == 0


@pytest.mark.parametrize("tags", [[], ["--tag", "NOTE=" + "x" * 200]])
def test_the_origin_is_paid_for_within_the_rate(lungpress, tags):
    lungpress("compress", "in/a.wav", "-o", "bare.lung", "--kbps", 1)
    lungpress("compress", "in/a.wav", "-o", "a.lung", "--kbps", 1, *tags)
    size = Path("bare.lung").stat().st_size
    assert size <= 250
    assert api.info(Path("a.lung").read_bytes()).kbps == size / 250


def test_info_takes_several_files_and_folders(lungpress):
    compress(lungpress, "")
    Path("bad.lung").write_text("no")
    code, output, messages = lungpress("info", "out", "bad.lung")
    assert (code, output.count("all intact"), "bad.lung: This is not" in messages) == (1, 3, True)
    files = json.loads(lungpress("info", "out/a.lung", "bad.lung", "--json")[1])["files"]
    assert files[0] == {"file": "out/a.lung", **json.loads(lungpress("info", "out/a.lung", "--json")[1])}
    assert set(files[1]) == {"file", "error"}


def test_a_live_file_of_an_earlier_release_is_compared_by_its_sound(lungpress):
    sound, stored = synthetic_sound(2.6, 4000, 0), GOLDEN / "v2_live.lung"
    others = {"another": synthetic_sound(2.6, 4000, 1), "shorter": sound[:-9], "quieter": sound / 2}
    for name, samples in {"own": sound, **others}.items():
        soundfile.write(f"{name}.wav", samples, 4000, "FLOAT")
    code, _, messages = lungpress("test", stored, "--against", "own.wav")
    assert (code, "only its length and its sound were compared" in messages) == (0, True)
    assert [lungpress("test", stored, "--against", f"{name}.wav")[0] for name in others] == [1, 1, 1]


@pytest.mark.parametrize("options", ["--kbps 1.2", "--max-packet-bytes 20 --band lung"])
def test_a_live_file_of_small_packets_is_compared_by_its_bytes(lungpress, options):
    compress(lungpress, f"--live {options}")
    code, messages = against(lungpress)
    assert (code, "only its length and its sound" in messages) == (0, False)
