"""Peak memory on a long recording: python -m benchmarks.long_recording [--hours 8] [--rate 4000].

The recording is synthetic: noise that swells like breathing. It needs four times its own size in temporary
space. Exits with 1 if a command reaches 200 MB or the decoded length is wrong.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile

from benchmarks.process import measure

LIMIT_MB = 200


def write_recording(path: Path, *, minutes: int, rate: int) -> None:
    rng = np.random.default_rng(0)
    breathing = 0.002 + 0.03 * np.sin(np.pi * np.arange(60 * rate) / (2 * rate)) ** 4
    smoothing = np.hanning(rate // 400)
    with soundfile.SoundFile(path, "w", rate, 1, "PCM_16", format="RF64") as file:
        for _ in range(minutes):
            file.write(breathing * np.convolve(rng.normal(size=60 * rate), smoothing, "same"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hours", type=float, default=8)
    parser.add_argument("--rate", type=int, default=4000)
    options = parser.parse_args()
    peaks: list[float] = []
    with tempfile.TemporaryDirectory() as scratch:
        original, small, back = (Path(scratch, name) for name in ("a.wav", "a.lung", "back.wav"))
        for minutes in (1, round(options.hours * 60)):  # the first shows the floor
            write_recording(original, minutes=minutes, rate=options.rate)
            peaks.clear()
            for command, source, target in (("compress", original, small), ("decompress", small, back)):
                usage = measure("lungpress", command, source, "-o", target, "--force")
                print(f"{minutes:>5} min {command:<11}{usage}", flush=True)
                peaks.append(usage.megabytes)
        same_length = soundfile.info(back).frames == soundfile.info(original).frames
    print(f"The decoded length is {'right' if same_length else 'wrong'}.")
    return int(max(peaks) >= LIMIT_MB or not same_length)


if __name__ == "__main__":
    sys.exit(main())
