"""The parts of a file, and their bytes."""

import ctypes
import json
import zlib
from collections.abc import Iterator, Mapping, Sequence
from typing import BinaryIO, NamedTuple

from lungpress.base.errors import LungpressError
from lungpress.lung import core
from lungpress.lung.core import BLOCK_SAMPLES, BlockFields, library
from lungpress.lung.options import BAND_LOW_HZ
from lungpress.lung.origin import TAG, Origin

MAGIC = b"LUNG"
SYNC = b"\xa7\x4c"
WRAPPER_SYNC = b"\xa7\x57"


class Header(core.HeaderFields):
    @property
    def band_name(self) -> str:
        return list(BAND_LOW_HZ)[self.band]

    @property
    def is_live(self) -> bool:
        return bool(self.packet_bytes)

    @property
    def has_floats(self) -> bool:
        return bool(self.depth % 2)

    @property
    def bits(self) -> int:
        """Of a lossless file's samples, and otherwise 0."""
        return int(self.depth - self.has_floats)

    def seconds_before(self, index: int) -> float:
        return index * BLOCK_SAMPLES / self.coding_rate

    def goes_on_in(self, other: "Header") -> bool:
        """Whether the audio of `other` can follow this file's in one output."""
        return all(
            getattr(self, name) == getattr(other, name) for name in ("sample_rate", "channels", "depth")
        )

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

    def later(self, seconds: float) -> "Gap":
        return Gap(self.start_seconds + seconds, self.end_seconds and self.end_seconds + seconds)

    def __str__(self) -> str:
        end = "the end" if self.end_seconds is None else f"{self.end_seconds:.2f} s"
        return f"{self.start_seconds:.2f} s to {end}"


def pack_tags(tags: Mapping[str, str], origin: Origin | None = None) -> bytes:
    """What follows the header: nothing, or a JSON object and its checksum."""
    if not isinstance(tags, Mapping) or not is_text(tags):
        raise LungpressError("The tags are not all text. Give a mapping from names to strings.")
    tags = {**tags, TAG: str(origin)} if origin else dict(tags)
    text = json.dumps(tags, ensure_ascii=False, separators=(",", ":")).encode(errors="backslashreplace")
    if len(text) > core.LARGEST_TAGS:
        raise LungpressError(
            f"The tags take {len(text):,} bytes, and the limit is {core.LARGEST_TAGS:,}. "
            "Shorten them, or leave them out with --no-tags."
        )
    return text + checksum(text) if tags else b""


def pack_wrapper(body: BinaryIO) -> Iterator[bytes]:
    """What ends a file of version 3: all that has been written to `body`, which may be nothing."""
    data, check = WRAPPER_SYNC + body.tell().to_bytes(8, "little"), 0
    body.seek(0)
    while data:
        yield data
        data, check = body.read(1 << 16), zlib.crc32(data, check)
    yield check.to_bytes(4, "little")


def is_text(tags: Mapping[str, str]) -> bool:
    return all(isinstance(each, str) for pair in tags.items() for each in pair)


def checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4, "little")
