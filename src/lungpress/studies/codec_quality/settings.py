"""The codecs, what they are given, and what the listening panel holds."""

from collections.abc import Iterator
from typing import Any

from pydantic import Field, InstanceOf

from lungpress.base.settings import Settings
from lungpress.codecs.base import Codec
from lungpress.scoring.codecs import Excerpt
from lungpress.scoring.peers import PeerSearch

FOR_MEL = "_mel"  # ends the family of a peer whose settings were chosen for the mel distance


class Lineup(Settings):
    source: Excerpt
    max_recordings: int = Field(ge=1)
    seed: int = Field(ge=0)
    entries: dict[str, InstanceOf[Codec]] = Field(min_length=1)


class Listening(Settings):
    recordings: int = Field(ge=1)
    seconds: float = Field(gt=0)


SECTIONS = {"codecs": Lineup, "peers": PeerSearch, "listen": Listening}


def disagreements(settings: dict[str, Any]) -> Iterator[str]:
    yield from settings["peers"].problems(settings["codecs"].entries)
