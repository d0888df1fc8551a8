"""No audio goes missing, and none that a player can play is refused."""

import io
import struct

import av
import numpy as np
import pytest
import soundfile

from lungpress.audio.read import find_audio, read_audio
from lungpress.base.errors import LungpressError

RATE = 48_000
TONES = [0.3 * np.sin(2 * np.pi * hz * np.arange(RATE) / RATE) for hz in (300, 700, 500)]
BY_FFMPEG = [("ipod", "aac"), ("adts", "aac"), ("webm", "libopus"), ("caf", "alac"), ("mp3", "libmp3lame")]
BY_FFMPEG += [("ogg", "libopus"), ("ogg", "flac"), ("matroska", "flac"), ("flac", "flac")]
BY_LIBSNDFILE = [("OGG", "OPUS"), ("OGG", "VORBIS"), ("MP3", "MPEG_LAYER_III"), ("CAF", "ALAC_16")]
BY_LIBSNDFILE += [(kind, "PCM_16") for kind in ("WAV", "RF64", "FLAC", "AIFF", "W64", "CAF", "AU")]


def encoded(samples, kind, codec, rate=RATE):
    buffer = io.BytesIO()
    if kind.isupper():
        soundfile.write(buffer, samples, rate, codec, format=kind)
        return buffer.getvalue()
    frame = av.AudioFrame.from_ndarray(samples[None].astype(np.float32), format="flt", layout="mono")
    frame.sample_rate, frame.pts = rate, 0
    with av.open(buffer, "w", format=kind) as container:
        stream = container.add_stream(codec, rate=rate, layout="mono")
        container.mux([*stream.encode(frame), *stream.encode(None)])
    return buffer.getvalue()


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "take").write_bytes(data)
        notices = []
        return read_audio(tmp_path / "take", notify=notices.append)[0][:, 0], notices

    return read


def pitches(samples, count):
    return [round(np.abs(np.fft.rfft(part, RATE)).argmax(), -1) for part in np.array_split(samples, count)]


@pytest.mark.parametrize("form", BY_FFMPEG + BY_LIBSNDFILE, ids="-".join)
def test_joined_files_give_all_their_audio_and_each_is_found_without_a_suffix(read, tmp_path, form):
    files = [encoded(tone, *form) for tone in TONES]
    samples, notices = read(b"".join(files))
    assert (pitches(samples, 3), notices) == ([300, 700, 500], [])
    assert 3 * RATE <= len(samples) < 3.2 * RATE
    assert find_audio(tmp_path) == [tmp_path / "take"]


def test_files_of_two_formats_may_be_joined_but_not_of_two_rates(read):
    wav = encoded(TONES[0], "WAV", "PCM_16")
    assert pitches(read(wav + encoded(TONES[1], "FLAC", "PCM_16"))[0], 2) == [300, 700]
    with pytest.raises(LungpressError, match=f"joined to it at byte {len(wav):,}.*another rate"):
        read(wav + encoded(TONES[1], "WAV", "PCM_16", 8000))


@pytest.mark.parametrize(
    "tail", [bytes(3), bytes(5000), b"TAG" + b"a" * 125, b"\xff" * 999, b"ID3\3" + bytes(99)]
)
def test_padding_and_tags_after_an_mp3_change_nothing(read, tail):
    mp3 = encoded(TONES[0], "mp3", "libmp3lame")
    samples = read(mp3 + tail)[0]
    np.testing.assert_array_equal(samples[:RATE], read(mp3)[0][:RATE])
    assert len(samples) < 1.05 * RATE


@pytest.mark.parametrize("claimed", [0, 1000, 9600, 500_000])
@pytest.mark.parametrize("tail", [b"", b"LIST\x0e\0\0\0INFOINAM\2\0\0\0a\0", b"TAG" + b"a" * 125])
def test_a_wav_with_a_wrong_size_gives_its_samples_and_no_more(read, claimed, tail):
    wav = encoded(TONES[0], "WAV", "PCM_16")
    samples, notices = read(
        wav[:4] + struct.pack("<I", claimed + 36) + wav[8:40] + struct.pack("<I", claimed) + wav[44:] + tail
    )
    np.testing.assert_array_equal(samples, read(wav)[0])
    assert [f"gives {claimed:,} bytes of audio, and the 96,000" in each for each in notices] == [True] * bool(
        claimed
    )


def test_zeros_and_an_unknown_chunk_after_a_wav_are_no_audio(read):
    wav = encoded(TONES[0], "WAV", "PCM_16")
    for tail in (bytes(4096), b"abcd\0\1\0\0" + b"x" * 256):
        samples, notices = read(wav + tail)
        assert (len(samples), notices) == (RATE, [])


def test_a_tag_that_is_not_utf_8_does_not_stop_the_audio(read):
    frame = b"TIT2\0\0\0\4\0\0\3\xff\xfe\xfd"
    samples = read(b"ID3\4\0\0\0\0\0\x0e" + frame + encoded(TONES[0], "MP3", "MPEG_LAYER_III"))[0]
    assert pitches(samples, 1) == [300]
