"""Set `--lossless` beside FLAC and WavPack: python -m benchmarks.lung_lossless FOLDER...

It needs the programs `flac` and `wavpack`. `flac -8` pads each file with 8 kB for later tags, so it is also
shown without that and its seek table. Exits with 1 unless `.lung` is 10% smaller than that lean form on each.
KAUH is refused: the coder's constants were chosen on a third of its subjects, and we did not record which.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile

import lungpress
from benchmarks.lung_sounds import held_out_paths
from lungpress.datasets.recognise import read_any

PEERS = {
    "`flac -8`": "flac -8 -s -f -o",
    "`flac -8`, lean": "flac -8 --no-padding --no-seektable -s -f -o",
    "`wavpack -hh -x6`": "wavpack -hh -x6 -q -y -o",
}
TARGET = 0.9


def sizes(path: Path, scratch: Path) -> list[int]:
    """The count of samples, then the bytes of `.lung` and of each peer."""
    samples, rate = soundfile.read(path)
    data = lungpress.compress(samples, rate, lossless=True)
    if not np.array_equal(lungpress.decompress(data)[0], samples):
        sys.exit(f"{path}: did not come back.")
    soundfile.write(wav := scratch / "a.wav", samples, rate, soundfile.info(path).subtype)
    found = [samples.size, len(data)]
    for command in PEERS.values():
        subprocess.run([*command.split(), out := scratch / "a.out", wav], check=True)
        found.append(out.stat().st_size)
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    print("Bits a sample, with every byte counted. In brackets, how much smaller `.lung` is.\n")
    print(
        "| Recordings | `.lung` |",
        *(f"{name} |" for name in PEERS),
        "\n|---" + "|--:" * (1 + len(PEERS)) + "|",
    )
    shares = []
    for folder in parser.parse_args().folders:
        if read_any(folder).name == "kauh":
            sys.exit(f"{folder}: the lossless coder was tuned on some of KAUH's subjects. Leave it out.")
        paths = held_out_paths(folder)
        with tempfile.TemporaryDirectory() as scratch:
            count, ours, *peers = np.sum([sizes(path, Path(scratch)) for path in paths], axis=0)
        cells = (f"{8 * each / count:.2f} ({1 - ours / each:.1%}) |" for each in peers)
        print(f"| {len(paths)} of {folder.name} | {8 * ours / count:.2f} |", *cells)
        shares.append(ours / peers[1])
    return int(max(shares) > TARGET)


if __name__ == "__main__":
    sys.exit(main())
