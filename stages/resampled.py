"""Read the uncleaned audio that the clean stage kept."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from pydantic import Field

from lungpress.arrays import Array
from lungpress.audio.resample import resample
from lungpress.evaluate.fidelity import SCORING_RATE, scoring_source
from lungpress.settings import Settings
from stages.common import DATA, item, section


class Source(Settings):
    """What every codec is given of a recording."""

    seconds: float = Field(gt=0)
    high_pass_hz: float = Field(ge=0, lt=SCORING_RATE / 2)
    peak: float = Field(gt=0, le=1)

    def prepare(self, path: Path, *, load: Callable[[Path], Array]) -> Array:
        return scoring_source(load(path), SCORING_RATE, **self.model_dump())


def with_resampled_paths(recordings: pd.DataFrame) -> pd.DataFrame:
    """Rows of the manifest, with `path` pointing at that audio."""
    return recordings.assign(path=[item(DATA / "clean" / "resampled", index) for index in recordings.index])


def loader(sample_rate: int) -> Callable[[Path], Array]:
    """Reads such a path, or a clip's, at `sample_rate`."""
    return partial(_load, from_hz=section("clean.sample_rate", int), to_hz=sample_rate)


def _load(path: Path, *, from_hz: int, to_hz: int) -> Array:
    return resample(np.load(path), from_hz=from_hz, to_hz=to_hz)
