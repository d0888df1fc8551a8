"""The live study's settings. The sounds and their source are those of the stage `added`."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field, InstanceOf

from lungpress.base.settings import Settings
from lungpress.codecs.base import PacketCodec
from lungpress.scoring.peers import PeerSearch


class Live(Settings):
    recordings: int = Field(ge=1)
    loss_percents: list[Annotated[float, Field(gt=0, le=50)]]  # besides none
    burst_seconds: float = Field(gt=0)  # a burst's mean length
    draws: int = Field(ge=1)  # of each kind of loss, for each recording
    codecs: dict[str, InstanceOf[PacketCodec]]
    peers: PeerSearch


SECTIONS = {"live": Live}


def disagreements(settings: dict[str, Any]) -> Iterator[str]:
    live = settings["live"]
    for problem in live.peers.problems(live.codecs):
        yield problem.replace("Setting ", "Setting live.", 1)
