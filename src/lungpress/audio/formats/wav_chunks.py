"""Walk a WAV file or stream from its first byte to its last, and find its runs of samples.

A file has one run. Files joined by `cat`, and senders that repeat their header, give more. The RIFF size is
ignored.
"""

import io
import struct
from collections.abc import Iterator
from dataclasses import dataclass

from lungpress.audio.formats import extent
from lungpress.audio.formats.access import FileBytes
from lungpress.audio.formats.extent import Chunk, Chunking
from lungpress.audio.formats.joined import starts_a_file
from lungpress.audio.formats.wav_samples import PCM, Format, read_format
from lungpress.audio.stream import Notify, Unreadable
from lungpress.audio.tags import Tags, chunk, gather, read_wav_chunk

_TRAILERS = (
    rb"LIST|id3 |ID3 |bext|cue |JUNK|junk|smpl|iXML|_PMX|PEAK|guan|MD5 |fmt "
    rb"|fact|cart|axml|wamd|DISP|acid|inst|plst|levl|FLLR|PAD "
)
_LARGEST_CHUNK = 1 << 26  # that is kept in memory


@dataclass
class SampleRun:
    """`ends` yields how far the samples are known to go. It must be used up before the walk goes on."""

    format: Format
    header: int  # where the one above it starts
    start: int
    stated: int | None  # its size
    ends: Iterator[int]
    md5: bytes | None = None  # known once the walk has passed the chunks after it


class WavWalk:
    def __init__(self, source: FileBytes, notify: Notify) -> None:
        self._source, self._notify = source, notify
        self._position = self._header = 0
        self._order, self._format, self._long_size = "<", b"", 0
        self._run: SampleRun | None = None  # the last since a header
        self._is_open = False  # its size was not stated, so more samples may follow a chunk
        self._md5: bytes | None = None
        self._tag_chunks: list[tuple[bytes, bytes, str]] = []

    def runs(self) -> Iterator[SampleRun]:
        source, chunks = self._source, 0
        while source.at(position := self._position, 1) and (chunks := chunks + 1) < extent.MOST_CHUNKS:
            found = extent.chunk_at(source, self._chunking, position)
            if extent.is_header(source, position):
                self._enter_header()
            elif found and found.name == b"data":
                yield self._start_run(found)
                chunks = 0 if self._position > found.start else chunks
            elif self._run and starts_a_file(source.at(position, 64)):
                raise Unreadable(f"a file of another format is joined to it at byte {position:,}")
            elif size := self._size_of(found):
                if found:
                    self._read_chunk(found)
                self._position = extent.after_padding(source, self._chunking, position, size)
            elif self._run and self._is_open:
                yield self._run_from(position, None)
            else:
                self._pass_stray_bytes()
            if self._run and self._md5:
                self._run.md5 = self._md5
        if not self._run and not self._header:
            read_format(self._format, self._order)
            raise Unreadable("its WAV header has no samples after it")
        if chunks >= extent.MOST_CHUNKS:
            raise Unreadable(f"it has over {extent.MOST_CHUNKS:,} chunks in a row")

    def tags(self) -> Tags:
        """Those under the first header that the walk has passed."""
        pairs: list[tuple[str, str]] = []
        for name, body, order in self._tag_chunks:
            pairs += _id3_tags(body).items() if name.lower() == b"id3 " else read_wav_chunk(name, body, order)
        return gather(pairs)

    @property
    def _chunking(self) -> Chunking:
        return Chunking(f"{self._order}4sI", 2, _TRAILERS)

    def _enter_header(self) -> None:
        self._order = ">" if self._source.at(self._position, 4) == b"RIFX" else "<"
        self._format, self._long_size, self._run, self._md5 = b"", 0, None, None
        self._header = self._position
        self._position += 12

    def _size_of(self, found: Chunk | None) -> int | None:
        """Before the samples, a chunk is believed whatever its name."""
        if self._run or not found:
            return extent.skip(self._source, self._chunking, self._position)
        if found.size > max(self._source.reach, _LARGEST_CHUNK):
            raise Unreadable("its WAV header is too long")
        return 8 + found.size

    def _read_chunk(self, found: Chunk) -> None:
        name, start, size = found
        if name == b"fmt " and not self._format:
            self._format = self._source.at(start, min(size, 1024))
        elif name == b"ds64":
            self._long_size = int.from_bytes(self._source.at(start + 8, 8), "little")
        elif name == b"MD5 " and size == 16:
            self._md5 = self._source.at(start, size)
        elif name in (b"LIST", b"bext", b"id3 ", b"ID3 ") and not self._header:
            self._tag_chunks.append((name, self._source.at(start, min(size, _LARGEST_CHUNK)), self._order))

    def _start_run(self, data: Chunk) -> SampleRun:
        size = self._long_size or data.size
        stated = extent.stated_size(size, bits=64 if self._long_size else 32)
        later: Chunk | None = data._replace(size=size)
        for _ in range(extent.MOST_CHUNKS):  # the format may come after the samples
            if self._format or not later or later.size > self._source.reach:
                break
            position = extent.after_padding(self._source, self._chunking, later.start, later.size)
            if (later := extent.chunk_at(self._source, self._chunking, position)) and later.name == b"fmt ":
                self._read_chunk(later)
        return self._run_from(data.start, stated)

    def _run_from(self, start: int, stated: int | None) -> SampleRun:
        form = read_format(self._format, self._order)
        if form.rates_disagree and not self._run and not self._header:
            self._notify(
                f"has a header whose {form.byte_rate:,} bytes a second do not fit its rate of "
                f"{form.sample_rate:,} Hz. The rate is believed."
            )
        self._run = SampleRun(form, self._header, start, stated, self._ends(form, start, stated))
        return self._run

    def _ends(self, form: Format, start: int, stated: int | None) -> Iterator[int]:
        end = start
        for later in extent.sample_ends(self._source, self._chunking, start, stated):
            yield min(end := later, max(start, later - 1))
        self._position = end
        if end - start == stated:
            self._position = extent.after_padding(self._source, self._chunking, start, stated)
        elif form.bits * form.channels == 8 and end > start and not (end - start) % 2:
            last, following = self._source.at(end - 1, 1), self._source.at(end, 1)
            end -= last == b"\0" and bool(following)  # a pad byte, which would be a click at full scale
        self._is_open = end - start != stated
        extent.compare_sizes(stated, end - start, self._notify)
        yield end

    def _pass_stray_bytes(self) -> None:
        start = position = self._position
        has_content = False
        for end in extent.sample_ends(self._source, self._chunking, start, None):
            has_content |= bool(self._source.at(position, end - position).strip(b"\0"))
            self._source.release(position := end)
        self._position = max(position, start + 1)
        if has_content and position - start >= extent.STRAY_BYTES:
            self._notify(
                f"has {position - start:,} bytes from byte {start:,} on that are in no chunk, "
                "and are not read as sound."
            )


def _id3_tags(body: bytes) -> Tags:
    """FFmpeg is shown this chunk alone, so that it does not give the others again under its own names."""
    from lungpress.audio.formats.ffmpeg import tags_by_ffmpeg

    chunks = chunk(b"fmt ", struct.pack("<HHIIHH", PCM, 1, 8000, 8000, 1, 8)) + chunk(b"id3 ", body)
    return tags_by_ffmpeg(io.BytesIO(chunk(b"RIFF", b"WAVE" + chunks + chunk(b"data", bytes(2)))))
