"""Where samples end, in the formats that give their size in a header: WAV, AIFF, CAF, Wave64 and AU.

A recorder writes that size last, and cannot write it to a pipe. So it counts only if no sound follows it.
Otherwise the samples run up to the chunks that close the file, another header, or the last byte.
"""

import re
import struct
from collections.abc import Iterator
from typing import NamedTuple

from lungpress.audio.formats.access import FileBytes, PipeBytes
from lungpress.audio.formats.joined import TAG_START, WAV_START, starts_a_file, tag_size
from lungpress.audio.stream import Notify
from lungpress.base.files import size_of

MOST_CHUNKS = 10_000
STRAY_BYTES = 64
"""Fewer than these after the stated end are no sound."""

_SURE_CHUNK = re.compile(rb"(?s)LIST....(?:INFO|adtl)")  # too long to be samples by chance
_ANY_SHORT_CHUNK = rb"[A-Za-z](?=[\w ]{3}(?!\0{4})(?:..\0\0|\0\0..))"
_LONGEST_SIGNATURE, _TAIL = 16, 1 << 16


class Chunking(NamedTuple):
    """How a format lays out a chunk."""

    head: str  # its name and its size, for `struct`
    alignment: int
    trailers: bytes  # a pattern for the names of those that often follow the samples
    counted: int = 0  # how much of the head its size includes

    @property
    def head_size(self) -> int:
        return struct.calcsize(self.head)


class Chunk(NamedTuple):
    name: bytes
    start: int  # of its body
    size: int


def chunk_at(source: FileBytes, chunking: Chunking, position: int) -> Chunk | None:
    """Whatever is there, read as a chunk."""
    if len(head := source.at(position, chunking.head_size)) < chunking.head_size:
        return None
    name, size = struct.unpack(chunking.head, head)
    return Chunk(name[:4], position + len(head), max(0, size - chunking.counted))


def after_padding(source: FileBytes, chunking: Chunking, start: int, size: int) -> int:
    """Where what follows a body starts. Some writers leave out the padding."""
    end, padding = start + size, -size % chunking.alignment
    if padding and (source.at(end, 4) == b"data" or is_header(source, end) or skip(source, chunking, end)):
        return end
    return end + padding


def skip(source: FileBytes, chunking: Chunking, position: int) -> int | None:
    """The size of the whole chunk or tag at `position`, without padding. None if there is none."""
    head = source.at(position, _LONGEST_SIGNATURE)
    if not (size := tag_size(head)):
        if not head[:4].strip(b" _").isalnum() or not (chunk := chunk_at(source, chunking, position)):
            return None
        size = chunking.head_size + chunk.size
    return size if size <= source.reach and source.at(position + size - 1, 1) else None


def is_header(source: FileBytes, position: int) -> bool:
    return bool(re.match(WAV_START, source.at(position, 12), re.DOTALL))


def stated_size(size: int, *, bits: int) -> int | None:
    """None for what stands in for a size that is not known yet: nothing, about 2 or 4 GB, or all ones."""
    is_large = 0x7EFF0000 <= size <= 0x8000FFFF or size >= 0xFFFF0000 if bits == 32 else size >= 2**62
    return None if size <= 0 or is_large else size


def sample_ends(source: FileBytes, chunking: Chunking, start: int, stated: int | None) -> Iterator[int]:
    """Ever later positions up to which the bytes are samples, as soon as that is sure. The last is the end.

    Until then the last byte is kept back, since it may prove to be padding.
    """
    claimed, position = start + (stated or 0), start
    is_file = not isinstance(source, PipeBytes)
    if stated and is_file and _closes_the_file(source, chunking, start, stated):
        yield claimed
        return
    # A pipe would have to wait at each of these, and could not keep up with its recorder.
    unknown = _last_matches(source, _ANY_SHORT_CHUNK, start, size_of(source.file)) if is_file else set()
    signature = re.compile(b"(?s)" + b"|".join([b"RIF[FX]|RF64|BW64", chunking.trailers, TAG_START]))
    while True:
        data = source.ready(position, _LONGEST_SIGNATURE)
        is_last = len(data) < _LONGEST_SIGNATURE
        limit = position + len(data) - (0 if is_last else _LONGEST_SIGNATURE // 2)
        doubts = {position + found.start() for found in signature.finditer(data)} | {claimed} | unknown
        for doubt in sorted(each for each in doubts if position <= each < limit):
            yield max(start, doubt - 1)
            if (doubt == claimed and _no_sound_follows(source, chunking, start, stated or 0)) or (
                _starts_a_trailer(source, chunking, doubt)
            ):
                yield doubt
                return
        yield max(start, limit - (not is_last))
        if is_last:
            return
        position = limit


def compare_sizes(stated: int | None, size: int, notify: Notify) -> None:
    if stated and size != stated:
        cause = "was cut short or has lost a part" if size < stated else "was not closed by its recorder"
        notify(
            f"{cause}: its header gives {stated:,} bytes of audio, and the {size:,} that are there are read."
        )


def _closes_the_file(source: FileBytes, chunking: Chunking, start: int, size: int) -> bool:
    """Whether the header agrees with the file's length, so that the samples need no search.

    A size that was worked out from that length agrees too, but takes in the chunks after the samples.
    """
    end = _after_chunks(source, chunking, after_padding(source, chunking, start, size))
    if not source.at(start + size - 1, 1) or source.at(end, 1):
        return False
    doubts = _last_matches(source, chunking.trailers + b"|" + TAG_START, start, start + size)
    return not any(_starts_a_trailer(source, chunking, doubt) for doubt in doubts)


def _last_matches(source: FileBytes, pattern: bytes, start: int, end: int) -> set[int]:
    start = max(start, end - _TAIL)
    tail = source.at(start, max(0, end - start))
    return {start + found.start() for found in re.finditer(pattern, tail, re.DOTALL)}


def _no_sound_follows(source: FileBytes, chunking: Chunking, start: int, size: int) -> bool:
    position = after_padding(source, chunking, start, size)
    end = _after_chunks(source, chunking, position)
    if not size:  # an empty recording, or one whose size was never written
        return end > position and (_is_end(source, end) or source.at(end, 4) == b"data")
    head = source.at(position, STRAY_BYTES)
    if re.match(b"|".join([chunking.trailers, TAG_START, b"data"]), head) or starts_a_file(head):
        return True
    zeros = 0
    while data := source.ready(end + zeros, 1):
        rest = data.lstrip(b"\0")
        zeros += len(data) - len(rest)
        if rest or zeros > source.reach:
            return is_header(source, end + zeros) or len(source.at(end, STRAY_BYTES)) < STRAY_BYTES
    return True


def _starts_a_trailer(source: FileBytes, chunking: Chunking, position: int) -> bool:
    """Samples can spell a chunk's name by chance, but not chunks that end just where the file does."""
    if is_header(source, position):
        return True
    end = _after_chunks(source, chunking, position)
    return end > position and (_is_end(source, end) or bool(_SURE_CHUNK.match(source.at(position, 12))))


def _after_chunks(source: FileBytes, chunking: Chunking, position: int) -> int:
    for _ in range(MOST_CHUNKS):
        if is_header(source, position) or not (size := skip(source, chunking, position)):
            break
        position = after_padding(source, chunking, position, size)
    return position


def _is_end(source: FileBytes, position: int) -> bool:
    return is_header(source, position) or not source.at(position, 1)
