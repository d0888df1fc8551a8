"""Race the `.lung` codec against libopus at 8 kbit/s on one core: python -m benchmarks.lung_speed [FOLDER].

It takes ten recordings spread over the folder, or makes synthetic ones. Only libopus's own work is timed, on
bare packets: no Ogg and no resampling. Exits with 1 unless `.lung`'s default meets its targets both ways.
"""

import argparse
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import av
import numpy as np
from scipy import signal
from threadpoolctl import threadpool_limits

import lungpress
from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.bench.comparison import load_source
from lungpress.codecs.standard import FEED_RATE
from lungpress.scoring.fidelity import SCORING_RATE, scoring_source

RATES_KBPS = (1, 2, 4, 8)
RECORDINGS, REPEATS = 10, 5
TARGETS = 1.5 * np.array([3.9, 3.2])
"""Times libopus, to encode and to decode: half as fast again as mode 1 was in this benchmark, at 43642ef."""


def opus_encode(samples: Array) -> list[Any]:
    encoder: Any = av.CodecContext.create("libopus", "w")
    encoder.sample_rate, encoder.layout, encoder.format, encoder.bit_rate = FEED_RATE, "mono", "flt", 8000
    encoder.options = {"application": "audio", "frame_duration": "60"}
    frame = av.AudioFrame.from_ndarray(samples[None], format="flt", layout="mono")
    frame.sample_rate, frame.pts = FEED_RATE, 0
    return [*encoder.encode(frame), *encoder.encode(None)]


def opus_decode(packets: list[Any]) -> list[Any]:
    decoder: Any = av.CodecContext.create("libopus", "r")
    decoder.layout = "mono"
    return [frame for packet in packets for frame in decoder.decode(packet)]


def timed(function: Callable[[Any], Any], argument: Any) -> tuple[Any, float]:
    start = time.process_time()
    return function(argument), time.process_time() - start


def load(folder: Path | None) -> list[Array]:
    if folder:
        paths = sorted(path for path in folder.rglob("*") if path.suffix.lower() in (".wav", ".flac"))
        return [load_source(path) for path in paths[:: max(1, len(paths) // RECORDINGS)][:RECORDINGS]]
    noise = np.random.default_rng(0).normal(size=(RECORDINGS, 20 * SCORING_RATE))
    swell = 1.1 + np.sin(np.arange(noise.shape[1]) * 2 / SCORING_RATE)
    return [
        scoring_source(sound, SCORING_RATE) for sound in signal.lfilter([1], [1, -1.7, 0.75], swell * noise)
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    if not (sources := load(parser.parse_args().folder)):
        parser.error("the folder has no WAV or FLAC file")
    fed = [resample(source.astype(np.float32), from_hz=SCORING_RATE, to_hz=FEED_RATE) for source in sources]
    entrants: dict[str, tuple[Any, Any, list[Array]]] = {"opus 8": (opus_encode, opus_decode, fed)}
    for kbps in RATES_KBPS:
        encode = partial(lungpress.compress, sample_rate=SCORING_RATE, kbps=kbps)
        entrants[f"lung {kbps}"] = encode, lungpress.decompress, sources
    waveform = partial(lungpress.compress, sample_rate=SCORING_RATE, tune="waveform")
    entrants["lung 4, waveform"] = waveform, lungpress.decompress, sources
    seconds = np.empty((REPEATS, len(sources), len(entrants), 2))
    with threadpool_limits(1):
        for repeat, index in np.ndindex(REPEATS, len(sources)):  # in turns, so that all meet the same load
            for place, (encode, decode, inputs) in enumerate(entrants.values()):
                coded, encoding = timed(encode, inputs[index])
                seconds[repeat, index, place] = encoding, timed(decode, coded)[1]
    speeds = sum(map(len, sources)) / SCORING_RATE / np.median(seconds, axis=0).sum(axis=0)
    print("times real time   encode  decode   times libopus")
    for name, own in zip(entrants, speeds, strict=True):
        print("{:<16} {:7.0f} {:7.0f} {:7.1f} {:7.1f}".format(name, *own, *own / speeds[0]))
    is_met = speeds[list(entrants).index("lung 4")] >= TARGETS * speeds[0]
    print("{:<32} {:7.2f} {:7.2f}".format("target for lung 4", *TARGETS), "" if is_met.all() else "MISSED")
    return int(not is_met.all())


if __name__ == "__main__":
    sys.exit(main())
