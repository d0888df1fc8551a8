"""Live `.lung` behind the interfaces that every codec shares."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.encoding import write_live
from lungpress.lung.live_decoder import Decoder
from lungpress.lung.live_encoder import Encoder
from lungpress.lung.options import DEFAULT_BAND, DEFAULT_KBPS
from lungpress.lung.whole import decode_array


@dataclass(frozen=True)
class LungPackets:
    """Live `.lung`. Its packets carry their own numbers and checksums.

    As a codec of files, it writes what `lungpress compress --live` does: the packets, and a few headers.
    """

    kbps: float = DEFAULT_KBPS
    max_packet_bytes: int | None = None
    band: str = DEFAULT_BAND

    def __post_init__(self) -> None:
        Encoder(4000, self.kbps, self.max_packet_bytes, band=self.band)

    @property
    def packet_seconds(self) -> float:
        return Encoder(4000, self.kbps, self.max_packet_bytes, band=self.band).packet_seconds

    def send(self, samples: Array, sample_rate: int) -> list[bytes]:
        encoder = Encoder(sample_rate, self.kbps, self.max_packet_bytes, band=self.band)
        return encoder.encode(samples) + encoder.flush()

    def play(self, packets: Sequence[bytes | None], sample_rate: int, frames: int) -> Array:
        decoder = Decoder(sample_rate)
        heard = [decoder.decode(packet) for packet in packets if packet]
        while sum(map(len, heard)) < frames and not packets[-1]:
            heard.append(decoder.conceal())
        return np.concatenate(heard)[:frames]

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        file = io.BytesIO()
        write_live(
            [samples],
            file,
            sample_rate=sample_rate,
            kbps=self.kbps,
            max_packet_bytes=self.max_packet_bytes,
            band=self.band,
        )
        return file.getvalue()

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return decode_array(payload)[:2]
