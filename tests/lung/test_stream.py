"""Streams, damage and salvage."""

import io
import itertools

import numpy as np
import pytest

import lungpress
from lungpress import LungpressError
from lungpress.lung.declarations import FileHeader
from lungpress.lung.decoding import StreamDecoder
from lungpress.lung.encoding import encode_stream
from lungpress.lung.options import Options
from tests.lung.sounds import breath, snr
from tools.lung_parts import Block, join, split

BLOCK = 40_960
HEADER = FileHeader(2, 0, 1, 4000, 4000)


class Pipe(io.RawIOBase):
    """Cannot seek, and gives a few bytes at a time."""

    def __init__(self, data=b""):
        self.data = bytearray(data)

    def read(self, size):
        taken, self.data = self.data[:7], self.data[7:]
        return bytes(taken)

    def write(self, data):
        self.data += data
        return len(data)


@pytest.fixture(scope="module")
def parts():
    """The header and the four blocks of one file."""
    header, blocks, _ = split(lungpress.compress(breath(33), 4000, kbps=0.5))
    return [join(header), *(block.pack(header) for block in blocks)]


def flipped(data, place):
    return data[:place] + bytes([data[place] ^ 0x10]) + data[place + 1 :]


def salvaged(data):
    decoder = StreamDecoder(Pipe(data), salvage=True)
    return np.concatenate(list(decoder))[:, 0], decoder.lost


@pytest.mark.parametrize("rate", [4000, 11_025])
def test_chunks_in_a_reused_buffer_through_pipes_give_the_same_as_one_array(rate):
    samples, pipe, buffer = breath(21, rate=rate), Pipe(), np.empty((30_000, 1))

    def chunks():
        cuts = [0, 1, 1, *range(777, len(samples), 29_999), len(samples)]
        for start, end in itertools.pairwise(cuts):
            buffer[: end - start, 0] = samples[start:end]
            yield buffer[: end - start]

    written = encode_stream(chunks(), pipe, sample_rate=rate, settings=Options(kbps=1))
    data = lungpress.compress(samples, rate, kbps=1)
    assert pipe.data == data
    assert written == (lungpress.info(data), [])
    np.testing.assert_array_equal(
        np.concatenate(list(StreamDecoder(pipe)))[:, 0], lungpress.decompress(data)[0]
    )


def test_a_long_recording_is_written_as_it_is_read_and_keeps_its_ceiling():
    sound, pipe, sizes = breath(10.24), Pipe(), []

    def chunks():
        for count in range(14):
            sizes.append(len(pipe.data))
            yield sound * (count in (1, 12, 13))
        yield sound[:1]

    encode_stream(chunks(), pipe, sample_rate=4000, settings=Options(kbps=0.5, tune="waveform"))
    assert 3000 < sizes[-1] < len(pipe.data) <= 62.5 * 14 * 10.24
    decoded = np.concatenate(list(StreamDecoder(io.BytesIO(pipe.data))))
    assert len(decoded) == 14 * BLOCK + 1
    assert snr(sound, decoded[13 * BLOCK : -1, 0]) > 10


def test_blocks_join_without_a_click():
    tone = 0.5 * np.sin(2 * np.pi * 200 * np.arange(BLOCK + 4000) / 4000 + 1)
    error = tone - lungpress.decompress(lungpress.compress(tone, 4000, snr_db=50, band="full"))[0]
    assert np.abs(error[BLOCK - 50 : BLOCK + 50]).max() < 0.02


def test_every_changed_byte_and_every_truncation_is_noticed(parts):
    data = b"".join(parts)
    for place in range(len(data)):
        for bad in (flipped(data, place), data[:place]):
            with pytest.raises(LungpressError):
                lungpress.info(bad)


def test_errors_say_where(parts):
    data, start = b"".join(parts), len(b"".join(parts[:3]))
    where = rf"Block 2, at byte {start:,} and 20\.48 s into the audio, "
    for bad, problem in [
        (flipped(data, start + 50), where + "is damaged.*--salvage"),
        (data[: start + 50], where + f"is cut short: the file ends at byte {start + 50:,}"),
        (data[:start] + parts[4], where + "is missing"),
        (data + b"x", f"follows the last block, from byte {len(data):,}"),
        (flipped(data, 7), "header.*damaged"),
        (b"RIFF" + data, "not a .lung file"),
    ]:
        with pytest.raises(LungpressError, match=problem):
            lungpress.decompress(bad)


@pytest.mark.parametrize("lost", [0, 1, 2])
@pytest.mark.parametrize(
    "damage", [lambda b: flipped(b, 3), lambda b: b[:40], lambda b: b"", lambda b: b"\xa7\x4c" * 99]
)
def test_salvage_puts_intact_blocks_in_their_places(parts, lost, damage):
    whole = lungpress.decompress(b"".join(parts))[0]
    decoded, gaps = salvaged(b"".join([*parts[: lost + 1], damage(parts[lost + 1]), *parts[lost + 2 :]]))
    assert gaps == [pytest.approx((10.24 * lost, 10.24 * (lost + 1)))]
    distance = np.abs(np.arange(len(whole)) + 0.5 - (lost + 0.5) * BLOCK) - BLOCK / 2
    np.testing.assert_allclose(decoded[distance > 16], whole[distance > 16], atol=1e-7)
    assert not decoded[distance < -16].any()


def test_salvage_of_a_truncated_file_keeps_its_start(parts):
    decoded, gaps = salvaged(b"".join(parts[:4]) + parts[4][:3])
    assert (len(decoded), gaps) == (3 * BLOCK, [(30.72, None)])
    with pytest.raises(LungpressError, match="nothing can be salvaged"):
        salvaged(parts[0] + parts[1][:5])


@pytest.mark.parametrize(
    ("header", "block", "problem"),
    [
        (FileHeader(2, 0, 65, 4000, 4000), Block(0, [b""], 1), "limits"),
        (FileHeader(2, 1, 1, 4000, 4000, 12), Block(0, [b""], 1), "limits"),
        (FileHeader(2, 0, 1, 4000, 4000, 0, 2**25), Block(0, [b""], 1), "limits"),
        (FileHeader(1, 0, 1, 4000, 4000), Block(0, [b"\x20"], 1), "mode 1.*Upgrade"),
        (FileHeader(2, 0, 1, 768_001, 4000), Block(0, [b""], 1), "limits"),
        (FileHeader(2, 0, 1, 768_000, 1), Block(0, [b""], 1), "limits"),
        (HEADER, Block(0, [b""], 10**12), "168 hours"),
        (HEADER, Block(0, [b""], BLOCK + 1), "length"),
        (HEADER, Block(1, [b""], BLOCK), "length"),
        (HEADER, Block(0, [b"\xff"], 1), "mode 7.*Upgrade"),
        (FileHeader(2, 0, 64, 768_000, 1000), Block(0, [b""] * 64), "too many for one array"),
    ],
)
def test_files_that_claim_too_much_are_refused(header, block, problem):
    with pytest.raises(LungpressError, match=problem):
        lungpress.decompress(join(header, [block]))


def test_a_later_version_asks_for_an_upgrade():
    with pytest.raises(LungpressError, match=r"version 3.*Upgrade"):
        lungpress.info(b"LUNG\x03" + bytes(20))


@pytest.mark.parametrize("tune", ["diagnosis", "waveform"])
def test_runs_and_blocks_join_with_little_more_error_than_elsewhere(tune):
    samples = breath(8 * 10.24)
    error = samples - lungpress.decompress(lungpress.compress(samples, 4000, tune=tune, band="full"))[0]
    joins = np.abs(error[np.arange(1, 8)[:, None] * BLOCK + np.arange(-32, 32)])
    # The default's filter starts each block from rest, which raises the error by about 3 dB for 8 ms.
    allowance = {"waveform": 1, "diagnosis": 2**0.5}[tune]
    assert joins.max() < allowance * np.quantile(np.abs(error), 0.9999)


def test_tags_are_outside_the_ceiling_and_their_damage_spares_the_audio():
    samples, tags = breath(2), {"COMMENT": "левое лёгкое\n" * 99, "odd": "\udc80"}
    plain, data = (lungpress.compress(samples, 4000, tags=each) for each in (None, tags))
    assert (lungpress.info(data).tags, lungpress.info(data).kbps) == (tags, lungpress.info(plain).kbps)
    with pytest.raises(LungpressError, match=r"tags, from byte 1.*damaged.*--salvage"):
        lungpress.info(flipped(data, 100))
    decoded, lost = salvaged(flipped(data, 100))
    np.testing.assert_array_equal(decoded, lungpress.decompress(plain)[0])
    assert lost == ["the tags"]
