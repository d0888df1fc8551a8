"""`compress`, with `decompress` and `info` to see what it wrote."""

import json
from pathlib import Path

import numpy as np
import pytest
import soundfile


def snr_db(original, path):
    decoded, _ = soundfile.read(path, always_2d=True)
    return 10 * np.log10(np.sum(original**2) / np.sum((original - decoded) ** 2))


@pytest.mark.parametrize(
    ("rate", "channels", "level", "name"),
    [(4000, 1, 0.3, "b.flac"), (44_100, 2, 1e-5, "b.wav"), (11_025, 3, 40, "b.wav")],
)
def test_duration_rate_channels_and_level_come_back(lungpress, record, rate, channels, level, name):
    original = record("a.wav", seconds=3.21, rate=rate, channels=channels, level=level)
    assert lungpress("compress", "a.wav", "-o", "a.lung")[0] == 0
    assert lungpress("decompress", "a.lung", "-o", name) == (0, "", "")
    decoded = soundfile.info(name)
    assert (decoded.frames, decoded.channels, decoded.samplerate) == (*original.shape, rate)
    assert snr_db(original, name) > 25
    assert Path("a.lung").stat().st_size * 8 <= 4000 * 3.21 * channels


def test_a_rate_is_a_ceiling_and_an_snr_is_reached(lungpress, record):
    original = record("a.wav", seconds=4)
    lungpress("compress", "a.wav", "-o", "rate.lung", "--kbps", 1)
    assert 400 < Path("rate.lung").stat().st_size <= 500
    lungpress("compress", "a.wav", "-o", "snr.lung", "--snr", 55, "--band", "full")
    lungpress("decompress", "snr.lung", "-o", "b.wav")
    assert 54.5 < snr_db(original, "b.wav") < 58


@pytest.mark.parametrize(
    ("hz", "option", "band"),
    [
        (2, ("--band", "full"), "full (0 to 2,000 Hz)"),
        (3000, ("--coding-rate", 8000), "wide (20 to 4,000 Hz)"),
    ],
)
def test_options_widen_the_band_and_info_says_so(lungpress, record, hz, option, band):
    original = record("a.wav", rate=16_000, hz=hz)
    assert "wide (20 to 2,000 Hz)" in lungpress("compress", "a.wav", "-o", "small/usual.lung")[2]
    lungpress("compress", "a.wav", "-o", "small/wide.lung", *option)
    lungpress("decompress", "small", "-o", ".")
    assert snr_db(original, "usual.wav") < 1
    assert snr_db(original, "wide.wav") > 20
    assert band in lungpress("info", "small/wide.lung")[1]


@pytest.mark.parametrize("samples", [[0.0] * 4000, [0.5] * 4000, [1.0] * 5 + [-1.0] * 5, [0.1]], ids=len)
def test_silence_an_offset_and_a_few_clipped_samples_work(lungpress, samples):
    soundfile.write("a.wav", samples, 4000)
    code, _, messages = lungpress("compress", "a.wav", "-o", "a.lung", "--band", "full")
    assert code == 0
    assert ("too short" in messages) == (len(samples) < 100)
    assert lungpress("decompress", "a.lung", "-o", "b.wav")[0] == 0
    decoded, _ = soundfile.read("b.wav")
    assert len(decoded) == len(samples)
    assert len(samples) < 100 or decoded.mean() == pytest.approx(samples[0], abs=0.01)


def test_info_gives_json(lungpress, record):
    record("a.wav", rate=8000, channels=2)
    lungpress("compress", "a.wav", "-o", "a.lung")
    expected = {"sample_rate": 8000, "channels": 2, "seconds": 2, "bytes": Path("a.lung").stat().st_size}
    assert json.loads(lungpress("info", "a.lung", "--json")[1]).items() >= expected.items()


def test_damage_is_an_error_that_says_where_and_salvage_keeps_the_rest(lungpress, record):
    record("a.wav", seconds=45)
    lungpress("compress", "a.wav", "-o", "a.lung")
    lungpress("decompress", "a.lung", "-o", "whole.wav")
    data = bytearray(Path("a.lung").read_bytes())
    data[len(data) // 2] ^= 1
    Path("a.lung").write_bytes(data)
    for command in (("info", "a.lung"), ("decompress", "a.lung", "-o", "b.wav")):
        code, output, messages = lungpress(*command)
        assert (code, output) == (1, "")
        assert all(words in messages for words in ("a.lung: ", "at byte", "--salvage"))
    assert not Path("b.wav").exists()

    code, _, messages = lungpress("decompress", "a.lung", "-o", "b.wav", "--salvage")
    assert code == 3
    assert "b.wav lacks" in messages
    whole, salvaged = soundfile.read("whole.wav")[0], soundfile.read("b.wav")[0]
    assert np.array_equal(whole[-2000:], salvaged[-2000:])
    assert len(whole) == len(salvaged)
    assert not salvaged[len(whole) // 2 :][:20].any()


@pytest.mark.parametrize(("target", "subtype"), [(20, "PCM_16"), (75, "FLOAT")])
def test_rounding_the_output_does_not_spoil_an_snr(lungpress, record, target, subtype):
    original = record("a.wav", level=0.03)
    lungpress("compress", "a.wav", "-o", "a.lung", "--snr", target, "--band", "full")
    lungpress("decompress", "a.lung", "-o", "b.wav")
    assert (snr_db(original, "b.wav") > target - 0.1, soundfile.info("b.wav").subtype) == (True, subtype)
