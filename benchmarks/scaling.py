"""Time and memory against the size of a collection: python -m benchmarks.scaling ICBHI_FOLDER.

Reading, cleaning and the codec get the folder once and ten times over; methods A to D get a tenth of it and
the whole. Each runs as users run it, with its start-up. ICBHI needs 9 GB of temporary space. Exits with 1 if
ten times the recordings take over 12.5 times the processor time, or 1.25 times the memory.
"""

import argparse
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import chdir
from functools import partial
from pathlib import Path

from benchmarks.process import Usage, measure
from lungpress.audio.read import find_audio

ROOT = Path(__file__).resolve().parents[1]
ALLOWED = 1.25
METHODS = {"A": "stft", "B": "morlet", "C": "fft", "D": "morlet"}


def recordings() -> Iterator[tuple[str, Usage]]:
    yield "reading", measure("stages", "recordings", "download")
    yield "cleaning", measure("stages", "recordings", "clean")
    shutil.rmtree("data")
    yield "compress", measure("lungpress", "compress", "audio", "-o", "small")
    yield "decompress", measure("lungpress", "decompress", "small", "-o", "back")


def methods() -> Iterator[tuple[str, Usage]]:
    framework = partial(measure, "stages", "framework")
    for stage in ("download", "clean"):
        measure("stages", "recordings", stage)
    framework("augment")
    transforms = {name: framework("transform", name) for name in set(METHODS.values())}
    for name, transform in METHODS.items():
        steps = [transforms[transform], framework("compress", name), framework("reconstruct", name)]
        yield (
            f"method {name}",
            Usage(sum(step.seconds for step in steps), max(step.megabytes for step in steps)),
        )


def run(steps: Iterator[tuple[str, Usage]], paths: Sequence[Path]) -> dict[str, Usage]:
    """Take the steps in a fresh folder, on a collection of links to `paths`."""
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        shutil.copytree(ROOT / "conf", "conf")
        Path("audio").mkdir()
        rows = ["file,patient,label"]
        for number, path in enumerate(paths):
            Path("audio", name := f"{number}{path.suffix}").symlink_to(path)
            rows.append(f"{name},{number},{'ab'[number % 2]}")
        Path("audio/labels.csv").write_text("\n".join(rows))
        measure("tools.compose", "dataset=folder", "dataset.source=audio")
        return dict(steps)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    whole = find_audio(parser.parse_args().folder.resolve())
    os.environ["PYTHONPATH"] = os.pathsep.join([str(ROOT / "src"), str(ROOT)])
    failed = False
    for steps, few, many in ((recordings, whole, whole * 10), (methods, whole[::10], whole)):
        run(steps(), whole[:8])  # compiles, so that the smaller run does not pay for it
        small, large = run(steps(), few), run(steps(), many)
        print(f"{'':<12}{len(few):>8} recordings{len(many):>10} recordings", flush=True)
        for name, one in small.items():
            ten = large[name]
            print(f"{name:<12}{one}  {ten}", flush=True)
            failed |= ten.seconds > ALLOWED * 10 * one.seconds or ten.megabytes > ALLOWED * one.megabytes
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
