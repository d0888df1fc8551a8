import numpy as np
import pytest
from scipy import signal

from lungpress.audio.read import find_audio
from lungpress.codecs.lung_codec import LungCodec
from lungpress.codecs.standard import Opus
from lungpress.scoring.added_sounds import FLOORS, SOUNDS, add_sounds, crackle, score_added_sounds

BREATH = signal.lfilter([0.01], [1, -0.9], np.random.default_rng(0).normal(size=4000 * 20))


def mixture(kind, level_db=15):
    return add_sounds(BREATH, kind, level_db=level_db, rng=np.random.default_rng(1))


@pytest.mark.parametrize("kind", SOUNDS)
def test_at_15_db_a_matched_filter_sees_5_6_deviations(kind):
    mixed = mixture(kind)
    gain = (mixed.samples[:300] @ BREATH[:300]) / (BREATH[:300] @ BREATH[:300])
    for start, taps in zip(mixed.starts, mixed.filters, strict=True):
        assert (mixed.samples - gain * BREATH)[start : start + len(taps)] @ taps == pytest.approx(1, abs=0.01)
        assert 1 / signal.oaconvolve(gain * BREATH, taps[::-1]).std() == pytest.approx(5.6, rel=0.2)


def test_a_crackle_has_its_deflection_width():
    wave = crackle(np.random.default_rng(0), deflection_ms=15, duration_ms=100)
    first = wave * np.sign(wave[np.abs(wave) > 0.05][0])
    assert np.ptp(np.flatnonzero(first[: np.argmax(first < -0.05)] > 0.01)) / 4 == pytest.approx(15, rel=0.15)


@pytest.mark.parametrize("kind", SOUNDS)
def test_a_sound_is_kept_between_half_and_twice_its_size(kind):
    mixed = mixture(kind)
    assert [mixed.kept(gain * mixed.samples) for gain in (-1, 0.49, 0.51, 1.99, 2.01)] == [0, 0, 20, 20, 0]
    assert mixed.kept(FLOORS["noise"](mixed.samples)) <= 1


@pytest.mark.parametrize("kind", ["fine", "coarse"])
def test_sounds_at_other_moments_are_invented_ones(kind):
    mixed = mixture(kind, level_db=24)
    assert mixed.invented(mixed.samples) == mixed.invented(FLOORS["noise"](mixed.samples)) == 0
    assert mixed.invented(1.5 * np.roll(mixed.samples, 300)) == 20


@pytest.mark.slow
def test_an_independent_measurement_on_children_is_reproduced(real_data):
    paths = find_audio(real_data / "sprsound/test_wav")[::35]
    rows = score_added_sounds({"lung": LungCodec(4, tune="waveform"), "opus": Opus(8)}, paths)
    expected = [[0.18, 0.23, 0.84], [0.74, 0.90, 0.97]]  # on 19 other recordings of that set
    np.testing.assert_allclose(rows.loc[["lung", "opus"], list(SOUNDS)], expected, atol=0.15)
