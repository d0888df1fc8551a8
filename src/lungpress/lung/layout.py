"""How a block is cut into MDCT frames: short ones for a crackle, long ones for a wheeze.

Sizes and overlaps are held as ranks: rank r is `SHORTEST << r` samples. A frame starts at a multiple of its
size, and an overlap exceeds neither frame that it joins.
"""

from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.compiled import inlined, kernel
from lungpress.lung.mdct import half_spectra
from lungpress.lung.rangecoder import code_symbol
from lungpress.lung.tables import LungTables

RANKS = 5
SHORTEST = 32
LONGEST = SHORTEST << (RANKS - 1)

_OWN_SHARE, _NEIGHBOUR_SHARE = np.float32(0.6), np.float32(0.2)
_SURCHARGE_A_RANK = 0.004


class Layout(NamedTuple):
    """Each frame's rank, and the rank of the overlap at its end. The block's two edges have rank 0."""

    ranks: Array
    overlaps: Array

    @classmethod
    def plain(cls, columns: int) -> "Layout":
        """Longest frames throughout."""
        return cls(np.full(columns, RANKS - 1), np.zeros(columns, np.int64))

    def in_samples(self) -> tuple[Array, Array]:
        """The sizes and inner overlaps that `transforms.mdct` takes."""
        return SHORTEST << self.ranks, SHORTEST << self.overlaps[:-1]


def choose_layout(samples: Array, *, threshold: float, model: LungTables) -> Layout:
    """The layout with the fewest estimated bits, by dynamic programming over every size and overlap.

    A coefficient is taken to cost ½ log2(1 + p / threshold²), with p its square blended with its neighbours',
    as the entropy model sees them. Longer frames pay a little more, since they smear noise in time.
    """
    places = len(samples) // SHORTEST
    scaled = (samples / threshold).astype(np.float32)
    bits = np.zeros((places, RANKS, RANKS, RANKS), np.float32)
    for rank in range(RANKS):
        halves = half_spectra(scaled, SHORTEST << rank, SHORTEST << np.arange(rank + 1))
        _estimate_bits(halves, rank, np.zeros((SHORTEST << rank) + 2, np.float32), bits)
    best = np.full((places + 1, RANKS), np.inf)
    choices = np.zeros((places + 1, RANKS, 2), np.int64)
    ranks, overlaps = np.zeros((2, places), np.int64)
    first = _cheapest_path(bits, model.layout_bits, best, choices, ranks, overlaps)
    return Layout(ranks[first:], overlaps[first:])


def code_layout(
    coder: Array, data: Array, length: int, model: LungTables, layout: Layout | None = None
) -> Layout:
    """Write `layout`, or read that of a block of `length` samples."""
    ranks, overlaps = layout or np.zeros((2, length // SHORTEST), np.int64)
    frames = _code_frames(coder, data, model.layout_tables, length // SHORTEST, ranks, overlaps)
    return Layout(ranks[:frames], overlaps[:frames])


@inlined
def largest_rank(place: int) -> int:
    """The longest frame that can start at `place` times `SHORTEST`."""
    rank = 0
    while rank < RANKS - 1 and not place >> rank & 1:
        rank += 1
    return rank


@kernel
def _code_frames(coder: Array, data: Array, tables: Array, places: int, ranks: Array, overlaps: Array) -> int:
    place = frame = overlap = 0
    while place < places:  # the tables give no frequency to a frame that does not fit
        table = tables[largest_rank(place), overlap]
        rank, overlap = divmod(code_symbol(coder, data, table, ranks[frame] * RANKS + overlaps[frame]), RANKS)
        ranks[frame], overlaps[frame] = rank, overlap
        place, frame = place + (1 << rank), frame + 1
    return frame


@kernel
def _estimate_bits(halves: Array, rank: int, powers: Array, bits: Array) -> None:
    size = halves.shape[3]
    below, own, above = powers[:-2], powers[1:-1], powers[2:]
    for frame in range(halves.shape[2]):
        for left in range(rank + 1):
            for right in range(rank + 1):
                head, tail, total = halves[0, left, frame], halves[1, right, frame], 0
                for index in range(size):
                    own[index] = (head[index] + tail[index]) * (head[index] + tail[index])
                for index in range(size):
                    power = (
                        np.float32(1)
                        + _OWN_SHARE * own[index]
                        + _NEIGHBOUR_SHARE * (below[index] + above[index])
                    )
                    total += int(np.float32(power).view(np.int32))  # a float's bits are near its logarithm
                estimate = (total / (1 << 23) - 127 * size) / 2
                bits[frame << rank, rank, left, right] = estimate * (1 + _SURCHARGE_A_RANK * rank)


@kernel
def _cheapest_path(
    bits: Array, side: Array, best: Array, choices: Array, ranks: Array, overlaps: Array
) -> int:
    """Fill the ends of `ranks` and `overlaps`, and return where the layout starts in them."""
    best[0, 0] = 0
    for place in range(len(bits)):
        largest = largest_rank(place)
        for rank in range(largest + 1):
            end = place + (1 << rank)
            for left in range(rank + 1):
                for right in range(rank + 1):
                    total = best[place, left] + bits[place, rank, left, right]
                    total += side[largest, left, rank * RANKS + right]
                    if total < best[end, right]:
                        best[end, right], choices[end, right, 0], choices[end, right, 1] = total, rank, left
    place, frame, overlap = len(bits), len(bits), 0
    while place > 0:
        frame -= 1
        ranks[frame], overlaps[frame] = choices[place, overlap, 0], overlap
        place, overlap = place - (1 << ranks[frame]), choices[place, overlap, 1]
    return frame
