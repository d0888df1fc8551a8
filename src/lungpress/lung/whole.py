"""The `.lung` codec on whole arrays."""

import io
from collections.abc import Mapping

from lungpress.base.arrays import MAX_SAMPLES_IN_MEMORY, Array
from lungpress.base.errors import LungpressError
from lungpress.lung.declarations import EventKind
from lungpress.lung.decoding import StreamDecoder
from lungpress.lung.encoding import encode_stream
from lungpress.lung.options import Options
from lungpress.lung.reader import Reader
from lungpress.lung.source import Source


def encode_array(
    samples: Array, sample_rate: int, settings: Options, tags: Mapping[str, str] | None = None
) -> tuple[bytes, list[str]]:
    """The file, and the notices for the user."""
    file, depth = io.BytesIO(), 16
    for chunk in Source([samples], sample_rate) if settings.lossless else ():
        while depth < 32 and (chunk * 2.0 ** (depth - 1) % 1).any():
            depth += 8
    written = encode_stream(
        [samples], file, sample_rate=sample_rate, settings=settings, tags=tags, depth=depth
    )
    return file.getvalue(), written.notices


def decode_array(data: bytes, *, salvage: bool = False) -> tuple[Array, int, list[str]]:
    """The samples, which for one channel have the shape `(frames,)`, their rate, and the notices."""
    count = require_fit_in_memory(data, salvage=salvage)
    decoder = StreamDecoder(io.BytesIO(data), salvage=salvage)
    samples = decoder.whole(count)
    notices = [f"The file is damaged. {damage}"] if (damage := decoder.damage("Lost:")) else []
    notices += [f"{restart}." for restart in decoder.restarts] + decoder.notices
    return samples[:, 0] if decoder.channels == 1 else samples, decoder.sample_rate, notices


def require_fit_in_memory(data: bytes, *, salvage: bool = False) -> int:
    """Refuse, before any decoding, a file too large for one array. Returns its first stream's samples."""
    reader = Reader(io.BytesIO(data), salvage=salvage, skip=True)
    samples_a_second = reader.header.sample_rate * reader.header.channels
    counts = []
    for event in reader:
        if event.kind == EventKind.STREAM_END:
            counts.append(int(event.frames * reader.header.channels))
        if event.kind == EventKind.STREAM and not event.start:
            samples_a_second = reader.header.sample_rate * reader.header.channels
        if event.kind != EventKind.JOINED and event.end * samples_a_second > MAX_SAMPLES_IN_MEMORY:
            raise LungpressError(
                f"The file holds over {MAX_SAMPLES_IN_MEMORY:,} samples, too many for one array. "
                "Use `lungpress decompress`, which works block by block."
            )
    return counts[0]
