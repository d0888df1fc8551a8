"""What the tables of codecs share: the source's settings, a codec's family, and means over recordings."""

import re
from collections.abc import Callable
from pathlib import Path

import pandas as pd
from pydantic import Field

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.scoring.fidelity import SCORING_RATE, scoring_source

MEASURES = ("bytes", "kbps", "snr_db", "mel_db", "ratio", "prd", "correlation")


class Excerpt(Settings):
    """What every codec is given of a recording."""

    seconds: float = Field(gt=0)
    high_pass_hz: float = Field(ge=0, lt=SCORING_RATE / 2)
    peak: float = Field(gt=0, le=1)

    def prepare(self, path: Path, *, load: Callable[[Path], Array]) -> Array:
        return scoring_source(load(path), SCORING_RATE, **self.model_dump())


def family(name: str) -> str:
    """A codec's name without its rate: `opus_8` and `lung_0.5` belong to `opus` and `lung`."""
    return re.sub(r"_\d+([._]\d+)?$", "", name)


def kbps(size: int, source: Array) -> float:
    """The rate of a file of `size` bytes, for audio at `SCORING_RATE`."""
    return size * 8 * SCORING_RATE / len(source) / 1000


def summarise(scores: pd.DataFrame) -> pd.DataFrame:
    """A row a codec, in their given order: codec, family, recordings, and the means of the measures."""
    means = {column: (column, "mean") for column in MEASURES}
    by_codec = _with_family(scores).groupby(["codec", "family"], sort=False, as_index=False)
    return by_codec.agg(recordings=("recording", "nunique"), **means)


def summarise_bands(bands: pd.DataFrame) -> pd.DataFrame:
    """A row for each codec and band, with the means of `snr_db` and `level_db`."""
    by_band = _with_family(bands).groupby(
        ["codec", "family", "low_hz", "high_hz"], sort=False, as_index=False
    )
    return by_band[["snr_db", "level_db"]].mean()


def _with_family(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(family=rows["codec"].map(family))
