"""The interfaces of every codec: of files, and of packets."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from lungpress.base.arrays import Array


@runtime_checkable
class Codec(Protocol):
    """Mono audio to bytes and back. Rate is counted from those bytes, and the decoder sees nothing else."""

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        """Encode floats of shape `(frames,)`."""
        ...

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        """Return floats of shape `(frames,)` and their sample rate."""
        ...


@runtime_checkable
class PacketCodec(Protocol):
    """Mono audio over a link that may lose packets. It keeps its rate and length."""

    @property
    def packet_seconds(self) -> float: ...

    def send(self, samples: Array, sample_rate: int) -> list[bytes]: ...

    def play(self, packets: Sequence[bytes | None], sample_rate: int, frames: int) -> Array:
        """None stands for a packet that was lost."""
        ...
