"""The audio that a caller gives, checked and counted as it passes."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.options import (
    HIGHEST_SAMPLE_RATE,
    LARGEST_SAMPLE,
    MAX_CHANNELS,
    require_within,
)

_PIECE_FRAMES = 1 << 16


class Source:
    """Iterating gives float64 chunks of shape `(frames, channels)`. `frames` counts those given so far."""

    def __init__(self, chunks: Iterable[Array], sample_rate: int) -> None:
        require_within("The sample rate in Hz", sample_rate, (1, HIGHEST_SAMPLE_RATE), whole=True)
        filled = (chunk for chunk in map(as_frames, chunks) if chunk.size)
        if (first := next(filled, None)) is None:
            raise LungpressError("The audio is empty. Give one sample at least.")
        self.sample_rate, self.channels, self.frames = int(sample_rate), first.shape[1], 0
        self._chunks = chain([first], filled)
        if self.channels > MAX_CHANNELS:
            raise LungpressError(
                f"The audio has {self.channels:,} channels, and the limit is {MAX_CHANNELS}. "
                "Split it, or transpose it if its shape is (channels, frames)."
            )

    def __iter__(self) -> Iterator[Array]:
        for chunk in self._chunks:
            if chunk.shape[1] != self.channels:
                raise LungpressError(
                    f"The audio changes from {self.channels} to {chunk.shape[1]} channels. Keep one number."
                )
            for start in range(0, len(chunk), _PIECE_FRAMES):
                piece = np.array(chunk[start : start + _PIECE_FRAMES], np.float64)  # callers may reuse theirs
                if not (usable := np.abs(piece) <= LARGEST_SAMPLE).all():
                    seconds = (self.frames + np.argmin(usable.all(axis=1))) / self.sample_rate
                    raise LungpressError(
                        f"The audio has NaN, infinity or a value beyond ±{LARGEST_SAMPLE:g} at "
                        f"{seconds:.3f} s. Repair or remove it."
                    )
                self.frames += len(piece)
                yield piece


def as_frames(chunk: Array) -> Array:
    chunk = np.asarray(chunk)
    if chunk.dtype.kind != "f" or chunk.ndim not in (1, 2):
        raise LungpressError(
            f"The audio is {chunk.dtype} of shape {chunk.shape}. Give floats of shape (frames,) or "
            "(frames, channels); divide 16-bit integers by 32768."
        )
    return chunk[:, None] if chunk.ndim == 1 else chunk
