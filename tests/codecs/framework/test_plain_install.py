"""What stands in for librosa and numba, which a plain install lacks, gives what they give."""

import librosa
import numpy as np
import pytest

from lungpress.codecs.framework import alternation
from lungpress.codecs.framework.stft import Stft


@pytest.mark.parametrize(("window", "hop"), [(256, 128), (100, 33)])
def test_the_stft_and_its_inverse_are_librosas(window, hop):
    rng, stft = np.random.default_rng(0), Stft(window_samples=window, hop_samples=hop)
    matrix = stft.analyse(samples := rng.normal(size=3001), sample_rate=4000)
    np.testing.assert_allclose(
        matrix, librosa.stft(np.pad(samples, (0, hop)), n_fft=window, hop_length=hop), atol=1e-4
    )
    matrix *= rng.random(matrix.shape)  # no longer that of any signal
    expected = librosa.istft(matrix, n_fft=window, hop_length=hop, length=3001)
    np.testing.assert_allclose(stft.inverse(matrix, frames=3001, sample_rate=4000), expected, atol=1e-5)


def test_the_lasso_is_the_same_without_a_compiler():
    rng = np.random.default_rng(0)
    atoms, matrix, codes = rng.normal(size=(5, 9)), rng.normal(size=(40, 9)), np.zeros((2, 5, 40))
    for lasso, own in zip((alternation._lasso_in_loops, alternation._lasso_in_arrays), codes, strict=True):
        lasso(own, atoms @ atoms.T, atoms @ matrix.T, 1.0)
    assert 0 < np.count_nonzero(codes[0]) < codes[0].size
    np.testing.assert_allclose(*codes, atol=1e-12)
