import io
import struct

import numpy as np
import pytest
import soundfile
from scipy.io import wavfile

from lungpress.audio.read import open_audio, read_audio
from lungpress.base.errors import LungpressError

VALUES = np.random.default_rng(0).integers(-(2**23), 2**23, 1001)
PACKED = b"".join(int(value).to_bytes(3, "little", signed=True) for value in VALUES)


def chunk(name, body, *, size=None, pad=b"\0"):
    return name + struct.pack("<I", len(body) if size is None else size) + body + pad * (len(body) % 2)


def fmt(*, byte_rate=12_000, alignment=3, extra=b""):
    return chunk(b"fmt ", struct.pack("<HHIIHH", 1, 1, 4000, byte_rate, alignment, 24) + extra)


def read(*chunks):
    with open_audio(io.BytesIO(b"RIFF\0\0\0\0WAVE" + b"".join(chunks)), name="a.wav") as audio:
        return np.concatenate(list(audio.blocks))


DATA = chunk(b"data", PACKED)
LAYOUTS = {
    "small alignment": [fmt(alignment=2), DATA],
    "large alignment": [fmt(alignment=4, byte_rate=16_000), DATA],
    "no alignment or byte rate": [fmt(alignment=0, byte_rate=0), DATA],
    "low padding byte": [fmt(alignment=4), chunk(b"data", (VALUES << 8).astype("<i4").tobytes())],
    "high padding byte": [fmt(alignment=4), chunk(b"data", VALUES.astype("<i4").tobytes())],
    "size left at zero": [fmt(), chunk(b"data", PACKED, size=0)],
    "size past the end": [fmt(), chunk(b"data", PACKED, size=10**6)],
    "size of a pipe": [fmt(), chunk(b"data", PACKED, size=2**32 - 1)],
    "cut inside a sample": [fmt(), chunk(b"data", PACKED + b"\1\2", size=10**6, pad=b"")],
    "extra chunks": [chunk(b"JUNK", b"data" * 9), fmt(extra=b"abc"), DATA, chunk(b"LIST", b"INFO" * 9)],
    "odd chunk": [fmt(), chunk(b"note", b"odd"), DATA],
    "odd chunk padded with a letter": [fmt(), chunk(b"note", b"odd", pad=b"x"), DATA],
    "odd chunks without padding": [chunk(b"note", b"a", pad=b""), fmt(), chunk(b"note", b"b", pad=b""), DATA],
    "format last": [DATA, fmt()],
    "bytes after the end": [fmt(), DATA, b"TAG" + bytes(125)],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_headers_as_devices_write_them(layout):
    assert np.array_equal(read(*LAYOUTS[layout]).ravel() * 2**23, VALUES)


def test_tags_after_an_empty_recording_are_not_taken_for_sound():
    with pytest.raises(LungpressError, match=r"a\.wav: is empty"):
        read(fmt(), chunk(b"data", b""), chunk(b"LIST", b"INFO" * 9))


@pytest.mark.parametrize("subtype", ["IMA_ADPCM", "MS_ADPCM", "ULAW"])
def test_a_long_coded_file_with_its_sizes_at_zero(subtype):
    buffer = io.BytesIO()
    soundfile.write(
        buffer, np.random.default_rng(0).normal(0, 0.1, (300_000, 2)), 8000, subtype, format="WAV"
    )
    data = buffer.getvalue()
    size_at = data.index(b"data") + 4
    samples = read(data[12:size_at], bytes(4), data[size_at + 4 :])
    assert np.array_equal(samples, soundfile.read(io.BytesIO(data))[0])


@pytest.mark.filterwarnings("ignore::scipy.io.wavfile.WavFileWarning")
def test_other_programs_files_read_as_other_readers_read_them(real_data):
    paths = [*(real_data / "wav-formats").rglob("*.wav"), *(real_data / "icbhi-kaggle-layout").rglob("*.wav")]
    assert len(paths) > 30
    for path in paths:
        try:
            expected, expected_rate = soundfile.read(path, always_2d=True)
        except soundfile.LibsndfileError:  # integers of over 32 bits
            expected_rate, integers = wavfile.read(path)
            expected = integers / 2**63
        samples, rate = read_audio(path)
        assert rate == expected_rate, path
        assert np.array_equal(samples, expected), path
