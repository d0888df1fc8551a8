"""Hold the `.lung` codec to its quality floors: python -m benchmarks.lung_quality ICBHI_UNFILTERED.

It scores the validation patients of the training half through real files, and exits with 1 on a miss.
A gate steers the codec's changes, so it must not see the test half. Version 1's tables learnt from these
patients, and the encoder's constants were chosen on them: the figures guard against a decline, and are not
results. The default tune must have version 1's mel distance, and from 4 kbit/s the SNR of Opus at 8. The
waveform tune must have version 1's SNR, and nearly its mel distance.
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
from lungpress.bench.comparison import score
from lungpress.bench.judges import fidelity_scores
from lungpress.codecs.standard import Opus
from lungpress.lung.options import TUNES
from lungpress.scoring.codecs import summarise
from lungpress.scoring.fidelity import SCORING_RATE, scoring_source, snr_db
from tools.train_lung import training_paths

VERSION_1 = {1: (11.79, 2.834), 2: (17.50, 2.439), 4: (24.11, 1.814), 8: (32.15, 0.933)}
"""The SNR and the mel distance, in dB, that the encoder of 1374e85 gave here at each rate in kbit/s."""
RAW_KBPS, RAW_ALLOWANCE_DB = 2, 2.0


@dataclass(frozen=True)
class ThroughFile:
    """The public API by way of the disk."""

    kbps: int
    tune: str = "diagnosis"

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "a.lung")
            path.write_bytes(lungpress.compress(samples, sample_rate, kbps=self.kbps, tune=self.tune))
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
    paths = {path.stem: path for path in training_paths(data, validation=True)}
    codecs = {f"{tune}_{kbps}": ThroughFile(kbps, tune) for tune in TUNES for kbps in VERSION_1}
    scores = fidelity_scores(score(paths, codecs | {"opus_8": Opus(8)}))
    verdicts, means = [], summarise(scores).set_index("codec")
    print(f"{scores['recording'].nunique()} recordings")
    print("tune       kbit/s  largest  SNR dB  least  mel dB   most")
    for name, codec in codecs.items():
        row, largest = means.loc[name], scores.loc[scores["codec"] == name, "kbps"].max()
        snr, mel = VERSION_1[codec.kbps]
        if codec.tune == "diagnosis":
            snr = means.loc["opus_8", "snr_db"] if codec.kbps >= 4 else 0
        else:
            mel *= 1.02
        verdicts.append(largest <= codec.kbps and row.snr_db >= snr and row.mel_db <= mel)
        figures = f"{row.kbps:6.3f} {largest:8.3f} {row.snr_db:7.2f} {snr:6.2f} {row.mel_db:7.3f} {mel:6.3f}"
        print(f"{codec.tune:<10} {figures}", "" if verdicts[-1] else "MISSED")
    raw = np.mean(list(parallel_map(raw_snr_db, list(paths.values()), label="raw")))
    loss = means.loc[f"diagnosis_{RAW_KBPS}", "snr_db"] - raw
    verdicts.append(loss <= RAW_ALLOWANCE_DB)
    print(
        f"Raw at {RAW_KBPS} kbit/s: {raw:.2f} dB in band, {loss:.2f} lower",
        "" if verdicts[-1] else "MISSED",
    )
    return int(not all(verdicts))


if __name__ == "__main__":
    sys.exit(main())
