import numpy as np
import pytest
from scipy.fft import dct

from lungpress.lung.mdct import dct4, half_spectra, inverse_mdct, mdct, slope

SIZES, OVERLAPS = np.array([32, 32, 64, 128, 256, 256]), np.array([32, 32, 64, 32, 256])


@pytest.fixture
def samples():
    return np.random.default_rng(0).normal(size=SIZES.sum())


def test_it_keeps_energy_and_inverts(samples):
    coefficients = mdct(samples, SIZES, OVERLAPS)
    assert np.sum(coefficients**2) == pytest.approx(np.sum(samples**2))
    np.testing.assert_allclose(inverse_mdct(coefficients, SIZES, OVERLAPS), samples, atol=1e-12)


def test_a_frame_is_the_windowed_cosine_sum(samples):
    start, size, left, right = 128, 128, 64, 32
    window = np.concatenate([slope(left), np.ones(size - left // 2 - right // 2), slope(right)[::-1]])
    times = np.arange(-left // 2, size + right // 2)
    basis = np.sqrt(2 / size) * np.cos(np.pi / size * np.outer(np.arange(size) + 0.5, times + 0.5))
    expected = basis @ (window * samples[start + times])
    np.testing.assert_allclose(mdct(samples, SIZES, OVERLAPS)[start : start + size], expected, atol=1e-12)


def test_half_spectra_add_up_to_each_window(samples):
    halves = half_spectra(samples[:384], 128, np.array([32, 128]))
    expected = mdct(samples[:384], np.full(3, 128), np.array([128, 32])).reshape(3, 128)
    found = [
        halves[0, left, frame] + halves[1, right, frame]
        for frame, (left, right) in enumerate([(0, 1), (1, 0), (0, 0)])
    ]
    np.testing.assert_allclose(found, expected, atol=1e-5)


@pytest.mark.parametrize("size", [2, 32, 512])
def test_the_dct_is_scipys(size):
    frames = np.random.default_rng(size).normal(size=(3, size))
    np.testing.assert_allclose(dct4(frames.copy()), dct(frames, type=4, norm="ortho"), atol=1e-12)
