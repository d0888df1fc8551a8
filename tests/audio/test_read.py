import contextlib
import io
import os
import resource
import struct
import subprocess
import sys

import av
import numpy as np
import pytest
import soundfile

from lungpress.audio.read import find_audio, open_audio, read_audio, read_mono
from lungpress.base.errors import LungpressError

TIME = np.arange(16_000)[:, None] / 16_000
TONE = np.round(64 * np.sin(2 * np.pi * TIME * (440, 300))) / 128  # exact at 8 bits

LOSSLESS = [
    *(("WAV", subtype, "FILE") for subtype in ("PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT", "DOUBLE")),
    *(("WAV", subtype, "BIG") for subtype in ("PCM_16", "PCM_24", "FLOAT")),
    *((kind, subtype, "FILE") for kind in ("WAVEX", "RF64", "AIFF") for subtype in ("PCM_24", "FLOAT")),
    *((kind, "PCM_16", "FILE") for kind in ("FLAC", "AIFF", "W64", "CAF", "AU")),
    ("FLAC", "PCM_24", "FILE"),
]
LOSSY = [
    *(("WAV", subtype) for subtype in ("ALAW", "ULAW", "IMA_ADPCM", "MS_ADPCM")),
    ("MP3", "MPEG_LAYER_III"),
    ("OGG", "VORBIS"),
    ("OGG", "OPUS"),
]


def encoded(samples=TONE, rate=16_000, kind="WAV", subtype=None, endian=None):
    buffer = io.BytesIO()
    soundfile.write(buffer, samples, rate, subtype, endian, kind)
    return buffer.getvalue()


def encoded_m4a(encoder):
    buffer = io.BytesIO()
    frame = av.AudioFrame.from_ndarray(TONE.T.astype(np.float32, order="C"), format="fltp", layout="stereo")
    frame.sample_rate, frame.pts = 16_000, 0
    with av.open(buffer, "w", format="ipod") as container:
        stream = container.add_stream(encoder, rate=16_000, layout="stereo")
        container.mux([*stream.encode(frame), *stream.encode(None)])
    return buffer.getvalue()


def flac_claiming(frames):
    data = encoded(kind="FLAC")
    return data[:21] + ((data[21] >> 4 << 36) | frames).to_bytes(5) + data[26:]


@pytest.fixture
def read(tmp_path):
    """Reads bytes from a file whose extension is wrong for most of them."""

    def read(data, name="take 1.wav"):
        (tmp_path / name).write_bytes(data)
        return read_audio(tmp_path / name)

    return read


def assert_is_the_tone(samples, rate):
    assert rate == 16_000
    assert len(TONE) <= len(samples) < len(TONE) + 1024  # some formats only store whole blocks
    assert np.std(samples[: len(TONE)] - TONE) < 0.1 * np.std(TONE)


@pytest.mark.parametrize(("kind", "subtype", "endian"), LOSSLESS)
@pytest.mark.parametrize("name", ["a.wav", "a.MP3", "a.raw"])
def test_every_lossless_form_gives_the_same_samples_under_any_name(read, kind, subtype, endian, name):
    samples, rate = read(encoded(kind=kind, subtype=subtype, endian=endian), name)
    assert (rate, samples.dtype) == (16_000, np.float64)
    assert np.array_equal(samples, TONE)


@pytest.mark.parametrize(("kind", "subtype"), LOSSY)
def test_lossy_forms_give_the_tone_without_delay(read, kind, subtype):
    assert_is_the_tone(*read(encoded(kind=kind, subtype=subtype)))


def test_m4a_with_aac_and_with_lossless_audio(read):
    assert_is_the_tone(*read(encoded_m4a("aac")))
    assert np.array_equal(read(encoded_m4a("alac"))[0], TONE)


def test_flac_that_was_streamed_or_tagged_with_id3(read):
    assert np.array_equal(read(flac_claiming(0))[0], TONE)
    assert np.array_equal(read(b"ID3\3\0\0\0\0\0\x10" + bytes(16) + encoded(kind="FLAC"))[0], TONE)


@pytest.mark.parametrize(("rate", "channels"), [(100, 1), (1234, 3), (44_100, 64), (768_000, 2)])
def test_any_rate_and_number_of_channels(read, rate, channels):
    samples = np.random.default_rng(0).integers(-32768, 32768, (5000, channels)) / 32768
    read_samples, read_rate = read(encoded(samples, rate))
    assert read_rate == rate
    assert np.array_equal(read_samples, samples)


@pytest.mark.parametrize(
    "samples", [[0.0] * 99, [1.0, 1, -1, -1], [0.25] * 99, [0.5], [3, -32768.0]], ids=str
)
def test_silence_clipping_an_offset_one_sample_and_loud_floats(read, samples):
    assert read(encoded(samples, subtype="FLOAT"))[0].ravel().tolist() == samples


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        pytest.param(b"", "it is empty", id="no bytes"),
        pytest.param(encoded([]), "is empty", id="no samples"),
        pytest.param(encoded([0] * 8000 + [np.nan], subtype="FLOAT"), "NaN at 0.500 s", id="NaN"),
        pytest.param(encoded([np.inf], kind="AIFF", subtype="FLOAT"), "sample of inf", id="infinity"),
        pytest.param(b"<html>Not found</html>", "no known format", id="text"),
        pytest.param(b"ffconcat version 1.0\nfile other.wav\n", "no known format", id="playlist"),
        pytest.param(encoded()[:30], "no format", id="cut header"),
        pytest.param(encoded(rate=1), "rate of 1 Hz", id="slow"),
        pytest.param(encoded(np.zeros((1, 65))), "65 channels", id="wide"),
    ],
)
def test_a_bad_file_is_refused_by_name_and_cause(read, tmp_path, data, cause, capfd):
    (tmp_path / "other.wav").write_bytes(encoded())
    with pytest.raises(LungpressError, match=rf"take 1\.wav: .*{cause}"):
        read(data)
    assert capfd.readouterr().err == ""


def test_a_missing_file_and_a_folder_are_refused_by_name(tmp_path):
    for path in (tmp_path / "absent.wav", tmp_path):
        with pytest.raises(LungpressError, match=f"{path.name}: cannot be read"):
            read_audio(path)


def test_huge_claims_are_refused_or_noticed_under_a_cap_on_memory_and_time(tmp_path):
    wav = encoded()
    claims = {
        "gives 4294967.30 s": flac_claiming(2**36 - 1),
        "gives 67108.86 s": flac_claiming(2**30),
        "65,535 channels": wav[:22] + b"\xff\xff" + wav[24:],
        "4,294,967,295 Hz": wav[:24] + b"\xff" * 8 + wav[32:],
        "no format": wav[:12] + struct.pack("<4sI", b"JUNK", 0) * 1_000_000,
    }
    for number, data in enumerate(claims.values()):
        (tmp_path / f"{number}.wav").write_bytes(data)
    program = (
        "import pathlib, sys; from lungpress.audio.read import *\n"
        "for path in find_audio(pathlib.Path(sys.argv[1])):\n"
        "    try: read_audio(path, notify=print)\n"
        "    except LungpressError as error: print(error)"
    )

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2**29, 2**29))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", program, tmp_path]
    lines = subprocess.check_output(command, preexec_fn=cap, env=environment, text=True).splitlines()
    assert all(cause in line for cause, line in zip(claims, lines, strict=True))


def test_damaged_headers_give_samples_or_a_message(read):
    rng = np.random.default_rng(0)
    forms = [("WAV", "PCM_24"), ("WAVEX", "FLOAT"), ("RF64", None), ("FLAC", None), ("AIFF", None), *LOSSY]
    for kind, subtype in forms:
        original = np.frombuffer(encoded(TONE[:2000], kind=kind, subtype=subtype), np.uint8)
        for _ in range(40):
            data = original.copy()
            data[rng.integers(90, size=2)] = rng.choice([0, 255, rng.integers(256)], 2)
            with contextlib.suppress(LungpressError):
                samples, _ = read(data.tobytes())
                assert samples.size
                assert np.isfinite(samples).all()


@pytest.mark.parametrize("kind", ["WAV", "FLAC"])
def test_a_long_stream_comes_in_bounded_blocks(kind):
    samples = np.tile(TONE, (20, 1))
    with open_audio(io.BytesIO(encoded(samples, kind=kind))) as audio:
        assert (audio.sample_rate, audio.channels, audio.frames) == (16_000, 2, len(samples))
        blocks = list(audio.blocks)
    assert max(block.size for block in blocks) <= 2**18 < samples.size
    assert np.array_equal(np.concatenate(blocks), samples)


def test_the_start_alone_and_the_first_channel_at_another_rate(tmp_path):
    (path := tmp_path / "a.wav").write_bytes(encoded())
    assert np.array_equal(read_audio(path, seconds=0.25)[0], TONE[:4000])
    assert read_mono(path, sample_rate=4000)[50:-50] == pytest.approx(TONE[200:-200:4, 0], abs=0.01)


def test_finding_audio_passes_over_stray_files(tmp_path):
    wanted = ["Ann, left.WAV", "deep/er/肺音.m4a", "folder.wav/Ω.Flac", os.fsdecode(b"l\xe9a.mp3")]
    stray = [".DS_Store", "._a.wav", "a.txt", "Thumbs.db", "__MACOSX/a.wav", ".Trashes/a.wav"]
    for name in wanted + stray:
        (path := tmp_path / ".hidden root" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"no audio" if name in ("a.txt", "Thumbs.db") else encoded())
    found = find_audio(tmp_path / ".hidden root")
    assert found == [tmp_path / ".hidden root" / name for name in wanted]
    assert all(np.array_equal(read_audio(path)[0], TONE) for path in found)


@pytest.mark.parametrize("kind", ["WAV", "AIFF", "CAF"])
@pytest.mark.parametrize(("subtype", "bits"), [("FLOAT", 32), ("DOUBLE", 64)])
def test_an_archive_may_ask_for_floats_of_any_value(kind, subtype, bits):
    data = encoded([0.5, np.nan, np.inf], kind=kind, subtype=subtype)
    with open_audio(io.BytesIO(data), any_floats=True) as audio:
        assert audio.float_bits == bits
        np.testing.assert_array_equal(next(audio.blocks).ravel(), [0.5, np.nan, np.inf])
