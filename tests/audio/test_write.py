import io
import wave

import numpy as np
import pytest
import soundfile

from lungpress.audio import write
from lungpress.audio.write import write_audio, write_blocks
from lungpress.base.errors import LungpressError

NOISE = np.random.default_rng(0).integers(-32768, 32768, (3000, 3)) / 32768


@pytest.mark.parametrize(
    ("name", "level", "subtype"),
    [
        ("a.wav", 1, "PCM_16"),
        ("a.wav", 0, "PCM_16"),
        ("a.wav", 4, "FLOAT"),
        ("a.WAV", 2**-20, "FLOAT"),
        ("a.flac", 1, "PCM_16"),
        ("a.flac", 2**-8, "PCM_24"),
    ],
)
def test_loud_and_quiet_samples_are_kept_exactly(tmp_path, name, level, subtype):
    write_audio(tmp_path / name, NOISE * level, 4000)
    samples, rate = soundfile.read(tmp_path / name)
    assert (rate, soundfile.info(tmp_path / name).subtype) == (4000, subtype)
    assert np.array_equal(samples, NOISE * level)


def test_blocks_become_one_plain_wav_on_a_stream():
    write_blocks(buffer := io.BytesIO(), np.split(NOISE, [0, 1, 700]), 4000)
    with wave.open(io.BytesIO(buffer.getvalue())) as file:
        assert file.getparams()[:4] == (3, 2, 4000, 3000)
        assert file.readframes(3000) == (NOISE * 32768).astype("<i2").tobytes()


def test_a_file_too_large_for_riff_is_rf64(tmp_path, monkeypatch):
    monkeypatch.setattr(write, "_LARGEST_RIFF", 1000)
    write_audio(path := tmp_path / "a.wav", NOISE, 4000)
    assert soundfile.info(path).format == "RF64"
    assert int.from_bytes(path.read_bytes()[20:28], "little") == path.stat().st_size - 8
    assert np.array_equal(soundfile.read(path)[0], NOISE)


@pytest.mark.parametrize(
    ("name", "samples", "cause"),
    [
        ("a.mp3", NOISE, "cannot write this format"),
        ("a.flac", NOISE * 2, "would clip"),
        ("a.flac", np.zeros((5, 9)), "cannot hold"),
        ("a.wav", np.array([0, np.nan]), "NaN"),
        ("a.wav", np.zeros(0), "empty"),
    ],
)
def test_what_cannot_be_written_leaves_no_file(tmp_path, name, samples, cause):
    with pytest.raises(LungpressError, match=f"{name}: .*{cause}"):
        write_audio(tmp_path / name, samples, 4000)
    assert not list(tmp_path.iterdir())
