"""Compress in constant memory, to a file that may be a pipe.

Errors are `LungpressError`s. They do not know the file's name, so a caller puts it in front.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import BinaryIO, NamedTuple

from lungpress.base.arrays import Array
from lungpress.lung.declarations import WriterKind, WriterOptions, WriterSummary
from lungpress.lung.description import Info, describe
from lungpress.lung.options import BAND_LOW_HZ, DEFAULT_BAND, DEFAULT_KBPS, TUNES, Options
from lungpress.lung.origin import Origin
from lungpress.lung.source import Source
from lungpress.lung.tags import Metadata
from lungpress.lung.wrapper import WrapperWriter
from lungpress.lung.writer import Writer, live_options

_MAX_SHARE_ABOVE = 0.5
_SNR_SLACK_DB = 0.05  # what rounds to the SNR that was asked for


class Written(NamedTuple):
    """`notices` tell the user of a ceiling or an SNR that could not be met, and of sound above the band."""

    info: Info
    notices: list[str]


def encode_stream(
    chunks: Iterable[Array],
    file: BinaryIO,
    *,
    sample_rate: int,
    settings: Options,
    tags: Mapping[str, str] | None = None,
    depth: int = 0,
    floats: bool = False,
    origin: Origin | None = None,
    findings: str | None = None,
    wrapper: WrapperWriter | None = None,
) -> Written:
    """Compress float chunks of shape `(frames, channels)` or `(frames,)`. They may be cut anywhere.

    Lossless `settings` need the `depth` in bits of the integers, or the `floats`, that the chunks stand for,
    and may keep a `wrapper`. The `origin` counts toward a ceiling. The tags and `findings` do not, and so
    change no sample.
    """
    if settings.lossless:
        options = WriterOptions(kind=WriterKind.LOSSLESS, depth=depth + floats, has_wrapper=bool(wrapper))
    else:
        options = WriterOptions(
            kind=WriterKind.LOSSY,
            kbps=settings.kbps or 0,
            snr_db=settings.snr_db or 0,
            band=list(BAND_LOW_HZ).index(settings.band),
            tune=TUNES.index(settings.tune),
            coding_rate=int(settings.coding_rate),
        )
    metadata = Metadata({} if tags is None else tags, origin, findings)
    source = Source(wrapper.watch(chunks) if wrapper else chunks, sample_rate)
    summary = _write(source, file, options, metadata)
    summary.bytes += sum(map(file.write, wrapper.pack())) if wrapper else 0
    info = _describe(summary, metadata, whole_wav=bool(wrapper))
    return Written(info, list(_notices(summary, info, settings)))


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
    """Write a live file, which is valid after each packet. Each is flushed as soon as it is ready.

    A `plan`, a packet's samples and bytes, takes the place of the rate and the size.
    """
    source, metadata = Source(chunks, sample_rate), Metadata(tags or {})
    options = live_options(WriterKind.LIVE_FILE, sample_rate, kbps, max_packet_bytes, band)
    if plan:
        options.kbps, (options.packet_samples, options.max_packet_bytes) = 0, plan
    return _describe(_write(source, file, options, metadata), metadata)


def plan_live(
    kbps: float, max_packet_bytes: int | None, *, sample_rate: int, channels: int
) -> tuple[int, int]:
    """The samples and bytes that a live file's packets would have."""
    options = live_options(WriterKind.LIVE_FILE, sample_rate, kbps, max_packet_bytes, DEFAULT_BAND)
    options.channels = channels
    header = Writer(options).summary.header
    return header.packet_samples, header.packet_bytes


def _write(source: Source, file: BinaryIO, options: WriterOptions, metadata: Metadata) -> WriterSummary:
    options.sample_rate, options.channels = source.sample_rate, source.channels
    options.tags = metadata.pack() or None
    options.origin = str(metadata.origin).encode() if metadata.origin else None
    writer = Writer(options)

    def pieces() -> Iterator[bytes]:
        for chunk in source:
            yield from writer.put(chunk)
        yield from writer.end()

    for piece in pieces():
        file.write(piece)
        if options.kind == WriterKind.LIVE_FILE:
            file.flush()
    return writer.summary


def _describe(summary: WriterSummary, metadata: Metadata, *, whole_wav: bool = False) -> Info:
    counts = {"frames": summary.frames, "size": summary.bytes, "blocks": summary.blocks}
    return describe(summary.header, metadata, whole_wav, **counts)


def _notices(summary: WriterSummary, info: Info, settings: Options) -> Iterator[str]:
    if summary.is_starved:
        yield (
            f"{info.seconds:.3g} s of audio is too short for {settings.kbps or DEFAULT_KBPS:g} kbit/s: the "
            f"smallest valid file was written, which takes {info.bytes} bytes and decodes to silence. "
            "Raise the rate, or ask for an SNR."
        )
    if settings.snr_db is not None and summary.snr_db < settings.snr_db - _SNR_SLACK_DB:
        yield (
            f"An SNR of {settings.snr_db:g} dB was asked for, and only {summary.snr_db:.1f} dB was reached. "
            "To keep more, use --lossless (lossless=True in Python)."
        )
    if summary.share_above > _MAX_SHARE_ABOVE:
        yield (
            f"Most of this sound lies above {info.high_hz:,g} Hz, and is not kept. "
            "To keep it, raise --coding-rate (coding_rate in Python)."
        )
