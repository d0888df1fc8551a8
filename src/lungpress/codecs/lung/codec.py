"""The `.lung` codec on whole arrays, behind the interface that every codec shares."""

import io
from dataclasses import dataclass

import numpy as np

from lungpress.arrays import MAX_SAMPLES_IN_MEMORY, Array
from lungpress.codecs.lung.container import BLOCK_SAMPLES, Reader
from lungpress.codecs.lung.settings import DEFAULT_CODING_RATE, DEFAULT_KBPS, Settings
from lungpress.codecs.lung.stream import Gap, StreamDecoder, encode_stream
from lungpress.errors import LungpressError


@dataclass(frozen=True)
class LungCodec:
    """`.lung` files under a ceiling of `kbps`."""

    kbps: float = DEFAULT_KBPS
    band: str = "lung"
    coding_rate: int = DEFAULT_CODING_RATE

    def __post_init__(self) -> None:
        self._settings()

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        return encode_array(samples, sample_rate, self._settings())[0]

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return decode_array(payload)[:2]

    def _settings(self) -> Settings:
        return Settings(kbps=self.kbps, band=self.band, coding_rate=self.coding_rate)


def encode_array(samples: Array, sample_rate: int, settings: Settings) -> tuple[bytes, str | None]:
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
