"""Which packets a link loses, and what that does to added sounds.

Random loss drops each packet by itself. Bursts follow Gilbert's model, and last 0.4 s on average. Codecs'
packets differ in length, so they lose different moments. Inventions are counted on the first draw.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.bench.added import mixtures
from lungpress.bench.alignment import measure
from lungpress.bench.trials import Rows, Trial
from lungpress.bench.trip import Trip
from lungpress.codecs.base import PacketCodec
from lungpress.scoring.added_sounds import SOUNDS, Mixed
from lungpress.scoring.codecs import kbps
from lungpress.scoring.fidelity import SCORING_RATE

COLUMNS = ["recording", "codec", "kbps", "pattern", "loss_percent", "seconds", "added", "kept", "invented"]
COLUMNS += ["lost", "kind"]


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


class _Heard(NamedTuple):
    link: Link
    lost: float  # the share of packets
    draws: list[Array]


def link_trials(name: str, background: Array, *, links: Sequence[Link], draws: int) -> Iterator[Trial]:
    """Rows of `COLUMNS`. `kept` and the share `lost` are means over the draws; `invented` is of the first."""
    for kind, mixed in mixtures(name, background, kinds=SOUNDS):
        trip = partial(_over_links, links=links, draws=draws, seed=(kind, name))
        yield Trial(mixed.samples, partial(_count, mixed=mixed, kind=kind), trip=trip)


def _over_links(
    codec: PacketCodec, source: Array, rate: int, *, links: Sequence[Link], draws: int, seed: tuple[str, str]
) -> Trip[list[_Heard]]:
    """What is removed is measured once, with no packet lost."""
    packets, seconds = codec.send(source.copy(), rate), codec.packet_seconds
    removed, heard = measure(source, whole := codec.play(packets, rate, len(source)), rate), []

    def play(lost: Array) -> Array:
        arrivals = [None if gone else each for each, gone in zip(packets, lost, strict=True)]
        played = codec.play(arrivals, rate, len(source)) if lost.any() else whole
        return removed.undo(played, frames=len(source), sample_rate=rate).astype(np.float32)

    for link in links:
        rngs = named_rng(0, "losses", *seed, str(link)).spawn(draws if link.loss_percent else 1)
        losses = [link.lose(len(packets), seconds, rng) for rng in rngs]
        heard.append(_Heard(link, float(np.mean(losses)), list(map(play, losses))))
    size = sum(map(len, packets))
    return Trip(size, kbps(size, source), heard, removed)


def _count(codecs: Sequence[list[_Heard]], *, mixed: Mixed, kind: str) -> Iterable[Rows]:
    about = {"kind": kind, "added": len(mixed.places), "seconds": len(mixed.samples) / SCORING_RATE}
    for heard in codecs:
        yield [
            about
            | {"pattern": link.pattern, "loss_percent": link.loss_percent, "lost": lost}
            | {"kept": np.mean(list(map(mixed.kept, draws))), "invented": mixed.invented(draws[0])}
            for link, lost, draws in heard
        ]
