"""The same bytes give the same samples from a file and from a pipe, however the pipe divides them."""

import hashlib
import io
import struct

import numpy as np
import pytest

from lungpress.audio.read import open_audio
from lungpress.base.errors import LungpressError

UNKNOWN = 2**32 - 1
VALUES = np.random.default_rng(0).integers(-(2**15), 2**15, 3000)
SILENCE = np.zeros(4000, int)
SAMPLES = VALUES.astype("<i2").tobytes()
THIRDS = [SAMPLES[:2000], SAMPLES[2000:4000], SAMPLES[4000:]]


def chunk(name, body):
    return name + struct.pack("<I", len(body)) + body + bytes(len(body) % 2)


def header(size=UNKNOWN, bits=16, width=2, channels=1, rate=8000):
    form = struct.pack("<HHIIHH", 1, channels, rate, rate * width * channels, width * channels, bits)
    return b"RIFF\xff\xff\xff\xffWAVE" + chunk(b"fmt ", form) + b"data" + struct.pack("<I", size)


class Pipe:
    def __init__(self, data, most):
        self.file, self.rng, self.most = io.BytesIO(data), np.random.default_rng(0), most

    def read(self, size):
        return self.file.read(min(size, self.rng.integers(1, self.most + 1)))


@pytest.fixture(params=[None, 29, 5000], ids=["file", "trickle", "pipe"])
def read(request):
    def read(data):
        notices, source = [], Pipe(data, request.param) if request.param else io.BytesIO(data)
        with open_audio(source, name="a", notify=notices.append, live=bool(request.param)) as audio:
            return np.concatenate(list(audio.blocks)).ravel(), notices

    return read


INFO = chunk(b"LIST", b"INFO" + chunk(b"INAM", b"Left base\0"))
STREAMS = {
    "plain": header() + SAMPLES,
    "headers without sizes": b"".join(header() + part for part in THIRDS),
    "headers with sizes of zero": b"".join(header(0) + part for part in THIRDS),
    "whole files": b"".join(header(len(part)) + part + INFO for part in THIRDS),
    "headers and trailers": b"".join(header() + part + INFO for part in THIRDS),
    "a header twice": header() + header() + SAMPLES + header(),
    "a chunk amid the samples": header() + THIRDS[0] + INFO + THIRDS[1] + THIRDS[2],
    "several chunks of samples": header(2000) + THIRDS[0] + chunk(b"data", THIRDS[1] + THIRDS[2]),
    "trailers": header(0x7FFFFFFF) + SAMPLES + chunk(b"guan", b"odd") + chunk(b"abcd", b"x" * 99),
    "an ID3 tag": header() + SAMPLES + b"TAG" + b"a" * 125,
    "an unknown trailer": header(6000) + SAMPLES + chunk(b"abcd", b"x" * 999),
    "padding": header(6000) + SAMPLES + bytes(999),
    "two depths": header(2000)
    + THIRDS[0]
    + header(bits=32, width=4)
    + (VALUES[1000:] << 16).astype("<i4").tobytes(),
}


@pytest.mark.parametrize("stream", STREAMS)
def test_headers_and_trailers_are_never_sound(read, stream):
    samples, notices = read(STREAMS[stream])
    assert ((samples * 2**15).tolist(), notices) == (VALUES.tolist(), [])


@pytest.mark.parametrize("word", [b"LIST", b"RIFF", b"data", b"TAG ", b"id3 \4\0\0\0"])
def test_samples_that_spell_a_chunks_name_are_sound(read, word):
    data = SAMPLES[:2000] + word + SAMPLES[2000:]
    assert np.array_equal(read(header() + data)[0] * 2**15, np.frombuffer(data, "<i2"))


@pytest.mark.parametrize(("size", "cause"), [(1000, "not closed"), (6002, "cut short"), (10**6, "cut short")])
@pytest.mark.parametrize("trailer", [b"", INFO])
def test_a_wrong_size_is_noticed(read, size, cause, trailer):
    samples, (notice,) = read(header(size) + SAMPLES + trailer)
    assert np.array_equal(samples * 2**15, VALUES)
    assert cause in notice


def test_a_size_that_takes_in_the_trailer_is_noticed(read):
    samples, (notice,) = read(header(len(SAMPLES + INFO)) + SAMPLES + INFO)
    assert (np.array_equal(samples * 2**15, VALUES), "its header gives" in notice) == (True, True)


@pytest.mark.parametrize("read", [None], indirect=True)
def test_a_chunk_of_any_name_that_ends_an_unclosed_file_is_no_sound(read):
    assert np.array_equal(read(header(0) + SAMPLES + chunk(b"ptnt", b"Ann Smith"))[0] * 2**15, VALUES)


def test_bytes_that_are_left_out_are_noticed(read):
    assert "inside a frame" in read(header() + SAMPLES[:-1])[1][0]
    assert "6,000 bytes from byte" in read(header(6000) + SAMPLES + INFO + SAMPLES)[1][0]


def test_the_pad_byte_after_8_bit_samples_is_no_click(read):
    assert read(header(bits=8, width=1) + b"\x80" * 999 + b"\0" + INFO)[0].tolist() == [0] * 999


@pytest.mark.parametrize("channels", [1, 2])
@pytest.mark.parametrize("padding", ["sign", "zero", "low", "none"])
@pytest.mark.parametrize("step", [255, 256], ids=["24 bits", "16 bits"])
def test_padded_24_bits_between_silences(read, padding, channels, step):
    values = np.concatenate([SILENCE, VALUES * step, SILENCE, SILENCE])
    words = {"zero": values & 0xFFFFFF, "low": values << 8}.get(padding, values).astype("<i4")
    data = words.view(np.uint8).reshape(-1, 4)[:, : 3 if padding == "none" else 4].tobytes()
    samples, notices = read(header(0x7FFFFFFF, 24, 4, channels) + data)
    assert np.array_equal(samples * 2**23, values)
    assert notices == []


def test_a_change_of_rate_is_refused(read):
    with pytest.raises(LungpressError, match=r"at byte 6,044.*another rate"):
        read(header() + SAMPLES + header(rate=4000) + SAMPLES)


def test_a_files_md5_chunk_is_checked():
    def samples(data):
        with open_audio(
            io.BytesIO(header(6000) + data + chunk(b"MD5 ", hashlib.md5(SAMPLES).digest()))
        ) as audio:
            return audio.frames

    assert samples(SAMPLES) == len(VALUES)
    with pytest.raises(LungpressError, match="MD5"):
        samples(SAMPLES[::-1])


def test_the_layout_gives_every_byte_that_is_not_a_sample():
    with open_audio(io.BytesIO(header(6000) + SAMPLES + INFO)) as audio:
        layout = audio.layout
        assert (layout.encoding, layout.width, layout.start) == ("int", 2, len(header()))
