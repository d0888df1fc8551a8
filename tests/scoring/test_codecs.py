from dataclasses import dataclass

import numpy as np
import pytest
import soundfile
from scipy import signal

from lungpress.base.errors import LungpressError
from lungpress.bench.comparison import load_source, score
from lungpress.bench.judges import BAND_COLUMNS, fidelity_scores, source_trial
from lungpress.bench.trials import run_trials
from lungpress.codecs.standard import Flac
from lungpress.scoring.codecs import family, summarise, summarise_bands


@dataclass(frozen=True)
class Noisy:
    """Four bytes a sample, and an error of a known share of the signal, at right angles to it."""

    error: float

    def compress(self, samples, sample_rate):
        samples += self.error * signal.hilbert(samples).imag * (-1) ** (np.arange(len(samples)) // 1000)
        return samples.astype("<f4").tobytes()  # changed in place: the next codec must not see it

    def decompress(self, payload):
        return np.frombuffer(payload, "<f4"), 4000


@pytest.fixture
def recordings(tmp_path):
    rng = np.random.default_rng(0)
    soundfile.write(tmp_path / "a.wav", rng.normal(0, 0.1, 4000), 4000)
    soundfile.write(tmp_path / "b.wav", rng.normal(0, 0.1, (24_000, 2)), 8000)
    return {path.stem: path for path in sorted(tmp_path.iterdir())}


def test_rates_and_errors_are_those_of_the_bytes(recordings):
    found = run_trials(
        {"q_1": Noisy(0.1), "q_2": Noisy(0.01), "flac": Flac()},
        recordings,
        lambda name, path: [source_trial(name, load_source(path), {}, bands=True)],
        timeout_seconds=None,
    )
    summary = summarise(fidelity_scores(found))
    assert summary["family"].tolist() == ["q", "q", "flac"]
    assert summary["recordings"].tolist() == [2, 2, 2]
    assert summary["bytes"][0] == 4 * (4000 + 12_000) / 2
    assert summary["kbps"][0] == 128
    assert summary["snr_db"].tolist() == pytest.approx([20, 40, 120], abs=0.01)
    assert summary["ratio"][0] == 0.5
    bands = summarise_bands(found.table(BAND_COLUMNS)).query("codec == 'q_1'")
    assert bands["snr_db"].tolist() == pytest.approx([20] * 8, abs=0.2)


def test_silent_and_unreadable_recordings_are_skipped_by_name(recordings, tmp_path):
    bad = {name: tmp_path / f"{name}.wav" for name in ("silent", "text")}
    soundfile.write(bad["silent"], np.zeros(4000), 4000)
    bad["text"].write_text("not audio")
    result = score(recordings | bad, {"flac": Flac()})
    assert fidelity_scores(result)["recording"].tolist() == ["a", "b"]
    assert ["silent: is silent" in result.skipped["silent"], str(bad["text"]) in result.skipped["text"]] == [
        True
    ] * 2
    with pytest.raises(LungpressError, match="No recording could be scored"):
        score(bad, {"flac": Flac()})


def test_a_family_is_the_name_without_its_rate():
    assert [family(name) for name in ("mp3_8", "lung_0.5", "mp3", "B")] == ["mp3", "lung", "mp3", "B"]
