"""What a `.lung` file holds, as its header and blocks tell."""

from dataclasses import dataclass, field
from typing import BinaryIO

from lungpress.lung.container import Header, Reader
from lungpress.lung.live_file import LiveFile
from lungpress.lung.options import BAND_LOW_HZ


@dataclass(frozen=True)
class Info:
    """What a `.lung` file holds. `kbps` is for one channel, and counts every byte but those of the tags.

    `depth` is the bits a sample of a lossless file, and otherwise None. In a `live` file, `blocks` counts
    the packets of one channel.
    """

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
    lossless: bool = False
    depth: int | None = None
    tags: dict[str, str] = field(default_factory=dict, hash=False)
    live: bool = False


def read_info(file: BinaryIO) -> Info:
    """Describe a file, having checked every checksum of its bytes. Nothing is decoded."""
    reader = Reader(file)
    if reader.header.is_live:
        frames, blocks = LiveFile(reader, [], [], salvage=False).measure()
    else:
        for block in reader.blocks():
            frames, blocks = block.frames or 0, block.number + 1
    return describe(reader.header, reader.tags or {}, frames=frames, size=reader.position, blocks=blocks)


def tags_cost(header: Header) -> int:
    """The bytes that a file would lose with its tags: themselves, their checksum and their size's digits."""
    return header.tag_bytes and header.tag_bytes + 4 + (header.tag_bytes.bit_length() - 1) // 7


def describe(header: Header, tags: dict[str, str], *, frames: int, size: int, blocks: int) -> Info:
    seconds = frames / header.sample_rate
    return Info(
        version=header.version,
        sample_rate=header.sample_rate,
        channels=header.channels,
        frames=frames,
        seconds=seconds,
        band=header.band_name,
        low_hz=float(BAND_LOW_HZ[header.band_name]),
        high_hz=header.coding_rate / 2,
        coding_rate=header.coding_rate,
        bytes=size,
        kbps=(size - tags_cost(header)) / 125 / seconds / header.channels,
        blocks=blocks,
        lossless=bool(header.depth),
        depth=header.depth or None,
        tags=tags,
        live=header.is_live,
    )
