"""Change the sample rate."""

from collections.abc import Iterable, Iterator

import numpy as np
import soxr

from lungpress.base.arrays import Array

MIN_SAMPLE_RATE, MAX_SAMPLE_RATE = 100, 768_000
_LARGEST_OUTPUT = 1 << 18  # frames from one call of soxr


def resample(samples: Array, *, from_hz: int, to_hz: int) -> Array:
    """Resample `(frames,)` or `(frames, channels)` floats without delay.

    One frame or more gives one or more.
    """
    if from_hz == to_hz:
        return samples
    frames = max(1, round(len(samples) * to_hz / from_hz))
    # The silence appended makes soxr return at least `frames`, however short the input.
    tail = np.zeros((from_hz // to_hz + 1, *samples.shape[1:]), samples.dtype)
    return soxr.resample(np.concatenate([samples, tail]), from_hz, to_hz, quality="VHQ")[:frames]


def resample_blocks(blocks: Iterable[Array], *, from_hz: int, to_hz: int) -> Iterator[Array]:
    """What `resample` gives for the joined `blocks`, in constant memory. They are of one shape and type."""
    if from_hz == to_hz:
        yield from blocks
        return
    stream, given, made, step = None, 0, 0, max(1, _LARGEST_OUTPUT * from_hz // to_hz)
    for block in filter(len, blocks):
        if stream is None:
            stream = soxr.ResampleStream(from_hz, to_hz, block[0].size, block.dtype, quality="VHQ")
            tail = np.zeros((from_hz // to_hz + 1, *block.shape[1:]), block.dtype)
        given += len(block)
        for start in range(0, len(block), step):
            if len(output := stream.resample_chunk(np.ascontiguousarray(block[start : start + step]))):
                made += len(output)
                yield output
    if stream:
        yield stream.resample_chunk(tail, last=True)[: max(1, round(given * to_hz / from_hz)) - made]
