"""The codecs, what they are given, and what the listening panel holds."""

from collections.abc import Iterator
from typing import Any

from pydantic import Field, InstanceOf

from lungpress.base.settings import Settings
from lungpress.bench.judges import Judge
from lungpress.bench.lineup import Few
from lungpress.codecs.base import Codec
from lungpress.scoring.codecs import Excerpt
from lungpress.scoring.peers import Peers


class Lineup(Settings):
    source: Excerpt
    max_recordings: int = Field(ge=1)
    seed: int = Field(ge=0)
    few: Few
    entries: dict[str, InstanceOf[Codec]] = Field(min_length=1)
    judges: dict[str, InstanceOf[Judge]]


class Listening(Settings):
    recordings: int = Field(ge=1)
    seconds: float = Field(gt=0)


SECTIONS = {"codecs": Lineup, "peers": Peers, "listen": Listening}


def disagreements(settings: dict[str, Any]) -> Iterator[str]:
    yield from settings["peers"].problems(settings["codecs"].entries)
