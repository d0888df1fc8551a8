"""What an examination says of one recording."""

from dataclasses import dataclass

from lungpress.models.cycles.marks import Mark


@dataclass(frozen=True)
class Breath:
    """One whole cycle, and whether it has a mark of each sound."""

    start_seconds: float
    end_seconds: float
    crackles: bool
    wheezes: bool


@dataclass(frozen=True)
class Finding:
    """`chance` is that a clinician would note the sound in this recording, and 0 if it is not usable."""

    found: bool
    chance: float
    breaths: int  # how many have a mark of it


@dataclass(frozen=True)
class SetAside:
    """A stretch that no breath, rate or finding rests on."""

    start_seconds: float
    end_seconds: float
    reason: str


@dataclass(frozen=True)
class Examination:
    """It is not a diagnosis. A recording that is not usable has no breaths, rate or findings.

    `reasons` say why it must be made again, and how. `notices` do not stop its use. `marks` are those of
    `classify`, also where they make no finding or lie in a stretch that is set aside.
    """

    seconds: float
    usable: bool
    reasons: list[str]
    notices: list[str]
    breaths_per_minute: float | None  # None when unsure
    breaths: list[Breath]
    crackles: Finding
    wheezes: Finding
    marks: list[Mark]
    set_aside: list[SetAside]
    channel: int  # the one examined, from 1
