"""The wrapper: all that it takes, besides the samples, to give back a source's bytes.

It is the source, with the samples' own bytes taken out by exclusive or, and deflated. So it knows no chunk
and no code page. A wrong idea of where or how the samples lie costs room, and never a byte.
"""

import struct
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO, NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError

NOWHERE, INTEGERS, FLOATS = range(3)
_SYNC = b"\xa7\x57"
_FIELDS = struct.Struct("<QBBBB")
_PIECE = 1 << 20


class Placing(NamedTuple):
    """Where and how a source holds its samples: `bits` of each `width` bytes count."""

    start: int = 0
    kind: int = NOWHERE
    width: int = 0
    bits: int = 0
    is_big_endian: int = 0

    @property
    def is_valid(self) -> bool:
        if self.kind == INTEGERS:
            return 1 <= self.bits <= 8 * self.width <= 32
        return self.kind == NOWHERE or (self.kind == FLOATS and self.width in (4, 8))

    def as_bytes(self, samples: Array) -> Array:
        if self.kind == NOWHERE:
            return np.zeros(0, np.uint8)
        with np.errstate(over="ignore", invalid="ignore"):
            if self.kind == FLOATS:
                words = np.ascontiguousarray(samples, f"<f{self.width}")
            else:
                scaled = np.floor(samples * 2.0 ** (self.bits - 1)) + 128 * (self.width == 1)
                words = np.ascontiguousarray(scaled, "<i4")
        columns = words.reshape(-1, 1).view(np.uint8)[:, : self.width]
        return (columns[:, ::-1] if self.is_big_endian else columns).ravel()


class WrapperWriter:
    """Takes the samples out of `source` as they pass, and leaves the rest in `scratch`."""

    def __init__(self, source: BinaryIO, placing: Placing, scratch: BinaryIO) -> None:
        self._source, self._placing, self._scratch = source, placing, scratch

    def watch(self, chunks: Iterable[Array]) -> Iterator[Array]:
        packer, read = zlib.compressobj(), self._source.read
        self._scratch.write(packer.compress(_FIELDS.pack(*self._placing)))
        self._scratch.writelines(map(packer.compress, _pieces(read, self._placing.start)))
        for chunk in chunks:
            self._scratch.write(packer.compress(_without(read, self._placing.as_bytes(chunk))))
            yield chunk
        self._scratch.writelines(map(packer.compress, _pieces(read)))
        self._scratch.write(packer.flush())

    def pack(self) -> Iterator[bytes]:
        """What ends the file, once all the samples have passed."""
        data, check = _SYNC + self._scratch.tell().to_bytes(8, "little"), 0
        self._scratch.seek(0)
        while data:
            yield data
            data, check = self._scratch.read(_PIECE), zlib.crc32(data, check)
        yield check.to_bytes(4, "little")


def unwrap(wrapper: BinaryIO, chunks: Iterable[Array]) -> Iterator[bytes]:
    """The source's bytes, from what `WrapperWriter` left and the same samples."""
    unpacker = zlib.decompressobj()
    refusal = LungpressError(
        "Its wrapper is not as any lungpress up to this one writes it. Get another copy."
    )

    def read(size: int) -> bytes:
        out = bytearray()
        while len(out) < size and not unpacker.eof:
            data = unpacker.unconsumed_tail or wrapper.read(1 << 16)
            try:
                out += (more := unpacker.decompress(data, size - len(out)))
            except zlib.error as error:
                raise refusal from error
            if not data and not more and not unpacker.eof:
                raise refusal
        return bytes(out)

    fields = read(_FIELDS.size)
    if len(fields) < _FIELDS.size or not (placing := Placing(*_FIELDS.unpack(fields))).is_valid:
        raise refusal
    yield from _pieces(read, placing.start)
    for chunk in chunks:
        yield _without(read, placing.as_bytes(chunk))
    yield from _pieces(read)


def _without(read: Callable[[int], bytes], own: Array) -> bytes:
    data = np.frombuffer(read(len(own)), np.uint8)
    return (data ^ own[: len(data)]).tobytes()


def _pieces(read: Callable[[int], bytes], size: int = 1 << 64) -> Iterator[bytes]:
    while size and (data := read(min(size, _PIECE))):
        size -= len(data)
        yield data
