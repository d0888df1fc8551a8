"""Hold the `.lung` codec to its quality floors: python -m benchmarks.lung_quality ICBHI_UNFILTERED.

It scores the validation patients of the training half through real files, and exits with 1 on a miss.
A gate steers the codec's changes, so it must not see the test half. The released tables learnt from these
patients too: the figures guard against a decline, and are not results.
"""

import argparse
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import signal

import lungpress
from lungpress.audio.read import read_audio
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.scoring.codecs import score_codecs, summarise
from lungpress.scoring.fidelity import SCORING_RATE, scoring_source, snr_db
from tools.train_lung import training_paths

FLOORS = {1: (11.5, 2.98), 2: (17.2, 2.56), 4: (23.8, 1.9), 8: (31.8, 0.98)}
"""The least SNR and the greatest mel distance, in dB, at each rate in kbit/s.

They are 0.3 dB under and 5% over what version 1 gives on these recordings.
"""
RAW_KBPS, RAW_ALLOWANCE_DB = 2, 2.0


@dataclass(frozen=True)
class ThroughFile:
    """The public API with its defaults, by way of the disk."""

    kbps: float

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "a.lung")
            path.write_bytes(lungpress.compress(samples, sample_rate, kbps=self.kbps))
            return path.read_bytes()

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return lungpress.decompress(payload)


def raw_snr_db(path: Path) -> float:
    """The SNR in the scored band when the codec is given the recording with all its rumble."""
    raw, codec = scoring_source(*read_audio(path), high_pass_hz=0), ThroughFile(RAW_KBPS)
    decoded, _ = codec.decompress(codec.compress(raw, SCORING_RATE))
    return snr_db(
        *signal.sosfiltfilt(signal.butter(6, 100, "highpass", fs=SCORING_RATE, output="sos"), [raw, decoded])
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a copy of ICBHI that has not been filtered")
    data = parser.parse_args().data
    held_out = set(training_paths(data, hold_out=False)) - set(training_paths(data, hold_out=True))
    paths = {path.stem: path for path in sorted(held_out)}
    scores = score_codecs({str(kbps): ThroughFile(kbps) for kbps in FLOORS}, paths).scores
    print(f"{scores['recording'].nunique()} recordings\nkbit/s  mean  largest  SNR dB  floor  mel dB  limit")
    verdicts, means = [], summarise(scores).set_index("codec")
    for kbps, (least_snr, most_mel) in FLOORS.items():
        row, largest = means.loc[str(kbps)], scores.loc[scores["codec"] == str(kbps), "kbps"].max()
        verdicts.append(largest <= kbps and row.snr_db >= least_snr and row.mel_db <= most_mel)
        figures = (
            f"{row.kbps:5.3f} {largest:8.3f} {row.snr_db:7.2f} {least_snr:6} {row.mel_db:7.3f} {most_mel:6}"
        )
        print(f"{kbps:6} {figures}", "" if verdicts[-1] else "MISSED")
    raw = np.mean(list(parallel_map(raw_snr_db, list(paths.values()), label="raw")))
    loss = means.loc[str(RAW_KBPS), "snr_db"] - raw
    verdicts.append(loss <= RAW_ALLOWANCE_DB)
    print(
        f"Raw at {RAW_KBPS} kbit/s: {raw:.2f} dB in band, {loss:.2f} lower",
        "" if verdicts[-1] else "MISSED",
    )
    return int(not all(verdicts))


if __name__ == "__main__":
    sys.exit(main())
