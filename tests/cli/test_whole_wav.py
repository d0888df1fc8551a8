"""`--lossless` keeps a WAV file byte for byte, names what it drops of other files, and checks itself."""

import io
import json
import shutil
import struct
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile

import lungpress as api
from lungpress.audio.tags import chunk
from lungpress.lung import wrapper
from lungpress.lung.writer import Writer
from tests.lung.sounds import breath

SOUND = np.column_stack([breath(1.00025), breath(1.00025, seed=1)])[:, :1]
NAME = "张三".encode("gbk")
CHUNKS = [
    chunk(b"guan", b"GUANO|Version:1.0\nNote:Ann Smith"),
    chunk(b"iXML", b"<NOTE>Ann Smith</NOTE>!"),
    chunk(b"cue ", struct.pack("<III4sIII", 1, 1, 500, b"data", 0, 0, 500)),
    chunk(b"LIST", b"INFO" + chunk(b"INAM", NAME + b"\0")),
]


def written(subtype="PCM_16", samples=SOUND, format="WAV", **options):
    soundfile.write(file := io.BytesIO(), samples, 4000, subtype, format=format, **options)
    return file.getvalue()


def riff(body, *, encoding=1, width=2, bits=16, before=b"", after=b""):
    form = chunk(b"fmt ", struct.pack("<HHIIHH", encoding, 1, 4000, 4000 * width, width, bits))
    return chunk(b"RIFF", b"WAVE" + form + before + chunk(b"data", body) + after)


def odd_floats(width):
    floats = SOUND[:, 0].astype(f"<f{width}")
    floats[:7] = -0.0, np.nan, np.inf, -np.inf, 3e38, np.finfo(floats.dtype).smallest_subnormal, 77
    signalling = bytes.fromhex("0100807f" if width == 4 else "010000000000f07f")
    return riff(floats.tobytes() + signalling, encoding=3, width=width, bits=8 * width)


PCM, WIDE = (np.rint(SOUND * 2**bits).astype(kind) for bits, kind in ((15, "<i2"), (23, "<i4")))
TAGGED = riff(PCM.tobytes(), before=b"".join(CHUNKS[:2]), after=b"".join(CHUNKS[2:]))
PLAIN = {
    **{name: written(name) for name in ("PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT", "DOUBLE")},
    **{f"RIFX {name}": written(name, endian="BIG") for name in ("PCM_24", "FLOAT")},
    "RF64": written(format="RF64"),
    "extensible": written("PCM_24", np.tile(SOUND, 3), format="WAVEX"),
    "two blocks of floats": written("FLOAT", breath(10.3)),
    "loud floats": written("FLOAT", 30_000 * SOUND),
    "chunks": TAGGED,
    "odd size": riff(WIDE.view(np.uint8)[:, :3].tobytes(), width=3, bits=24, after=CHUNKS[0]),
    "padded": riff(WIDE.tobytes(), width=4, bits=24),
    "cut within a sample": written("PCM_24")[:-302],
    "never closed": written()[:40] + bytes(4) + written()[44:],
    "trailing bytes": TAGGED + b"TAG" + bytes(125),
    "NaN in 32": odd_floats(4),
    "NaN in 64": odd_floats(8),
}
OTHERS = {
    **{name: written(name) for name in ("ULAW", "ALAW", "IMA_ADPCM", "MS_ADPCM")},
    "64-bit integers": riff(np.random.default_rng(0).bytes(800), width=8, bits=64),
    "joined": TAGGED + written(),
}


def keep(lungpress, data, *options, name="a.wav"):
    Path(name).write_bytes(data)
    code, _, messages = lungpress("compress", name, "-o", "a.lung", "--lossless", *options)
    assert code == 0, messages
    return messages


@pytest.mark.parametrize("kind", PLAIN | OTHERS)
def test_a_wav_file_comes_back_byte_for_byte(lungpress, kind):
    messages = keep(lungpress, data := (PLAIN | OTHERS)[kind])
    assert lungpress("decompress", "a.lung", "-o", "b.wav") == (0, "", "")
    assert Path("b.wav").read_bytes() == data
    assert lungpress("test", "a.lung", "--against", "a.wav")[0] == 0
    assert ("takes more room" in messages, "NaN" in messages) == (kind in OTHERS, "NaN" in kind)
    if kind in PLAIN:
        assert Path("a.lung").stat().st_size < 0.96 * len(data)


def test_it_comes_back_through_pipes():
    data = TAGGED
    for command in (["compress", "--lossless"], ["decompress"]):
        arguments = [sys.executable, "-m", "lungpress", *command, "-", "-o", "-"]
        data = subprocess.run(arguments, input=data, capture_output=True, check=True).stdout
    assert data == TAGGED


@pytest.mark.parametrize(
    ("subtype", "format"), [("FLOAT", "WAV"), ("DOUBLE", "WAV"), ("FLOAT", "AIFF"), ("DOUBLE", "CAF")]
)
def test_floats_alone_keep_their_bits(lungpress, subtype, format):
    keep(lungpress, written(subtype, np.r_[3 * SOUND, [[-0.0]]], format), "--no-tags")
    assert lungpress("decompress", "a.lung", "-o", "b.wav")[0] == 0
    original, back = (soundfile.read(name)[0].tobytes() for name in ("a.wav", "b.wav"))
    assert (soundfile.info("b.wav").subtype, back) == (subtype, original)
    assert api.decompress(Path("a.lung").read_bytes())[0].tobytes() == original
    assert "cannot hold floats" in lungpress("decompress", "a.lung", "-o", "b.flac")[2]


def test_no_tags_gives_the_same_bytes_whoever_is_named(lungpress):
    files = []
    for data in (TAGGED, written(samples=PCM)):
        keep(lungpress, data, "--no-tags", "--force")
        files.append(Path("a.lung").read_bytes())
    assert files[0] == files[1] == api.compress(PCM / 32768, 4000, lossless=True)


def test_an_output_that_cannot_hold_the_chunks_says_so(lungpress):
    keep(lungpress, TAGGED)
    for options in (["b.flac"], ["b.wav", "--bits", 24]):
        assert "samples and tags alone" in lungpress("decompress", "a.lung", "-o", *options)[2]


@pytest.mark.parametrize("seed", range(12))
def test_no_damage_passes_and_salvage_names_it(lungpress, seed):
    keep(lungpress, TAGGED)
    data, rng = bytearray(Path("a.lung").read_bytes()), np.random.default_rng(seed)
    place = -rng.integers(1, 150)  # in the wrapper
    data[place:] = b"" if seed % 2 else bytes([data[place] ^ 1]) + data[place:][1:]
    Path("a.lung").write_bytes(data)
    assert [lungpress(command, "a.lung")[0] for command in ("info", "test")] == [1, 1]
    assert (lungpress("decompress", "a.lung", "-o", "b.wav")[0], Path("b.wav").exists()) == (1, False)
    code, _, messages = lungpress("decompress", "a.lung", "-o", "b.wav", "--salvage")
    assert (code, "besides samples and tags" in messages) == (3, True)
    np.testing.assert_array_equal(soundfile.read("b.wav", dtype="int16")[0], PCM[:, 0])


def test_salvage_keeps_the_chunks_around_a_lost_block(lungpress):
    body = np.tile(PCM, (12, 1)).tobytes()
    keep(lungpress, riff(body, after=CHUNKS[0]))
    data = Path("a.lung").read_bytes()
    Path("a.lung").write_bytes(data[:500] + data[600:])
    assert lungpress("decompress", "a.lung", "-o", "b.wav", "--salvage")[0] == 3
    assert Path("b.wav").read_bytes() == riff(bytes(81_920) + body[81_920:], after=CHUNKS[0])


@pytest.mark.parametrize("options", [[], ["--no-tags"]])
def test_samples_that_would_decode_wrongly_are_not_kept(lungpress, monkeypatch, options):
    put = Writer.put
    monkeypatch.setattr(Writer, "put", lambda writer, frames: put(writer, np.floor(frames * 2**14) / 2**14))
    Path("a.wav").write_bytes(TAGGED)
    Path("a.lung").write_bytes(b"old")
    code, _, messages = lungpress("compress", "a.wav", "-o", "a.lung", "--lossless", "-f", *options)
    assert (code, "does not decode to it" in messages, Path("a.lung").read_bytes()) == (1, True, b"old")


def test_chunks_that_would_come_back_wrongly_are_not_kept(lungpress, monkeypatch):
    pieces = wrapper._pieces
    monkeypatch.setattr(wrapper, "_pieces", lambda *given: (each.upper() for each in pieces(*given)))
    Path("a.wav").write_bytes(TAGGED)
    assert (lungpress("compress", "a.wav", "-o", "a.lung", "--lossless")[0], Path("a.lung").exists()) == (
        1,
        False,
    )


def with_aiff_chunk(name, body):
    data = written(format="AIFF") + name + struct.pack(">I", len(body)) + body
    return b"FORM" + struct.pack(">I", len(data) - 8) + data[8:]


FLAC = written(format="FLAC")
TITLE = b"TIT2\0\0\0\6\0\0\0Base\0"
PICTURE = struct.pack(">II9sI16xI", 3, 9, b"image/png", 0, 2) + b"xx"


@pytest.mark.parametrize(
    ("data", "dropped"),
    [
        *((written(format=name), None) for name in ("FLAC", "AIFF", "CAF", "W64", "AU")),
        (with_aiff_chunk(b"NAME", b"Left"), None),
        (FLAC[:42] + b"\6" + len(PICTURE).to_bytes(3, "big") + PICTURE + FLAC[42:], "a picture"),
        (FLAC[:42] + b"\2\0\0\x10riff" + TAGGED[:12] + FLAC[42:], "an application block"),
        (with_aiff_chunk(b"MARK", bytes(2)), "MARK (markers)"),
        (with_aiff_chunk(b"Xyz1", b"what"), "AIFF chunk Xyz1"),
        (with_aiff_chunk(b"NAME", NAME), "not UTF-8"),
        (with_aiff_chunk(b"ID3 ", b"ID3\3\0\0\0\0\0\x10" + TITLE), None),
        (with_aiff_chunk(b"ID3 ", b"ID3\3\0\0\0\0\0\x1e" + TITLE + b"GEOB\0\0\0\4" + bytes(6)), "frame GEOB"),
        (written(format="CAF") + b"uuid" + struct.pack(">Q", 16) + bytes(16), "CAF chunk uuid"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_is_dropped_of_other_formats_is_named(lungpress, data, dropped):
    for messages in (keep(lungpress, data, name="a.au"), lungpress("test", "a.lung", "--against", "a.au")[2]):
        assert (dropped in messages) if dropped else ("but not" not in messages), messages


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
@pytest.mark.parametrize("name", ["a.m4a", "a.mka"])
def test_chapters_and_other_tracks_are_named(lungpress, name):
    Path("a.wav").write_bytes(written())
    Path("a.txt").write_text(";FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=5\ntitle=Cough\n")
    command = f"ffmpeg -v error -i a.wav -i a.txt -map 0 -map 0 -map_chapters 1 -c:a alac {name}"
    subprocess.run(command.split(), check=True)
    messages = keep(lungpress, Path(name).read_bytes(), name=name)
    assert ("its chapters" in messages, "its audio track 2" in messages) == (True, True)


@pytest.mark.parametrize("options", [[], ["--lossless"], ["--live"]])
def test_tags_are_set_beside_the_sources_or_alone(lungpress, options):
    Path("a.wav").write_bytes(
        riff(PCM.tobytes(), after=chunk(b"LIST", b"INFOINAM\2\0\0\0a\0IPRT\2\0\0\0007\0"))
    )
    own = ["--tag", "patient=Ünal=104", "--tag", "TITLE=b", *options]
    lungpress("compress", "a.wav", "-o", "a.lung", *own)
    lungpress("compress", "a.wav", "-o", "b.lung", "--no-tags", *own)
    both, alone = (each["tags"] for each in json.loads(lungpress("info", ".", "--json")[1])["files"])
    assert (both, alone) == (alone | {"TRACKNUMBER": "7"}, {"PATIENT": "Ünal=104", "TITLE": "b"})
    for wrong in ("PATIENT", "PATIENT=", "=104"):
        assert lungpress("compress", "a.wav", "-o", "c.lung", "--tag", wrong)[0] == 2


def test_a_wav_file_behind_an_id3_tag_comes_back_byte_for_byte(lungpress):
    data = b"ID3\3\0\0\0\0\0\x0eTIT2\0\0\0\4\0\0\0Ann" + TAGGED
    Path("a.wav").write_bytes(data)
    assert "more room" not in lungpress("compress", "a.wav", "-o", "a.lung", "--lossless")[2]
    lungpress("decompress", "a.lung", "-o", "b.wav")
    assert Path("b.wav").read_bytes() == data


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda flac: flac + TAGGED, "files that are joined to it"),
        (lambda flac: flac + b"Ann Smith, ward 3", "whatever follows its last whole frame"),
        (lambda flac: flac[:-500], "was cut short"),
    ],
)
def test_against_repeats_what_the_archive_lacks(lungpress, change, words):
    Path("a.flac").write_bytes(change(written(samples=np.tile(SOUND, (3, 1)), format="FLAC")))
    assert words in lungpress("compress", "a.flac", "-o", "a.lung", "--lossless")[2]
    assert words in lungpress("test", "a.lung", "--against", "a.flac")[2]


@pytest.mark.skipif(not shutil.which("flac"), reason="needs flac")
def test_a_picture_in_ogg_flac_is_named(lungpress):
    Path("a.wav").write_bytes(written())
    Path("p.png").write_bytes(bytes(70_000))
    subprocess.run(["flac", "-s", "--ogg", "--picture=3|image/png||1x1x24|p.png", "a.wav"], check=True)
    assert "but not a picture" in lungpress("compress", "a.oga", "-o", "a.lung", "--lossless")[2]
