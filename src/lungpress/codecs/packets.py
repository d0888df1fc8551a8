"""Opus as bare packets, over a link that may lose some."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module

import av
import numpy as np

from lungpress.base.arrays import Array
from lungpress.codecs.base import PacketCodec as PacketCodec
from lungpress.codecs.standard import Decoded, Opus

_OPUS_RATE = 48_000
_SILK_DELAY_S = 50e-6  # libopus resamples otherwise than FFmpeg's own decoder. The tests measure it


def __getattr__(name: str) -> object:
    """`LungPackets` was released under this module, which must not load `.lung` for Opus's sake."""
    if name != "LungPackets":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module("lungpress.codecs.lung_packets").LungPackets


@dataclass(frozen=True)
class OpusPackets(Opus):
    """Bare packets of libopus. It is told for free which are lost, and conceals them itself."""

    @property
    def packet_seconds(self) -> float:
        return self.frame_ms / 1000

    def send(self, samples: Array, sample_rate: int) -> list[bytes]:
        with av.open(io.BytesIO(self.compress(samples, sample_rate)), "r") as container:
            return [bytes(packet) for packet in container.demux() if packet.size]

    def play(self, packets: Sequence[bytes | None], sample_rate: int, frames: int) -> Array:
        decoder = av.CodecContext.create("libopus", "r")
        assert isinstance(decoder, av.AudioCodecContext)
        decoder.layout, decoder.format = "mono", "flt"
        decoded = [decoder.decode(av.Packet(packet or self._empty_packet())) for packet in packets]
        samples = np.concatenate([frame.to_ndarray()[0] for each in decoded for frame in each])
        if samples.dtype == np.int16:
            samples = samples / np.float32(32768)
        look_ahead = (
            120 if self.application == "lowdelay" else 312
        )  # libopus's, which a file's header would give
        first_bytes = [packet[0] for packet in packets if packet] or [0]
        return Decoded(samples[look_ahead:], _OPUS_RATE, sample_rate, frames, first_bytes).restore_opus(
            silk_delay_s=_SILK_DELAY_S
        )[0]

    def _empty_packet(self) -> bytes:
        """Frames of no bytes, which ask the decoder to conceal (RFC 6716, sections 3.2.1 and 3.2.5).

        FFmpeg has no way to pass on a null packet, which does the same.
        """
        return bytes([0] if self.frame_ms == 10 else [1 << 3 | 3, self.frame_ms // 20])
