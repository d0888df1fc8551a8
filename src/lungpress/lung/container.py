"""The file around the payloads. The core reads each part; this finds them in a stream."""

import ctypes
import io
import json
import math
import re
import shutil
import weakref
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import accumulate, pairwise
from pathlib import Path
from typing import BinaryIO

from lungpress.base.errors import LungpressError
from lungpress.base.files import first_bytes, is_regular, scratch_file
from lungpress.lung import core
from lungpress.lung.core import BlockFields, Status, library
from lungpress.lung.options import LONGEST_SECONDS
from lungpress.lung.origin import TAG, parse_origin
from lungpress.lung.parts import MAGIC, SYNC, WRAPPER_SYNC, Block, Header, PacketRow, checksum, is_text

WRAPPED = "what its WAV file had besides samples and tags"
SALVAGE_HINT = "Get another copy, or recover the intact blocks with --salvage (salvage=True in Python)."

_MAGIC, _SYNC_OR_MAGIC = re.compile(MAGIC), re.compile(SYNC + b"|" + MAGIC)
_READ_SIZE = 1 << 16
_LONGEST_JOIN = 600_000  # bytes from one header of a live stream to the next, at the most
_SEARCH_ALLOWANCE = 1 << 27  # bytes that salvage may check in vain, besides 16 for each that it passes
_PROBLEMS = {
    Status.DAMAGED: "is damaged",
    Status.BEYOND_LIMITS: f"claims more than the limit of {LONGEST_SECONDS // 3600} hours",
    Status.WRONG_LENGTH: "claims a length that does not end in it",
}


def is_lung(path: Path) -> bool:
    """By its suffix, so that a damaged file is not passed over, or else by its first bytes."""
    return path.suffix.lower() == ".lung" or starts_as_lung(first_bytes(path))


def starts_as_lung(head: bytes) -> bool:
    return head.startswith(MAGIC) and b"\0" < head[4:5] < b"\t"


class Reader:
    """Reads the header and tags at once, and blocks on demand, from a file that need not be seekable.

    With `salvage` it passes over damage, and stops where the file does or another starts. `tags` is then None
    if they are lost, and `passed` lists what else was, but for the gaps between blocks.
    A live file has `rows` in place of blocks. Its header may come late: `joined_at` is then not 0.
    """

    def __init__(self, file: BinaryIO, *, salvage: bool = False) -> None:
        self._file, self._salvage, self._buffer = file, salvage, bytearray()
        self._cleanup = ExitStack()
        weakref.finalize(self, self._cleanup.close)
        self.position = self.joined_at = 0  # `position` is of the buffer's start, in the file
        self.start_file()

    def start_file(self) -> None:
        """Read a header and its tags. After `blocks`, those of the next file, if there `is_another`."""
        self.passed: list[str] = []
        self.is_another = False
        self.wrapper_bytes = 0  # known after the last block
        self.header = self._read_header()
        self.tags = self._read_tags()
        self.origin = parse_origin((self.tags or {}).get(TAG, ""))
        if self.tags and self.origin:
            del self.tags[TAG]

    def blocks(self, wrapper: BinaryIO | None = None) -> Iterator[Block]:
        """Yield the blocks in order, and then check the file's end. Its wrapper is copied to `wrapper`."""
        expected = wasted = 0
        end = self.position  # of the last block
        while True:
            fields = BlockFields()
            status, used = self._parse(library().lung_read_block, self.header, into=fields)
            if status != Status.OK:
                problem = self._describe(status)
            elif fields.number < expected or (fields.number > expected and not self._salvage):
                problem = f"is missing: block {fields.number} is in its place"
            else:
                if fields.number == expected and self.position > end and (expected or self.tags is not None):
                    self.passed.append(f"{self.position - end:,} stray bytes from byte {end:,}")
                edges = accumulate(fields.sizes[: self.header.channels], initial=fields.start)
                payloads = [bytes(self._buffer[start:stop]) for start, stop in pairwise(edges)]
                self._advance(used)
                yield Block(fields.number, payloads, fields.frames or None, fields.samples)
                if fields.frames:
                    return self._read_end(wrapper)
                expected, end = fields.number + 1, self.position
                continue
            if not self._salvage:
                seconds = self.header.seconds_before(expected)
                place = f"Block {expected}, at byte {self.position:,} and {seconds:.2f} s into the audio"
                raise LungpressError(f"{place}, {problem}. {SALVAGE_HINT}")
            wasted += 0 if status == Status.CUT_SHORT else used
            is_hopeless = wasted > _SEARCH_ALLOWANCE + 16 * self.position
            if is_hopeless or self._meets_another() or not self._find(_SYNC_OR_MAGIC):
                self.passed += [WRAPPED] * (self.header.version == core.WAV_VERSION)
                return

    def wrapper(self) -> BinaryIO | None:
        """Look ahead for a wrapper that holds anything, and is intact. `blocks` can be read afterwards."""
        if self.header.version != core.WAV_VERSION:
            return None
        if not isinstance(self._file, io.BytesIO) and not is_regular(self._file):
            shutil.copyfileobj(self._file, copy := self._cleanup.enter_context(scratch_file()))
            self._file = copy
            copy.seek(0)
        place, held, position = self._file.tell(), self._buffer.copy(), self.position
        deque(self.blocks(wrapper := self._cleanup.enter_context(scratch_file())), 0)
        is_usable = self.wrapper_bytes and not self.is_another
        self._buffer, self.position, self.passed, self.is_another = held, position, [], False
        self._file.seek(place)
        wrapper.seek(0)
        return wrapper if is_usable else None

    def _read_end(self, wrapper: BinaryIO | None) -> None:
        start = self.position
        if self.header.version == core.WAV_VERSION and not self._read_wrapper(wrapper):
            if not self._salvage:
                raise LungpressError(
                    f"The wrapper, from byte {start:,}, is damaged or cut short. It holds {WRAPPED}. "
                    f"{SALVAGE_HINT}"
                )
            self.passed.append(WRAPPED)
        if not self._has(1):
            return
        if not self._salvage:
            raise LungpressError(
                f"Other data follows the last block, from byte {self.position:,}. {SALVAGE_HINT}"
            )
        start = self.position
        while not self._meets_another():
            if not self._find(_MAGIC):
                self._advance(len(self._buffer))
                break
        if self.position > start:
            self.passed.append(f"{self.position - start:,} stray bytes from byte {start:,}")

    def _read_wrapper(self, out: BinaryIO | None) -> bool:
        """Whether it is intact."""
        if not self._has(10) or not self._buffer.startswith(WRAPPER_SYNC):
            return False
        left = size = int.from_bytes(self._buffer[2:10], "little")
        check = zlib.crc32(self._buffer[:10])
        self._advance(10)
        while left and self._has(1):
            check = zlib.crc32(data := self._buffer[:left], check)
            if out:
                out.write(data)
            self._advance(len(data))
            left -= len(data)
        if not self._has(4) or self._buffer[:4] != check.to_bytes(4, "little"):
            return False
        self._advance(4)
        self.wrapper_bytes = size
        return True

    def _meets_another(self) -> bool:
        """Whether another file starts here, as after `cat`."""
        self.is_another = self._parse(library().lung_read_header, into=Header())[0] == Status.OK
        return self.is_another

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
        while self.position < _LONGEST_JOIN and self._find(_MAGIC, before=_LONGEST_JOIN):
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
                f"The file has format version {header.version}, and this lungpress reads 1, 2 and lossless "
                f"files of {core.WAV_VERSION}. Upgrade lungpress, or get another copy if the file is damaged."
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
            tags = json.loads(text.decode()) if self._buffer[size : size + 4] == checksum(text) else None
        except (ValueError, RecursionError):
            tags = None
        if isinstance(tags, dict) and is_text(tags):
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

    def _find(self, mark: re.Pattern[bytes], *, before: float = math.inf) -> bool:
        """Move to the next place, after this one, that starts with `mark`."""
        while not (found := mark.search(self._buffer, 1)):
            self._advance(max(0, len(self._buffer) - len(MAGIC)))
            if self.position > before or not self._has(len(self._buffer) + 1):
                return False
        self._advance(found.start())
        return True

    def _has(self, size: int) -> bool:
        read = getattr(self._file, "read1", self._file.read)  # which does not wait for more than a pipe holds
        while len(self._buffer) < size and (more := read(_READ_SIZE)):
            self._buffer += more
        return len(self._buffer) >= size

    def _advance(self, size: int) -> None:
        del self._buffer[:size]
        self.position += size
