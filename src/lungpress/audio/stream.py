"""Audio that is read block by block."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from lungpress.base.arrays import Array

BLOCK_SAMPLES = 2**18
"""About how many samples a block holds, over all channels."""

Notify = Callable[[str], None]
"""Is told what is odd about a file but does not stop it being read, as late as after its last block."""


@dataclass(frozen=True)
class WavLayout:
    """Where a WAV file's samples are and how they are stored, so that the file can be rebuilt around them."""

    start: int
    encoding: str  # "int", "float", "alaw" or "ulaw"
    width: int  # the bytes that a sample takes
    order: str  # "<" or ">"
    spare_top_byte: bool  # 24 bits in the low three of four bytes


@dataclass(frozen=True)
class AudioStream:
    """An open recording. `blocks` yields float64 `(frames, channels)` arrays, once, until it is closed."""

    sample_rate: int
    channels: int
    frames: int | None  # a forecast, and None where only decoding tells, as in MP3
    blocks: Iterator[Array]
    depth: int | None = None  # in whole bytes' bits, if the samples are integers
    tags: Callable[[], dict[str, str]] = dict  # to be called before any block is read
    layout: WavLayout | None = None  # of a single WAV file whose samples each stand alone
    float_bits: int | None = None  # 32 or 64, if the file stores its samples as floats


class Unreadable(Exception):
    """What is wrong with a file, as words to follow its name. `open_audio` adds the name and the fix."""


def damaged_after(seconds: float) -> Unreadable:
    return Unreadable(f"it is damaged or cut short somewhere after {seconds:.1f} s")
