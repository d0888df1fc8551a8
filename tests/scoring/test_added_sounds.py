import numpy as np
import pandas as pd
import pytest
from scipy import signal

from lungpress.audio.read import find_audio
from lungpress.bench.added import COUNT_COLUMNS, shares
from lungpress.bench.comparison import score
from lungpress.bench.floors import FLOORS
from lungpress.codecs.lung_codec import LungCodec
from lungpress.codecs.standard import Opus
from lungpress.scoring.added_sounds import KINDS, RUNS, SOUNDS, add_sounds, crackle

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


@pytest.mark.parametrize("kind", RUNS)
def test_a_run_lies_in_each_breath_and_is_as_faint_there_however_loud_the_breath(kind):
    seconds = np.arange(len(BREATH)) / 4000
    loudness = (1.2 - np.cos(2 * np.pi * seconds / 4)) * np.where(seconds < 8, 1, 5)  # peaks at 2, 6, 10... s
    mixed = add_sounds(BREATH * loudness, kind, level_db=15, rng=np.random.default_rng(1))
    runs = np.reshape(mixed.places, (5, 12)) / 4000
    assert runs.mean(axis=1) == pytest.approx([2, 6, 10, 14, 18], abs=0.35)
    assert np.diff(runs).mean() == pytest.approx(0.04, abs=0.002)
    gain = (mixed.samples[:2000] @ (BREATH * loudness)[:2000]) / np.sum((BREATH * loudness)[:2000] ** 2)
    deviations = [
        1 / (gain * loudness[place] * signal.oaconvolve(BREATH, taps[::-1]).std())
        for place, taps in zip(mixed.places, mixed.filters, strict=True)
    ]
    assert np.reshape(deviations, (5, 12)).mean(axis=1) == pytest.approx([5.6] * 5, rel=0.15)


@pytest.mark.parametrize("kind", KINDS)
def test_the_energy_of_a_sound_counts_whatever_its_phase(kind):
    mixed = mixture(kind)
    count, turned = len(mixed.places), signal.hilbert(mixed.samples).imag  # every pitch, by a quarter cycle
    assert mixed.kept(turned) < 0.1 * count < 0.95 * count < mixed.kept_by_energy(turned)
    kept = [mixed.kept_by_energy(gain * mixed.samples) for gain in (0, 0.49, -0.51, 1.99, 2.01)]
    assert kept == [0, 0, count, count, 0]
    assert mixed.kept_by_energy(FLOORS["noise"](mixed.samples)) <= 0.25 * count


def test_inventions_are_counted_for_each_minute_of_the_three_files():
    counts = pd.DataFrame({"kind": KINDS, "invented": [np.nan, np.nan, 1, 2, 3]})
    assert shares(counts.assign(codec="a", seconds=20, added=20, kept=5)).loc["a", "invented"] == 6


@pytest.mark.slow
def test_an_independent_measurement_on_children_is_reproduced(real_data):
    paths = {path.stem: path for path in find_audio(real_data / "sprsound/test_wav")[::35]}
    found = score(paths, {"lung": LungCodec(4, tune="waveform"), "opus": Opus(8)}, level_db=15)
    rows = shares(found.table(COUNT_COLUMNS))
    expected = [[0.18, 0.23, 0.84], [0.74, 0.90, 0.97]]  # on 19 other recordings of that set
    np.testing.assert_allclose(rows.loc[["lung", "opus"], list(SOUNDS)], expected, atol=0.15)
    np.testing.assert_allclose(rows.loc["opus", list(RUNS)], [0.62, 0.63], atol=0.15)
