import json
from dataclasses import asdict, replace

import numpy as np
import pytest

from lungpress.base.errors import LungpressError
from lungpress.examination.hearing import hear
from lungpress.examination.stored import shipped_thresholds
from lungpress.examination.thresholds import detector_digest
from lungpress.examination.verdict import conclude
from lungpress.examination.whole import examine, examine_blocks
from lungpress.shipped import shipped_detector
from tests.examination.chests import RATE, chest, hum, voice

NOISE = np.random.default_rng(0).normal(size=12 * RATE)


def test_the_thresholds_were_fitted_to_the_detector_that_ships():
    assert shipped_thresholds().detector == detector_digest(shipped_detector().detector), (
        "run make thresholds"
    )


@pytest.mark.parametrize("per_minute", [14, 22, 36])
def test_a_normal_chest_has_its_rate_and_no_finding(per_minute):
    samples, cycles = chest(seconds=25, per_minute=per_minute)
    result = examine(samples, RATE)
    assert (result.usable, result.reasons, result.seconds) == (True, [], 25)
    assert result.breaths_per_minute == pytest.approx(per_minute, abs=2)
    assert abs(len(result.breaths) - len(cycles)) <= 1
    assert not result.crackles.found
    assert not result.wheezes.found
    json.dumps(asdict(result), allow_nan=False)


@pytest.mark.parametrize(("sound", "other"), [("crackles", "wheezes"), ("wheezes", "crackles")])
def test_a_sound_in_every_breath_is_found(sound, other):
    result = examine(chest(**{sound: 1.0})[0], RATE)
    assert getattr(result, sound).found
    assert not getattr(result, other).found
    assert getattr(result, sound).breaths == sum(getattr(breath, sound) for breath in result.breaths) >= 3


@pytest.mark.parametrize(
    ("samples", "words"),
    [
        (0.1 * NOISE, "No breathing heard"),
        (np.round(0.4 * NOISE) / 32768, "No breathing heard"),
        (0 * NOISE + 0.2, "silent"),
        (0.1 * hum(len(NOISE)) + 1e-3 * NOISE, "Mains hum"),
        (0.1 * voice(len(NOISE)) + 1e-3 * NOISE, "Talking or crying"),
        (np.clip(100 * chest()[0], -0.5, 0.5), "Clipping"),
        (chest(seconds=3)[0], "Too short"),
        (NOISE[:1], "Too short"),
    ],
)
def test_what_is_not_a_usable_chest_says_why_and_has_no_finding(samples, words):
    result = examine(samples, RATE)
    assert not result.usable
    assert words in result.reasons[0]
    assert (result.breaths_per_minute, result.crackles.found, result.wheezes.found) == (None, False, False)


def test_hum_is_filtered_out_and_a_voice_is_set_aside():
    samples = chest(seconds=20, wheezes=1.0)[0]
    hummed = examine(samples + samples.std() * hum(len(samples), 60), RATE)
    assert (hummed.wheezes.found, hummed.notices[0]) == (True, "Hum at 60 Hz was filtered out.")
    samples = chest(seconds=20)[0]
    samples[8 * RATE : 12 * RATE] += samples.std() * voice(4 * RATE)
    result = examine(samples, RATE)
    (stretch,) = result.set_aside
    assert (result.usable, result.wheezes.found, stretch.reason) == (True, False, "talking or crying")
    assert (stretch.start_seconds, stretch.end_seconds) == pytest.approx((8, 12), abs=0.8)
    assert not any(each.start_seconds < 11 and each.end_seconds > 9 for each in result.breaths)


def test_blocks_channels_and_gain_change_nothing():
    samples = chest(seconds=55, wheezes=1.0, rate=8000)[0]
    whole = examine(samples, 8000)
    assert whole.marks[-1].end_seconds > 50
    stereo = np.column_stack([0 * samples, samples / 4])
    result = examine_blocks(np.array_split(stereo, 37), 8000)
    assert (result.channel, "only channel 2" in result.notices[0]) == (2, True)
    assert replace(result, channel=1, notices=result.notices[1:]) == whole
    assert not examine(stereo[:40000], 8000, 1).usable


def test_length_alone_makes_no_finding_and_neither_does_one_mark():
    detector = shipped_detector().detector
    normal, wheezy = (hear([chest(seconds=24, wheezes=each)[0][:, None]], RATE, detector) for each in (0, 1))

    def joined(*parts):
        tracks = np.concatenate(parts)
        heard = replace(normal, tracks=tracks, frames=len(tracks) * 256, seconds=len(tracks) * 0.064)
        return conclude(heard, detector, shipped_thresholds())

    long = joined(*[normal.tracks] * 40, wheezy.tracks, wheezy.tracks)
    assert long.wheezes.chance == pytest.approx(joined(normal.tracks).wheezes.chance, abs=0.05)
    assert (long.wheezes.found, "may have wheezes" in long.notices[-1]) == (False, True)
    assert joined(*[normal.tracks] * 4, *[wheezy.tracks] * 4).wheezes.found
    stray = normal.tracks.copy()
    stray["logits"][100:106] = stray["scores"][100:106] = 20
    result = joined(stray)
    assert (result.crackles.breaths, result.crackles.found, result.wheezes.found) == (1, False, False)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((NOISE.astype(np.int16), RATE), "Give floats"),
        ((NOISE * np.nan, RATE), "NaN"),
        ((NOISE[:0], RATE), "empty"),
        ((NOISE, 0), "sample rate"),
        ((NOISE, RATE, 2), "no channel 2"),
        ((0 * NOISE, RATE, 0), "no channel 0"),
    ],
)
def test_bad_input_is_refused(arguments, words):
    with pytest.raises(LungpressError, match=words):
        examine(*arguments)
