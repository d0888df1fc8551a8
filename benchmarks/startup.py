"""Time whole commands on a 20 s recording, start-up included: python -m benchmarks.startup [RECORDING].

Without a recording it makes 20 s of noise at 44.1 kHz and 24 bits, ICBHI's largest form. Exits with 1 unless
the first run of `compress` and the median of the later ones are both under 0.4 s.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

LIMIT_SECONDS = 0.4
RUNS = 7


def seconds_taken(*arguments: str | Path) -> float:
    start = time.perf_counter()
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # an installed package has its bytecode
    subprocess.run(
        [sys.executable, "-m", "lungpress", *arguments], check=True, capture_output=True, env=environment
    )
    return time.perf_counter() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recording", type=Path, nargs="?")
    recording = parser.parse_args().recording
    with tempfile.TemporaryDirectory() as scratch:
        small, back = Path(scratch, "a.lung"), Path(scratch, "back.wav")
        if recording is None:
            recording = Path(scratch, "a.wav")
            noise = np.random.default_rng(0).normal(size=20 * 44_100)
            soundfile.write(recording, signal.lfilter([0.01], [1, -0.99], noise), 44_100, "PCM_24")
        commands = [
            ("--version",),
            ("compress", recording, "-o", small, "--force"),
            ("decompress", small, "-o", back, "--force"),
        ]
        worst = {}
        for command in commands:
            first, *later = (seconds_taken(*command) for _ in range(RUNS + 1))
            worst[command[0]] = max(first, median := statistics.median(later))
            print(f"{command[0]:<11} first {first:.2f} s, then {median:.2f} s (slowest {max(later):.2f} s)")
    return int(worst["compress"] >= LIMIT_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
