"""The interface of every codec."""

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
