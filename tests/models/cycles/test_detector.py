from pathlib import Path

import numpy as np
import pandas as pd
from scipy import signal

from lungpress.datasets.halves import with_halves
from lungpress.models.cycles.detector import decide
from lungpress.models.cycles.features import span_features
from lungpress.models.cycles.tracks import follow
from lungpress.models.cycles.training import DetectorSearch, patient_folds, shortage
from lungpress.models.model_file import load_model

MODEL = load_model(Path(__file__).parents[2] / "golden/model/cycles-v1.json")


def breath(seconds, seed=0):
    time = np.arange(seconds * 4000) / 4000
    noise = signal.lfilter(
        *signal.butter(2, 300, fs=4000), np.random.default_rng(seed).normal(size=len(time))
    )
    return time, 0.05 * noise * (1.2 + np.sin(2 * np.pi * time / 3))


def test_gaussian_noise_has_a_burst_value_near_two():
    # The power of complex Gaussian noise is exponential, whose mean square is twice its squared mean.
    bursts = follow(np.random.default_rng(0).normal(size=80_000)).bursts
    np.testing.assert_allclose(bursts[:, 4:].mean(axis=0), 2, atol=0.2)


def test_marks_lie_where_the_sounds_were_put_also_late_in_a_long_recording():
    time, samples = breath(70)
    samples += 0.08 * np.sin(2 * np.pi * 400 * time) * ((time > 12) & (time < 13.2))
    for start in np.arange(60.3, 61.3, 0.08):
        after = (time - start).clip(0)
        samples += 0.6 * np.sin(2 * np.pi * 350 * after) * np.exp(-after / 0.003)
    marks = MODEL.marks(samples)
    for sound, start, end in (("wheezes", 12, 13.2), ("crackles", 60.3, 61.26)):
        spans = np.array([(mark.start_seconds, mark.end_seconds) for mark in marks if mark.sound == sound])
        assert np.abs(spans - (start, end)).max(axis=1).min() < 0.3
        # A chance peak of the breath may be marked too, within the stretch that the detector judged.
        assert start - 1.25 < spans.min() < spans.max() < end + 1.25


def test_gain_and_other_spans_do_not_change_a_cycles_features():
    _, samples = breath(10)
    alone = span_features(follow(samples), np.array([[1.0, 3.0]]))
    among = span_features(follow(samples / 1000), np.array([[1.0, 3.0], [9.99, 12.0]]))
    for sound, values in alone.items():
        np.testing.assert_allclose(among[sound][0], values[0], atol=0.02)


def test_the_answer_is_the_likeliest_class_after_the_weight():
    chances = np.array([[0.1, 0.1], [0.9, 0.1], [0.1, 0.9], [0.9, 0.9], [0.4, 0.1]])
    assert decide(chances, normal_weight=1).tolist() == [0, 1, 2, 3, 0]
    assert decide(chances, normal_weight=0.5).tolist() == [0, 1, 2, 3, 1]


def test_the_search_learns_each_sound_and_folds_keep_patients_whole():
    rng = np.random.default_rng(0)
    labels = rng.integers(4, size=400)
    cycles = pd.DataFrame(
        {"group": np.arange(400) % 10, "label": labels, "crackles": labels % 2, "wheezes": labels // 2}
    )
    features = {
        sound: rng.normal(size=(400, 6)) + 5 * np.outer(cycles[sound], np.arange(6) == 1)
        for sound in ("crackles", "wheezes")
    }
    assert (DetectorSearch().train(cycles, features).detector.answers(features) == labels).mean() > 0.95
    folds = list(patient_folds(cycles, folds=5, seed=0))
    assert (sum(folds) == 1).all()
    assert [cycles["group"][held].nunique() for held in folds] == [2] * 5
    assert "0 have wheezes" in shortage(cycles.assign(wheezes=0))


def test_halves_are_the_official_ones_or_whole_patients():
    recordings = pd.DataFrame({"group": np.arange(40) // 2, "diagnosis": np.arange(40) // 20, "side": ""})
    drawn, notes = with_halves(recordings)
    assert drawn.groupby("group")["side"].nunique().max() == 1
    assert drawn[drawn["side"] == "test"].groupby("diagnosis").size().tolist() == [8, 8]
    assert "8 of its 20 patients" in notes[0]
    again, notes = with_halves(drawn)
    assert (again.equals(drawn), notes) == (True, [])
