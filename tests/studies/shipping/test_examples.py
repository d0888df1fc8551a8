import shutil

import numpy as np
import pandas as pd
import pytest
from scipy import signal

from lungpress.models.network.spectrograms import STEP, STEP_RATE, spectrograms
from lungpress.studies.shipping import examples, voices
from lungpress.studies.shipping.batches import batches
from lungpress.studies.shipping.disturbances import disturbance
from lungpress.studies.shipping.random_signals import filtered, low_pass_db
from lungpress.studies.shipping.variation import Variation

NOISE = np.random.default_rng(0).normal(size=48_000).astype(np.float32)
POOR = pd.DataFrame({"recording": ["poor"], "path": ["poor"]})


def table(starts, seconds):
    rows = {
        "recording": "a",
        "path": "a",
        "group": "p",
        "dataset": "d",
        "crackles": 0,
        "wheezes": 0,
        "label": 0,
    }
    return pd.DataFrame(rows | {"start_seconds": starts, "end_seconds": np.add(starts, seconds)})


def made(cycles):
    return examples.examples(cycles, POOR, Variation(copies=0, clips=1), load=lambda _: NOISE)


def test_cycles_that_touch_give_a_phase_and_events_with_gaps_do_not():
    starts = np.arange(0.0, 12, 2)
    example = made(table(starts, 2)).copies["a"][0]
    known = example.weights[:, examples.PHASE_COS] > 0
    t = (np.flatnonzero(known) + 0.5) / STEP_RATE
    phase = example.targets[known, examples.PHASE_COS] + 1j * example.targets[known, examples.PHASE_SIN]
    np.testing.assert_allclose(phase[t > 2], np.exp(1j * np.pi * t[t > 2]), atol=0.01)
    assert (t[0], t[-1]) == pytest.approx((2, 10), abs=0.3)
    assert not made(table(starts, 1)).copies["a"][0].weights[:, examples.PHASE_COS].any()


def test_an_example_holds_both_channels_of_the_tones():
    example = made(table([0.0], 2)).copies["a"][0]
    expected = spectrograms(NOISE).tones[..., 1]
    np.testing.assert_allclose((example.tones / 2 + example.background)[:-4], expected[:-4], atol=0.01)


def test_a_poor_recording_says_nothing_of_crackles_wheezes_or_breathing():
    cycles = table([0.0], 2)
    batch = next(batches(cycles, POOR, made(cycles), size=200, rng=np.random.default_rng(0)))
    poor = batch.weights[:, 0, examples.POOR] * batch.targets[:, 0, examples.POOR] == 1
    assert 0 < poor.sum() < 40
    assert not batch.label_weights[poor].any()
    assert not batch.weights[poor, :, examples.BREATHING].any()
    assert batch.label_weights[~poor].any(axis=(1, 2)).all()


def test_a_filter_has_butterworths_response():
    hz, gain = signal.csd(NOISE, filtered(NOISE, low_pass_db(400, 2)), 4000)
    gain = np.abs(gain) / signal.welch(NOISE, 4000)[1]
    expected = np.abs(signal.freqs(*signal.butter(2, 400, analog=True), hz)[1])
    np.testing.assert_allclose((gain / gain[4])[4:-1], expected[4:-1], rtol=0.05)


@pytest.mark.parametrize("seed", range(5))
def test_a_voice_is_labelled_where_it_sounds(seed):
    clip = NOISE * (np.arange(len(NOISE)) % 8000 < 3000)
    sound, heard = disturbance("crying", 128 * STEP, {"crying": [clip]}, np.random.default_rng(seed))
    power = np.square(sound).reshape(-1, STEP).sum(axis=1)
    assert power[heard[:, 0]].sum() > 0.99 * power.sum()
    assert heard[:, 0].mean() < 0.55
    assert not heard[:, 1].any()


@pytest.mark.skipif(not shutil.which(voices.ESPEAK), reason="espeak-ng is not installed")
def test_espeak_says_the_same_for_the_same_seed():
    first, again, other = (voices.spoken(np.random.default_rng(seed)) for seed in (0, 0, 1))
    np.testing.assert_array_equal(first, again)
    assert len(other) != len(first) > 4000
