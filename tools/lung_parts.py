"""Take a `.lung` file apart and put one together, with valid checksums, for tests and fuzzers."""

import ctypes
import io
import zlib
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from lungpress.lung.core import library, require_ok
from lungpress.lung.declarations import LARGEST_HEADER, BlockFields, EventKind, FileHeader
from lungpress.lung.reader import Reader


class Block(NamedTuple):
    """`frames`, the length of the whole original, is given by the last block alone."""

    number: int
    payloads: Sequence[bytes]
    frames: int | None = None

    def pack(self, header: FileHeader) -> bytes:
        fields = BlockFields(self.number, self.frames or 0, tuple(map(len, self.payloads)))
        out = ctypes.create_string_buffer(library().lung_write_block(header, fields, None, None))
        library().lung_write_block(header, fields, b"".join(self.payloads), out)
        return out.raw


def join(header: FileHeader, blocks: Sequence[Block] = (), tags: bytes = b"") -> bytes:
    """`tags` are JSON, of the size that `header` gives."""
    size = library().lung_write_header(header, out := ctypes.create_string_buffer(LARGEST_HEADER))
    check = zlib.crc32(tags).to_bytes(4, "little") if tags else b""
    return out.raw[:size] + tags + check + b"".join(block.pack(header) for block in blocks)


def split(data: bytes) -> tuple[FileHeader, list[Block], bytes]:
    """What `join` takes, of a file that is not live and has no wrapper."""
    reader, blocks, fields = Reader(io.BytesIO(data), skip=True), [], BlockFields()
    header, tags = reader.header, reader.data()
    for _ in (event for event in reader if event.kind == EventKind.BLOCK):
        packed = reader.data()
        require_ok(library().lung_read_block(header, packed, len(packed), fields, ctypes.c_size_t()))
        edges = pairwise(accumulate(fields.sizes[: header.channels], initial=fields.start))
        blocks.append(
            Block(fields.number, [packed[start:end] for start, end in edges], fields.frames or None)
        )
    return header, blocks, tags
