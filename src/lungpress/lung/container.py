"""The file around the payloads. The core reads and writes each part; this finds them in a stream."""

import ctypes
import json
import math
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lungpress.base.errors import LungpressError
from lungpress.base.files import first_bytes
from lungpress.lung import core
from lungpress.lung.core import BLOCK_SAMPLES, BlockFields, Status, library
from lungpress.lung.options import BAND_LOW_HZ, LONGEST_SECONDS

MAGIC = b"LUNG"
SYNC = b"\xa7\x4c"

SALVAGE_HINT = "Get another copy, or recover the intact blocks with --salvage (salvage=True in Python)."

_READ_SIZE = 1 << 16
_LONGEST_JOIN = 600_000  # bytes from one header of a live stream to the next, at the most
_SEARCH_ALLOWANCE = 1 << 27  # bytes that salvage may check in vain, besides 16 for each that it passes
_PROBLEMS = {
    Status.DAMAGED: "is damaged",
    Status.BEYOND_LIMITS: f"claims more than the limit of {LONGEST_SECONDS // 3600} hours",
    Status.WRONG_LENGTH: "claims a length that does not end in it",
}


class Header(core.HeaderFields):
    @property
    def band_name(self) -> str:
        return list(BAND_LOW_HZ)[self.band]

    @property
    def is_live(self) -> bool:
        return bool(self.packet_bytes)

    def seconds_before(self, index: int) -> float:
        return index * BLOCK_SAMPLES / self.coding_rate

    def pack(self) -> bytes:
        out = ctypes.create_string_buffer(core.LARGEST_HEADER)
        size = library().lung_write_header(self, out)
        return out.raw[:size]


class Block(NamedTuple):
    """`frames`, the length of the whole original, is given by the last block alone.

    `samples`, of each channel at the coding rate, is known once it has been read.
    """

    number: int
    payloads: Sequence[bytes]
    frames: int | None = None
    samples: int = BLOCK_SAMPLES

    def fields(self) -> BlockFields:
        return BlockFields(self.number, self.frames or 0, tuple(map(len, self.payloads)), self.samples)

    def pack(self, header: Header) -> bytes:
        fields = self.fields()
        out = ctypes.create_string_buffer(library().lung_write_block(header, fields, None, None))
        library().lung_write_block(header, fields, b"".join(self.payloads), out)
        return out.raw


class PacketRow(NamedTuple):
    """A live packet for each channel, or none where the file ends. `damaged` bytes lay before them."""

    number: int
    packets: Sequence[bytes]
    damaged: int


class Gap(NamedTuple):
    """Audio that salvage could not recover. `end_seconds` is None if the file's end is lost."""

    start_seconds: float
    end_seconds: float | None

    def __str__(self) -> str:
        end = "the end" if self.end_seconds is None else f"{self.end_seconds:.2f} s"
        return f"{self.start_seconds:.2f} s to {end}"


def is_lung(path: Path) -> bool:
    """By its suffix, so that a damaged file is not passed over, or else by its first bytes."""
    head = first_bytes(path)
    return path.suffix.lower() == ".lung" or (head.startswith(MAGIC) and b"\0" < head[4:5] < b"\t")


def pack_tags(tags: Mapping[str, str]) -> bytes:
    """What follows the header: nothing, or a JSON object and its checksum."""
    if not isinstance(tags, Mapping) or not _is_text(tags):
        raise LungpressError("The tags are not all text. Give a mapping from names to strings.")
    text = json.dumps(dict(tags), ensure_ascii=False, separators=(",", ":")).encode(errors="backslashreplace")
    if len(text) > core.LARGEST_TAGS:
        raise LungpressError(
            f"The tags take {len(text):,} bytes, and the limit is {core.LARGEST_TAGS:,}. "
            "Shorten them, or leave them out with --no-tags."
        )
    return text + _checksum(text) if tags else b""


def _is_text(tags: Mapping[str, str]) -> bool:
    return all(isinstance(each, str) for pair in tags.items() for each in pair)


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4, "little")


class Reader:
    """Reads the header and tags at once, and blocks on demand, from a file that need not be seekable.

    With `salvage` it passes over damage, and stops where the file does. `tags` is then None if they are lost.
    A live file has `rows` in place of blocks. Its header may come late: `joined_at` is then not 0.
    """

    def __init__(self, file: BinaryIO, *, salvage: bool = False) -> None:
        self._read = getattr(file, "read1", file.read)  # which does not wait for more than a pipe holds
        self._salvage, self._buffer = salvage, bytearray()
        self.position = self.joined_at = 0  # `position` is of the buffer's start, in the file
        self.header = self._read_header()
        self.tags = self._read_tags()

    def blocks(self) -> Iterator[Block]:
        """Yield the blocks in order."""
        expected = wasted = 0
        while True:
            fields = BlockFields()
            status, used = self._parse(library().lung_read_block, self.header, into=fields)
            if status != Status.OK:
                problem = self._describe(status)
            elif fields.number < expected or (fields.number > expected and not self._salvage):
                problem = f"is missing: block {fields.number} is in its place"
            else:
                edges = accumulate(fields.sizes[: self.header.channels], initial=fields.start)
                payloads = [bytes(self._buffer[start:end]) for start, end in pairwise(edges)]
                self._advance(used)
                yield Block(fields.number, payloads, fields.frames or None, fields.samples)
                if fields.frames:
                    break
                expected = fields.number + 1
                continue
            if not self._salvage:
                seconds = self.header.seconds_before(expected)
                place = f"Block {expected}, at byte {self.position:,} and {seconds:.2f} s into the audio"
                raise LungpressError(f"{place}, {problem}. {SALVAGE_HINT}")
            wasted += 0 if status == Status.CUT_SHORT else used
            if wasted > _SEARCH_ALLOWANCE + 16 * self.position or not self._find(SYNC):
                return
        if not self._salvage and self._has(1):
            raise LungpressError(
                f"Other data follows the last block, from byte {self.position:,}. {SALVAGE_HINT}"
            )

    def rows(self) -> Iterator[PacketRow]:
        """Yield each row as soon as it has come, whatever its number."""
        size, start, passed, damaged = self.header.packet_bytes, ctypes.c_size_t(), ctypes.c_size_t(), 0
        while self._has(1):
            number = library().lung_find_row(self.header, self._address(), len(self._buffer), start, passed)
            damaged += passed.value
            self._advance(start.value)
            if number >= 0:
                packets = [
                    bytes(self._buffer[at : at + size]) for at in range(0, size * self.header.channels, size)
                ]
                self._advance(size * len(packets))
                yield PacketRow(number, packets, damaged)
                damaged = 0
            elif not self._has(len(self._buffer) + 1):
                break
        damaged += len(self._buffer)
        self._advance(len(self._buffer))
        yield PacketRow(-1, [], damaged)

    def _join(self) -> Header | None:
        """Move to the next header of a live stream, which repeats it."""
        while self.position < _LONGEST_JOIN and self._find(MAGIC, before=_LONGEST_JOIN):
            status, _ = self._parse(library().lung_read_header, into=(header := Header()))
            if status == Status.OK and header.is_live and not header.tag_bytes:
                self.joined_at = self.position
                return header
        return None

    def _read_header(self) -> Header:
        header = Header()
        status, used = self._parse(library().lung_read_header, into=header)
        has_magic = self._buffer.startswith(MAGIC)
        if status not in (Status.OK, Status.CUT_SHORT, Status.LATER_VERSION) and (repeat := self._join()):
            return repeat
        if not has_magic:
            raise LungpressError(
                "This is not a .lung file: it does not start with LUNG. Give one that lungpress wrote."
            )
        if status == Status.LATER_VERSION:
            raise LungpressError(
                f"The file has format version {header.version}, and this lungpress reads 1 to "
                f"{core.VERSION}. Upgrade lungpress, or get another copy if the file is damaged."
            )
        if status == Status.LATER_BAND:
            raise LungpressError(
                f"The file keeps band {header.band}, which this version lacks. Upgrade lungpress."
            )
        if status == Status.BEYOND_LIMITS:
            raise LungpressError(
                f"The header claims {header.channels:,} channels at {header.sample_rate:,} Hz, coded at "
                f"{header.coding_rate:,} Hz, with a depth of {header.depth:,} and {header.tag_bytes:,} "
                "bytes of tags, which is beyond the format's limits. Get another copy."
            )
        if status != Status.OK:
            raise LungpressError(f"The header, from byte 0, {self._describe(status)}. Get another copy.")
        self._advance(used)
        return header

    def _read_tags(self) -> dict[str, str] | None:
        if not (size := self.header.tag_bytes):
            return {}
        is_whole, text = self._has(size + 4), bytes(self._buffer[:size])
        try:
            tags = json.loads(text.decode()) if self._buffer[size : size + 4] == _checksum(text) else None
        except (ValueError, RecursionError):
            tags = None
        if isinstance(tags, dict) and _is_text(tags):
            self._advance(size + 4)
            return tags
        if self._salvage:
            return None
        problem = self._describe(Status.DAMAGED if is_whole else Status.CUT_SHORT)
        raise LungpressError(f"The list of tags, from byte {self.position:,}, {problem}. {SALVAGE_HINT}")

    def _parse(self, read: Callable[..., int], *first: object, into: object) -> tuple[int, int]:
        """Give `read` as much of the file as it asks for. Return its status, and the bytes that it used."""
        used = ctypes.c_size_t(1)
        while self._has(used.value):
            if (status := read(*first, self._address(), len(self._buffer), into, used)) != Status.CUT_SHORT:
                return status, used.value
        return Status.CUT_SHORT, used.value

    def _address(self) -> int:
        return ctypes.addressof(ctypes.c_char.from_buffer(self._buffer))

    def _describe(self, status: int) -> str:
        end = self.position + len(self._buffer)
        return _PROBLEMS.get(Status(status), f"is cut short: the file ends at byte {end:,}")

    def _find(self, mark: bytes, *, before: float = math.inf) -> bool:
        """Move to the next place, after this one, that starts with `mark`."""
        while (found := self._buffer.find(mark, 1)) < 0:
            self._advance(max(0, len(self._buffer) - len(mark)))
            if self.position > before or not self._has(len(self._buffer) + 1):
                return False
        self._advance(found)
        return True

    def _has(self, size: int) -> bool:
        while len(self._buffer) < size and (more := self._read(_READ_SIZE)):
            self._buffer += more
        return len(self._buffer) >= size

    def _advance(self, size: int) -> None:
        del self._buffer[:size]
        self.position += size
