import subprocess
import sys

import librosa
import numpy as np
import pytest
from scipy import signal

from lungpress.base.errors import LungpressError
from lungpress.models.features.base import restore
from lungpress.models.features.events import Events
from lungpress.models.features.log_mel import LogMel
from lungpress.models.features.lung_file import LungFile
from lungpress.models.features.normalised import Normalised
from lungpress.models.features.rhythm import MODULATION_EDGES_HZ, Rhythm

TIME = np.arange(40_000) / 4000
NOISE = 0.05 * np.random.default_rng(0).normal(size=len(TIME))
BREATH = NOISE * (1.2 + np.sin(2 * np.pi * 0.5 * TIME))
SETS = [LogMel(), Normalised(), Rhythm(), Events(), LungFile()]


@pytest.mark.parametrize("features", SETS, ids=lambda each: type(each).__name__)
def test_any_audio_gives_the_same_count_of_finite_values(features):
    size = len(features.extract(BREATH))
    for samples in (np.zeros(8000), np.full(4000, 0.5), NOISE[:3], 40 * NOISE[:5000]):
        assert np.isfinite(features.extract(samples)).sum() == size
    assert restore(features.describe()) == features


def test_only_this_packages_sets_can_be_named():
    with pytest.raises(LungpressError, match=r"no feature set named 'os\.system'"):
        restore({"kind": "os.system"})


def test_log_mel_is_librosas():
    mels = librosa.feature.melspectrogram(
        y=BREATH, sr=4000, n_fft=256, hop_length=64, n_mels=32, fmin=80, norm=1, center=False
    )
    levels = librosa.power_to_db(mels, top_db=None)
    np.testing.assert_allclose(
        LogMel().extract(BREATH), np.r_[levels.mean(axis=1), levels.std(axis=1)], atol=1e-3
    )


@pytest.mark.parametrize("features", [Normalised(), Rhythm(), Events()], ids=lambda each: type(each).__name__)
def test_the_lung_sets_hardly_hear_a_stethoscopes_gain_or_response(features):
    coloured = 5 * signal.lfilter([1, 0.5], [1], BREATH)
    change = np.abs(features.extract(coloured) - features.extract(BREATH)).mean()
    wheezing = BREATH + 0.1 * np.sin(2 * np.pi * 500 * TIME) * (TIME % 3 < 1)
    assert change < 0.2 * np.abs(features.extract(wheezing) - features.extract(BREATH)).mean()


def test_rhythm_finds_the_breathing_rate():
    strongest = Rhythm().extract(BREATH).reshape(-1, 6)[: len(MODULATION_EDGES_HZ) - 1].mean(axis=1).argmax()
    assert MODULATION_EDGES_HZ[strongest] <= 0.5 < MODULATION_EDGES_HZ[strongest + 1]


def test_events_tell_crackles_from_wheezes():
    crackling, wheezing = NOISE.copy(), NOISE + 0.1 * np.sin(2 * np.pi * 500 * TIME) * (TIME % 3 < 1)
    crackling[::1000] += 2
    quiet, crackles, wheezes = (Events().extract(samples) for samples in (NOISE, crackling, wheezing))
    bursts, tones = slice(12, 18), slice(38, 42)  # the 99th percentiles
    assert (crackles - quiet)[bursts].min() > 3 > np.abs(wheezes - quiet)[bursts].max()
    assert (wheezes - quiet)[tones][2] > 5 > np.abs(crackles - quiet)[tones].max()


def test_a_lung_file_gives_the_level_of_white_noise():
    # An orthonormal transform leaves white noise's variance in each coefficient.
    np.testing.assert_allclose(LungFile(kbps=16.0).extract(NOISE)[2:14], 10 * np.log10(NOISE.var()), atol=2)


def test_nothing_but_an_encoder_imports_pytorch():
    code = (
        "import sys, lungpress.studies.disease.embed, lungpress.studies.mfcc_cnn.run, "
        "lungpress.models.features.encoder; sys.exit('torch' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
