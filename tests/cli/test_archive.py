"""Lossless files, tags, `test` and `--bits`."""

import json
import struct

import av
import numpy as np
import pytest
import soundfile

from lungpress.audio.read import open_audio, read_audio
from tests.lung.sounds import breath

SOUND = breath(1.00025)  # an odd count of samples
TAGS = {"TITLE": "Left base", "COMMENT": "Пациент 7; 左肺", "WARD": "3b"}


def write_with_ffmpeg(path, codec, *, tags=TAGS, sample_format="s16"):
    with av.open(path, "w") as container:
        stream = container.add_stream(codec, rate=8000, layout="mono")
        stream.format = {
            "libopus": "s16",
            "flac": "s16",
            "pcm_s16le": "s16",
            "alac": f"{sample_format}p",
        }.get(codec, "fltp")
        (stream if codec == "libopus" else container).metadata.update(tags)
        frame = av.AudioFrame.from_ndarray(SOUND[None].astype(np.float32), format="flt", layout="mono")
        frame.sample_rate = 8000
        container.mux([*stream.encode(frame), *stream.encode(None)])
    return path


def tags_by_ffmpeg(path):
    with av.open(path) as container:
        return {name.upper(): value for name, value in container.metadata.items()}


@pytest.mark.parametrize(
    ("source", "subtype", "target", "restored"),
    [
        *(("a.wav", name, "b.wav", name) for name in ("PCM_U8", "PCM_16", "PCM_24", "PCM_32")),
        *(("a.flac", name, "b.flac", name) for name in ("PCM_S8", "PCM_16", "PCM_24")),
        ("a.aiff", "PCM_24", "b.flac", "PCM_24"),
        ("a.wav", "ULAW", "b.wav", "ULAW"),
    ],
)
@pytest.mark.parametrize("gain", [0.01, 30])
def test_lossless_restores_samples_rate_and_depth(
    lungpress, tmp_path, source, subtype, target, restored, gain
):
    source, small, target = tmp_path / source, tmp_path / "a.lung", tmp_path / target
    soundfile.write(
        source, (gain * np.column_stack([SOUND, SOUND[::-1], -SOUND])).clip(-1, 1), 44_100, subtype
    )
    assert lungpress("compress", source, "-o", small, "--lossless")[0] == 0
    assert lungpress("decompress", small, "-o", target) == (0, "", "")
    assert (soundfile.info(target).subtype, soundfile.info(target).samplerate) == (restored, 44_100)
    np.testing.assert_array_equal(*(soundfile.read(each, dtype="int32")[0] for each in (source, target)))


def test_lossless_finds_the_depth_of_apple_lossless(lungpress, tmp_path):
    source = write_with_ffmpeg(tmp_path / "a.m4a", "alac", sample_format="s32")
    lungpress("compress", source, "-o", tmp_path / "a.lung", "--lossless")
    lungpress("decompress", tmp_path / "a.lung", "-o", back := tmp_path / "b.wav")
    assert soundfile.info(back).subtype == "PCM_24"
    np.testing.assert_array_equal(read_audio(back)[0], read_audio(source)[0])


def test_lossless_refuses_a_lossy_format(lungpress, tmp_path):
    source = write_with_ffmpeg(tmp_path / "a.mp3", "libmp3lame")
    code, _, error = lungpress("compress", source, "-o", tmp_path / "a.lung", "--lossless")
    assert (code, f"{source}: Its samples are not integers" in error) == (1, True)
    assert not (tmp_path / "a.lung").exists()


@pytest.mark.parametrize(
    ("name", "codec"), [("a.flac", "flac"), ("a.mp3", "libmp3lame"), ("a.opus", "libopus")]
)
@pytest.mark.parametrize("target", ["b.wav", "b.flac"])
def test_tags_travel_and_come_back(lungpress, tmp_path, name, codec, target):
    small, target = tmp_path / "a.lung", tmp_path / target
    lungpress("compress", write_with_ffmpeg(tmp_path / name, codec), "-o", small)
    stored = json.loads(lungpress("info", small, "--json")[1])["tags"]
    assert set(TAGS.values()) <= set(stored.values())
    assert "WARD=3b" in lungpress("info", small)[1]
    lungpress("decompress", small, "-o", target)
    assert set(TAGS.values()) <= set(tags_by_ffmpeg(target).values())
    with open_audio(target) as audio:
        assert sorted(audio.tags().values()) == sorted(stored.values())
    assert len(soundfile.read(target)[0]) == len(read_audio(tmp_path / name)[0])


def test_bext_and_info_after_the_audio_come_back_byte_for_byte(lungpress, tmp_path):
    fields = b"Right apex", b"Ward 3", b"ref", b"2024-05-01", b"10:30:00", 2**33 + 5, 1, bytes(range(64)), b""
    bext = struct.pack("<256s32s32s10s8sQH64s190s", *fields) + b"A=PCM,F=4000\r\n"
    info = b"INFOINAM\5\0\0\0Base\0\0IXYZ\2\0\0\0z\0"
    soundfile.write(source := tmp_path / "a.wav", SOUND, 4000)
    chunks = [name + struct.pack("<I", len(body)) + body for name, body in ((b"bext", bext), (b"LIST", info))]
    source.write_bytes(source.read_bytes() + b"".join(chunks))
    lungpress("compress", source, "-o", small := tmp_path / "a.lung")
    lungpress("decompress", small, "-o", back := tmp_path / "b.wav")
    assert [chunk in back.read_bytes() for chunk in chunks] == [True, True]
    assert tags_by_ffmpeg(back)["DATE"] == "2024-05-01"


def test_no_tags_leaves_no_trace_of_them_and_the_same_audio(lungpress, tmp_path):
    source = write_with_ffmpeg(tmp_path / "a.flac", "flac", tags={"TITLE": "A name " * 500})
    for name, options in (("a", []), ("b", ["--no-tags"])):
        lungpress("compress", source, "-o", tmp_path / f"{name}.lung", *options)
        lungpress("decompress", tmp_path / f"{name}.lung", "-o", tmp_path / f"{name}.wav")
    assert b"A name" not in (tmp_path / "b.lung").read_bytes()
    np.testing.assert_array_equal(*(soundfile.read(tmp_path / f"{name}.wav")[0] for name in "ab"))


def test_test_names_the_damaged_files_and_writes_nothing(lungpress, tmp_path):
    soundfile.write(tmp_path / "a.wav", SOUND, 4000)
    lungpress("compress", tmp_path / "a.wav", "-o", good := tmp_path / "ward" / "a.lung", "--lossless")
    assert lungpress("test", good) == (0, "", f"{good}: intact\n")
    (bad := tmp_path / "ward" / "b.lung").write_bytes(good.read_bytes()[:-999])
    before = set(tmp_path.rglob("*"))
    code, _, error = lungpress("test", tmp_path / "ward", missing := tmp_path / "c.lung")
    assert (code, set(tmp_path.rglob("*"))) == (1, before)
    assert (f"{bad}: Block 0" in error, f"{missing}: No such" in error) == (True, True)
    assert error.endswith("1 intact, 2 failed.\n")


@pytest.mark.parametrize("target", ["b.wav", "b.flac"])
def test_16_bits_are_written_on_request_and_clipping_is_told(lungpress, tmp_path, target):
    soundfile.write(tmp_path / "a.wav", 8 * SOUND, 4000, "FLOAT")
    lungpress("compress", tmp_path / "a.wav", "-o", small := tmp_path / "a.lung")
    lungpress("decompress", small, "-o", tmp_path / "floats.wav")
    floats = soundfile.read(tmp_path / "floats.wav")[0]
    code, _, error = lungpress("decompress", small, "-o", tmp_path / target, "--bits", "16")
    assert (code, soundfile.info(tmp_path / target).subtype) == (0, "PCM_16")
    assert f": {np.count_nonzero(np.abs(floats) > 1)} samples were clipped" in error
    np.testing.assert_allclose(soundfile.read(tmp_path / target)[0], floats.clip(-1, 1), atol=1 / 32768)
