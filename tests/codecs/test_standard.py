import io

import numpy as np
import pytest
import soundfile
from scipy import signal

from lungpress.audio.read import read_audio
from lungpress.base.errors import LungpressError
from lungpress.codecs.standard import Aac, Flac, Mp3, Opus
from lungpress.scoring.fidelity import mel_distance_db, scoring_source, snr_db

BREATH = scoring_source(
    signal.lfilter(*signal.butter(2, 400, fs=4000), np.random.default_rng(0).normal(size=16_000)), 4000
)
CODECS = [Opus(8), Mp3(8), Aac(8), Flac()]


@pytest.mark.parametrize("codec", CODECS, ids=repr)
@pytest.mark.parametrize(("frames", "rate"), [(1, 4000), (100, 4000), (4001, 4000), (9999, 44_100)])
def test_rate_and_length_come_from_the_file(codec, frames, rate):
    decoded, decoded_rate = codec.decompress(codec.compress(BREATH[:frames], rate))
    assert (decoded.shape, decoded_rate) == ((frames,), rate)


@pytest.mark.parametrize("codec", [Opus(16), Opus(32), Mp3(32), Aac(32)], ids=repr)
def test_delay_is_undone_and_the_rate_is_near(codec):
    payload = codec.compress(BREATH, 4000)
    decoded, _ = codec.decompress(payload)
    slope = np.fft.irfft(np.fft.rfft(BREATH) * 2j * np.pi * np.fft.rfftfreq(len(BREATH)))
    assert abs(decoded @ slope / (slope @ slope)) < 0.05  # the delay left, in samples
    assert len(payload) * 8 / 4000 == pytest.approx(codec.kbps, rel=0.25)


@pytest.mark.parametrize("codec", [Opus(32), Mp3(32), Aac(32)], ids=repr)
def test_no_fixed_gain_is_left(codec):
    # At lower rates quantising shrinks each signal by its own amount, which no decoder could know.
    decoded, _ = codec.decompress(codec.compress(BREATH, 4000))
    assert decoded @ BREATH / (BREATH @ BREATH) == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("codec", CODECS, ids=repr)
def test_files_are_repeatable(codec):
    assert codec.compress(BREATH, 4000) == codec.compress(BREATH, 4000)


def test_flac_is_lossless_here_and_in_another_decoder():
    payload = Flac().compress(BREATH, 4000)
    assert np.array_equal(Flac().decompress(payload)[0], BREATH)
    assert np.array_equal(soundfile.read(io.BytesIO(payload))[0], BREATH)


@pytest.mark.parametrize("codec", [Opus, Mp3, Aac])
def test_impossible_rates_and_foreign_bytes_are_refused(codec):
    with pytest.raises(LungpressError, match="cannot code at 2 kbit/s"):
        codec(kbps=2)
    with pytest.raises(LungpressError, match="not a file"):
        codec().decompress(b"nothing of the kind")


@pytest.mark.parametrize(
    ("codec", "expected"),
    [(Opus(8), (8.2, 16.6, 1.97)), (Mp3(8), (8.1, 23.3, 1.78)), (Mp3(8, level=None), (8.1, 17.7, 1.50))],
)
def test_an_independent_measurement_on_the_official_test_half_is_reproduced(real_data, codec, expected):
    folder = real_data / "icbhi-unfiltered"
    lines = (folder / "ICBHI_challenge_train_test.txt").read_text().splitlines()
    held_out = {line.rsplit("_", 1)[0] for line in lines if line.endswith("test")}
    scores = []
    for path in folder.rglob("*.flac"):
        if path.stem.rsplit("_", 1)[0] in held_out:
            x = scoring_source(*read_audio(path))
            payload = codec.compress(x, 4000)
            y, _ = codec.decompress(payload)
            scores.append((len(payload) * 32 / len(x), snr_db(x, y), mel_distance_db(x, y)))
    assert len(scores) == 80
    assert np.mean(scores, axis=0) == pytest.approx(expected, rel=0.015)
