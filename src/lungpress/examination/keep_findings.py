"""The lowest rate at which a recording's examination is still the original's."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from lungpress.base.arrays import Array
from lungpress.examination.record import write_record
from lungpress.examination.results import Examination
from lungpress.examination.stored import examiner_digest
from lungpress.examination.whole import examine_blocks
from lungpress.models.cycles.features import SOUNDS
from lungpress.models.cycles.marks import Mark

RATES_KBPS = (1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10, 12, 16, 24, 32)
MARKS_KEPT = 9, 10  # nine in ten


@dataclass(frozen=True)
class RateChoice:
    kbps: float | None  # None for lossless
    record: str  # see `examination.record`


def choose_rate(
    original: Callable[[], Iterable[Array]],
    sample_rate: int,
    round_trip: Callable[[float], Iterable[Array]],
    *,
    min_kbps: float | None = None,
) -> RateChoice:
    """Try `RATES_KBPS` from the lowest, or from `min_kbps`, until every channel `agrees`.

    `original()` and `round_trip(kbps)` give `(frames, channels)` blocks afresh, before and after the codec. A
    rate may fail where a lower one passed, so no bisection would find the lowest.
    """
    channels = range(1, next(iter(original())).shape[1] + 1)
    before = [examine_blocks(original(), sample_rate, channel) for channel in channels]
    rates = RATES_KBPS if min_kbps is None else [min_kbps, *(each for each in RATES_KBPS if each > min_kbps)]
    for kbps in rates:
        after = []
        for channel, own in zip(channels, before, strict=True):
            if not agrees(own, copy := examine_blocks(round_trip(kbps), sample_rate, channel)):
                break
            after.append(copy)
        else:
            return RateChoice(float(kbps), _record(before, after))
    return RateChoice(None, _record(before, before))


def agrees(original: Examination, copy: Examination) -> bool:
    """The same verdict and findings, with nine in ten of the marks of each also in the other."""
    enough, of = MARKS_KEPT
    pairs = (original.marks, copy.marks), (copy.marks, original.marks)
    return _verdict(original) == _verdict(copy) and all(
        of * matched(marks, others) >= enough * len(marks) for marks, others in pairs
    )


def matched(marks: Sequence[Mark], others: Sequence[Mark]) -> int:
    """How many of `marks` overlap one of the `others` that is of the same sound."""
    count = 0
    for sound in SOUNDS:
        own, other = (
            np.reshape([(m.start_seconds, m.end_seconds) for m in each if m.sound == sound], (-1, 2))
            for each in (marks, others)
        )
        begun = np.searchsorted(np.sort(other[:, 0]), own[:, 1], "left")
        ended = np.searchsorted(np.sort(other[:, 1]), own[:, 0], "right")
        count += int((begun > ended).sum())
    return count


def _verdict(examination: Examination) -> tuple[bool, bool, bool]:
    return examination.usable, examination.crackles.found, examination.wheezes.found


def _record(before: Sequence[Examination], after: Sequence[Examination]) -> str:
    usable, crackles, wheezes = map(any, zip(*map(_verdict, before), strict=True))
    marks = sum(len(each.marks) for each in before)
    kept = sum(matched(own.marks, copy.marks) for own, copy in zip(before, after, strict=True))
    return write_record(
        examiner_digest(), usable=usable, crackles=crackles, wheezes=wheezes, marks=marks, kept=kept
    )
