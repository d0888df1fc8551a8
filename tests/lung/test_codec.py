"""What a user can count on: ceilings, quality, alignment, level, band and odd input."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from scipy import signal

import lungpress
from lungpress.codecs.lung_codec import LungCodec
from lungpress.lung.coefficients import read_power
from lungpress.lung.options import TUNES
from lungpress.scoring.added_sounds import add_sounds
from tests.lung.sounds import band_pass, breath, level_db, snr


def round_trip(samples, rate=4000, **settings):
    decoded, decoded_rate = lungpress.decompress(lungpress.compress(samples, rate, **settings))
    assert (decoded.shape, decoded_rate) == (samples.shape, rate)
    assert np.isfinite(decoded).all()
    return decoded


@pytest.mark.parametrize("tune", TUNES)
def test_each_doubling_of_the_rate_fills_its_ceiling_and_raises_the_snr(tune):
    samples, scores = breath(11), []
    for kbps in (0.5, 1, 2, 4, 8, 16, 32):
        data = LungCodec(kbps, band="full", tune=tune).compress(samples, 4000)
        assert 0.95 * kbps <= len(data) / 125 / 11 <= kbps
        scores.append(snr(samples, LungCodec().decompress(data)[0]))
    gains = np.diff(scores)
    assert gains[0] > (1 if tune == "waveform" else 2)  # whose lowest rate gains 2 dB by having no noise
    assert (gains[1:] > 2).all()


@pytest.mark.parametrize("bits", [2, 4, 6])
@pytest.mark.parametrize("tune", TUNES)
def test_white_noise_comes_near_shannons_bound(bits, tune):
    samples = np.random.default_rng(bits).normal(0, 0.1, 20_000)
    assert (
        6.02 * bits - {"waveform": 1.6, "diagnosis": 2}[tune]
        < snr(samples, round_trip(samples, kbps=4 * bits, band="full", tune=tune))
        < 6.02 * bits
    )


@pytest.mark.filterwarnings("ignore:.*too short")
@pytest.mark.parametrize("seed", range(40))
def test_any_shape_and_rate_comes_back_under_its_ceiling_or_as_the_smallest_file(seed):
    rng = np.random.default_rng(seed)
    rate = int(rng.choice([300, 1000, 3999, 4000, 8000, 11_025, 44_100, 192_000]))
    frames, channels, kbps = (
        int(np.exp(rng.uniform(0, np.log(4 * rate)))),
        rng.integers(1, 4),
        2 ** rng.uniform(-1, 5),
    )
    samples = rng.standard_t(2, (frames, channels)).cumsum(axis=0) * 10 ** rng.uniform(-8, 8)
    settings = {
        "kbps": kbps,
        "tune": TUNES[seed % 2],
        "band": str(rng.choice(["lung", "full"])),
        "coding_rate": rng.choice([4000, 8000]),
    }
    data = lungpress.compress(samples, rate, **settings)
    smallest = len(lungpress.compress(0 * samples, rate, **settings))
    assert len(data) <= max(smallest, kbps * 125 * channels * frames / rate)
    decoded, decoded_rate = lungpress.decompress(data)
    assert (decoded.reshape(frames, -1).shape, decoded_rate) == (samples.shape, rate)
    assert np.abs(decoded).max() <= 4 * np.abs(samples).max()


@pytest.mark.parametrize("target", [6, 12, 30, 60, 80])
def test_an_snr_is_reached_and_barely_passed(target):
    samples = breath(3)
    assert target <= snr(samples, round_trip(samples, snr_db=target, band="full")) < target + 1


@pytest.mark.parametrize("rate", [4000, 8000, 22_050, 44_100])
@pytest.mark.parametrize(("tune", "least_snr"), [("waveform", 22), ("diagnosis", 18)])
def test_audio_keeps_its_timing_and_level(rate, tune, least_snr):
    samples = breath(2, rate=rate)
    decoded = round_trip(samples, rate, kbps=8, tune=tune)
    lags = signal.correlation_lags(len(decoded), len(samples))
    assert lags[signal.correlate(decoded, samples).argmax()] == 0
    assert level_db(decoded) == pytest.approx(level_db(samples), abs=0.1)
    assert snr(samples, decoded) > least_snr


def test_channels_stay_apart_whatever_their_levels():
    samples = np.column_stack([breath(2, seed=1), np.zeros(8000), 1e-3 * breath(2, seed=2)])
    decoded = round_trip(samples, tune="waveform")
    assert min(snr(samples[:, channel], decoded[:, channel]) for channel in (0, 2)) > 18
    assert not decoded[:, 1].any()


@pytest.mark.parametrize("gain", [1e-25, 1e-4, 3e4, 1e29])
def test_quality_does_not_depend_on_the_level(gain):
    samples = breath(2)
    assert snr(gain * samples, round_trip(gain * samples)) == pytest.approx(
        snr(samples, round_trip(samples)), abs=0.5
    )


def test_the_lung_band_drops_a_heartbeat_that_the_default_band_keeps():
    sound = breath(4)
    heart = np.sin(2 * np.pi * 40 * np.arange(len(sound)) / 4000) * signal.windows.tukey(len(sound))
    assert (
        snr(sound, round_trip(sound + heart, band="lung")) > snr(sound, round_trip(sound, band="lung")) - 0.5
    )
    assert snr(sound + heart, round_trip(sound + heart, tune="waveform")) > 30


def test_a_higher_coding_rate_keeps_higher_sounds():
    tone = 0.3 * np.sin(2 * np.pi * 3000 * np.arange(16_000) / 16_000) * signal.windows.tukey(16_000)
    assert level_db(round_trip(tone, 16_000)) < level_db(tone) - 60
    assert snr(tone, round_trip(tone, 16_000, coding_rate=8000)) > 30


@pytest.mark.parametrize("rate", [4000, 44_100])
def test_silence_and_an_offset(rate):
    offset = np.full(rate, 0.25)
    assert len(lungpress.compress(0 * offset, rate)) < 32
    assert not round_trip(0 * offset, rate, band="full").any()
    assert not round_trip(offset, rate).any()
    assert snr(offset, round_trip(offset, rate, band="full")) > 40


def test_clipped_audio():
    samples = np.clip(30 * breath(2), -1, 1)
    assert snr(samples, round_trip(samples, kbps=8, band="full")) > 15


@pytest.mark.parametrize("tune", TUNES)
def test_a_band_too_quiet_for_points_keeps_its_level(tune):
    samples = breath(6)
    decoded = round_trip(samples, kbps=2, tune=tune)
    before, after = (band_pass(x, 1400, 1900) for x in (samples, decoded))
    assert snr(before, after) < 0
    assert level_db(after) == pytest.approx(level_db(before), abs=3)


@pytest.mark.parametrize("height", [0.05, 2])
@pytest.mark.parametrize("tune", TUNES)
def test_faint_and_loud_crackles_keep_their_moments(height, tune):
    samples, onsets, time = breath(6), np.arange(1500, 23_000, 2711), np.arange(40) / 4000
    for onset in onsets:
        samples[onset : onset + 40] += height * np.sin(2 * np.pi * 1200 * time) * np.exp(-time / 0.001)
    high = np.abs(band_pass(round_trip(samples, kbps=2, tune=tune), 900, 1800))
    errors = [high[onset - 600 : onset + 600].argmax() - 600 for onset in onsets]
    assert np.abs(errors).max() < (64 if height < 0.1 else 8)  # the noise has one gain for 64 samples


def test_power_is_read_from_the_file_with_a_wheeze_in_its_place():
    samples, time = breath(12), np.arange(48_000) / 4000
    samples += 0.4 * np.sin(2 * np.pi * 700 * time) * ((time > 10.5) & (time < 11.5))
    data = lungpress.compress(samples, 4000, tune="waveform")
    power, frequencies, hop = read_power(data)
    assert power.shape == (round(12 / hop), len(frequencies))
    assert power.sum() == pytest.approx(np.sum(lungpress.decompress(data)[0] ** 2), rel=0.01)
    high = power * (np.abs(frequencies - 700) < 100)
    assert np.average(frequencies, weights=high.sum(axis=0)) == pytest.approx(700, abs=10)
    assert np.average((np.arange(len(power)) + 0.5) * hop, weights=high.sum(axis=1)) == pytest.approx(
        11, abs=0.1
    )


@pytest.mark.parametrize("settings", [{"kbps": 0.4}, {"kbps": 33}, {"kbps": float("nan")}, {"band": "heart"}])
def test_bad_settings_are_refused_on_construction(settings):
    with pytest.raises(lungpress.LungpressError, match=r"Use|Choose"):
        LungCodec(**settings)


def test_power_is_not_read_from_a_file_that_holds_no_plain_mdct():
    with pytest.raises(lungpress.LungpressError, match="--tune waveform"):
        read_power(lungpress.compress(breath(1), 4000))


@pytest.mark.parametrize("kind", ["fine", "coarse", "wheeze"])
def test_at_2_kbps_the_default_keeps_more_faint_sounds_than_the_waveform_tune_and_invents_fewer(kind):
    mixed = add_sounds(breath(30), kind, level_db=15, rng=np.random.default_rng(0))
    ours, waveform = (round_trip(mixed.samples, kbps=2, tune=tune) for tune in TUNES)
    assert mixed.kept(ours) >= max(21, mixed.kept(waveform) + 5)
    assert mixed.invented(ours) <= mixed.invented(waveform) / 2


def test_a_faint_sound_of_no_crackles_or_wheezes_shape_is_kept_too():
    sound, places = 1e-3 * np.sign(np.sin(np.arange(24) * 2.3)), np.arange(1500, 79_000, 3777)
    samples = breath(20)
    samples[places[:, None] + np.arange(24)] += sound
    before, after = (
        band_pass(each, 1000, 1900)[places[:, None] + np.arange(24)] @ sound
        for each in (samples, round_trip(samples, kbps=1))
    )
    assert np.mean((after > before / 2) & (after < 2 * before)) > 0.9


def test_threads_give_the_same_bytes():
    sounds = [breath(3, seed=seed) for seed in range(6)]
    compress = partial(lungpress.compress, sample_rate=4000)
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(compress, sounds)) == list(map(compress, sounds))


@pytest.mark.parametrize("band", ["wide", "lung", "full"])
@pytest.mark.parametrize(
    ("rate", "hz"), [(4000, 100), (4000, 440), (8000, 1000), (44_100, 150), (44_100, 1700)]
)
def test_a_loud_tone_that_ends_with_the_file_does_not_overshoot(rate, hz, band):
    for eighths in range(4):
        tone = 0.9 * np.sin(2 * np.pi * (hz * np.arange(rate // 2) / rate + eighths / 8))
        assert np.abs(round_trip(tone, rate, band=band)).max() < 1


@pytest.mark.filterwarnings("error")
def test_an_snr_that_is_missed_is_told_of_with_the_figure():
    with pytest.warns(UserWarning, match="80 dB was asked for, and only") as caught:
        decoded = round_trip(samples := breath(1) * 1e-32, snr_db=80, band="full")
    assert f"{snr(samples, decoded):.1f} dB" in str(caught[0].message)
    round_trip(breath(1), snr_db=80)
