"""Read the uncleaned audio that the clean stage kept."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from stages.common import DATA, item, section


def with_resampled_paths(recordings: pd.DataFrame) -> pd.DataFrame:
    """Rows of the manifest, with `path` pointing at that audio."""
    return recordings.assign(path=[item(DATA / "clean" / "resampled", index) for index in recordings.index])


def loader(sample_rate: int) -> Callable[[Path], Array]:
    """Reads such a path, or a clip's, at `sample_rate`."""
    return partial(_load, from_hz=section("clean.sample_rate", int), to_hz=sample_rate)


def _load(path: Path, *, from_hz: int, to_hz: int) -> Array:
    return resample(np.load(path), from_hz=from_hz, to_hz=to_hz)
