"""Compress and decompress block by block, in constant memory, to and from files that may be pipes.

    written = encode_stream(chunks, file, sample_rate=44100, settings=Options(kbps=2))
    if written.notice: ...            # the clip was too short for the ceiling

    decoder = StreamDecoder(file, salvage=True)
    decoder.sample_rate, decoder.channels
    for chunk in decoder: ...         # (frames, channels) float64
    decoder.lost                      # [Gap(start_seconds, end_seconds), ...], complete after the last chunk

    read_info(file)                   # checks every block, and decodes none

Errors are `LungpressError`s. They do not know the file's name, so a caller puts it in front.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import BinaryIO, NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.container import BLOCK_SAMPLES, VERSION, Block, Header, Reader, pack_number
from lungpress.lung.layout import LONGEST
from lungpress.lung.options import (
    BAND_LOW_HZ,
    DEFAULT_KBPS,
    Options,
)
from lungpress.lung.payload import Content, Context, read_payload
from lungpress.lung.search import SILENCE, encode_to_snr, encode_within
from lungpress.lung.signals import change_rate, cut_blocks, fold_joins, high_pass
from lungpress.lung.source import Source
from lungpress.lung.tables import load_tables

__all__ = ["Gap", "Info", "Options", "StreamDecoder", "Written", "encode_stream", "read_info"]

_BLOCKS_A_GROUP = 6  # blocks that share a step and a budget, so that bits go where the sound is


@dataclass(frozen=True)
class Info:
    """What a `.lung` file holds. `kbps` is for one channel, and counts every byte."""

    version: int
    sample_rate: int
    channels: int
    frames: int
    seconds: float
    band: str
    low_hz: float
    high_hz: float
    coding_rate: int
    bytes: int
    kbps: float
    blocks: int


class Written(NamedTuple):
    """`notice` is a sentence for the user if the clip was too short for the ceiling, and otherwise None."""

    info: Info
    notice: str | None


class Gap(NamedTuple):
    """Audio that salvage could not recover. `end_seconds` is None if the file's end is lost."""

    start_seconds: float
    end_seconds: float | None

    def __str__(self) -> str:
        end = "the end" if self.end_seconds is None else f"{self.end_seconds:.2f} s"
        return f"{self.start_seconds:.2f} s to {end}"


def encode_stream(chunks: Iterable[Array], file: BinaryIO, *, sample_rate: int, settings: Options) -> Written:
    """Compress float chunks of shape `(frames, channels)` or `(frames,)`. They may be cut anywhere."""
    source = Source(chunks, sample_rate)
    header = Header(
        source.sample_rate, source.channels, settings.band, min(source.sample_rate, int(settings.coding_rate))
    )
    low_hz = BAND_LOW_HZ[header.band]
    if header.lowest >= 1:
        raise LungpressError(f"Audio at {sample_rate} Hz has nothing above {low_hz} Hz. Use the full band.")
    resampled = change_rate(source, from_hz=header.sample_rate, to_hz=header.coding_rate)
    blocks = cut_blocks(high_pass(resampled, low_hz=low_hz, rate=header.coding_rate))
    bytes_a_second = 125 * (settings.kbps or DEFAULT_KBPS) * header.channels
    file.write(header.pack())
    size, count, silenced = len(header.pack()), 0, False
    for group, is_last in _groups(blocks, max(1, _BLOCKS_A_GROUP // header.channels)):
        frames = [None] * (len(group) - 1) + [source.frames if is_last else None]
        empty = [Block(count + place, [b""] * header.channels, end) for place, end in enumerate(frames)]
        seconds = source.frames / header.sample_rate if is_last else header.seconds_before(count + len(group))
        spare = int(seconds * bytes_a_second) - size - sum(len(block.pack(header)) for block in empty)
        channels = []
        for channel in range(header.channels):
            audible = {
                count + place: block[:, channel]
                for place, block in enumerate(group)
                if np.abs(block[:, channel]).max() > SILENCE
            }
            payloads = _encode_channel(audible, spare // (header.channels - channel), header, settings.snr_db)
            spare -= sum(map(_payload_cost, payloads))
            silenced |= bool(audible) and not any(payloads)
            channels.append(dict(zip(audible, payloads, strict=True)))
        for block in empty:
            packed = block._replace(payloads=[channel.get(block.number, b"") for channel in channels]).pack(
                header
            )
            file.write(packed)
            size += len(packed)
        count += len(group)
    info = _describe(header, source.frames, size, count)
    if settings.snr_db is not None or not (silenced or spare < 0):
        return Written(info, None)
    notice = (
        f"{info.seconds:.3g} s of audio is too short for {settings.kbps or DEFAULT_KBPS:g} kbit/s: the "
        f"smallest valid file was written, which takes {size} bytes and decodes to silence. "
        "Raise the rate, or ask for an SNR."
    )
    return Written(info, notice)


class StreamDecoder:
    """Reads the header on construction. Iterating, once, gives float64 chunks of shape `(frames, channels)`.

    Damage raises an error when it is reached. With `salvage` it becomes silence, and is listed in `lost`.
    """

    def __init__(self, file: BinaryIO, *, salvage: bool = False) -> None:
        self._reader, self._salvage = Reader(file), salvage
        self._frames: int | None = None
        self.sample_rate, self.channels = self._reader.header.sample_rate, self._reader.header.channels
        self.lost: list[Gap] = []

    def __iter__(self) -> Iterator[Array]:
        made = 0
        for chunk in change_rate(
            self._trimmed(), from_hz=self._reader.header.coding_rate, to_hz=self.sample_rate
        ):
            if len(chunk := chunk if self._frames is None else chunk[: self._frames - made]):
                made += len(chunk)
                yield chunk

    def _trimmed(self) -> Iterator[Array]:
        for number, block in enumerate(fold_joins(self._blocks(), undo=True)):
            yield (
                block
                if self._frames is None
                else block[: self._reader.header.coded_samples(self._frames) - number * BLOCK_SAMPLES]
            )

    def _blocks(self) -> Iterator[Array]:
        header, expected = self._reader.header, 0
        for block in self._reader.blocks(salvage=self._salvage):
            if block.number > expected:
                self.lost.append(Gap(header.seconds_before(expected), header.seconds_before(block.number)))
                yield from (np.zeros((BLOCK_SAMPLES, self.channels)) for _ in range(expected, block.number))
            self._frames, expected = block.frames, block.number + 1
            samples = np.zeros((_padded_length(block, header), self.channels))
            for channel, content in read_contents(block, header):
                samples[:, channel] = content.samples()
            yield samples
        if not expected:
            raise LungpressError(
                "No block of the file is intact, so nothing can be salvaged. Get another copy."
            )
        if self._frames is None:
            self.lost.append(Gap(header.seconds_before(expected), None))


def read_info(file: BinaryIO) -> Info:
    """Describe a file, having checked all of it for damage."""
    reader = Reader(file)
    for block in reader.blocks():
        last = block
    return _describe(reader.header, last.frames or 0, reader.position, last.number + 1)


def read_contents(block: Block, header: Header) -> Iterator[tuple[int, Content]]:
    """The number and content of each channel that is not silent."""
    for channel, payload in enumerate(block.payloads):
        if payload:
            yield (
                channel,
                read_payload(_context(block.number, header), payload, _padded_length(block, header)),
            )


def _padded_length(block: Block, header: Header) -> int:
    return -(-block.samples(header) // LONGEST) * LONGEST


def _context(number: int, header: Header) -> Context:
    return Context(number, header.coding_rate, header.lowest, load_tables())


def _payload_cost(payload: bytes) -> int:
    """The bytes that a payload adds to a block over an empty one."""
    return len(payload) + len(pack_number(len(payload))) - 1


def _encode_channel(blocks: dict[int, Array], size: int, header: Header, snr_db: float | None) -> list[bytes]:
    if not blocks or (snr_db is None and size <= 0):
        return [b""] * len(blocks)
    samples, contexts = list(blocks.values()), [_context(number, header) for number in blocks]
    if snr_db is None:
        return encode_within(samples, contexts, size, cost=_payload_cost)
    return encode_to_snr(samples, contexts, snr_db)


def _groups(blocks: Iterator[Array], size: int) -> Iterator[tuple[Sequence[Array], bool]]:
    """Runs of `size` blocks, and whether each is the last. The final block, maybe tiny, is never alone."""
    held = list(islice(blocks, size + 2))
    while len(held) > size + 1:
        yield held[:size], False
        held = held[size:] + list(islice(blocks, size))
    yield held, True


def _describe(header: Header, frames: int, size: int, blocks: int) -> Info:
    seconds = frames / header.sample_rate
    return Info(
        version=VERSION,
        sample_rate=header.sample_rate,
        channels=header.channels,
        frames=frames,
        seconds=seconds,
        band=header.band,
        low_hz=float(BAND_LOW_HZ[header.band]),
        high_hz=header.coding_rate / 2,
        coding_rate=header.coding_rate,
        bytes=size,
        kbps=size / 125 / seconds / header.channels,
        blocks=blocks,
    )
