import os
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
import soundfile

import lungpress
from lungpress.audio.resample import resample
from lungpress.codecs.lung_codec import LungCodec
from lungpress.codecs.standard import Flac
from tests.lung.sounds import breath

RECORDINGS = {"a": (breath(3), 4000), "b": (breath(2, rate=8000), 8000)}


@dataclass(frozen=True)
class Altered(LungCodec):
    """`.lung` that is 1 ms late, upside down and half as loud, and answers in stereo at 12 kHz."""

    def decompress(self, payload):
        late = -0.5 * np.pad(super().decompress(payload)[0], (4, 0))
        return np.column_stack([resample(late, from_hz=4000, to_hz=12_000)] * 2), 12_000


@dataclass(frozen=True)
class Faulty:
    fault: str

    def compress(self, samples, sample_rate):
        if len(samples) == 8000:  # the second recording
            faults = {
                "hangs": lambda: time.sleep(600),
                "crashes": lambda: os._exit(7),
                "raises": lambda: 1 / 0,
            }
            faults.get(self.fault, str)()
        return "text" if self.fault == "text" else samples.tobytes()

    def decompress(self, payload):
        samples = np.frombuffer(payload)
        wrong = {"nan": (samples * np.nan, 4000), "rate": (samples, 44_100), "bare": samples}
        return wrong.get(self.fault, (samples, 4000))


def test_a_late_inverted_and_quieter_copy_scores_as_the_original_and_says_why():
    table = lungpress.compare(RECORDINGS, codecs={"lung": LungCodec(), "altered": Altered()})
    assert list(table) == ["recording", "codec", "kbps", "judge", "measure", "value", "failure"]
    assert not table.duplicated(["recording", "codec", "judge", "measure"]).any()
    means = table.pivot_table("value", ["judge", "measure"], "codec")
    assert means.loc["removed", "lung"].tolist() == [0, 0, 0, 1]
    assert means.loc["removed", "altered"].tolist() == pytest.approx([1, -6.02, 1, 1], abs=0.3)
    assert means.loc[("fidelity", "snr_db"), "altered"] == pytest.approx(
        means.loc[("fidelity", "snr_db"), "lung"], abs=0.3
    )
    kept = means.loc["added_sounds"].drop("invented")
    assert kept["altered"].tolist() == pytest.approx(kept["lung"].tolist(), abs=0.1)
    assert (len(kept), kept["lung"].min() > 0.6, kept["silence"].max()) == (5, True, 0)


@pytest.mark.parametrize("workers", ["1", "2"])
def test_a_codec_that_fails_in_any_way_costs_only_its_own_row(workers, monkeypatch):
    monkeypatch.setenv("LUNGPRESS_WORKERS", workers)
    reasons = {
        "hangs": "no answer in 2 s",
        "crashes": "ended with status 7",
        "raises": "ZeroDivisionError",
        "text": "must return bytes",
        "nan": "NaN",
        "rate": "Check its sample rate",
        "bare": "the samples and their sample rate",
    }
    codecs = {fault: Faulty(fault) for fault in [*reasons, "none"]}
    with pytest.warns(UserWarning, match="is left out: it failed on"):
        table = lungpress.compare(RECORDINGS, codecs, added_sounds=False, timeout_seconds=2)
    failed = table[table["codec"].isin(reasons)]
    assert failed["codec"].tolist() == list(reasons)
    assert failed["recording"].tolist() == list("bbbaaaa")
    assert all(reasons[row.codec] in row.failure for row in failed.itertuples())
    assert table.query("codec == 'none' and measure == 'snr_db'")["value"].tolist() == [120, 120]


@pytest.mark.parametrize("timeout_seconds", [None, 60])
def test_a_judge_gives_a_number_or_several_and_its_failure_costs_one_verdict(timeout_seconds):
    def vandal(original, decoded, sample_rate):
        decoded[:] = 0
        return {"rate": sample_rate, "frames": len(original)}

    judges = {"vandal": vandal, "peak": lambda original, decoded, _: 0.9 / float(np.abs(decoded).max())}
    table = lungpress.compare(
        RECORDINGS, {"flac": Flac()}, judges, added_sounds=False, timeout_seconds=timeout_seconds
    )
    own = table[(table["recording"] == "b") & table["judge"].isin(judges)].set_index(["codec", "measure"])
    assert own.loc["flac", "value"].to_dict() == pytest.approx(
        {"rate": 4000, "frames": 8000, "peak": 1}, 1e-4
    )
    assert "ZeroDivisionError" in own.loc[("silence", "peak"), "failure"]


def test_recordings_may_be_paths_and_one_that_is_no_audio_is_named(tmp_path):
    soundfile.write(path := tmp_path / "a.wav", breath(1), 4000)
    for given in (tmp_path, str(path), [path]):
        table = lungpress.compare(given, {"flac": Flac()}, added_sounds=False, timeout_seconds=None)
        assert set(table["recording"]) == {str(path)}
    bad = {"gone": Path("gone.wav"), "bare": breath(1), "nan": ([np.nan], 4000), "rate": (breath(1), 0)}
    with pytest.warns(UserWarning, match="gone.wav|is not audio") as warned:
        table = lungpress.compare({"a": path} | bad, {"flac": Flac()}, added_sounds=False)
    assert (set(table["recording"]), len(warned)) == ({"a"}, 4)


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        ({"codecs": {}}, "nothing to compare"),
        ({"codecs": [Flac()]}, "by name"),
        ({"codecs": {"mine": len}}, "is no codec"),
        ({"codecs": {"noise": Flac()}}, "is a floor"),
        ({"judges": {"mine": 1}}, "is no judge"),
        ({"judges": {"fidelity": len}}, "a built-in one"),
        ({"recordings": [breath(1)]}, "Give arrays by name"),
        ({"timeout_seconds": 0}, "above 0"),
    ],
)
def test_a_wrong_argument_is_refused_with_its_cause(arguments, problem):
    with pytest.raises(lungpress.LungpressError, match=problem):
        lungpress.compare(**{"recordings": RECORDINGS, "codecs": {"flac": Flac()}} | arguments)
