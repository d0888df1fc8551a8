"""FLAC's own account of a stream: its length, its frames' numbers and CRCs, and the MD5 of its samples."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO, NamedTuple

import numpy as np

from lungpress.audio.formats.crc import crc8, crc16
from lungpress.audio.stream import Unreadable
from lungpress.base.arrays import Array
from lungpress.base.files import read_at, size_of


class StreamInfo(NamedTuple):
    block_size: int  # the largest
    channels: int
    bits: int
    frames: int  # 0 if not known
    md5: bytes  # zeros if not known


def read_stream_info(body: bytes) -> StreamInfo:
    body = body[8:] if body.startswith(b"fLaC") else body
    word = int.from_bytes(body[10:18].ljust(8, b"\0"))
    return StreamInfo(
        int.from_bytes(body[2:4]), (word >> 41 & 7) + 1, (word >> 36 & 31) + 1, word % 2**36, body[18:34]
    )


def frames_to_end(file: BinaryIO, info: StreamInfo) -> int | None:
    """The length that the last frame's number gives, or None if the file does not end with a whole frame."""
    longest = info.block_size * info.channels * (info.bits + 1) // 8 + 256
    tail = read_at(file, max(0, size_of(file) - longest), longest)
    tail = tail[:-128] if tail[-128:].startswith(b"TAG") else tail
    for found in reversed(list(re.finditer(rb"\xff[\xf8\xf9]", tail))):
        frame = tail[found.start() :]
        if (end := _frame_end(frame[:16], info)) and crc16([frame]) == 0:
            return end
    return None


class Md5:
    """Of the samples, to compare with that of what the encoder was given."""

    def __init__(self, info: StreamInfo) -> None:
        self._info, self._digest, self._frames = info, hashlib.md5(usedforsecurity=False), 0

    def add(self, block: Array) -> Array:
        self._digest.update(_signed_bytes(block, self._info.bits))
        self._frames += len(block)
        return block

    def check(self) -> None:
        """A part cannot be checked."""
        info = self._info
        if any(info.md5) and info.frames in (0, self._frames) and self._digest.digest() != info.md5:
            raise Unreadable("it is damaged: its samples do not match its MD5 checksum")


def checked(blocks: Iterable[Array], info: StreamInfo) -> Iterator[Array]:
    md5 = Md5(info)
    yield from map(md5.add, blocks)
    md5.check()


def _signed_bytes(block: Array, bits: int) -> bytes:
    width = -(-bits // 8)
    words = (block * 2.0 ** (bits - 1)).astype(f"<i{4 if width == 3 else width}").ravel()
    if width == 3:
        words = np.ndarray(len(words), "V3", words, strides=(4,))
    return words.tobytes()


def _frame_end(head: bytes, info: StreamInfo) -> int | None:
    """The number of the sample after the frame that starts with `head`, or None if none does."""
    head = head.ljust(16, b"\0")
    ones = 8 - (head[4] ^ 255).bit_length()  # the number is coded as in UTF-8
    number, position = head[4] & 127 >> ones, 4 + max(1, ones)
    for byte in head[5:position]:
        number = number << 6 | byte & 63
    code = head[2] >> 4
    extra = {6: 1, 7: 2}.get(code, 0)
    if extra:
        size = int.from_bytes(head[position : position + extra]) + 1
    else:
        size = 192 if code == 1 else 144 << code if code < 6 else 1 << code
    position += extra + {12: 1, 13: 2, 14: 2}.get(head[2] & 15, 0)
    if crc8(head[: position + 1]):
        return None
    return number * (1 if head[1] & 1 else info.block_size) + size
