"""Time the shipped detector on one core: python -m benchmarks.detector_speed FOLDER.

It marks 20 recordings spread over the folder, resampling included. Exits with 1 under 100 times real time.
"""

import argparse
import sys
import time
from pathlib import Path

import soundfile
from threadpoolctl import threadpool_limits

import lungpress
from lungpress.audio.read import find_audio

RECORDINGS, TARGET = 20, 100


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    if not (paths := find_audio(parser.parse_args().folder)):
        parser.error("the folder has no audio")
    recordings = [soundfile.read(path) for path in paths[:: max(1, len(paths) // RECORDINGS)][:RECORDINGS]]
    model, start = lungpress.load_model(), time.process_time()
    with threadpool_limits(1):
        marks = sum(len(model.classify(*each).marks or ()) for each in recordings)
    speed = sum(len(samples) / rate for samples, rate in recordings) / (time.process_time() - start)
    print(f"{len(recordings)} recordings, {marks} marks, {speed:.0f} times real time (target {TARGET})")
    print(f"PyTorch was imported: {'torch' in sys.modules}")
    return int(speed < TARGET or "torch" in sys.modules)


if __name__ == "__main__":
    sys.exit(main())
