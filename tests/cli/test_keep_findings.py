"""`compress --keep-findings`, from the command line to what the file records."""

import json
from pathlib import Path

import numpy as np
import pytest
import soundfile

import lungpress as api
from lungpress.audio.read import read_audio
from lungpress.examination import keep_findings
from tools.write_golden_lung import synthetic_sound

SOUND = synthetic_sound(8, 8000, 0)


@pytest.fixture(autouse=True)
def source(lungpress):
    Path("in").mkdir()
    soundfile.write("in/a.wav", SOUND, 8000)


def info(lungpress, path):
    return json.loads(lungpress("info", path, "--json")[1])


def test_the_stored_file_is_the_one_that_was_checked_and_info_says_so(lungpress):
    code, _, messages = lungpress(
        "compress", "in/a.wav", "-o", "a.lung", "--keep-findings", "--tag", "SITE=Al"
    )
    data = Path("a.lung").read_bytes()
    before, after = api.examine(*soundfile.read("in/a.wav")), api.examine(*api.decompress(data))
    assert (code, keep_findings.agrees(before, after)) == (0, True)
    found = info(lungpress, "a.lung")
    assert found["tags"] == {"SITE": "Al"}
    assert [found["findings"][name] for name in ("usable", "crackles", "wheezes")] == [
        before.usable,
        before.crackles.found,
        before.wheezes.found,
    ]
    assert found["kbps"] == pytest.approx((len(data) - len('"SITE":"Al",')) / 125 / 8)
    assert all("as in the original" in each for each in (messages, lungpress("info", "a.lung")[1]))
    lungpress("decompress", "a.lung", "-o", "b.wav")
    lungpress("compress", "b.wav", "-o", "b.lung")
    assert (info(lungpress, "b.lung")["findings"], info(lungpress, "b.lung")["tags"]) == (
        None,
        {"SITE": "Al"},
    )


@pytest.mark.parametrize("name", ["a.wav", "b.flac", "b.mp3"])
def test_each_trial_has_the_samples_of_the_file_at_its_rate(lungpress, monkeypatch, name):
    soundfile.write(path := f"in/{name}", np.column_stack([SOUND, SOUND / 3])[:16_000], 8000)
    heard = {}

    def choose(original, sample_rate, round_trip, *, min_kbps):
        heard.update({kbps: np.concatenate(list(round_trip(kbps))) for kbps in (8, min_kbps)})
        heard["original"] = np.concatenate(list(original()))
        return keep_findings.RateChoice(min_kbps, "1 abcdef uc- 095")

    monkeypatch.setattr(keep_findings, "choose_rate", choose)
    options = "--keep-findings", "--kbps", 1.5, "--band", "lung", "--tag", "NOTE=" + "long " * 40
    assert lungpress("compress", path, "-o", "a.lung", *options)[0] == 0
    np.testing.assert_array_equal(api.decompress(Path("a.lung").read_bytes())[0], heard[1.5])
    np.testing.assert_array_equal(heard["original"], read_audio(Path(path))[0])
    assert lungpress("test", "a.lung", "--against", path)[0] == 0


@pytest.mark.parametrize("name", ["a.wav", "b.mp3"])
def test_it_ends_in_lossless_if_no_rate_will_do(lungpress, monkeypatch, name):
    monkeypatch.setattr(keep_findings, "agrees", lambda *_: False)
    soundfile.write(path := f"in/{name}", SOUND[:16_000], 8000)
    assert lungpress("compress", path, "-o", "a.lung", "--keep-findings", "--kbps", 24, "--no-tags")[0] == 0
    assert (info(lungpress, "a.lung")["lossless"], bool(info(lungpress, "a.lung")["findings"])) == (
        True,
        True,
    )
    np.testing.assert_array_equal(
        api.decompress(Path("a.lung").read_bytes())[0], read_audio(Path(path))[0][:, 0]
    )


def test_a_folders_run_passes_over_checked_files_alone(lungpress):
    lungpress("compress", "in", "-o", "out")
    assert "other settings" in lungpress("compress", "in", "-o", "out", "--keep-findings")[2]
    assert lungpress("compress", "in", "-o", "out", "--keep-findings", "--force")[0] == 0
    code, _, messages = lungpress("compress", "in", "-o", "out", "--keep-findings")
    assert (code, "1 already there" in messages) == (0, True)


@pytest.mark.parametrize("other", ["--live", "--lossless", "--snr 20"])
def test_what_it_cannot_be_joined_with_is_named(lungpress, other):
    code, _, messages = lungpress("compress", "in", "-o", "out", "--keep-findings", *other.split())
    assert (code, f"takes no {other.split()[0]}" in messages, Path("out").exists()) == (1, True, False)
