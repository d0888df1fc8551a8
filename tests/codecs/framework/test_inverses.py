import numpy as np
import pytest
import pywt
from hypothesis import given, settings
from hypothesis import strategies as st

from lungpress.codecs.framework.fft import Fft
from lungpress.codecs.framework.morlet import Morlet
from lungpress.codecs.framework.stft import Stft


def noise(frames, low_hz, high_hz, seed=0):
    spectrum = np.fft.rfft(np.random.default_rng(seed).normal(size=frames))
    hz = np.fft.rfftfreq(frames, 1 / 4000)
    return np.fft.irfft(spectrum * ((hz >= low_hz) & (hz <= high_hz)), frames)


def round_trip(transform, samples):
    matrix = transform.forward(samples, sample_rate=4000)
    return transform.inverse(matrix, frames=len(samples), sample_rate=4000)


@pytest.mark.parametrize("transform", [Stft(), Fft()], ids=["stft", "fft"])
@settings(max_examples=20, derandomize=True, deadline=None)
@given(frames=st.integers(1, 3000))
def test_any_audio_comes_back(transform, frames):
    samples = noise(frames, 0, 2000, seed=frames)
    np.testing.assert_allclose(round_trip(transform, samples), samples, atol=1e-5)


@pytest.mark.parametrize("backend", ["fourier", "pywavelets"])
@pytest.mark.parametrize("frames", [4000, 4001])
def test_morlet_has_gain_one_across_its_band(backend, frames):
    samples = noise(frames, 20, 1800)
    np.testing.assert_allclose(round_trip(Morlet(backend=backend), samples), samples, atol=1e-4)


def test_morlet_agrees_with_pywavelets_away_from_the_edges():
    morlet, samples = Morlet(), noise(8000, 10, 1900)
    # At its default precision PyWavelets adds noise outside the bands of the large scales. We drop it.
    theirs, hz = pywt.cwt(
        samples,
        morlet.scale_samples(4000),
        morlet.wavelet,
        sampling_period=1 / 4000,
        method="fft",
        precision=16,
    )
    np.testing.assert_allclose(hz[[0, -1]], [20, 1800], rtol=1e-3)
    for backend, tolerance in {"pywavelets": 0.03, "fourier": 0.08}.items():
        ours = Morlet(backend=backend).forward(samples, sample_rate=4000)
        # PyWavelets' output is up to a sample late, so compare spectra's magnitudes, not phases.
        a, b = (np.abs(np.fft.fft(each[:, 2000:-2000] * np.hanning(4000))) for each in (ours, theirs))
        assert (np.linalg.norm(a - b, axis=1) / np.linalg.norm(b, axis=1)).max() < tolerance


def test_the_fft_of_a_cosine_is_half_its_amplitude():
    matrix = Fft().forward(0.6 * np.cos(2 * np.pi * 50 * np.arange(1000) / 1000), sample_rate=4000)
    np.testing.assert_allclose(matrix[0], 0.3 * (np.arange(501) == 50), atol=1e-6)
