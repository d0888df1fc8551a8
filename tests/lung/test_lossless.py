"""Every bit comes back, in few bytes."""

import numpy as np
import pytest
import soundfile
from scipy import signal

import lungpress
from tests.lung.sounds import breath
from tools.lung_parts import join, split


@pytest.mark.parametrize("seed", range(30))
def test_any_integers_come_back_exactly(seed):
    rng = np.random.default_rng(seed)
    depth, rate = int(rng.choice([16, 24, 32])), int(rng.choice([100, 4000, 44_100, 768_000]))
    frames, channels = (
        (1, 40_960, 40_961)[seed] if seed < 3 else int(2 ** rng.uniform(1, 12)),
        rng.integers(2, 4),
    )
    walk = rng.standard_t(1.5, (frames, channels)).cumsum(axis=0) * 2 ** rng.uniform(-3, depth)
    walk[:, 1] += walk[:, 0] * (seed % 2)
    samples = np.rint(walk).clip(-(2 ** (depth - 1)), 2 ** (depth - 1) - 1) / 2 ** (depth - 1)
    data = lungpress.compress(samples, rate, lossless=True)
    decoded, decoded_rate = lungpress.decompress(data)
    np.testing.assert_array_equal(decoded, samples)
    info = lungpress.info(data)
    assert (decoded_rate, info.lossless, info.low_hz, info.high_hz) == (rate, True, 0, rate / 2)
    assert info.depth <= depth


def test_filtered_noise_takes_little_more_than_its_entropy():
    noise = signal.lfilter([1], [1, -1.6, 0.8], np.random.default_rng(0).normal(0, 100, 40_000))
    bits = 8 * len(lungpress.compress(np.rint(noise) / 32768, 4000, lossless=True)) / len(noise)
    assert 0 < bits - np.log2(100 * np.sqrt(2 * np.pi * np.e)) < 0.12


def test_a_repeated_channel_and_unused_low_bits_cost_next_to_nothing():
    samples = np.rint(breath(5) * 2048) / 32768
    alone = len(lungpress.compress(samples, 4000, lossless=True))
    assert len(lungpress.compress(np.column_stack([samples] * 2) * 16, 4000, lossless=True)) < 1.02 * alone


def test_the_audios_checksum_notices_what_the_blocks_misses():
    data = lungpress.compress(np.rint(breath(1) * 32768) / 32768, 4000, lossless=True)
    header, (block,), _ = split(data)
    data = join(header, [block._replace(payloads=[block.payloads[0][:-50]])])
    with pytest.raises(lungpress.LungpressError, match="checksum differs"):
        lungpress.decompress(data)
    with pytest.warns(UserWarning, match="0.00 s to 1.00 s"):
        assert not lungpress.decompress(data, salvage=True)[0].any()


def test_real_recordings_are_smaller_than_their_flac_files(real_data):
    for path in sorted((real_data / "icbhi-unfiltered").rglob("*.flac"))[::50]:
        assert len(lungpress.compress(*soundfile.read(path), lossless=True)) < path.stat().st_size
