import numpy as np
import pandas as pd
import pytest
import soundfile
from scipy import fft, signal

from lungpress.audio.read import read_mono
from lungpress.base.errors import LungpressError
from lungpress.studies.mfcc_cnn.inputs import (
    FULL_SCALE,
    balancing_draws,
    mfccs,
    slice_cycles,
    stretch_and_shift,
)
from lungpress.studies.mfcc_cnn.protocols import deal, divide
from lungpress.studies.mfcc_cnn.settings import Cnn, FrontEnd

FRONT = FrontEnd()


def test_mfccs_follow_the_reports_steps():
    cycle = np.random.default_rng(0).normal(0, 3000, 22050)
    frame = cycle[2560 - 256 : 2560 + 256] / FULL_SCALE * signal.get_window("hann", 512)
    edges = 700 * np.expm1(np.linspace(0, np.log1p(11025 / 700), 28))
    filters = [
        np.interp(fft.rfftfreq(512, 1 / 22050), edges[i : i + 3], [0, 2 / (edges[i + 2] - edges[i]), 0])
        for i in range(26)
    ]
    expected = fft.dct(10 * np.log10(filters @ np.abs(fft.rfft(frame)) ** 2), norm="ortho")[:13]
    np.testing.assert_allclose(mfccs(cycle, FRONT)[0][:, 10], expected, atol=1e-2)


@pytest.mark.parametrize(("seconds", "frames"), [(0.001, [1]), (5, [431]), (12, [345, 345, 345])])
def test_a_long_cycle_is_split_and_none_of_it_is_lost(seconds, frames):
    assert [part.shape for part in mfccs(np.ones(round(seconds * 22050)), FRONT)] == [(13, n) for n in frames]


def test_cycles_are_cut_at_their_times_even_past_the_end():
    cycles = pd.DataFrame({"start_seconds": [0.5, 2.5], "end_seconds": [1.5, 3.0]})
    inside, beyond = slice_cycles(np.arange(8000) / 8000, cycles, FRONT)
    assert (len(inside), len(beyond)) == (22050, 1)
    np.testing.assert_allclose(inside[[0, -1]] / FULL_SCALE, [0.25, 0.75], atol=1e-3)


def test_a_stretch_and_a_shift_move_a_click_as_asked():
    moved = stretch_and_shift(np.arange(1000) == 100, stretch=1.1, shift=0.5)
    assert (len(moved), moved.argmax()) == (1100, 110 + 550)


def test_copies_balance_the_classes():
    labels = np.repeat([0, 1, 3], [20, 7, 2])
    copies = balancing_draws(labels, np.random.default_rng(0))
    assert np.bincount([*labels, *labels[copies]]).tolist() == [20, 20, 0, 20]


def test_only_the_reports_protocol_lets_test_patients_train():
    cycles = pd.DataFrame({"group": np.repeat(np.arange(20), 10), "label": np.arange(200) % 4})
    cycles["side"] = np.where(cycles["group"] < 12, "train", "test")
    for protocol, count, leaks in (("official", 80, False), ("random_cycles", 40, True)):
        parts = divide(cycles, protocol, settings=Cnn(), seed=0)
        training, validation, test = (set(cycles["group"][rows]) for rows in parts)
        assert sorted(np.concatenate(parts)) == list(range(200))
        assert (len(parts[2]), bool(training & test), training & validation) == (count, leaks, set())
    with pytest.raises(LungpressError, match="normal and abnormal"):
        divide(cycles.assign(label=0), "official", settings=Cnn(), seed=0)


def test_the_first_coefficient_does_not_depend_on_the_sources_rate(tmp_path):
    wide = signal.sosfilt(
        signal.butter(2, 300, fs=44100, output="sos"), np.random.default_rng(0).normal(size=88200)
    )
    cycles, front, firsts = pd.DataFrame({"start_seconds": [0.2], "end_seconds": [1.8]}), FrontEnd(), []
    for rate in (4000, 10000, 44100):
        soundfile.write(path := tmp_path / f"{rate}.wav", signal.resample(wide, 2 * rate), rate, "FLOAT")
        samples = read_mono(path, sample_rate=front.common_rate)
        firsts.append(mfccs(slice_cycles(samples, cycles, front)[0], front)[0][0].mean())
    assert np.ptp(firsts) < 1  # doubling the level moves it by 30


def test_only_augmenting_first_puts_copies_of_a_test_cycle_in_training():
    rows = np.arange(400)
    cycles = pd.DataFrame({"label": np.maximum(rows % 7 - 3, 0), "group": rows // 10, "side": "train"})
    training, validation, test = deal(cycles, "augmented_first", settings=Cnn(), seed=0)
    assert sorted([*training.plain, *validation.plain, *test.plain]) == list(rows)
    assert len(test.rows) == round(0.2 * 4 * (cycles["label"] == 0).sum())
    assert set(test.rows) & set(training.rows)
    training, _, test = deal(cycles, "random_cycles", settings=Cnn(), seed=0)
    assert not set(test.rows) & set(training.rows)
