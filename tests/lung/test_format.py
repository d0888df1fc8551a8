"""Files written once must open for ever, and docs/format.md must describe them."""

import hashlib
from pathlib import Path

import numpy as np
import pytest

import lungpress
from lungpress.audio.resample import resample
from lungpress.lung.container import Block, Header
from lungpress.lung.tables import TABLES_PATH
from tests.lung import reference
from tests.lung.sounds import snr

GOLDEN = Path(__file__).parents[1] / "golden" / "lung"
NAMES = ["default", "two_blocks", "fine", "stereo_44100", "tracheal"]


def as_channels(data):
    samples, rate = lungpress.decompress(data)
    return samples.reshape(len(samples), -1), rate


def test_the_tables_are_the_released_ones():
    assert (
        hashlib.sha256(TABLES_PATH.read_bytes()).hexdigest()
        == (GOLDEN / "tables_v1.sha256").read_text().strip()
    )


@pytest.mark.parametrize("name", NAMES)
def test_golden_files_give_their_samples(name):
    samples, rate = as_channels((GOLDEN / f"{name}.lung").read_bytes())
    with np.load(GOLDEN / f"{name}.npz") as expected:
        assert (len(samples), rate) == (expected["frames"], expected["sample_rate"])
        np.testing.assert_allclose(samples[expected["places"]], expected["samples"], atol=1e-5)


@pytest.mark.parametrize("name", NAMES)
def test_a_decoder_that_follows_the_specification_agrees(name):
    data = (GOLDEN / f"{name}.lung").read_bytes()
    (samples, rate), (channels, *claimed) = as_channels(data), reference.decode(data)
    assert claimed == [rate, len(samples)]
    coded, coding_rate = np.transpose(channels), lungpress.info(data).coding_rate
    if coding_rate == rate:
        np.testing.assert_allclose(coded, samples, atol=1e-9)
    else:  # the specification leaves the resampler's treatment of the ends open
        inner = slice(rate // 20, len(samples) - rate // 20)
        assert snr(samples[inner], resample(coded, from_hz=coding_rate, to_hz=rate)[inner]) > 80


@pytest.mark.parametrize("seed", range(12))
def test_both_decoders_agree_on_bytes_that_no_encoder_wrote(seed):
    rng, header = np.random.default_rng(seed), Header(4000, 1, "lung", 4000)
    noise = rng.bytes(3000) if seed % 2 else bytes(rng.choice([255, 255, 255, 254, 7], 3000).tolist())
    data = header.pack() + Block(0, [bytes([rng.integers(32)]) + noise], 1500).pack(header)
    expected = np.array(reference.decode(data)[0][0])
    np.testing.assert_allclose(lungpress.decompress(data)[0], expected, atol=1e-9 * np.abs(expected).max())
