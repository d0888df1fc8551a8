"""The words for what the core's reader finds wrong."""

from collections.abc import Mapping
from typing import NamedTuple

from lungpress.lung.core import status_text
from lungpress.lung.declarations import WAV_VERSION, EventKind, FilePart, ReaderEvent, Status
from lungpress.lung.options import LONGEST_SECONDS

WRAPPED = "what its WAV file had besides samples and tags"
SALVAGE_HINT = "Get another copy, or recover what is there with --salvage (salvage=True in Python)."
LATER_PACKET = "A packet is of a later version of the format. Upgrade lungpress."
_HOURS = LONGEST_SECONDS // 3600


class Gap(NamedTuple):
    """A stretch of the audio. `end_seconds` is None if the stream's end is lost."""

    start_seconds: float
    end_seconds: float | None

    def __str__(self) -> str:
        end = "the end" if self.end_seconds is None else f"{self.end_seconds:.2f} s"
        return f"{self.start_seconds:.2f} s to {end}"


class Restart(NamedTuple):
    """Where a new stream begins, in the audio and in the input: a sender restarted, or files were joined."""

    seconds: float
    byte: int
    tags: Mapping[str, str]

    def __str__(self) -> str:
        tags = ", ".join(f"{name}={value}" for name, value in self.tags.items())
        return (
            f"A new stream, perhaps of another patient, starts at {self.seconds:.2f} s (byte {self.byte:,}"
            + f"; tags {tags}" * bool(tags)
            + ")"
        )


def explain_loss(event: ReaderEvent) -> str | None:
    """What was lost, if the event tells of a loss that has no time."""
    losses = {
        EventKind.STRAY_BYTES: f"{event.bytes:,} stray bytes from byte {event.byte:,}",
        EventKind.LATE_ROWS: f"{event.block:,} packets that were late, doubled or of another stream",
        EventKind.LOST_START: f"the {event.bytes:,} bytes before its first header",
        EventKind.LOST_TAGS: "the tags",
        EventKind.LOST_WRAPPER: WRAPPED,
    }
    return losses.get(event.kind)


def explain_error(status: int, event: ReaderEvent, restart: Restart | None) -> str:
    """Why the reader has stopped, with the fix. `restart` is the first that the input holds."""
    if refusal := _refusal(status, event):
        return refusal
    if not (damage := _damage(status, event)):
        return status_text(status)
    if restart:
        return (
            f"{damage}. {restart}. `tail -c +{restart.byte + 1}` cuts it out, and --salvage (salvage=True in "
            "Python) gives the audio of both."
        )
    return f"{damage}. {'Get another copy.' if event.part == FilePart.HEADER else SALVAGE_HINT}"


def _refusal(status: int, event: ReaderEvent) -> str | None:
    """Of what salvage cannot help."""
    header = event.header
    match status:
        case Status.NOT_LUNG:
            return "This is not a .lung file: it does not start with LUNG. Give one that lungpress wrote."
        case Status.LATER_VERSION:
            return (
                f"The file has format version {header.version}, and this lungpress reads 1, 2 and lossless "
                f"files of {WAV_VERSION}. Upgrade lungpress, or get another copy if the file is damaged."
            )
        case Status.LATER_BAND:
            return f"The file keeps band {header.band}, which this version lacks. Upgrade lungpress."
        case Status.LATER_MODE if header.is_live:
            return LATER_PACKET
        case Status.LATER_MODE:
            mode = f"coding mode {event.found}"
            return f"Block {event.block} uses {mode}, which this version lacks. Upgrade lungpress."
        case Status.BEYOND_LIMITS if event.part == FilePart.HEADER:
            return (
                f"The header claims {header.channels:,} channels at {header.sample_rate:,} Hz, coded at "
                f"{header.coding_rate:,} Hz, with a depth of {header.depth:,} and {header.tag_bytes:,} "
                "bytes of tags, which is beyond the format's limits. Get another copy."
            )
        case Status.BEYOND_LIMITS if header.is_live:
            return f"It lasts over {_HOURS} hours, the limit. Split it."
        case Status.NO_AUDIO if header.is_live:
            return "It has a header but no intact packet with audio. Get another copy."
        case Status.NO_AUDIO:
            return "No block of the file can be decoded, so nothing can be salvaged. Get another copy."
    return None


def _damage(status: int, event: ReaderEvent) -> str | None:
    problems: dict[int, str] = {
        Status.DAMAGED: "is damaged",
        Status.CUT_SHORT: f"is cut short: the file ends at byte {event.bytes:,}",
        Status.MISSING: f"is missing: block {event.found} is in its place",
        Status.BEYOND_LIMITS: f"claims more than the limit of {_HOURS} hours",
        Status.WRONG_LENGTH: "claims a length that does not end in it",
    }
    byte, time, problem = f"byte {event.byte:,}", f"{event.start:.2f} s into the audio", problems.get(status)
    match event.part:
        case FilePart.START:
            return f"Its first {event.byte:,} bytes come before any header"
        case FilePart.HEADER if problem:
            return f"The header, from {byte}, {problem}"
        case FilePart.TAGS if problem:
            return f"The list of tags, from {byte}, {problem}"
        case FilePart.BLOCK if problem:
            return f"Block {event.block}, at {byte} and {time}, {problem}"
        case FilePart.PAYLOAD:
            return (
                f"Block {event.block}, {time}, does not decode to the samples that were stored: "
                "their checksum differs"
            )
        case FilePart.PACKETS | FilePart.END if event.header.is_live and status == Status.TRAILING_DATA:
            return f"Other data follows its stream, from {byte} and {time}"
        case FilePart.PACKETS:
            is_damaged = status in (Status.DAMAGED, Status.CUT_SHORT)
            problem = "damaged or cut short" if is_damaged else "missing or out of order"
            return f"Its packets from {byte} and {time} are {problem}"
        case FilePart.WRAPPER:
            return f"The wrapper, from {byte}, is damaged or cut short. It holds {WRAPPED}"
        case FilePart.END:
            return f"Other data follows the last block, from {byte}"
    return None
