"""Bytes by their position, from a file or from a pipe, so that one parser serves both."""

import io
import math
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import BinaryIO, cast

_READ_SIZE, _LARGE = 1 << 20, 1 << 30


class FileBytes:
    reach: float = math.inf
    """How far a parser may look ahead to settle a doubt."""

    def __init__(self, file: BinaryIO) -> None:
        self.file = file

    def at(self, position: int, size: int) -> bytes:
        """Fewer only at the end."""
        return read_at(self.file, position, size)

    def ready(self, position: int, least: int) -> bytes:
        """As many as there are without a wait, and fewer than `least` only at the end."""
        return self.at(position, _READ_SIZE)

    def release(self, position: int) -> None:
        """Nothing before `position` will be asked for again."""


class PipeBytes(FileBytes):
    """Waits for bytes that have not come yet, and keeps those that have until they are released."""

    reach = 1 << 22

    def __init__(self, file: BinaryIO) -> None:
        super().__init__(file)
        self._held, self._start, self._has_ended = bytearray(), 0, False

    def at(self, position: int, size: int) -> bytes:
        first, read = position - self._start, getattr(self.file, "read1", self.file.read)
        while len(self._held) < first + size and not self._has_ended:
            self._held += (data := read(1 << 16))
            self._has_ended = not data
        return bytes(self._held[first : first + size])

    def ready(self, position: int, least: int) -> bytes:
        self.at(position, least)
        return bytes(self._held[position - self._start :])

    def release(self, position: int) -> None:
        del self._held[: position - self._start]
        self._start = position


class _View(io.RawIOBase):
    def __init__(self, file: BinaryIO) -> None:
        self._file, self._position = file, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = max(0, offset + (0, self._position, size_of(self._file))[whence])
        return self._position

    def read(self, size: int = -1) -> bytes:
        data = read_at(self._file, self._position, size_of(self._file) if size < 0 else size)
        self._position += len(data)
        return data


def view_of(file: BinaryIO) -> BinaryIO:
    """The file with a position of its own, and without its name."""
    return cast("BinaryIO", _View(file))


def size_of(file: BinaryIO) -> int:
    return os.fstat(file.fileno()).st_size


def read_at(file: BinaryIO, position: int, size: int) -> bytes:
    """The descriptor's position is put back, since libsndfile may be reading by it."""
    descriptor = file.fileno()
    if position > _LARGE and position >= size_of(file):  # a damaged size can point past what a seek takes
        return b""
    before = os.lseek(descriptor, 0, os.SEEK_CUR)
    os.lseek(descriptor, position, os.SEEK_SET)
    data = os.read(descriptor, size)
    while len(data) < size and (more := os.read(descriptor, size - len(data))):
        data += more
    os.lseek(descriptor, before, os.SEEK_SET)
    return data


def pieces_of(file: BinaryIO, start: int, end: int, step: int = _READ_SIZE) -> Iterator[bytes]:
    return (read_at(file, each, min(step, end - each)) for each in range(start, end, step))


def temporary_file(pieces: Iterable[bytes], cleanup: ExitStack) -> BinaryIO:
    """For a library, which takes only whole files."""
    file = cleanup.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    file.writelines(pieces)
    file.flush()
    return file


def patched(file: BinaryIO, position: int, data: bytes, cleanup: ExitStack) -> BinaryIO:
    """A copy with `data` in place of the bytes at `position`."""
    after = pieces_of(file, position + len(data), size_of(file))
    return temporary_file(chain(pieces_of(file, 0, position), [data], after), cleanup)
