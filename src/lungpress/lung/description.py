"""What a `.lung` file holds, as its header and blocks tell."""

from dataclasses import dataclass, field
from typing import BinaryIO

from lungpress.lung.container import Reader
from lungpress.lung.live_file import LiveFile
from lungpress.lung.options import BAND_LOW_HZ
from lungpress.lung.origin import Origin
from lungpress.lung.parts import Header, pack_tags


@dataclass(frozen=True)
class Info:
    """What a `.lung` file holds. `kbps` is for one channel, and counts every byte but those of the tags.

    `depth` is the bits a sample of a lossless file, and otherwise None; `floats` says that they are floats.
    With `whole_wav`, the file gives back a WAV file byte for byte. In a `live` file, `blocks` counts the
    packets of one channel.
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
    floats: bool = False
    whole_wav: bool = False


def read_info(file: BinaryIO) -> Info:
    """Describe a file, having checked every checksum of its bytes. Nothing is decoded."""
    reader = Reader(file)
    if reader.header.is_live:
        frames, blocks = LiveFile(reader, [], [], salvage=False).measure()
    else:
        for block in reader.blocks():
            frames, blocks = block.frames or 0, block.number + 1
    counts = {"frames": frames, "size": reader.position, "blocks": blocks}
    return describe(reader.header, reader.tags or {}, reader.origin, bool(reader.wrapper_bytes), **counts)


def tags_cost(header: Header, origin: Origin | None) -> int:
    """The bytes that a file would lose with its tags. It would keep its `origin`."""

    def cost(size: int) -> int:  # the text, its checksum and its size's digits
        return size and size + 4 + (size.bit_length() - 1) // 7

    return cost(header.tag_bytes) - cost(max(0, len(pack_tags({}, origin)) - 4))


def describe(
    header: Header,
    tags: dict[str, str],
    origin: Origin | None = None,
    whole_wav: bool = False,
    *,
    frames: int,
    size: int,
    blocks: int,
) -> Info:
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
        kbps=(size - tags_cost(header, origin)) / 125 / seconds / header.channels,
        blocks=blocks,
        lossless=bool(header.depth),
        depth=header.bits or None,
        tags=tags,
        live=header.is_live,
        floats=header.has_floats,
        whole_wav=whole_wav,
    )
