"""Bring every recording to one rate and one channel, and clean it. Both forms are kept."""

from functools import partial
from pathlib import Path

import numpy as np

from lungpress.audio.clean import Cleaning, clean
from lungpress.audio.read import read_mono
from lungpress.base.parallel import parallel_map
from lungpress.datasets.manifest import Manifest
from stages.common import MANIFEST, item, output, run, section


def main() -> None:
    paths = Manifest.load(MANIFEST).recordings["path"]
    work = partial(_clean, cleaning=section("clean", Cleaning))
    list(parallel_map(work, list(enumerate(paths)), label="Cleaning"))


def _clean(recording: tuple[int, str], *, cleaning: Cleaning) -> None:
    index, path = recording
    samples = read_mono(Path(path), sample_rate=cleaning.sample_rate)
    np.save(item(output("clean", "resampled"), index), samples)
    np.save(item(output("clean", "cleaned"), index), clean(samples, cleaning))


if __name__ == "__main__":
    run(main)
