import librosa
import numpy as np
import pytest

from lungpress.base.errors import LungpressError
from lungpress.scoring.fidelity import SNR_LIMIT_DB, band_errors, mel_distance_db, scoring_source, snr_db

NOISE = np.random.default_rng(0).normal(0, 0.1, (2, 8000))


def tone(hz, seconds=2, rate=4000):
    return np.sin(2 * np.pi * hz * np.arange(seconds * rate) / rate)


def test_the_source_is_20_s_of_16_bit_mono_without_rumble():
    stereo = np.outer(tone(30, 25, 8000) + 0.1 * tone(400, 25, 8000), [1, -1])
    source = scoring_source(stereo, 8000)
    assert source.shape == (80_000,)
    assert np.abs(source).max() == pytest.approx(0.9, abs=1 / 32768)
    assert np.array_equal(source * 32768, np.round(source * 32768))
    assert np.corrcoef(source[400:-400], tone(400, 20)[400:-400])[0, 1] > 0.9999


def test_the_high_pass_is_6_db_down_at_its_edge():
    spectrum = np.abs(np.fft.rfft(scoring_source(tone(100) + tone(1000), 4000)[2000:6000]))
    assert spectrum[100] / spectrum[1000] == pytest.approx(0.5, abs=0.001)


def test_a_constant_is_silence_not_amplified_rounding_error():
    assert not scoring_source(np.full(4000, 0.3), 4000).any()


def test_snr_follows_its_definition_up_to_the_limit():
    assert snr_db(NOISE[0], 0.9 * NOISE[0]) == pytest.approx(20)
    assert snr_db(NOISE[0], NOISE[0]) == SNR_LIMIT_DB
    assert snr_db(0 * NOISE[0], NOISE[0]) == -SNR_LIMIT_DB


def test_mel_distance_equals_librosas():
    x, y = (
        librosa.feature.melspectrogram(y=y, sr=4000, n_fft=256, hop_length=64, n_mels=32, fmin=100, fmax=1800)
        for y in NOISE
    )
    floor = 1e-4 * x.mean()
    assert mel_distance_db(*NOISE) == pytest.approx(np.abs(10 * np.log10((x + floor) / (y + floor))).mean())


def test_an_error_shows_in_its_own_band():
    x = tone(250) + tone(700)
    bands = {band["low_hz"]: band for band in band_errors(x, x - 0.5 * tone(700))}
    assert bands[600]["snr_db"] == pytest.approx(6.02, abs=0.05)
    assert bands[600]["level_db"] == pytest.approx(6.02, abs=0.05)
    assert bands[200]["snr_db"] > 40
    assert bands[200]["level_db"] < 0.01


@pytest.mark.parametrize("frames", [1, 2, 30, 300])
@pytest.mark.parametrize("level", [0, 1])
def test_short_or_silent_audio_scores_finitely(frames, level):
    x, y = scoring_source(level * NOISE[0, :frames], 4000), NOISE[1, :frames]
    bands = [value for band in band_errors(x, y) for value in band.values()]
    assert np.isfinite([snr_db(x, y), mel_distance_db(x, y), *bands]).all()


def test_bad_input_is_refused():
    with pytest.raises(LungpressError, match="one length"):
        snr_db(NOISE[0], NOISE[0, :1])
    with pytest.raises(LungpressError, match="high_pass_hz=3000"):
        scoring_source(NOISE[0], 4000, high_pass_hz=3000)
