"""Decompress block by block, in constant memory, from a file that may be a pipe.

    decoder = StreamDecoder(file, salvage=True)
    for chunk in decoder: ...         # (frames, channels) float64
    decoder.lost                      # [Gap(start_seconds, end_seconds), ...], complete after the last chunk

Errors are `LungpressError`s. They do not know the file's name, so a caller puts it in front.
"""

from collections.abc import Iterator
from ctypes import c_int32
from typing import BinaryIO

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.container import Block, Gap, Reader
from lungpress.lung.core import BLOCK_SAMPLES, JOIN, Status, Tail, library
from lungpress.lung.live_file import LiveFile
from lungpress.lung.signals import change_rate


class StreamDecoder:
    """Reads the header on construction. Iterating, once, gives float64 chunks of shape `(frames, channels)`.

    Damage raises an error when it is reached. With `salvage` it becomes silence, and is listed in `lost`.
    `salvage_live` does so for a live file alone, whose gaps are concealed. `notices` tell of no damage.
    """

    def __init__(self, file: BinaryIO, *, salvage: bool = False, salvage_live: bool = False) -> None:
        self._reader, self._salvage = Reader(file, salvage=salvage), salvage
        self._header, self.tags = self._reader.header, self._reader.tags or {}
        self._frames: int | None = None
        self.sample_rate, self.channels = self._header.sample_rate, self._header.channels
        self.coding_rate: int = self._header.coding_rate
        self.depth: int | None = self._header.depth or None
        self.lost: list[Gap | str] = ["the tags"] if self._reader.tags is None else []
        self.notices: list[str] = []
        self.is_live = self._header.is_live
        self._live = LiveFile(self._reader, self.lost, self.notices, salvage=salvage or salvage_live)

    def __iter__(self) -> Iterator[Array]:
        return self._live.chunks(self.sample_rate) if self.is_live else self._resampled()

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
            self._frames, expected = block.frames, block.number + 1
            yield block
        if not expected:
            raise LungpressError(
                "No block of the file is intact, so nothing can be salvaged. Get another copy."
            )
        if self._frames is None:
            self.lost.append(Gap(header.seconds_before(expected), None))

    def _decode(self) -> Iterator[Array]:
        core, tails, exponent = library(), [Tail() for _ in range(self.channels)], c_int32()
        memory, integers = (
            np.empty(core.lung_decoder_size(), np.uint8),
            np.empty(JOIN + BLOCK_SAMPLES, np.int32),
        )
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
        if self._frames is None:  # what the next block would have finished
            yield samples[-JOIN:]

    def _restore(self, block: Block) -> Array:
        integers, before = np.empty((self.channels, block.samples), np.int32), None
        for payload, out in zip(block.payloads, integers, strict=True):
            if library().lung_decode_lossless(payload, len(payload), before, len(out), out.ctypes.data):
                start = self._header.seconds_before(block.number)
                if not self._salvage:
                    raise LungpressError(
                        f"Block {block.number}, {start:.2f} s into the audio, does not decode to the samples "
                        "that were stored: their checksum differs. Get another copy, or use --salvage."
                    )
                self.lost.append(Gap(start, start + block.samples / self.sample_rate))
                return np.zeros((block.samples, self.channels))
            before = out.ctypes.data
        return np.ascontiguousarray(integers.T) / 2.0 ** (self._header.depth - 1)
