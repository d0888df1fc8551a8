"""The codecs, what they are given, and what the listening panel holds."""

from collections.abc import Callable
from pathlib import Path

from pydantic import Field, InstanceOf

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.codecs.base import Codec
from lungpress.scoring.fidelity import SCORING_RATE, scoring_source


class Excerpt(Settings):
    """What every codec is given of a recording."""

    seconds: float = Field(gt=0)
    high_pass_hz: float = Field(ge=0, lt=SCORING_RATE / 2)
    peak: float = Field(gt=0, le=1)

    def prepare(self, path: Path, *, load: Callable[[Path], Array]) -> Array:
        return scoring_source(load(path), SCORING_RATE, **self.model_dump())


class Lineup(Settings):
    source: Excerpt
    max_recordings: int = Field(ge=1)
    seed: int = Field(ge=0)
    entries: dict[str, InstanceOf[Codec]] = Field(min_length=1)


class Listening(Settings):
    recordings: int = Field(ge=1)
    seconds: float = Field(gt=0)


SECTIONS = {"codecs": Lineup, "listen": Listening}
