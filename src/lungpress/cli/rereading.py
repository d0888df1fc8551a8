"""Read a recording a second time, after its examination, though it came from a pipe."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from lungpress.audio import read
from lungpress.audio.resample import resample_blocks
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.files import open_output
from lungpress.cli.jobs import open_input
from lungpress.lung.recording import open_recording
from lungpress.models.features.base import SAMPLE_RATE


@contextmanager
def as_file(source: Path | None) -> Iterator[Path]:
    """The path itself, or a temporary copy of a pipe or of standard input."""
    if source and source.is_file():
        yield source
        return
    with open_input(source) as pipe, tempfile.TemporaryDirectory() as folder:
        with open_output(path := Path(folder, "recording"), "wb") as copy:
            shutil.copyfileobj(pipe, copy)
        yield path


def read_channel(path: Path, channel: int) -> Array:
    """One channel, whole, at the models' sample rate."""
    parts, frames = [], 0
    with open_recording(path, notify=lambda _: None) as audio:
        own = (block[:, channel - 1] for block in audio.blocks)
        for part in resample_blocks(own, from_hz=audio.sample_rate, to_hz=SAMPLE_RATE):
            parts.append(part.astype(np.float32))
            if (frames := frames + len(part)) > read.MAX_SAMPLES_IN_MEMORY:
                raise LungpressError(
                    f"has over {read.MAX_SAMPLES_IN_MEMORY:,} samples, too many to analyse at once. "
                    "Split it into shorter files."
                )
    return np.concatenate(parts)
