"""What a `.lung` file holds, as its header and blocks tell."""

import ctypes
from dataclasses import dataclass, field
from typing import BinaryIO

from lungpress.lung.core import library
from lungpress.lung.declarations import LARGEST_HEADER, EventKind, FileHeader
from lungpress.lung.options import BAND_LOW_HZ
from lungpress.lung.reader import Reader
from lungpress.lung.tags import Metadata


@dataclass(frozen=True)
class Info:
    """What a `.lung` file holds.

    `sample_rate`, `channels`, `frames` and `seconds` are the original's. The `band` that is kept, `"wide"`,
    `"lung"` or `"full"`, reaches from `low_hz` to `high_hz`, which is half of `coding_rate`. `bytes` is the
    file's size. `kbps` is for one channel, and counts every byte but those of the `tags`. `version` is the
    format's. In a `live` file, `blocks` counts the packets of one channel.

    `depth` is the bits a sample of a `lossless` file, and otherwise None; `floats` says that they are floats.
    With `whole_wav`, the file gives back a WAV file byte for byte. `findings_record` is what
    `compress --keep-findings` checked, as it is stored, and otherwise None.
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
    findings_record: str | None = None


def read_info(file: BinaryIO) -> Info:
    """Describe a file, having checked every checksum of its bytes. Nothing is decoded."""
    reader, whole_wav = Reader(file, skip=True), False
    for event in reader:
        whole_wav |= event.kind == EventKind.WRAPPER
        if event.kind == EventKind.STREAM_END:
            counts = {"frames": event.frames, "size": event.byte, "blocks": event.block}
    return describe(reader.header, reader.metadata, whole_wav, **counts)


def has_first_live_mode(file: BinaryIO) -> bool:
    """Whether an intact live file's packets are of mode 0, which names no stream."""
    header, core = Reader(file).header, library()
    size = core.lung_write_header(header, ctypes.create_string_buffer(LARGEST_HEADER))
    file.seek(size + (header.tag_bytes and header.tag_bytes + 4))
    return bool(core.lung_live_stream_id(packet := file.read(header.packet_bytes), len(packet)) < 0)


def describe(
    header: FileHeader, metadata: Metadata, whole_wav: bool, *, frames: int, size: int, blocks: int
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
        kbps=(size - metadata.free_bytes(header.tag_bytes)) / 125 / seconds / header.channels,
        blocks=blocks,
        lossless=bool(header.depth),
        depth=header.bits or None,
        tags=dict(metadata.tags),
        live=header.is_live,
        floats=header.has_floats,
        whole_wav=whole_wav,
        findings_record=metadata.findings,
    )
