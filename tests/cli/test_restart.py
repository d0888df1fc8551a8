"""A sender that restarts, and a file that stops short."""

import os
import re
from pathlib import Path

import numpy as np
import pytest
import soundfile

import lungpress as api
from lungpress.audio.resample import resample
from tests.lung.sounds import breath, snr
from tools.write_golden_lung import compress

CUT = 5000


@pytest.fixture
def piped(lungpress, monkeypatch):
    """Runs `decompress -` on a pipe that holds `data`, which must fit in its buffer."""

    def piped(data, *options):
        reading, writing = os.pipe()
        with os.fdopen(writing, "wb") as sender:
            sender.write(data)
        with os.fdopen(reading) as pipe:
            monkeypatch.setattr("sys.stdin", pipe)
            return lungpress("decompress", "-", "-o", *options)

    return piped


def reported(messages):
    return [
        float(each)
        for each in re.findall(r"new stream, perhaps of another patient, starts at (\S+) s", messages)
    ]


@pytest.fixture(scope="module")
def firsts():
    return {live: compress(breath(14), 4000, live=live, tags={"PATIENT": "A"}) for live in (False, True)}


@pytest.mark.parametrize("rate", [4000, 11_025])
@pytest.mark.parametrize("cut", [700, CUT, 6000, None])
@pytest.mark.parametrize("second_is_live", [False, True])
@pytest.mark.parametrize("first_is_live", [False, True])
def test_a_new_stream_follows_whole_and_its_time_is_told(
    piped, firsts, first_is_live, second_is_live, cut, rate
):
    sound = breath(3, rate=rate, seed=1)
    first, second = firsts[first_is_live], compress(sound, rate, live=second_is_live, tags={"PATIENT": "B"})
    code, _, messages = piped(first[:cut] + second, "x.wav")
    heard, heard_rate = soundfile.read("x.wav")
    assert (code, heard_rate, "PATIENT=B" in messages) == (3, 4000, True)
    assert reported(messages) == [pytest.approx(len(heard) / 4000 - 3, abs=0.006)]
    assert snr(breath_at_4000(second), heard[-12_000:]) > 30
    arrived = 14 * len(first[:cut]) / len(first)
    assert 0.8 * arrived - 1 < len(heard) / 4000 - 3 < 1.2 * arrived + 1
    kept = max(1, len(heard) - 12_000 - 2000)
    assert snr(api.decompress(first)[0][:kept], heard[:kept]) > 10


def breath_at_4000(data):
    samples, rate = api.decompress(data)
    return resample(samples, from_hz=rate, to_hz=4000)


@pytest.mark.parametrize("live", [False, True])
def test_a_stream_that_was_cut_before_any_audio_leaves_all_to_the_next(piped, firsts, live):
    second = api.compress(breath(1, rate=8000), 8000)
    code, _, messages = piped(firsts[live][:25] + second, "x.wav")
    assert (code, reported(messages), soundfile.info("x.wav").samplerate) == (3, [0], 8000)
    np.testing.assert_allclose(soundfile.read("x.wav")[0], api.decompress(second)[0], atol=2**-15)


@pytest.mark.parametrize(
    ("second", "loss"),
    [
        (api.compress(np.column_stack([breath(1), breath(1, seed=1)]), 4000), "1 of the 2 channels"),
        (api.compress(breath(1, rate=16_000), 16_000, coding_rate=8000), "the sound above 2,000 Hz"),
        (api.compress(np.rint(breath(1) * 2**15) / 2**15, 4000, lossless=True), "the exact samples"),
    ],
    ids=["stereo", "wider", "lossless"],
)
def test_a_stream_that_does_not_fit_gets_its_own_file_and_replaces_none(piped, firsts, second, loss):
    Path("x.stream2.wav").write_text("another's")
    code, _, messages = piped(data := firsts[True][:CUT] + second + second, "x.wav")
    assert (code, "x.stream3.wav" in messages, Path("x.stream2.wav").read_text()) == (3, True, "another's")
    assert reported(messages) == [pytest.approx(soundfile.info("x.wav").duration, abs=0.006), 1]
    (own, rate), heard = api.decompress(second), soundfile.read("x.stream3.wav")
    np.testing.assert_allclose(heard[0], np.concatenate([own, own]), atol=2**-15)
    assert heard[1] == rate
    with pytest.warns(UserWarning, match="new stream|no end|damaged") as caught:
        api.decompress(data, salvage=True)
    assert loss in str(caught[0].message)


@pytest.mark.parametrize("live", [False, True])
@pytest.mark.parametrize("cut", [CUT, None])
def test_a_stored_restart_is_refused_with_its_place_until_salvage_is_asked(lungpress, firsts, live, cut):
    first = firsts[live][:cut]
    Path("a.lung").write_bytes(first + firsts[live])
    for command in ("info a.lung", "test a.lung", "decompress a.lung -o x.wav"):
        code, _, messages = lungpress(*command.split())
        assert (code, f"tail -c +{len(first) + 1}" in messages, len(reported(messages))) == (1, True, 1)
    code, _, salvaged = lungpress("decompress", "a.lung", "-o", "x.wav", "--salvage")
    assert code == 3
    assert reported(salvaged) == [pytest.approx(soundfile.info("x.wav").duration - 14, abs=0.006)]
    assert reported(messages) == reported(salvaged)


def test_a_piped_file_with_damage_and_no_restart_still_needs_salvage(piped, firsts):
    code, _, messages = piped(firsts[False][:CUT], "x.wav")
    assert (code, "cut short" in messages, Path("x.wav").exists()) == (1, True, False)
    assert piped(firsts[False], "x.wav") == (0, "", "")


@pytest.mark.parametrize("share", [0.15, 0.45, 0.99])
@pytest.mark.parametrize(
    "options", ["", "--kbps 8", "--tune waveform", "--snr 30", "--lossless", "--lossless --no-tags"]
)
def test_a_file_that_stops_short_gives_what_arrived_as_unchecked(lungpress, share, options):
    soundfile.write("a.wav", breath(10) / 2, 4000)
    lungpress("compress", "a.wav", "-o", "a.lung", *options.split())
    data = Path("a.lung").read_bytes()
    Path("a.lung").write_bytes(data[: int(share * len(data))])
    code, _, messages = lungpress("decompress", "a.lung", "-o", "b.wav", "--salvage")
    heard, whole = soundfile.read("b.wav")[0], api.decompress(data)[0]
    assert (code, "is unchecked" in messages) == (3, True)
    assert len(heard) / len(whole) == pytest.approx(share, abs=0.1)
    original = soundfile.read("a.wav")[0][: len(heard)]
    if "--lossless" in options:
        np.testing.assert_array_equal(heard, original)
    else:  # it lacks the noise, whose levels end the block
        assert snr(original, heard) > snr(original, whole[: len(heard)]) - 0.5
    assert np.abs(heard).max() <= 1.1 * np.abs(whole).max()
