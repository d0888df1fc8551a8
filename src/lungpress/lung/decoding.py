"""Decompress in constant memory, from a file that may be a pipe.

    decoder = StreamDecoder(file, salvage=True)
    for chunk in decoder: ...         # (frames, channels) float64
    decoder.lost                      # [Gap(start_seconds, end_seconds), ...], complete after the last chunk

Errors are `LungpressError`s. They do not know the file's name, so a caller puts it in front.
"""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.files import scratch_file
from lungpress.lung.declarations import WAV_VERSION, EventKind, ReaderEvent
from lungpress.lung.faults import SALVAGE_HINT, Gap, Restart, explain_loss
from lungpress.lung.options import LIVE_SAMPLE_RATE_RANGE, MAX_CHANNELS
from lungpress.lung.origin import digest_text
from lungpress.lung.reader import Reader
from lungpress.lung.wrapper import unwrap


class StreamDecoder:
    """Reads the header on construction. Iterating, once, gives float64 chunks of shape `(frames, channels)`.

    Damage raises an error when it is reached. With `salvage` it is listed in `lost`, and becomes silence or
    concealment; audio that lacks its checksum is listed in `unchecked`. `notices` tell of no damage.

    Salvage also goes on into the streams that follow the first. Each is listed in `restarts` and given to
    `on_restart`, and takes the first's rate and channels. Where that would lose something, `may_split` ends
    the iteration instead, and `next_output` goes on. A stream that gave no audio leaves all to the next, so
    the attributes are final only after the first chunk.

    An input that `is_piped` cannot be tried again, so it is salvaged unasked if it is live or restarts.
    """

    def __init__(
        self,
        file: BinaryIO,
        *,
        salvage: bool = False,
        is_piped: bool = False,
        may_split: bool = False,
        on_restart: Callable[[Restart, bool], object] = lambda restart, follows: None,
    ) -> None:
        self._salvage, self._may_split, self._on_restart = salvage or is_piped, may_split, on_restart
        self._reader = self._first_reader = Reader(file, salvage=self._salvage)
        if is_piped and not salvage and not self._reader.header.is_live and not self._reader.first_restart():
            self._reader, self._salvage = Reader(self._first_reader.rewound()), False
        self._next_start: float | None = 0
        self.next_output()

    def next_output(self) -> bool:
        """Turn to the stream that `may_split` stopped at, if it did. Times and lists start afresh."""
        if self._next_start is None:
            return False
        self._start, self._next_start, self._has_audio = self._next_start, None, False
        self.lost: list[Gap | str] = []
        self.unchecked: list[Gap] = []
        self.restarts: list[Restart] = []
        self.notices: list[str] = []
        self._take_stream()
        return True

    def __iter__(self) -> Iterator[Array]:
        return self._chunks(is_coded=False)

    def coded(self) -> Iterator[Array]:
        """The chunks at the coding rate."""
        return self._chunks(is_coded=True)

    def whole(self, samples: int) -> Array:
        """All the chunks as one. If there are that many `samples` in all, none is copied."""
        self._reader.decode_into(pcm := np.empty(samples + MAX_CHANNELS))
        chunks = list(self)
        if self.restarts or sum(chunk.size for chunk in chunks) != samples:
            return np.concatenate(chunks)
        return pcm[:samples].reshape(-1, self.channels)

    def damage(self, lacking: str) -> str | None:
        """What is lost, after the words `lacking`, and what is unchecked."""
        lost, unchecked = (", ".join(map(str, each)) for each in (self.lost, self.unchecked))
        sentences = [f"{lacking} {lost}."] * bool(lost)
        doubt = "may be wrong" + ", or silent in the later channels" * (self.channels > 1)
        sentences += [f"The audio from {unchecked} is unchecked, and {doubt}."] * bool(unchecked)
        return " ".join(sentences) or None

    def source_bytes(self, chunks: Iterable[Array]) -> Iterator[bytes] | None:
        """The WAV file that this one came from, if it was kept whole. `chunks` are this decoder's, unread."""
        if self._header.version != WAV_VERSION or self._start:
            return None
        kinds = {event.kind for _, event in self._reader.scan(salvage=self._salvage)}
        is_kept = EventKind.WRAPPER in kinds and not kinds & {EventKind.LOST_WRAPPER, EventKind.STREAM}
        return self._unwrapped(chunks) if is_kept else None

    def _unwrapped(self, chunks: Iterable[Array]) -> Iterator[bytes]:
        hashed = hashlib.sha256()
        with scratch_file() as wrapper:
            scanned = self._reader.scan(salvage=self._salvage)
            wrapper.writelines(other.data() for other, event in scanned if event.kind == EventKind.WRAPPER)
            wrapper.seek(0)
            for piece in unwrap(wrapper, chunks):
                hashed.update(piece)
                yield piece
        if (
            self.origin
            and not (self.lost or self.unchecked)
            and not self.origin.is_of(digest_text(hashed.digest()))
        ):
            problem = "It does not decode to the bytes that were stored: their checksum differs."
            if not self._salvage:
                raise LungpressError(f"{problem} {SALVAGE_HINT}")
            self.lost.append("some of its source's bytes, whose checksum differs")

    def _take_stream(self) -> None:
        self._header = header = self._reader.header
        self.tags, self.origin = dict(self._reader.metadata.tags), self._reader.metadata.origin
        self.sample_rate: int = header.sample_rate
        self.channels: int = header.channels
        self.coding_rate: int = header.coding_rate
        self.depth: int | None = header.bits or None
        self.is_live, self.has_floats = header.is_live, header.has_floats
        self.has_wrapper = False  # known after the last chunk

    def _chunks(self, *, is_coded: bool) -> Iterator[Array]:
        reader, is_heard = self._reader, True
        reader.set_rate(self.coding_rate if is_coded else self.sample_rate)
        for event in reader:
            if event.kind == EventKind.AUDIO and event.frames and is_heard:
                self._has_audio, audio = True, reader.audio()[:, : self.channels]
                missing = self.channels - audio.shape[1]
                yield np.pad(audio, ((0, 0), (0, missing))) if missing else audio
            elif event.kind == EventKind.STREAM:
                if not self._restart(event):
                    return
                is_heard = reader.set_rate(self.coding_rate if is_coded else self.sample_rate)
            else:
                self._note(event)

    def _restart(self, event: ReaderEvent) -> bool:
        """Whether the stream that begins here goes on in this output."""
        restart = Restart(event.start - self._start, event.byte, self._reader.metadata.tags)
        self.lost[:] = [
            f"the end of the stream that is cut off at {each.start_seconds:.2f} s"
            if isinstance(each, Gap) and each.end_seconds is None
            else each
            for each in self.lost
        ]
        if not self._has_audio:
            self._take_stream()
        misfit = self._misfit()
        follows = not (self._may_split and (misfit or self._reader.header.channels != self.channels))
        self.restarts.append(restart)
        self._on_restart(restart, follows)
        if not follows:
            self._next_start = event.start
        elif misfit:
            self.lost.append(f"{misfit} of the stream from byte {event.byte:,}")
        return follows

    def _misfit(self) -> str | None:
        """What the latest stream would lose in this output."""
        new = self._reader.header
        if new.sample_rate != self.sample_rate and self.sample_rate < LIVE_SAMPLE_RATE_RANGE[0]:
            return "all"  # the core resamples to no lower rate
        if new.channels > self.channels:
            return f"{new.channels - self.channels} of the {new.channels} channels"
        if new.coding_rate > self.sample_rate:
            return f"the sound above {self.sample_rate / 2:,g} Hz"
        if new.depth and (new.depth, new.sample_rate) != (self._header.depth, self.sample_rate):
            return "the exact samples"
        return None

    def _note(self, event: ReaderEvent) -> None:
        if event.kind in (EventKind.GAP, EventKind.UNCHECKED):
            gap = Gap(event.start - self._start, None if event.end < 0 else event.end - self._start)
            (self.lost if event.kind == EventKind.GAP else self.unchecked).append(gap)
        elif event.kind == EventKind.WRAPPER:
            self.has_wrapper = True
        elif event.kind == EventKind.JOINED:
            self.notices.append(f"It starts {event.end:.2f} s into a live stream.")
        elif event.kind == EventKind.NO_END:
            self.notices.append("Its live stream has no end: it is still being written, or was cut off.")
        elif loss := explain_loss(event):
            self.lost.append(loss)
