import numpy as np
import pytest

from lungpress.base.errors import LungpressError
from lungpress.codecs.adaptive_dct.frames import analyse, synthesise


def test_the_transform_is_equation_2_of_the_normalised_frame():
    frame = np.random.default_rng(0).normal(0, 0.1, 128)
    n, k = np.arange(128), np.arange(128)[:, None]
    equation_2 = np.where(k, np.sqrt(2), 1) * np.cos((2 * n + 1) * np.pi * k / 256) @ frame
    gain = np.sqrt(np.mean(frame**2))
    assert analyse(frame).coefficients[0] * np.sqrt(128) == pytest.approx(equation_2 / gain, rel=1e-6)


def test_frames_of_any_level_are_normalised_and_restored():
    samples = np.random.default_rng(0).normal(size=3000) * np.geomspace(1, 0.002, 3000)
    frames = analyse(samples)
    assert np.abs(10 * np.log10(np.mean(frames.coefficients**2, axis=1))).max() <= 2
    assert synthesise(frames.coefficients, frames.gain_codes, frames.top_gain)[:3000] == pytest.approx(
        samples
    )


@pytest.mark.parametrize("samples", [np.zeros(0), np.zeros((9, 2)), np.array([np.nan]), np.array([np.inf])])
def test_what_is_not_finite_mono_audio_is_refused(samples):
    with pytest.raises(LungpressError, match="finite mono samples"):
        analyse(samples)
