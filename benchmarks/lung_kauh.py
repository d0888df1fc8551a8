"""Score the `.lung` codec on another hospital's stethoscope: python -m benchmarks.lung_kauh KAUH.

It takes each subject's D (diaphragm) recording, and exits with 1 unless 4 kbit/s beats Opus at 8.
"""

import argparse
import sys
from pathlib import Path

from lungpress.bench.comparison import score
from lungpress.bench.judges import fidelity_scores
from lungpress.codecs.lung_codec import LungCodec
from lungpress.codecs.standard import Opus
from lungpress.scoring.codecs import summarise


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a copy of the KAUH recordings")
    files = sorted(parser.parse_args().data.rglob("DP*"))
    paths = {path.stem: path for path in files if path.suffix.lower() in (".wav", ".flac")}
    means = summarise(
        fidelity_scores(score(paths, {"lung_2": LungCodec(2), "lung_4": LungCodec(4), "opus_8": Opus(8)}))
    )
    print(means.drop(columns=["family", "bytes"]).round(2).to_string(index=False))
    _, ours, opus = means.itertuples()
    return int(ours.snr_db < opus.snr_db or ours.mel_db > opus.mel_db)


if __name__ == "__main__":
    sys.exit(main())
