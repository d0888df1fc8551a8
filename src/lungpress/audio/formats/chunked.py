"""AIFF, CAF, Wave64 and AU. The libraries believe their sizes, so they are given a copy with the true one."""

import struct
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from typing import BinaryIO, NamedTuple

from lungpress.audio.formats import extent
from lungpress.audio.formats.access import FileBytes, patched
from lungpress.audio.formats.extent import Chunk, Chunking
from lungpress.audio.stream import Notify
from lungpress.base.files import read_at, size_of

_AIFF = Chunking(">4sI", 2, rb"ID3 |id3 |NAME|AUTH|ANNO|COMT|MARK|INST|APPL|COMM")
_AIFF_PCM = (bytes(4), b"none", b"sowt", b"twos", b"fl32", b"fl64")
_CAF = Chunking(">4sq", 1, rb"pakt|info|mark|regn|strg|peak|free|kuki")
_WAVE64 = Chunking("<16sQ", 8, rb"list|junk|levl|bext", counted=24)
_AU = Chunking(">4sI", 1, rb"(?!)")


class _Samples(NamedTuple):
    chunking: Chunking
    start: int
    size_at: int  # where the header gives their size
    size_format: str
    counted: int  # the bytes before them that this size includes
    by_frames: int | None = None  # their size by the header's count of frames, if it has one


def with_true_size(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> BinaryIO:
    """`file` itself, if it is of another format or its header is right."""
    source, magic = FileBytes(file), read_at(file, 0, 4)
    if magic not in _FINDERS or not (samples := _FINDERS[magic](source)) or samples.start > size_of(file):
        return file
    width = struct.calcsize(samples.size_format)
    (written,) = struct.unpack(samples.size_format, source.at(samples.size_at, width))
    stated = extent.stated_size(written - samples.counted, bits=8 * width)
    size = max(extent.sample_ends(source, samples.chunking, samples.start, stated)) - samples.start
    extent.compare_sizes(samples.by_frames if stated in (None, size) else stated, size, notify)
    if size == written - samples.counted:
        return file
    field = struct.pack(samples.size_format, min(size + samples.counted, 256**width - 1))
    return patched(file, samples.size_at, field, cleanup)


def _chunks(source: FileBytes, chunking: Chunking, position: int, name: bytes) -> Iterator[Chunk]:
    for _ in range(extent.MOST_CHUNKS):
        if not (chunk := extent.chunk_at(source, chunking, position)):
            return
        if chunk.name == name:
            yield chunk
        position = extent.after_padding(source, chunking, chunk.start, chunk.size)


def _aiff(source: FileBytes) -> _Samples | None:
    if not (chunk := next(_chunks(source, _AIFF, 12, b"SSND"), None)):
        return None
    counted = 8 + int.from_bytes(source.at(chunk.start, 4), "big")
    by_frames = None
    if common := next(_chunks(source, _AIFF, 12, b"COMM"), None):
        body = source.at(common.start, min(common.size, 22)).ljust(22, b"\0")
        channels, frames, bits, codec = struct.unpack(">HIH10x4s", body)
        if codec.lower() in _AIFF_PCM:
            by_frames = extent.stated_size(frames * channels * -(-bits // 8), bits=32)
    return _Samples(_AIFF, chunk.start + counted, chunk.start - 4, ">I", counted, by_frames)


def _caf(source: FileBytes) -> _Samples | None:
    chunk = next(_chunks(source, _CAF, 8, b"data"), None)
    return chunk and _Samples(_CAF, chunk.start + 4, chunk.start - 8, ">Q", 4)


def _wave64(source: FileBytes) -> _Samples | None:
    chunk = next(_chunks(source, _WAVE64, 40, b"data"), None)
    return chunk and _Samples(_WAVE64, chunk.start, chunk.start - 8, "<Q", 24)


def _au(source: FileBytes, order: str) -> _Samples:
    (start,) = struct.unpack(f"{order}I", source.at(4, 4).ljust(4, b"\0"))
    return _Samples(_AU, max(start, 24), 8, f"{order}I", 0)


_FINDERS: dict[bytes, Callable[[FileBytes], _Samples | None]] = {
    b"FORM": _aiff,
    b"caff": _caf,
    b"riff": _wave64,
    b".snd": lambda source: _au(source, ">"),
    b"dns.": lambda source: _au(source, "<"),
}
