"""Decompress block by block, in constant memory, from a file that may be a pipe.

    decoder = StreamDecoder(file, salvage=True)
    for chunk in decoder: ...         # (frames, channels) float64
    decoder.lost                      # [Gap(start_seconds, end_seconds), ...], complete after the last chunk

Errors are `LungpressError`s. They do not know the file's name, so a caller puts it in front.
"""

import hashlib
from collections.abc import Iterable, Iterator
from ctypes import c_int32
from typing import BinaryIO

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.container import SALVAGE_HINT, WRAPPED, Reader
from lungpress.lung.core import BLOCK_SAMPLES, JOIN, Status, Tail, library
from lungpress.lung.live_file import LiveFile
from lungpress.lung.lossless import decode_floats, decode_integers
from lungpress.lung.origin import digest_text
from lungpress.lung.parts import Block, Gap
from lungpress.lung.signals import change_rate
from lungpress.lung.wrapper import unwrap


class StreamDecoder:
    """Reads the header on construction. Iterating, once, gives float64 chunks of shape `(frames, channels)`.

    Damage raises an error when it is reached. With `salvage` it becomes silence, and is listed in `lost`, and
    files that were joined to this one follow it. `salvage_live` salvages a live file alone, whose gaps are
    concealed. `notices` tell of no damage.
    """

    def __init__(self, file: BinaryIO, *, salvage: bool = False, salvage_live: bool = False) -> None:
        self._reader, self._salvage = Reader(file, salvage=salvage), salvage
        self._header, self.tags, self.origin = (
            self._reader.header,
            self._reader.tags or {},
            self._reader.origin,
        )
        self._frames: int | None = None
        self._has_audio = False
        self.sample_rate, self.channels = self._header.sample_rate, self._header.channels
        self.coding_rate: int = self._header.coding_rate
        self.depth: int | None = self._header.bits or None
        self.lost: list[Gap | str] = ["the tags"] if self._reader.tags is None else []
        self.notices: list[str] = []
        self.is_live, self.has_floats = self._header.is_live, self._header.has_floats
        self.has_wrapper = False  # known after the last chunk
        self._live = LiveFile(self._reader, self.lost, self.notices, salvage=salvage or salvage_live)

    def __iter__(self) -> Iterator[Array]:
        reader, first, made = self._reader, self._header, 0
        while True:
            known, start = len(self.lost), made / self.sample_rate
            for chunk in self._live.chunks(self.sample_rate) if self._header.is_live else self._resampled():
                made += len(chunk)
                yield chunk
            self.lost[known:] = [
                each.later(start) if isinstance(each, Gap) else each for each in self.lost[known:]
            ]
            if not reader.is_another:
                return
            joined = f"the file that is joined to it at byte {reader.position:,}"
            cut = f"`tail -c +{reader.position + 1}` cuts it out"
            self.lost += [WRAPPED] * bool(reader.wrapper_bytes and self._header is first)
            reader.start_file()
            if not first.goes_on_in(reader.header):
                if not made:
                    raise LungpressError(f"No block is intact before {joined}; {cut}.")
                self.lost.append(f"{joined}, which has another rate, depth or number of channels ({cut})")
                return
            seconds = made / self.sample_rate
            self.lost.append(f"all but the audio of {joined}, which follows from {seconds:.2f} s ({cut})")
            self._header, self._frames = reader.header, None
            self._live = LiveFile(reader, self.lost, self.notices, salvage=True)

    def source_bytes(self, chunks: Iterable[Array]) -> Iterator[bytes] | None:
        """The WAV file that this one came from, if it was kept whole. `chunks` are this decoder's, unread."""
        wrapper = self._reader.wrapper()
        return wrapper and self._checked(unwrap(wrapper, chunks))

    def _checked(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        hashed = hashlib.sha256()
        for piece in pieces:
            hashed.update(piece)
            yield piece
        if self.origin and not self.lost and not self.origin.is_of(digest_text(hashed.digest())):
            problem = "It does not decode to the bytes that were stored: their checksum differs."
            if not self._salvage:
                raise LungpressError(f"{problem} {SALVAGE_HINT}")
            self.lost.append("some of its source's bytes, whose checksum differs")

    def _resampled(self) -> Iterator[Array]:
        made = 0
        for chunk in change_rate(self.coded(), from_hz=self._header.coding_rate, to_hz=self.sample_rate):
            if len(chunk := chunk if self._frames is None else chunk[: self._frames - made]):
                made += len(chunk)
                yield chunk

    def coded(self) -> Iterator[Array]:
        """The chunks at the coding rate."""
        if self.is_live:
            return self._live.chunks(self.coding_rate)
        return map(self._restore, self._blocks()) if self.depth else self._decode()

    def _blocks(self) -> Iterator[Block]:
        """Silent ones stand in for those that are lost."""
        header, expected = self._header, 0
        for block in self._reader.blocks():
            if block.number > expected:
                self.lost.append(Gap(header.seconds_before(expected), header.seconds_before(block.number)))
                yield from (Block(number, [b""] * self.channels) for number in range(expected, block.number))
            self._frames, expected, self._has_audio = block.frames, block.number + 1, True
            yield block
        if not expected and not self._reader.is_another and not self._has_audio:
            raise LungpressError(
                "No block of the file is intact, so nothing can be salvaged. Get another copy."
            )
        if self._frames is None:
            self.lost.append(Gap(header.seconds_before(expected), None))
        self.lost += self._reader.passed
        self.has_wrapper = bool(self._reader.wrapper_bytes)

    def _decode(self) -> Iterator[Array]:
        core, tails, exponent = library(), [Tail() for _ in range(self.channels)], c_int32()
        memory, integers = (
            np.empty(core.lung_decoder_size(), np.uint8),
            np.empty(JOIN + BLOCK_SAMPLES, np.int32),
        )
        samples: Array = np.zeros(0)
        for block in self._blocks():
            samples, fields = np.empty((JOIN + block.samples, self.channels)), block.fields()
            for payload, tail, out in zip(block.payloads, tails, samples.T, strict=True):
                source = memory.ctypes.data, self._header, fields, payload, len(payload)
                if core.lung_decode(*source, tail, integers.ctypes.data, exponent) != Status.OK:
                    raise LungpressError(
                        f"Block {block.number} uses coding mode {payload[0] >> 5}, which this version lacks. "
                        "Upgrade lungpress."
                    )
                np.multiply(integers[: len(out)], 2.0**exponent.value, out=out)
            yield samples[0 if block.number else JOIN : None if block.frames else -JOIN]
        if self._frames is None and len(samples):  # what the next block would have finished
            yield samples[-JOIN:]

    def _restore(self, block: Block) -> Array:
        header, channels, before = self._header, [], None
        for payload in block.payloads:
            if header.has_floats:
                before = decode_floats(payload, block.samples, header.bits)
            else:
                before = decode_integers(payload, block.samples, before)
            if before is None:
                start = header.seconds_before(block.number)
                if not self._salvage:
                    raise LungpressError(
                        f"Block {block.number}, {start:.2f} s into the audio, does not decode to the samples "
                        "that were stored: their checksum differs. Get another copy, or use --salvage."
                    )
                self.lost.append(Gap(start, start + block.samples / self.sample_rate))
                return np.zeros((block.samples, self.channels))
            channels.append(before)
        samples = np.column_stack(channels).astype(np.float64)
        return samples if header.has_floats else samples / 2.0 ** (header.bits - 1)
