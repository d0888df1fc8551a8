"""Audio that is read block by block."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from lungpress.base.arrays import Array

BLOCK_SAMPLES = 2**18
"""About how many samples a block holds, over all channels."""


@dataclass(frozen=True)
class AudioStream:
    """An open recording. `blocks` yields float64 `(frames, channels)` arrays, once, until it is closed."""

    sample_rate: int
    channels: int
    frames: int | None  # None where only decoding tells, as in MP3
    blocks: Iterator[Array]
    depth: int | None = None  # in whole bytes' bits, if the samples are integers
    tags: Callable[[], dict[str, str]] = dict  # to be called before any block is read
    notices: tuple[str, ...] = ()  # what is odd about the file, as words to follow its name


class Unreadable(Exception):
    """What is wrong with a file, as words to follow its name. `open_audio` adds the name and the fix."""
