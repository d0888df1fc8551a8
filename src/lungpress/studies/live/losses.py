"""Which packets a link loses, and what that does to added sounds."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.codecs.packets import PacketCodec
from lungpress.scoring.added_sounds import SOUNDS, STANDARD_LEVEL_DB, add_sounds
from lungpress.scoring.codecs import kbps
from lungpress.scoring.fidelity import SCORING_RATE

COLUMNS = [
    "recording",
    "codec",
    "pattern",
    "loss_percent",
    "kind",
    "added",
    "kept",
    "invented",
    "lost",
    "kbps",
]


class Link(NamedTuple):
    """Without `burst_seconds`, each packet is lost or not by itself."""

    loss_percent: float
    burst_seconds: float | None = None

    @property
    def pattern(self) -> str:
        return "bursts" if self.burst_seconds else "random" if self.loss_percent else "none"

    def lose(self, count: int, packet_seconds: float, rng: np.random.Generator) -> Array:
        """Gilbert's model: a loss follows a loss with one chance, and an arrival with another."""
        share, lost = self.loss_percent / 100, []
        again = max(share, 1 - packet_seconds / self.burst_seconds) if self.burst_seconds else share
        chance = share
        for draw in rng.random(count):
            lost.append(draw < chance)
            chance = again if lost[-1] else share * (1 - again) / (1 - share)
        return np.array(lost)


def count_over_links(
    background: Array, codecs: Mapping[str, PacketCodec], links: list[Link], *, name: str, draws: int
) -> Iterator[tuple[Any, ...]]:
    """Rows of `COLUMNS`. `kept` and the share `lost` are means over the draws; `invented` is of the first."""
    for kind in SOUNDS if len(background) >= SCORING_RATE and background.any() else ():
        mixed = add_sounds(
            background, kind, level_db=STANDARD_LEVEL_DB, rng=named_rng(0, "added", kind, name)
        )
        for key, codec in codecs.items():
            packets, seconds = codec.send(mixed.samples, SCORING_RATE), codec.packet_seconds
            rate = kbps(sum(map(len, packets)), background)
            for link in links:
                rng = named_rng(0, "losses", kind, name, str(link))
                losses = [
                    link.lose(len(packets), seconds, each) for each in rng.spawn(draws if link[0] else 1)
                ]
                arrivals = (
                    [None if gone else each for each, gone in zip(packets, lost, strict=True)]
                    for lost in losses
                )
                outputs = [codec.play(each, SCORING_RATE, len(background)) for each in arrivals]
                counts = (
                    len(mixed.starts),
                    np.mean(list(map(mixed.kept, outputs))),
                    mixed.invented(outputs[0]),
                )
                yield name, key, link.pattern, link.loss_percent, kind, *counts, np.mean(losses), rate
