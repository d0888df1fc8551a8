import numpy as np
import pytest
from scipy import signal

from lungpress.base.errors import LungpressError
from lungpress.codecs.adaptive_dct.codec import AdaptiveDct
from lungpress.scoring.fidelity import snr_db

BREATH = signal.lfilter([0.02], [1, -0.9], np.random.default_rng(0).normal(size=40_000))


@pytest.mark.parametrize("kbps", [0.5, 1, 2, 4, 8, 16])
def test_the_whole_file_nearly_fills_the_rate(kbps):
    assert 0.93 * kbps < len(AdaptiveDct(kbps).compress(BREATH, 4000)) * 8 / 10_000 <= kbps


def test_it_stays_a_few_decibels_under_the_rate_distortion_bound():
    codec = AdaptiveDct(kbps=12)
    bound = 6.02 * 3 - 10 * np.log10(1 - 0.9**2)  # a Gauss-Markov source at 3 bits a sample
    assert bound - 7 < snr_db(BREATH, codec.decompress(codec.compress(BREATH, 4000))[0]) < bound


@pytest.mark.parametrize("seed", range(12))
def test_any_length_rate_and_level_come_back(seed):
    rng = np.random.default_rng(seed)
    length, rate = [1, 127, 128, 129, 1000, 5000][seed % 6], int(rng.integers(1000, 48_000))
    samples = (BREATH[:length] + rng.normal(0, 0.1)) * 10 ** rng.uniform(-6, 6)
    codec = AdaptiveDct(kbps=64)
    decoded, decoded_rate = codec.decompress(codec.compress(samples, rate))
    assert (len(decoded), decoded_rate) == (length, rate)
    assert snr_db(samples, decoded) > 0


def test_silence_stays_silence():
    assert not AdaptiveDct().decompress(AdaptiveDct().compress(np.zeros(4000), 4000))[0].any()


def test_an_impossible_rate_is_refused():
    with pytest.raises(LungpressError, match="cannot code at 0 kbit/s"):
        AdaptiveDct(kbps=0)
