"""Hold `.lung` to its targets for added sounds: python -m benchmarks.lung_sounds ICBHI KAUH SPRSOUND.

It scores test patients, so nothing may be chosen by it. KAUH has no halves, and nothing was fitted to it.
Exits with 1 if the default tune misses a target on any of the three.
"""

import argparse
import sys
from pathlib import Path

import pandas as pd

from benchmarks.lung_quality import ThroughFile
from lungpress.bench.added import COUNT_COLUMNS, shares
from lungpress.bench.comparison import score
from lungpress.datasets.halves import spread
from lungpress.datasets.recognise import read_any
from lungpress.scoring.added_sounds import SOUNDS, STANDARD_LEVEL_DB

TARGETS = {1: (0.6, 0.6, 0.8), 2: (0.9, 0.9, 0.95), 4: (0.98, 0.98, 0.98)}
"""The share of fine crackles, coarse crackles and wheezes to keep at 15 dB, by the rate in kbit/s."""
SECONDS = 600  # of each data set, with one sound of each kind in every second


def held_out_paths(folder: Path) -> list[Path]:
    table = read_any(folder).recordings
    table = table[table["side"] == "test"] if (table["side"] == "test").any() else table
    return list(map(Path, spread(table, round(SECONDS / table["seconds"].clip(upper=20).mean()))["path"]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    codecs = {f"lung_{kbps}": ThroughFile(kbps) for kbps in TARGETS}
    codecs["lung_waveform_4"] = ThroughFile(4, "waveform")
    paths = {folder.name: held_out_paths(folder) for folder in parser.parse_args().folders}
    found = {
        name: score({str(path): path for path in each}, codecs, level_db=STANDARD_LEVEL_DB)
        for name, each in paths.items()
    }
    if notes := [note for each in found.values() for note in each.notes]:
        sys.exit("\n".join(notes))
    scores = pd.concat(
        {name: shares(each.table(COUNT_COLUMNS))[[*SOUNDS, "invented"]] for name, each in found.items()}
    )
    worst = scores[list(SOUNDS)].groupby(level=1, sort=False).min()
    print(f"Percent of fine crackles / coarse crackles / wheezes kept at 15 dB, of about {SECONDS} of each.")
    print("In brackets, the events invented in a minute.\n")
    print("| Codec |", *(f"{name}, {len(each)} recordings |" for name, each in paths.items()), "Target |")
    print("|---" * (len(paths) + 2) + "|")
    targets = {f"lung_{kbps}": wanted for kbps, wanted in TARGETS.items()}
    for codec in worst.index:
        rows = (scores.loc[name].loc[codec].to_numpy() * [100, 100, 100, 1] for name in paths)
        cells = ("{:.1f} / {:.1f} / {:.1f} ({:.1f}) |".format(*row) for row in rows)
        print(f"| `{codec}` |", *cells, " / ".join(f"{100 * each:g}" for each in targets.get(codec, ())), "|")
    return int(any((worst.loc[codec].to_numpy() < wanted).any() for codec, wanted in targets.items()))


if __name__ == "__main__":
    sys.exit(main())
