"""The speed and the memory of `lungpress examine`: python -m benchmarks.detector_speed FOLDER [HOURS].

It examines 20 recordings spread over the folder, on one core, resampling included. Then the command examines
those joined and repeated for eight hours at 44.1 kHz, which takes 2.5 GB of the temporary folder. Exits with
1 under 100 times real time, over 300 MB, or if PyTorch was imported.
"""

import argparse
import os
import sys
import tempfile
import time
from itertools import cycle
from pathlib import Path

import numpy as np
import soundfile
from threadpoolctl import threadpool_limits

import lungpress
from benchmarks.process import measure
from lungpress.audio.channels import one_channel
from lungpress.audio.read import find_audio
from lungpress.audio.resample import resample
from lungpress.base.parallel import ONE_THREAD

RECORDINGS, MIN_SPEED, MAX_MEGABYTES, SAMPLE_RATE = 20, 100, 300, 44100


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("hours", type=float, nargs="?", default=8)
    args = parser.parse_args()
    if not (paths := find_audio(args.folder)):
        parser.error("the folder has no audio")
    paths = paths[:: max(1, len(paths) // RECORDINGS)][:RECORDINGS]
    os.environ.update(ONE_THREAD)
    with tempfile.TemporaryDirectory() as folder:  # first, since a child inherits its parent's peak of memory
        _write_long(long := Path(folder, "long.wav"), paths, round(args.hours * 3600 * SAMPLE_RATE))
        usage = measure("lungpress", "examine", long)
    long_speed = args.hours * 3600 / usage.seconds

    recordings = [soundfile.read(path) for path in paths]
    lungpress.examine(*recordings[0])  # loads the detector
    start = time.process_time()
    with threadpool_limits(1):
        seconds = sum(lungpress.examine(*each).seconds for each in recordings)
    speed = seconds / (time.process_time() - start)
    print(f"{len(recordings)} recordings: {speed:.0f} times real time (target {MIN_SPEED})")
    print(
        f"{args.hours:g} hours at 44.1 kHz: {long_speed:.0f} times real time, "
        f"{usage.megabytes:.0f} MB (target under {MAX_MEGABYTES})"
    )
    print(f"PyTorch was imported: {'torch' in sys.modules}")
    return int(
        min(speed, long_speed) < MIN_SPEED or usage.megabytes >= MAX_MEGABYTES or "torch" in sys.modules
    )


def _write_long(path: Path, sources: list[Path], frames: int) -> None:
    def pcm(source: Path) -> np.ndarray:
        samples, rate = soundfile.read(source, 30 * soundfile.info(source).samplerate)
        samples = resample(one_channel(samples), from_hz=rate, to_hz=SAMPLE_RATE)
        return (samples * 30000 / (np.abs(samples).max() or 1)).astype(np.int16)

    with soundfile.SoundFile(path, "w", SAMPLE_RATE, 1, "PCM_16", format="RF64") as file:
        for samples in cycle(map(pcm, sources)):
            file.write(samples[: frames - file.frames])
            if file.frames == frames:
                return


if __name__ == "__main__":
    sys.exit(main())
