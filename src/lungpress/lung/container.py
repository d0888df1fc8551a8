"""The file around the payloads: a header, then checksummed blocks that say where they belong."""

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import BinaryIO, NamedTuple

from lungpress.base.errors import LungpressError
from lungpress.lung.layout import LONGEST
from lungpress.lung.options import (
    BAND_LOW_HZ,
    CODING_RATE_RANGE,
    HIGHEST_SAMPLE_RATE,
    LONGEST_SECONDS,
    MOST_CHANNELS,
)

MAGIC = b"LUNG"
VERSION = 1
SYNC = b"\xa7\x4c"
BLOCK_SAMPLES = 80 * LONGEST
LARGEST_PAYLOAD = 1 << 19

_LONGEST_NUMBER = 6  # bytes
_READ_SIZE = 1 << 16
_SEARCH_ALLOWANCE = 1 << 27  # bytes that salvage may check in vain, besides 16 for each that it passes
_SALVAGE_HINT = "Get another copy, or recover the intact blocks with --salvage (salvage=True in Python)."


@dataclass(frozen=True)
class Header:
    sample_rate: int
    channels: int
    band: str
    coding_rate: int

    @property
    def lowest(self) -> float:
        """Where the band starts, as a share of the coded spectrum."""
        return 2 * BAND_LOW_HZ[self.band] / self.coding_rate

    def coded_samples(self, frames: int) -> int:
        """How many samples at the coding rate stand for `frames` of the original."""
        return -(-frames * self.coding_rate // self.sample_rate)

    def seconds_before(self, index: int) -> float:
        return index * BLOCK_SAMPLES / self.coding_rate

    def pack(self) -> bytes:
        numbers = (
            VERSION,
            list(BAND_LOW_HZ).index(self.band),
            self.channels,
            self.sample_rate,
            self.coding_rate,
        )
        fields = MAGIC + b"".join(map(pack_number, numbers))
        return fields + _checksum(fields)[:2]


class Block(NamedTuple):
    """`frames`, the length of the whole original, is given by the last block alone."""

    number: int
    payloads: Sequence[bytes]
    frames: int | None = None

    def samples(self, header: Header) -> int:
        """How many samples at the coding rate it holds."""
        return (
            BLOCK_SAMPLES
            if self.frames is None
            else header.coded_samples(self.frames) - self.number * BLOCK_SAMPLES
        )

    def pack(self, header: Header) -> bytes:
        numbers = [2 * self.number] if self.frames is None else [2 * self.number + 1, self.frames]
        fields = (
            SYNC + b"".join(map(pack_number, [*numbers, *map(len, self.payloads)])) + b"".join(self.payloads)
        )
        return fields + _checksum(header.pack() + fields)


def pack_number(number: int) -> bytes:
    """Seven bits a byte, lowest first. The top bit says that more follow."""
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + pack_number(number >> 7)


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4, "little")


class _Unreadable(Exception):
    """What is wrong with the bytes at the reader's position."""


class Reader:
    """Reads the header at once, and blocks on demand, from a file that need not be seekable."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._buffer = file, bytearray()
        self._cursor = 0  # in the buffer, which starts at `position` in the file
        self.position = 0
        self.header = self._read_header()
        self._advance(self._cursor)

    def blocks(self, *, salvage: bool = False) -> Iterator[Block]:
        """Yield the blocks in order. With `salvage`, pass over damage, and stop where the file does."""
        expected = wasted = 0
        while True:
            try:
                block = self._read_block(expected, may_skip=salvage)
            except _Unreadable as problem:
                if not salvage:
                    seconds = self.header.seconds_before(expected)
                    place = f"Block {expected}, at byte {self.position:,} and {seconds:.2f} s into the audio"
                    raise LungpressError(f"{place}, {problem}. {_SALVAGE_HINT}") from None
                wasted += self._cursor
                if wasted > _SEARCH_ALLOWANCE + 16 * self.position or not self._find_sync():
                    return
                continue
            self._advance(self._cursor)
            yield block
            if block.frames is not None:
                break
            expected = block.number + 1
        if not salvage and self._has(1):
            raise LungpressError(
                f"Other data follows the last block, from byte {self.position:,}. {_SALVAGE_HINT}"
            )

    def _read_header(self) -> Header:
        if not self._has(len(MAGIC)) or self._take(len(MAGIC)) != MAGIC:
            raise LungpressError(
                "This is not a .lung file: it does not start with LUNG. Give one that lungpress wrote."
            )
        try:
            if (version := self._number()) != VERSION:
                raise LungpressError(
                    f"The file has format version {version}, and this lungpress reads {VERSION}. "
                    "Upgrade lungpress, or get another copy if the file is damaged."
                )
            band, channels, sample_rate, coding_rate = (self._number() for _ in range(4))
            if _checksum(bytes(self._buffer[: self._cursor]))[:2] != self._take(2):
                raise _Unreadable("is damaged")
        except _Unreadable as problem:
            raise LungpressError(f"The header, from byte 0, {problem}. Get another copy.") from None
        if band >= len(BAND_LOW_HZ):
            raise LungpressError(f"The file keeps band {band}, which this version lacks. Upgrade lungpress.")
        slowest, fastest = (min(sample_rate, rate) for rate in CODING_RATE_RANGE)
        if not (
            1 <= channels <= MOST_CHANNELS
            and 1 <= sample_rate <= HIGHEST_SAMPLE_RATE
            and slowest <= coding_rate <= fastest
        ):
            raise LungpressError(
                f"The header claims {channels:,} channels at {sample_rate:,} Hz, coded at "
                f"{coding_rate:,} Hz, which is beyond the format's limits. Get another copy."
            )
        return Header(sample_rate, channels, list(BAND_LOW_HZ)[band], coding_rate)

    def _read_block(self, expected: int, *, may_skip: bool) -> Block:
        header, self._cursor = self.header, 0
        if self._take(len(SYNC)) != SYNC:
            raise _Unreadable("is damaged")
        number, is_last = divmod(self._number(), 2)
        frames = self._number() if is_last else None
        sizes = [self._number() for _ in range(header.channels)]
        if max(sizes) > LARGEST_PAYLOAD:
            raise _Unreadable("is damaged")
        block = Block(number, [self._take(size) for size in sizes], frames)
        if _checksum(header.pack() + self._buffer[: self._cursor]) != self._take(4):
            raise _Unreadable("is damaged")
        if max(header.seconds_before(number), (frames or 0) / header.sample_rate) > LONGEST_SECONDS:
            raise _Unreadable(f"claims more than the limit of {LONGEST_SECONDS // 3600} hours")
        if not 0 < block.samples(header) <= BLOCK_SAMPLES:
            raise _Unreadable("claims a length that does not end in it")
        if number < expected or (number > expected and not may_skip):
            raise _Unreadable(f"is missing: block {number} is in its place")
        return block

    def _find_sync(self) -> bool:
        """Move to the next place, after this one, where a block may start."""
        while (found := self._buffer.find(SYNC, 1)) < 0:
            self._advance(max(0, len(self._buffer) - len(SYNC)))
            if not self._has(len(self._buffer) + 1):
                return False
        self._advance(found)
        return True

    def _has(self, size: int) -> bool:
        while len(self._buffer) < size and (more := self._file.read(_READ_SIZE)):
            self._buffer += more
        return len(self._buffer) >= size

    def _advance(self, size: int) -> None:
        del self._buffer[:size]
        self.position += size

    def _take(self, size: int) -> bytes:
        if not self._has(self._cursor + size):
            raise _Unreadable(f"is cut short: the file ends at byte {self.position + len(self._buffer):,}")
        self._cursor += size
        return bytes(self._buffer[self._cursor - size : self._cursor])

    def _number(self) -> int:
        number = 0
        for place in range(_LONGEST_NUMBER):
            (byte,) = self._take(1)
            number |= (byte & 127) << 7 * place
            if byte < 128:
                return number
        raise _Unreadable("is damaged")
