import numpy as np
import pytest

from lungpress.audio.clean import Cleaning, clean, normalise_loudness, replace_outliers

TIME = np.arange(20_000) / 4000


def test_only_samples_beyond_the_threshold_become_the_mean():
    samples = np.sin(2 * np.pi * 100 * TIME)
    samples[50] = 9
    kept = replace_outliers(samples, deviations=4)
    assert np.flatnonzero(kept != samples).tolist() == [50]
    assert kept[50] == samples.mean()


def test_loudness_follows_the_standard():
    # ITU-R BS.1770: a full-scale 997 Hz sine in one channel measures -3.01 LUFS.
    scaled = normalise_loudness(0.5 * np.sin(2 * np.pi * 997 * TIME), sample_rate=4000, lufs=-23)
    assert 20 * np.log10(np.abs(scaled).max()) == pytest.approx(-23 + 3.01, abs=0.15)


def test_a_tone_survives_while_its_trend_and_hiss_go():
    tone = np.sin(2 * np.pi * 80 * TIME)
    cleaned = clean(0.1 * (tone + 0.2 * TIME + 0.1 * np.sin(2 * np.pi * 1500 * TIME)), Cleaning())
    assert np.abs(cleaned).max() == 1
    np.testing.assert_allclose(cleaned[20:-20], tone[20:-20], atol=0.04)


@pytest.mark.parametrize("samples", [np.zeros(8000), np.full(8000, 0.3), np.ones(1), np.array([0.1, -0.2])])
def test_silence_and_next_to_nothing_stay_finite(samples):
    cleaned = clean(samples, Cleaning())
    assert cleaned.shape == samples.shape
    assert not cleaned.any()


@pytest.mark.parametrize("frames", [3, 10, 100, 1601])
def test_short_audio_is_cleaned(frames):
    assert np.abs(clean(np.random.default_rng(0).normal(size=frames), Cleaning())).max() == 1
