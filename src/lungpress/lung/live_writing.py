"""Write a live `.lung` file, which is valid after each packet and may be a pipe."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import BinaryIO

from lungpress.base.arrays import Array
from lungpress.lung.core import LARGEST_PACKET, LIVE_RATE, LIVE_SAMPLES, VERSION
from lungpress.lung.description import Info, describe
from lungpress.lung.live_encoder import Encoder, PlannedEncoder, plan_packets
from lungpress.lung.live_file import rows_a_header
from lungpress.lung.options import BAND_LOW_HZ, DEFAULT_BAND, DEFAULT_KBPS
from lungpress.lung.parts import Header, pack_tags
from lungpress.lung.source import Source


def write_live(
    chunks: Iterable[Array],
    file: BinaryIO,
    *,
    sample_rate: int,
    kbps: float = DEFAULT_KBPS,
    max_packet_bytes: int | None = None,
    band: str = DEFAULT_BAND,
    tags: Mapping[str, str] | None = None,
    plan: tuple[int, int] | None = None,
) -> Info:
    """Each packet is flushed as soon as it is ready. A `plan` takes the place of the rate and the size."""
    source, packed_tags = Source(chunks, sample_rate), pack_tags(tags or {})
    fields = VERSION, list(BAND_LOW_HZ).index(band), source.channels, source.sample_rate, LIVE_RATE, 0
    plan = plan or plan_file(kbps, max_packet_bytes, sample_rate=source.sample_rate, channels=source.channels)
    encoders = [PlannedEncoder(sample_rate, plan, band=band) for _ in range(source.channels)]
    header, size = Header(*fields, max(0, len(packed_tags) - 4), *plan), 0
    opening, repeat = header.pack() + packed_tags, Header(*fields, 0, *plan).pack()
    for number, row in enumerate(_rows(source, encoders)):
        lead = b"" if number % rows_a_header(header.packet_samples) else repeat if number else opening
        size += file.write(lead + b"".join(row))
        file.flush()
    return describe(header, dict(tags or {}), frames=source.frames, size=size, blocks=number + 1)


def plan_file(
    kbps: float, max_packet_bytes: int | None, *, sample_rate: int, channels: int
) -> tuple[int, int]:
    """A packet's samples and bytes. The repeats of the header count toward `kbps`."""
    longest = Header(VERSION, 0, channels, sample_rate, LIVE_RATE, 0, 0, LIVE_SAMPLES, LARGEST_PACKET).pack()
    return plan_packets(kbps, max_packet_bytes, reserved=-(-len(longest) // channels))


def _rows(source: Source, encoders: Sequence[Encoder]) -> Iterator[Sequence[bytes]]:
    for chunk in source:
        yield from zip(*(each.encode(own) for each, own in zip(encoders, chunk.T, strict=True)), strict=True)
    yield from zip(*(each.flush() for each in encoders), strict=True)
