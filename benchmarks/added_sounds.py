"""Faint crackles and wheezes kept: python -m benchmarks.added_sounds ICBHI_UNFILTERED KAUH SPRSOUND.

It takes 16 recordings, evenly spread, from each of ICBHI's test half, KAUH's diaphragm recordings and
SPRSound's test set. Exits with 1 unless `.lung` at 4 kbit/s keeps as many of each kind as Opus at 8.
"""

import argparse
import sys
from pathlib import Path

from lungpress.audio.read import find_audio
from lungpress.codecs.adaptive_dct.codec import AdaptiveDct
from lungpress.codecs.lung_codec import LungCodec
from lungpress.codecs.standard import Aac, Mp3, Opus
from lungpress.datasets.icbhi import read_icbhi
from lungpress.report.markdown import table
from lungpress.scoring.added_sounds import SOUNDS, score_added_sounds

RECORDINGS = 16
CODECS = {f"lung_{kbps}": LungCodec(kbps) for kbps in (2, 4, 8)}
CODECS |= {"opus_6": Opus(6), "opus_8": Opus(8), "mp3_8": Mp3(8), "aac_8": Aac(8), "adct_8": AdaptiveDct(8)}
COLUMNS = {
    "Fine crackles": ("fine", ".0%"),
    "Coarse crackles": ("coarse", ".0%"),
    "Wheezes": ("wheeze", ".0%"),
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs=3)
    icbhi, kauh, sprsound = parser.parse_args().folders
    backgrounds = {
        icbhi: list(map(Path, read_icbhi(icbhi).recordings.query("side == 'test'")["path"])),
        kauh: [path for path in find_audio(kauh) if path.name.startswith("DP")],
        sprsound: [path for path in find_audio(sprsound) if "test" in path.parent.name],
    }
    print("The target is that `lung_4` keeps as many as `opus_8`. The last three rows of a table are floors.")
    missed = False
    for folder, paths in backgrounds.items():
        rows = score_added_sounds(CODECS, paths[:: len(paths) // RECORDINGS][:RECORDINGS])
        missed |= (rows.loc["lung_4", list(SOUNDS)] < rows.loc["opus_8", list(SOUNDS)]).any()
        columns = {"Codec": "codec", **COLUMNS, "Invented a minute": ("invented", ".1f")}
        print(f"\n## Kept at 15 dB, on {RECORDINGS} recordings of {folder.name}\n")
        print(table(rows.reset_index(), columns))
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
