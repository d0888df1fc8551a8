from dataclasses import dataclass

import numpy as np
import pytest
import soundfile

from lungpress.base.errors import LungpressError
from lungpress.codecs.standard import Flac
from lungpress.scoring.codecs import family, score_codecs, summarise, summarise_bands


@dataclass(frozen=True)
class Quieter:
    """Four bytes a sample, and an error of a known share of the signal."""

    error: float
    lost_samples: int = 0

    def compress(self, samples, sample_rate):
        samples *= 1 - self.error  # in place: the next codec must not see it
        return samples[self.lost_samples :].astype("<f4").tobytes()

    def decompress(self, payload):
        return np.frombuffer(payload, "<f4"), 4000


@pytest.fixture
def recordings(tmp_path):
    rng = np.random.default_rng(0)
    soundfile.write(tmp_path / "a.wav", rng.normal(0, 0.1, 4000), 4000)
    soundfile.write(tmp_path / "b.wav", rng.normal(0, 0.1, (24_000, 2)), 8000)
    return {path.stem: path for path in sorted(tmp_path.iterdir())}


def test_rates_and_errors_are_those_of_the_bytes(recordings):
    result = score_codecs({"q_1": Quieter(0.1), "q_2": Quieter(0.01), "flac": Flac()}, recordings)
    summary = summarise(result.scores)
    assert summary["family"].tolist() == ["q", "q", "flac"]
    assert summary["recordings"].tolist() == [2, 2, 2]
    assert summary["bytes"][0] == 4 * (4000 + 12_000) / 2
    assert summary["kbps"][0] == 128
    assert summary["snr_db"].tolist() == pytest.approx([20, 40, 120], abs=1e-3)
    assert summary["mel_db"][0] == pytest.approx(-20 * np.log10(0.9), abs=0.01)
    bands = summarise_bands(result.bands).query("codec == 'q_1'")
    assert bands["snr_db"].tolist() == pytest.approx([20] * 8, abs=1e-3)


def test_silent_and_unreadable_recordings_are_skipped_by_name(recordings, tmp_path):
    bad = {name: tmp_path / f"{name}.wav" for name in ("silent", "text")}
    soundfile.write(bad["silent"], np.zeros(4000), 4000)
    bad["text"].write_text("not audio")
    result = score_codecs({"flac": Flac()}, recordings | bad)
    assert result.scores["recording"].tolist() == ["a", "b"]
    assert all(str(path) in result.skipped[name] for name, path in bad.items())
    with pytest.raises(LungpressError, match="No recording could be scored"):
        score_codecs({"flac": Flac()}, bad)


def test_a_codec_that_changes_the_length_is_an_error(recordings):
    with pytest.raises(LungpressError, match="rate and length"):
        score_codecs({"short": Quieter(0, lost_samples=1)}, recordings)


def test_a_family_is_the_name_without_its_rate():
    assert [family(name) for name in ("mp3_8", "lung_0.5", "mp3", "B")] == ["mp3", "lung", "mp3", "B"]
