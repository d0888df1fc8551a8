"""Read WAV from a pipe as it comes, without waiting for its end."""

import io
import math
import struct
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO

import numpy as np

from lungpress.audio.stream import AudioStream, Unreadable
from lungpress.audio.wav import BYTE_ORDERS, PLACEHOLDER_SIZE, TAIL_START, Coding, coding_of, open_wav
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError

_LONGEST_OPENING, _READ_SIZE = 1 << 26, 1 << 16


def open_piped_wav(source: Path | BinaryIO, cleanup: ExitStack, name: str) -> AudioStream:
    """Its tags are those that come before its samples."""
    file = cleanup.enter_context(source.open("rb")) if isinstance(source, Path) else source
    if not (opening := file.read(12)):
        raise Unreadable("it is empty")
    refusal = LungpressError(
        f"{name}: a live pipe takes WAV of integers, floats, A-law or µ-law, and this is not. "
        "Have the recorder write that, or name a file."
    )
    if opening[:4] not in BYTE_ORDERS or opening[8:] != b"WAVE":
        raise refusal
    while len(head := file.read(8)) == 8 and not head.startswith(b"data"):
        (size,) = struct.unpack(f"{BYTE_ORDERS[opening[:4]]}I", head[4:])
        if len(opening) + size > _LONGEST_OPENING:
            raise Unreadable("its WAV header is too long")
        opening += head + file.read(size + size % 2)
    opening += head
    if not (coding := coding_of(opening)) or not (empty := open_wav(io.BytesIO(opening))):
        raise refusal
    (size,) = struct.unpack(f"{BYTE_ORDERS[opening[:4]]}I", head[4:])
    blocks = _blocks(_samples(file, size if 0 < size < PLACEHOLDER_SIZE else math.inf, name), coding)
    return AudioStream(coding.sample_rate, coding.channels, None, blocks, coding.depth, empty.tags)


def _samples(file: BinaryIO, claimed: float, name: str) -> Iterator[bytes]:
    """A claimed size counts only if chunks follow it, since a recorder cannot know it beforehand."""
    read = getattr(file, "read1", file.read)
    while claimed and (data := read(int(min(claimed, _READ_SIZE)))):
        claimed -= len(data)
        yield data
    if TAIL_START.match((data := file.read(9)).removeprefix(b"\0")) or len(data) < 9:
        return
    if data[:4] in BYTE_ORDERS:
        raise LungpressError(f"{name}: another WAV file follows the first. Send one at a time.")
    while data:
        yield data
        data = read(_READ_SIZE)


def _blocks(pieces: Iterator[bytes], coding: Coding) -> Iterator[Array]:
    held = b""
    for piece in pieces:
        held += piece
        if whole := len(held) // coding.unit * coding.unit:
            with np.errstate(invalid="ignore"):  # a signalling NaN is refused later, like any other
                block = coding.decode(held[:whole]).astype(np.float64)
            yield block.reshape(-1, coding.channels)
            held = held[whole:]
