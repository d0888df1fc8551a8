"""Files written once must open for ever, and docs/format.md must describe them."""

import hashlib
import io
import subprocess
import sys
from base64 import b64encode

import numpy as np
import pytest

import lungpress
from lungpress.audio.resample import resample
from lungpress.lung.core import library
from lungpress.lung.declarations import FileHeader
from lungpress.lung.decoding import StreamDecoder
from lungpress.lung.encoding import encode_stream
from lungpress.lung.options import Options
from tests.lung import reference
from tests.lung.sounds import breath, snr
from tools.check_codec import GOLDEN, exact_digest
from tools.lung_parts import Block, join, split
from tools.write_golden_lung import CASES
from tools.write_lung_tables import CORE, load_tables, source

NAMES = ["default", "two_blocks", "fine", "stereo_44100", "tracheal", *CASES]


def as_channels(data):
    samples, rate = lungpress.decompress(data)
    return samples.reshape(len(samples), -1), rate


@pytest.mark.parametrize("name", ["version1", "version2", "mode2"])
def test_the_tables_are_the_released_ones(name):
    digest = hashlib.sha256((CORE / f"tables/{name}.npz").read_bytes()).hexdigest()
    assert digest == (GOLDEN / f"tables_{name.replace('version', 'v')}.sha256").read_text().strip()


def test_the_core_holds_those_tables():
    assert (CORE / "src/common/tables.c").read_text() == source(*map(load_tables, (1, 2, "mode2")))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("vectors", [False, True])
def test_every_machine_gives_the_same_samples(name, vectors):
    library().lung_use_vectors(vectors)
    try:
        digest = exact_digest((GOLDEN / f"{name}.lung").read_bytes())
    finally:
        library().lung_use_vectors(True)
    assert digest == (GOLDEN / f"{name}.sha256").read_text().strip()


def test_golden_tags_are_read():
    assert lungpress.info((GOLDEN / "v2_stereo_44100.lung").read_bytes()).tags == {"TITLE": "Synthetic, 左"}


def test_a_golden_origin_is_read_and_is_no_tag():
    reader = StreamDecoder(io.BytesIO((GOLDEN / "v2_origin.lung").read_bytes()))
    assert (reader.tags, len(reader.origin.digest), reader.origin.goal) == ({"SITE": "Al"}, 8, "d2.5")


@pytest.mark.parametrize("name", ["v3_wav", "v3_floats"])
def test_golden_wav_files_come_back_by_both_decoders(name):
    data, kept = (GOLDEN / f"{name}.lung").read_bytes(), []
    reference.decode(data, kept.append)
    decoder = StreamDecoder(io.BytesIO(data))
    assert kept == [b"".join(decoder.source_bytes(decoder))]
    assert kept[0].endswith(b"GUANO|Version:1.0\0")
    assert b'{"~o":"%s"}' % b64encode(hashlib.sha256(kept[0]).digest())[:43] in data


@pytest.mark.parametrize("bits", [32, 64])
@pytest.mark.parametrize("seed", range(4))
def test_any_finite_floats_come_back_by_both_decoders(bits, seed):
    rng, kind = np.random.default_rng(seed), np.dtype(f"<f{bits // 8}")
    least = np.finfo(kind).smallest_subnormal
    floats = [
        np.frombuffer(rng.bytes(100 * kind.itemsize), kind),
        rng.normal(0, 0.1, 100).astype(kind),
        np.array([least, -3 * least, 0], kind),
        np.array([-0.0, -0.0], kind),
    ][seed]
    floats, file = floats[np.abs(floats) <= 1e30], io.BytesIO()
    encode_stream([floats], file, sample_rate=4000, settings=Options(lossless=True), depth=bits, floats=True)
    assert lungpress.decompress(file.getvalue())[0].astype(kind).tobytes() == floats.tobytes()
    assert np.array(reference.decode(file.getvalue())[0][0], kind).tobytes() == floats.tobytes()


def test_the_codec_imports_no_reader_or_writer_of_audio():
    """Or an edit to one would make every stage that runs the codec stale."""
    code = "import sys, lungpress.codecs.lung_codec, lungpress.codecs.packets; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert {each for each in modules.split() if each.startswith("lungpress.audio.")} == {
        "lungpress.audio.resample"
    }


@pytest.mark.parametrize("name", NAMES)
def test_golden_files_give_their_samples(name):
    samples, rate = as_channels((GOLDEN / f"{name}.lung").read_bytes())
    with np.load(GOLDEN / f"{name}.npz") as expected:
        assert (len(samples), rate) == (expected["frames"], expected["sample_rate"])
        if lungpress.info((GOLDEN / f"{name}.lung").read_bytes()).coding_rate == rate:
            np.testing.assert_allclose(samples[expected["places"]], expected["samples"], atol=1e-5)
        else:  # the format leaves the resampler open
            assert snr(expected["samples"], samples[expected["places"]]) > 40


@pytest.mark.parametrize("name", NAMES)
def test_a_decoder_that_follows_the_specification_agrees(name):
    data = (GOLDEN / f"{name}.lung").read_bytes()
    (samples, rate), (channels, *claimed) = as_channels(data), reference.decode(data)
    assert claimed == [rate, len(samples)]
    coded, coding_rate = np.transpose(channels), lungpress.info(data).coding_rate
    if coding_rate == rate:
        np.testing.assert_allclose(coded, samples, atol=1e-5)
    else:  # the specification leaves the resampler's treatment of the ends open
        inner = slice(rate // 20, len(samples) - rate // 20)
        least = 50 if lungpress.info(data).live else 80  # a live stream's resampler is short
        assert snr(samples[inner], resample(coded, from_hz=coding_rate, to_hz=rate)[inner]) > least


@pytest.mark.parametrize("seed", range(12))
def test_both_decoders_agree_on_bytes_that_no_encoder_wrote(seed):
    rng, header = np.random.default_rng(seed), FileHeader(1, 0, 1, 4000, 4000)
    noise = rng.bytes(3000) if seed % 2 else bytes(rng.choice([255, 255, 255, 254, 7], 3000).tolist())
    data = join(header, [Block(0, [bytes([rng.integers(32)]) + noise], 1500)])
    expected = np.array(reference.decode(data)[0][0])
    np.testing.assert_allclose(lungpress.decompress(data)[0], expected, atol=1e-5 * np.abs(expected).max())


@pytest.mark.parametrize("seed", range(12))
def test_both_decoders_agree_on_mode_2_with_its_end_replaced(seed):
    """The filters stay, since the specification leaves open what an unstable one gives."""
    rng, samples = np.random.default_rng(seed), breath(0.5, seed=seed)
    samples[::400] += 0.003
    header, (block,), _ = split(lungpress.compress(samples, 4000, kbps=2.9))
    payload = block.payloads[0][: rng.integers(24, 60)] + rng.bytes(500)
    data = join(header, [block._replace(payloads=[payload])])
    expected = np.array(reference.decode(data)[0][0])
    np.testing.assert_allclose(lungpress.decompress(data)[0], expected, atol=1e-3 * np.abs(expected).max())


@pytest.mark.parametrize("name", ["v2_default", "mode3_noiseless"])
@pytest.mark.parametrize("seed", range(2))
def test_both_decoders_agree_on_modes_1_and_3_with_their_ends_replaced(name, seed):
    rng, (header, (block,), _) = np.random.default_rng(seed), split((GOLDEN / f"{name}.lung").read_bytes())
    data = join(header, [block._replace(payloads=[block.payloads[0][:100] + rng.bytes(500)])])
    expected = np.array(reference.decode(data)[0][0])
    np.testing.assert_allclose(lungpress.decompress(data)[0], expected, atol=1e-3 * np.abs(expected).max())


@pytest.mark.parametrize("depth", [16, 24, 32])
def test_both_decoders_agree_on_lossless_extremes(depth):
    rng, full_scale = np.random.default_rng(depth), 2 ** (depth - 1)
    integers = np.r_[np.zeros(60), rng.choice([-full_scale, full_scale - 1], 60), rng.integers(-2, 3, 200)]
    samples = np.column_stack([integers, np.minimum(integers + 1, full_scale - 1)]) / full_scale
    decoded = reference.decode(lungpress.compress(samples, 4000, lossless=True))[0]
    np.testing.assert_array_equal(np.transpose(decoded), samples)
