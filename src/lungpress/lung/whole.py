"""The `.lung` codec on whole arrays."""

import io
from collections.abc import Iterator, Mapping

import numpy as np

from lungpress.base.arrays import MAX_SAMPLES_IN_MEMORY, Array
from lungpress.base.errors import LungpressError
from lungpress.lung.container import Reader
from lungpress.lung.core import BLOCK_SAMPLES
from lungpress.lung.decoding import StreamDecoder
from lungpress.lung.encoding import as_integers, encode_stream
from lungpress.lung.live_file import LiveFile
from lungpress.lung.options import Options
from lungpress.lung.source import Source


def encode_array(
    samples: Array, sample_rate: int, settings: Options, tags: Mapping[str, str] | None = None
) -> tuple[bytes, list[str]]:
    """The file, and the notices for the user."""
    file, depth = io.BytesIO(), 16
    for chunk in Source([samples], sample_rate) if settings.lossless else ():
        while depth < 32 and as_integers(chunk, depth) is None:
            depth += 8
    written = encode_stream(
        [samples], file, sample_rate=sample_rate, settings=settings, tags=tags, depth=depth
    )
    return file.getvalue(), written.notices


def decode_array(data: bytes, *, salvage: bool = False) -> tuple[Array, int, list[str]]:
    """The samples, which for one channel have the shape `(frames,)`, their rate, and the notices."""
    require_fit_in_memory(data, salvage=salvage)
    decoder = StreamDecoder(io.BytesIO(data), salvage=salvage)
    samples = np.concatenate(list(decoder))
    damage = [f"The file is damaged. Lost: {', '.join(map(str, decoder.lost))}."] * bool(decoder.lost)
    return samples[:, 0] if decoder.channels == 1 else samples, decoder.sample_rate, damage + decoder.notices


def require_fit_in_memory(data: bytes, *, salvage: bool = False) -> None:
    """Refuse, before any decoding, a file whose audio is too large for one array."""
    reader, before = Reader(io.BytesIO(data), salvage=salvage), 0
    while True:
        frames = 0
        for frames in _lengths(reader, salvage=salvage):
            if before + frames * reader.header.channels > MAX_SAMPLES_IN_MEMORY:
                raise LungpressError(
                    f"The file holds over {MAX_SAMPLES_IN_MEMORY:,} samples, too many for one array. "
                    "Use `lungpress decompress`, which works block by block."
                )
        if not reader.is_another:
            return
        before += frames * reader.header.channels
        reader.start_file()


def _lengths(reader: Reader, *, salvage: bool) -> Iterator[int]:
    """The frames up to each block or row."""
    header = reader.header
    if header.is_live:
        rows = LiveFile(reader, [], [], salvage=salvage).rows()
        return (place * header.packet_samples * header.sample_rate // header.coding_rate for place, _ in rows)
    return (
        block.frames or (block.number + 1) * BLOCK_SAMPLES * header.sample_rate // header.coding_rate
        for block in reader.blocks()
    )
