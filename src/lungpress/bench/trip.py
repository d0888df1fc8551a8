"""One recording through one codec: real bytes, a decoder that sees only those, and aligned audio back."""

from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from lungpress.audio.channels import one_channel
from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.bench.alignment import MOST_DELAY_SECONDS, Removed, measure
from lungpress.codecs.base import Codec
from lungpress.scoring.fidelity import SCORING_RATE

Copy = TypeVar("Copy")
_LOUDEST = 1e12  # far above any format's integers


class Trip(NamedTuple, Generic[Copy]):
    size: int  # in bytes
    kbps: float
    samples: Copy  # at the source's rate and length
    removed: Removed


def round_trip(codec: Codec, source: Array, sample_rate: int = SCORING_RATE) -> Trip[Array]:
    """Code `(frames,)` audio. The decoder may answer at any rate, and a little longer or shorter."""
    payload = codec.compress(source.copy(), sample_rate)
    if not isinstance(payload, bytes | bytearray | memoryview):
        raise LungpressError(f"compress returned {type(payload).__name__}. It must return bytes.")
    payload = bytes(payload)
    decoded = _at_rate(codec.decompress(payload), sample_rate, seconds=len(source) / sample_rate)
    removed = measure(source, decoded, sample_rate)
    samples = removed.undo(decoded, frames=len(source), sample_rate=sample_rate)
    return Trip(len(payload), len(payload) * 8 * sample_rate / len(source) / 1000, samples, removed)


def _at_rate(answer: Any, sample_rate: int, *, seconds: float) -> Array:
    try:
        samples, own_rate = answer
        samples, own_rate = np.asarray(samples, np.float64), int(own_rate)
    except (TypeError, ValueError) as error:
        raise LungpressError("decompress must return the samples and their sample rate.") from error
    if samples.ndim not in (1, 2) or not samples.size or own_rate < 1:
        raise LungpressError(
            f"The decoder gave no audio: an array of shape {samples.shape} at {own_rate} Hz."
        )
    if not np.abs(samples).max() < _LOUDEST:
        raise LungpressError("The decoder gave samples that are NaN, infinite or huge.")
    lasts = len(samples) / own_rate
    if not max(seconds / 2 - 0.1, seconds - MOST_DELAY_SECONDS) < lasts < seconds + 2 * MOST_DELAY_SECONDS:
        raise LungpressError(
            f"The decoder gave {lasts:.3g} s at {own_rate} Hz for {seconds:.3g} s. Check its sample rate."
        )
    return resample(one_channel(samples), from_hz=own_rate, to_hz=sample_rate)
