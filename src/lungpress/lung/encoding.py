"""Compress block by block, in constant memory, to a file that may be a pipe.

Errors are `LungpressError`s. They do not know the file's name, so a caller puts it in front.
"""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from ctypes import c_uint32
from itertools import accumulate, islice, pairwise
from typing import BinaryIO, NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.core import (
    BLOCK_SAMPLES,
    JOIN,
    LARGEST_PAYLOAD,
    VERSION,
    WAV_VERSION,
    Aim,
    Run,
    Status,
    library,
)
from lungpress.lung.description import Info, describe, tags_cost
from lungpress.lung.lossless import encode_floats, encode_integers
from lungpress.lung.options import BAND_LOW_HZ, DEFAULT_KBPS, Options
from lungpress.lung.origin import Origin
from lungpress.lung.outside import BandWatch
from lungpress.lung.parts import Block, Header, pack_tags, pack_wrapper
from lungpress.lung.signals import change_rate, high_pass, regroup
from lungpress.lung.source import Source
from lungpress.lung.wrapper import WrapperWriter

_BLOCKS_A_RUN = 6  # blocks that share a step and a budget, so that bits go where the sound is
_SILENCE = 1e-30  # the core writes nothing for a block that stays under this


class Written(NamedTuple):
    """`notices` tell the user of a clip too short for its ceiling, and of sound outside the band."""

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
    wrapper: WrapperWriter | None = None,
) -> Written:
    """Compress float chunks of shape `(frames, channels)` or `(frames,)`. They may be cut anywhere.

    Lossless `settings` need the `depth` in bits of the integers, or the `floats`, that the chunks stand for,
    and may keep a `wrapper`. The `origin` counts toward a ceiling, and the tags do not.
    """
    source = Source(wrapper.watch(chunks) if wrapper else chunks, sample_rate)
    packed_tags = pack_tags({} if tags is None else tags, origin)
    header = Header(
        version=WAV_VERSION if settings.lossless and (floats or wrapper) else VERSION,
        band=list(BAND_LOW_HZ).index("full" if settings.lossless else settings.band),
        channels=source.channels,
        sample_rate=source.sample_rate,
        coding_rate=source.sample_rate
        if settings.lossless
        else min(source.sample_rate, int(settings.coding_rate)),
        depth=depth + floats if settings.lossless else 0,
        tag_bytes=max(0, len(packed_tags) - 4),
    )
    if 2 * (low_hz := BAND_LOW_HZ[header.band_name]) >= header.coding_rate:
        raise LungpressError(f"Audio at {sample_rate} Hz has nothing above {low_hz} Hz. Use the full band.")
    file.write(opening := header.pack() + packed_tags)
    lossy = _LossyBlocks(source, header, settings, spent=len(opening) - tags_cost(header, origin))
    size = len(opening)
    for block in _lossless_blocks(source, header) if settings.lossless else lossy:
        file.write(packed := block.pack(header))
        size += len(packed)
    if header.version == WAV_VERSION:
        size += sum(map(file.write, pack_wrapper(wrapper.scratch if wrapper else io.BytesIO())))
    counts = {"frames": source.frames, "size": size, "blocks": block.number + 1}
    info = describe(header, dict(tags or {}), origin, bool(wrapper), **counts)
    notice = (
        f"{info.seconds:.3g} s of audio is too short for {settings.kbps or DEFAULT_KBPS:g} kbit/s: the "
        f"smallest valid file was written, which takes {size} bytes and decodes to silence. "
        "Raise the rate, or ask for an SNR."
    )
    return Written(info, [notice] * lossy.is_starved + ([] if settings.lossless else lossy.band.notices()))


class _LossyBlocks:
    """Iterating encodes the source. `spent` counts the bytes that its ceiling has had to pay for."""

    def __init__(self, source: Source, header: Header, settings: Options, *, spent: int) -> None:
        self._source, self._header, self._settings, self._spent = source, header, settings, spent
        self.is_starved = False
        low_hz, high_hz = BAND_LOW_HZ[header.band_name], header.coding_rate / 2
        self.band = BandWatch(sample_rate=header.sample_rate, low_hz=low_hz, high_hz=high_hz)

    def __iter__(self) -> Iterator[Block]:
        source, header, first, before = self._source, self._header, 0, None
        resampled = change_rate(self.band.watch(source), from_hz=header.sample_rate, to_hz=header.coding_rate)
        filtered = high_pass(resampled, low_hz=BAND_LOW_HZ[header.band_name], rate=header.coding_rate)
        blocks = regroup((chunk.astype(np.float32) for chunk in filtered), BLOCK_SAMPLES)
        for run, following in _runs(blocks, max(1, _BLOCKS_A_RUN // header.channels)):
            count = -(-len(run) // BLOCK_SAMPLES)
            empty = [Block(first + place, [b""] * header.channels) for place in range(count)]
            seconds = header.seconds_before(first + count)
            if following is None:
                empty[-1], seconds = (
                    empty[-1]._replace(frames=source.frames),
                    source.frames / header.sample_rate,
                )
            parts = run, before, None if following is None else following[:JOIN]
            for block, payloads in zip(empty, self._encode_run(parts, empty, seconds), strict=True):
                yield block._replace(payloads=payloads)
            first, before = first + count, run[-JOIN:]

    def _encode_run(
        self, parts: Sequence[Array | None], empty: Sequence[Block], seconds: float
    ) -> Iterator[Sequence[bytes]]:
        """Each block's payloads. The file may take `seconds` of its ceiling by the run's end."""
        header, settings, channels = self._header, self._settings, []
        allowed = int(seconds * 125 * (settings.kbps or DEFAULT_KBPS) * header.channels)
        self._spent += sum(len(block.pack(header)) for block in empty)
        for channel in range(header.channels):
            own = [None if part is None else np.ascontiguousarray(part[:, channel]) for part in parts]
            share = max(0, allowed - self._spent) // (header.channels - channel)
            channels.append(payloads := _encode_channel(header, own, empty[0].number, share, settings))
            self._spent += sum(
                len(each) + (len(each) >= 1 << 7) + (len(each) >= 1 << 14) for each in payloads
            )
            if settings.snr_db is None and not any(payloads):
                self.is_starved |= self._spent > allowed or bool(np.abs(np.asarray(own[0])).max() > _SILENCE)
        return zip(*channels, strict=True)


def _encode_channel(
    header: Header, parts: Sequence[Array | None], first: int, size: int, settings: Options
) -> list[bytes]:
    """`parts` are float32: a run's samples, and those before and after it."""
    core, count = library(), len(np.asarray(parts[0]))
    blocks, aim = -(-count // BLOCK_SAMPLES), Aim[settings.tune if settings.snr_db is None else "snr"]
    addresses = (None if part is None else part.ctypes.data for part in parts)
    run = Run(*addresses, count, first, aim, min(size, blocks * LARGEST_PAYLOAD), settings.snr_db or 0)
    memory, out = (
        np.empty(each, np.uint8) for each in (core.lung_encoder_size(blocks), blocks * LARGEST_PAYLOAD)
    )
    sizes = (c_uint32 * blocks)()
    if (status := core.lung_encode(memory.ctypes.data, header, run, out.ctypes.data, sizes)) != Status.OK:
        raise RuntimeError(f"the core refused checked audio: {Status(status).name}")
    return [out[start:end].tobytes() for start, end in pairwise(accumulate(sizes, initial=0))]


def _lossless_blocks(source: Source, header: Header) -> Iterator[Block]:
    for number, (block, following) in enumerate(_runs(regroup(source, BLOCK_SAMPLES), 1, spare=0)):
        if header.has_floats:
            payloads = [encode_floats(channel, header.bits) for channel in block.T]
        elif (integers := as_integers(block, header.bits)) is not None:
            channels = list(np.ascontiguousarray(integers.T))
            payloads = list(map(encode_integers, channels, [None, *channels]))
        else:
            raise LungpressError(
                f"The audio is not {header.bits}-bit integers, and lossless coding keeps no others. "
                "Export it with 16, 24 or 32-bit integer samples, or compress it with loss."
            )
        yield Block(number, payloads, source.frames if following is None else None)


def as_integers(samples: Array, depth: int) -> Array | None:
    """The integers of `depth` bits that the floats stand for exactly, if there are such."""
    full_scale = 2.0 ** (depth - 1)
    scaled = np.asarray(samples, np.float64) * full_scale
    fits = (scaled == np.rint(scaled)) & (scaled >= -full_scale) & (scaled < full_scale)
    return scaled.astype(np.int32) if fits.all() else None


def _runs(blocks: Iterator[Array], size: int, *, spare: int = 1) -> Iterator[tuple[Array, Array | None]]:
    """Each `size` blocks joined, with the next block. The last run takes up to `spare` more, since the final
    block may be too short to have a budget of its own."""
    held = list(islice(blocks, size + spare + 1))
    while len(held) > size + spare:
        yield np.concatenate(held[:size]), held[size]
        held = held[size:] + list(islice(blocks, size))
    yield np.concatenate(held), None
