import numpy as np
import pytest

from lungpress.audio.resample import resample
from lungpress.examination.breaths import breath_spans
from lungpress.examination.clipping import ClippingMeter
from lungpress.examination.hearing import TRACKS
from lungpress.examination.hum import find_hum, without_hum
from tests.examination.chests import RATE, chest, hum


@pytest.mark.parametrize("hz", [49.7, 60.2])
def test_hum_goes_and_the_breath_stays(hz):
    breath = chest(crackles=1.0)[0]
    hummed = breath + 10 * breath.std() * hum(len(breath), hz)
    found = find_hum(hummed)
    assert found.hz == pytest.approx(hz, abs=0.03)
    assert (without_hum(hummed, found) - breath).std() < 0.4 * breath.std()


def test_a_wheeze_at_a_multiple_of_the_mains_is_not_hum():
    breath = chest()[0]
    time = np.arange(len(breath)) / RATE
    assert find_hum(breath + np.sin(2 * np.pi * 300 * time) * (time % 3 < 1)) is None


def test_clipping_is_found_after_a_change_of_gain_or_rate_and_not_in_a_tone():
    def share(samples, rate):
        meter = ClippingMeter(rate)
        list(meter.passing(np.array_split(samples, 7)))
        return meter.clipped(len(samples) * 4000 // rate // 256).mean()

    noise = resample(np.random.default_rng(0).normal(size=3000), from_hz=600, to_hz=16000)
    assert share(0.1 * noise.clip(-1, 1), 16000) > 0.95
    assert share(resample(noise.clip(-0.2, 0.2), from_hz=16000, to_hz=4000), 4000) > 0.8
    assert share(noise, 16000) == 0
    assert share(np.sin(np.arange(80000) * 0.05), 16000) == 0


def test_breaths_start_where_the_phase_does_and_skip_what_is_set_aside():
    starts, tracks = [0, 40, 90, 135, 185, 230, 280], np.zeros(280, TRACKS)
    tracks["phase"] = np.exp(2j * np.pi * np.interp(np.arange(280), starts, range(7)))
    kept = (np.arange(280) < 135) | (np.arange(280) >= 200)
    spans = breath_spans(tracks, kept, np.full(280, 46.0))
    np.testing.assert_allclose(spans, [[0, 40], [40, 90], [90, 135], [200, 230], [230, 280]], atol=2)
