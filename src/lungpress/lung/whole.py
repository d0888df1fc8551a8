"""The `.lung` codec on whole arrays."""

import io

import numpy as np

from lungpress.base.arrays import MAX_SAMPLES_IN_MEMORY, Array
from lungpress.base.errors import LungpressError
from lungpress.lung.container import BLOCK_SAMPLES, Reader
from lungpress.lung.options import Options
from lungpress.lung.stream import Gap, StreamDecoder, encode_stream


def encode_array(samples: Array, sample_rate: int, settings: Options) -> tuple[bytes, str | None]:
    """The file, and the notice for a clip too short for its ceiling."""
    file = io.BytesIO()
    notice = encode_stream([samples], file, sample_rate=sample_rate, settings=settings).notice
    return file.getvalue(), notice


def decode_array(data: bytes, *, salvage: bool = False) -> tuple[Array, int, list[Gap]]:
    """The samples, which for one channel have the shape `(frames,)`, their rate, and what was lost."""
    require_fit_in_memory(data, salvage=salvage)
    decoder = StreamDecoder(io.BytesIO(data), salvage=salvage)
    samples = np.concatenate(list(decoder))
    return samples[:, 0] if decoder.channels == 1 else samples, decoder.sample_rate, decoder.lost


def require_fit_in_memory(data: bytes, *, salvage: bool = False) -> None:
    """Refuse, before any decoding, a file whose audio is too large for one array."""
    reader = Reader(io.BytesIO(data))
    header = reader.header
    for block in reader.blocks(salvage=salvage):
        frames = block.frames or (block.number + 1) * BLOCK_SAMPLES * header.sample_rate // header.coding_rate
        if frames * header.channels > MAX_SAMPLES_IN_MEMORY:
            raise LungpressError(
                f"The file holds over {MAX_SAMPLES_IN_MEMORY:,} samples, too many for one array. "
                "Use `lungpress decompress`, which works block by block."
            )
