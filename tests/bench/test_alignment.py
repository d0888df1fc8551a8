import numpy as np
import pytest
from scipy import signal

from lungpress.bench.alignment import Removed, measure
from lungpress.codecs.adaptive_dct.codec import AdaptiveDct
from lungpress.codecs.lung_codec import LungCodec
from lungpress.codecs.standard import Flac, Mp3
from lungpress.scoring.fidelity import snr_db
from tests.lung.sounds import breath

SOURCE = signal.sosfiltfilt(signal.butter(4, [120, 1500], "bandpass", fs=4000, output="sos"), breath(6))
SOURCE = np.round(0.5 * SOURCE / np.abs(SOURCE).max() * 32768) / 32768


def through(codec, samples=SOURCE):
    return codec.decompress(codec.compress(samples, 4000))[0]


def undone(decoded, source=SOURCE):
    removed = measure(source, decoded, 4000)
    return removed, removed.undo(decoded, frames=len(source), sample_rate=4000)


@pytest.mark.parametrize("codec", [LungCodec(1), LungCodec(16), AdaptiveDct(1), Mp3(8), Flac()], ids=repr)
def test_a_codec_without_delay_or_gain_is_left_as_it_is(codec):
    removed, restored = undone(decoded := through(codec))
    assert removed == Removed()
    np.testing.assert_array_equal(restored, decoded)


def test_a_lossless_copy_that_is_late_and_inverted_comes_back_exactly():
    removed, restored = undone(np.pad(-SOURCE, (4, 0)))
    assert removed == Removed(1, 0, inverted=True)
    np.testing.assert_array_equal(restored, SOURCE)


def test_added_noise_is_no_gain_though_a_fitted_one_would_raise_the_snr():
    noisy = SOURCE + np.random.default_rng(0).normal(0, SOURCE.std(), len(SOURCE))
    assert snr_db(SOURCE, noisy / 2) > snr_db(SOURCE, noisy) + 2.9
    assert undone(noisy)[0] == Removed()


@pytest.mark.parametrize(
    ("eighths", "gain"), [(32, 1), (0, -1), (0, 0.95), (59, -2), (24_003, 32768), (-80, 0.5)]
)
def test_a_delay_a_polarity_and_a_gain_are_found_and_cost_nothing(eighths, gain):
    plain = through(LungCodec(16))
    fine = np.roll(signal.resample(np.pad(plain, (0, 4000)), 8 * (len(plain) + 4000)), eighths)
    removed, restored = undone(gain * fine[::8])
    assert removed == pytest.approx((eighths / 32, 20 * np.log10(abs(gain)), gain < 0, True), abs=0.02)
    assert snr_db(SOURCE[99:], restored[99:]) == pytest.approx(snr_db(SOURCE[99:], plain[99:]), abs=0.3)


def test_the_delay_of_a_codec_that_keeps_no_phase_is_that_of_its_envelope():
    rng = np.random.default_rng(0)
    envelope = np.repeat(rng.random(150) ** 2, 160)
    source, other = envelope * rng.normal(0, 0.1, (2, len(envelope)))
    removed = undone(np.r_[np.zeros(90), 0.25 * other], source)[0]
    assert removed == pytest.approx((22.5, -12, False, False), abs=1)
    assert undone(other, source)[0] == Removed(keeps_phase=False)


def test_a_codec_that_keeps_only_the_rumble_is_not_turned_up():
    rumble = 0.4 * np.sin(2 * np.pi * 20 * np.arange(len(SOURCE)) / 4000)
    assert undone(rumble + 0.01 * SOURCE, rumble + 0.1 * SOURCE)[0].gain_db == 0


@pytest.mark.parametrize("frames", [1, 2, 3, 17, 400])
def test_any_two_short_sounds_give_finite_audio(frames):
    rng = np.random.default_rng(frames)
    for source in (rng.normal(size=frames), np.ones(frames), np.zeros(frames)):
        for decoded in (
            rng.normal(size=frames + 50),
            rng.normal(size=1),
            np.zeros(frames),
            -source,
            source / 2,
        ):
            restored = undone(decoded, source)[1]
            assert (restored.shape, np.isfinite(restored).all()) == ((frames,), True)
