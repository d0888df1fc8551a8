"""The core's reader, fed from a file that need not be seekable."""

import ctypes
import io
import shutil
import weakref
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from typing import BinaryIO

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.files import is_regular, scratch_file
from lungpress.lung.core import allocate, library, require_ok
from lungpress.lung.declarations import (
    LARGEST_TAGS,
    EventKind,
    FileHeader,
    PcmFormat,
    ReaderEvent,
    Salvage,
    Status,
)
from lungpress.lung.faults import Restart, explain_error
from lungpress.lung.options import MAX_CHANNELS
from lungpress.lung.tags import Metadata, parse_metadata

_READ_BYTES, _PCM_SAMPLES = 1 << 16, 1 << 17
_DAMAGE = Status.CUT_SHORT, Status.DAMAGED, Status.MISSING, Status.WRONG_LENGTH, Status.TRAILING_DATA


class Reader:
    """Reads up to the first stream at once. Iterating gives the events after that, each good until the next.

    `header` and `metadata` are the latest stream's. Damage raises `LungpressError`. With `salvage` it gives
    events instead, and more streams may follow. With `skip`, streams are checked and give no audio.
    """

    def __init__(self, file: BinaryIO, *, salvage: bool = False, skip: bool = False) -> None:
        self._core, self._file, self._salvage, self._skip = library(), file, salvage, skip
        self._start = file.tell() if isinstance(file, io.BytesIO) or is_regular(file) else None
        self._unread, self._opening = b"", bytearray()  # `_opening` is what a pipe gave before any iteration
        self._is_opening = self._start is None
        self._memory = allocate(self._core.lung_reader_size(MAX_CHANNELS, LARGEST_TAGS))
        self._event = ReaderEvent()
        self.decode_into(np.empty(MAX_CHANNELS if skip else _PCM_SAMPLES))
        limits = MAX_CHANNELS, LARGEST_TAGS, Salvage.ALL if salvage else Salvage.NOTHING
        require_ok(self._core.lung_reader_start(self._memory, len(self._memory), *limits))
        self._early: list[ReaderEvent] = []
        while (event := self._next()).kind != EventKind.STREAM:
            self._early.append(ReaderEvent.from_buffer_copy(event))

    def __iter__(self) -> Iterator[ReaderEvent]:
        self._is_opening = False
        while self._early:
            yield self._early.pop(0)
        while (event := self._next()).kind != EventKind.END:
            yield event

    def decode_into(self, pcm: Array) -> None:
        """Put the audio to come end to end in these float64 samples, and in new ones when they are full."""
        self._pcm, self._address = pcm, pcm.ctypes.data

    def audio(self) -> Array:
        """Take that of the latest event, as float64 of shape `(frames, channels)`."""
        count = self._event.frames * self.header.channels
        audio, self._pcm, self._address = self._pcm[:count], self._pcm[count:], self._address + 8 * count
        return audio.reshape(-1, self.header.channels)

    def data(self) -> bytes:
        """That of the latest event."""
        return ctypes.string_at(self._event.data, self._event.bytes) if self._event.data else b""

    def set_rate(self, sample_rate: int) -> bool:
        """Have the stream that has just begun come at that rate. Returns whether it will."""
        is_own = sample_rate == self.header.sample_rate
        return bool(is_own or self._core.lung_reader_set_rate(self._memory, sample_rate) == Status.OK)

    def scan(self, *, salvage: bool) -> Iterator[tuple["Reader", ReaderEvent]]:
        """The events of a second reader, which skips through all the input and leaves this one as it is.

        A pipe is copied to a temporary file, and so must not have been iterated over.
        """
        start = self._make_seekable()
        place = self._file.tell()
        try:
            self._file.seek(start)
            other = Reader(self._file, salvage=salvage, skip=True)
            yield from ((other, event) for event in other)
        finally:
            self._file.seek(place)

    def rewound(self) -> BinaryIO:
        """The input at its start, for another reader in place of this one, which must outlive it."""
        start = self._make_seekable()
        self._file.seek(start)
        return self._file

    def first_restart(self) -> Restart | None:
        """Where a second stream begins, if one does. This is a `scan`."""
        with suppress(LungpressError):
            for other, event in self.scan(salvage=True):
                if event.kind == EventKind.STREAM:
                    return Restart(event.start, event.byte, other.metadata.tags)
        return None

    def _make_seekable(self) -> int:
        if self._start is None:
            weakref.finalize(self, (cleanup := ExitStack()).close)
            (copy := cleanup.enter_context(scratch_file(in_memory=False))).write(self._opening)
            shutil.copyfileobj(self._file, copy)
            copy.seek(len(self._opening))
            self._file, self._start, self._is_opening = copy, 0, False
        return self._start

    def _next(self) -> ReaderEvent:
        if len(self._pcm) < MAX_CHANNELS:
            self.decode_into(np.empty(_PCM_SAMPLES))
        event, pcm = self._event, (PcmFormat.DOUBLE, self._address, len(self._pcm))
        while not (status := self._core.lung_reader_get(self._memory, *pcm, event)):
            if event.kind == EventKind.STREAM:
                self.header = FileHeader.from_buffer_copy(event.header)
                self.metadata = parse_metadata(self.data()) or Metadata({})
                if self._skip:
                    self._core.lung_reader_skip(self._memory)
            if event.kind != EventKind.NEED_BYTES:
                return event
            self._feed()
        may_restart = status in _DAMAGE and not self._salvage and self._start is not None
        raise LungpressError(explain_error(status, event, self.first_restart() if may_restart else None))

    def _feed(self) -> None:
        if not self._unread:
            read = getattr(self._file, "read1", self._file.read)  # which waits for no more than a pipe holds
            self._unread = read(_READ_BYTES)
            self._opening += self._unread * self._is_opening
        if self._unread:
            taken = self._core.lung_reader_put(self._memory, self._unread, len(self._unread))
            self._unread = self._unread[taken:]
        else:
            self._core.lung_reader_end(self._memory)
