import librosa
import numpy as np
import pytest

from lungpress.audio.mel import mel_filters


@pytest.mark.parametrize(("bands", "low", "high"), [(32, 100, 1800), (6, 50, 900), (16, 1100, 2000)])
def test_the_filters_are_librosas(bands, low, high):
    ours = mel_filters(sample_rate=4000, window=256, bands=bands, low_hz=low, high_hz=high)
    np.testing.assert_allclose(
        ours, librosa.filters.mel(sr=4000, n_fft=256, n_mels=bands, fmin=low, fmax=high), atol=1e-8
    )
