"""Adaptive DCT behind the common interface.

It is the paper's best variant: two switched allocations by variance. It trains on the audio that it is
given, and sends its tables along. `kbps`, from 0.25 to 64, is a ceiling on the whole file; a clip too short
for it gets the smallest file.
"""

from bisect import bisect_right
from dataclasses import dataclass

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.codecs.adaptive_dct import bitstream
from lungpress.codecs.adaptive_dct.allocation import MAX_BITS, allocate, variance
from lungpress.codecs.adaptive_dct.frames import FRAME_SIZE, analyse
from lungpress.codecs.adaptive_dct.tables import sort_frames, train_coder


@dataclass(frozen=True)
class AdaptiveDct:
    """The paper's best coder, two switched allocations by variance, trained on the audio it is given.

    `kbps` is a ceiling on the whole file, tables included. Audio too short for that gets the smallest file,
    with one bit a frame for its coefficients.
    """

    kbps: float = 4

    def __post_init__(self) -> None:
        if not 0.25 <= self.kbps <= 64:
            raise LungpressError(f"Adaptive DCT cannot code at {self.kbps} kbit/s. Choose from 0.25 to 64.")

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        training = sort_frames(analyse(samples), switched=True)
        weights = [variance(coefficients) for coefficients in training.coefficients]

        def allocations(total_bits: int) -> list[Array]:
            return [allocate(each, total_bits) for each in weights]

        def file_kbps(total_bits: int) -> float:
            bits = allocations(total_bits)
            size = bitstream.table_bytes(bits) + bitstream.frame_bytes(bits, len(samples))
            return size * 8 * sample_rate / len(samples) / 1000

        most_that_fit = bisect_right(range(1, FRAME_SIZE * MAX_BITS + 1), self.kbps, key=file_kbps)
        return bitstream.encode(
            samples, sample_rate, train_coder(training, allocations(max(1, most_that_fit)))
        )

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return bitstream.decode(payload)
