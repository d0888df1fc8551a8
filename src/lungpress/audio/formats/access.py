"""Bytes by their position, from a file or from a pipe, so that one parser serves both."""

import math
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import BinaryIO

from lungpress.base.files import read_at, size_of

_READ_SIZE = 1 << 20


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
