"""The leanest container, for codecs that have no file format: a header before their own bytes.

These payloads are made to be counted and decoded at once. They are no format to keep recordings in.
"""

import math
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import astuple, dataclass
from typing import ClassVar

import numpy as np

from lungpress.audio.resample import resample
from lungpress.base.arrays import MAX_SAMPLES_IN_MEMORY, Array
from lungpress.base.errors import LungpressError

_LAYOUT = struct.Struct("<IIf")


@dataclass(frozen=True)
class PeerHeader:
    """The original's rate and length, and one level whose meaning is the codec's."""

    SIZE: ClassVar[int] = _LAYOUT.size

    sample_rate: int
    frames: int
    scale: float

    def to_bytes(self) -> bytes:
        return _LAYOUT.pack(*astuple(self))

    @classmethod
    def split(cls, payload: bytes) -> tuple["PeerHeader", bytes]:
        header = cls(*_LAYOUT.unpack_from(payload))
        if not (header.sample_rate and 0 < header.frames <= MAX_SAMPLES_IN_MEMORY):
            raise ValueError("their rate or length is impossible")
        if not 0 <= header.scale < math.inf:
            raise ValueError("their level is impossible")
        return header, payload[cls.SIZE :]

    def frames_at(self, rate: int) -> int:
        """The length of what `to_rate` gave."""
        return max(1, round(self.frames * rate / self.sample_rate))

    def restore(self, samples: Array, rate: int) -> tuple[Array, int]:
        """Return decoded samples to the original's rate and length."""
        restored = resample(samples, from_hz=rate, to_hz=self.sample_rate)[: self.frames]
        return np.pad(restored, (0, self.frames - len(restored))), self.sample_rate


def to_rate(samples: Array, sample_rate: int, rate: int) -> Array:
    """An encoder's input, checked, as float64 at the rate that it works at."""
    samples = np.asarray(samples, np.float64)
    if samples.ndim != 1 or not samples.size or not np.isfinite(samples).all():
        raise LungpressError(
            f"Cannot code samples of shape {samples.shape}, or any that are not finite. "
            "Pass one channel of finite numbers."
        )
    return resample(samples, from_hz=sample_rate, to_hz=rate)


@contextmanager
def refusing_other_bytes() -> Iterator[None]:
    try:
        yield
    except (ValueError, struct.error) as error:
        raise LungpressError(
            f"These bytes are not what this codec wrote ({error}). Pass what `compress` returned."
        ) from error
