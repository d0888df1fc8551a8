"""The `.lung` codec behind the interface that every codec shares."""

from dataclasses import dataclass

from lungpress.base.arrays import Array
from lungpress.lung.options import DEFAULT_BAND, DEFAULT_CODING_RATE, DEFAULT_KBPS, Options
from lungpress.lung.whole import decode_array, encode_array


@dataclass(frozen=True)
class LungCodec:
    """`.lung` files under a ceiling of `kbps`."""

    kbps: float = DEFAULT_KBPS
    band: str = DEFAULT_BAND
    coding_rate: int = DEFAULT_CODING_RATE
    tune: str = "diagnosis"

    def __post_init__(self) -> None:
        self._options()

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        return encode_array(samples, sample_rate, self._options())[0]

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return decode_array(payload)[:2]

    def _options(self) -> Options:
        return Options(kbps=self.kbps, band=self.band, coding_rate=self.coding_rate, tune=self.tune)
