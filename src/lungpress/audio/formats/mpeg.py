"""MP3 and bare AAC: frames end to end, without timestamps, that each give their size.

An MP3's first frame may also give the number of frames, and a checksum of them.
"""

import re
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from lungpress.audio.formats.access import pieces_of
from lungpress.audio.formats.crc import crc16
from lungpress.audio.formats.joined import id3_size, tag_size
from lungpress.base.files import read_at, size_of

_TAGS = (b"TAG", b"APETAGEX", b"ID3", b"LYRICS")
_KBPS = {  # by whether it is MPEG-1, and the layer
    (True, 2): (32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384),
    (True, 3): (32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320),
    (False, 2): (8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160),
    (False, 3): (8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160),
}


class Claims(NamedTuple):
    frames: int | None = None  # MPEG frames, not counting the one that says so
    passes_crc: bool = True


def frame_size(head: bytes) -> int | None:
    """None if `head` starts no frame of layer II or III with a stated bit rate."""
    word = int.from_bytes(head[:4].ljust(4, b"\0"))
    version, layer, kbps, rate = word >> 19 & 3, 4 - (word >> 17 & 3), word >> 12 & 15, word >> 10 & 3
    if word >> 21 != 0x7FF or version == 1 or layer not in (2, 3) or kbps in (0, 15) or rate == 3:
        return None
    samples = 1152 if version == 3 or layer == 2 else 576
    hz = (44_100, 48_000, 32_000)[rate] >> (2, 0, 1, 0)[version]
    return samples * 125 * _KBPS[version == 3, layer][kbps - 1] // hz + (word >> 9 & 1)


def frames_start(file: BinaryIO) -> int:
    """Where the first frame belongs: after any ID3 tags, and the zeros that pad them."""
    start = 0
    while (head := read_at(file, start, 4096)).startswith((b"ID3", b"\0")):
        start += len(head) - len(head.lstrip(b"\0")) or id3_size(head.ljust(10, b"\0"))
    return start


def stray_bytes(file: BinaryIO) -> Iterator[tuple[int, int]]:
    """The position and size of each stretch before a frame that is neither a frame nor a tag."""
    position, stray = frames_start(file), 0
    while len(head := read_at(file, position, 4096 if stray else 16)) >= 6:
        size = frame_size(head) or _adts_size(head)
        if size and stray and _starts_a_frame(read_at(file, position + size, 6)):
            yield position - stray, stray
            stray = 0
        if not stray and (size := size or tag_size(head)):
            position += size
        else:
            step = found if (found := head.find(b"\xff", 1)) > 0 else len(head)
            position, stray = position + step, stray + step


def without_tags(packet: bytes) -> bytes:
    """FFmpeg passes padding and tags on with the frames, and its decoder takes them for damage."""
    if packet.startswith(b"TAG") and frame_size(packet[128:]):  # between files joined by `cat`
        return packet[128:]
    content = packet.strip(b"\0\xff")
    return packet if content and not content.startswith(_TAGS) else b""


def _starts_a_frame(head: bytes) -> bool:
    return bool(frame_size(head) or _adts_size(head))


def _adts_size(head: bytes) -> int:
    word = int.from_bytes(head[:6].ljust(6, b"\0"))
    return word >> 5 & 0x1FFF if word >> 32 & 0xFFF6 == 0xFFF0 else 0


def read_claims(file: BinaryIO) -> Claims:
    start = frames_start(file)
    head = read_at(file, start, 256).ljust(256, b"\0")
    if head[36:40] == b"VBRI":
        return Claims(int.from_bytes(head[50:54]) or None)
    if not (size := frame_size(head)) or not (found := re.search(b"Xing|Info", head[:42])):
        return Claims()
    flags = head[found.end() + 3]
    frames = int.from_bytes(head[found.end() + 4 : found.end() + 8]) if flags & 1 else 0
    lame = head[
        found.end() + 4 + sum(width for bit, width in enumerate((4, 4, 100, 4)) if flags >> bit & 1) :
    ]
    end, crc = start + int.from_bytes(lame[28:32]), int.from_bytes(lame[32:34])
    if not lame.startswith((b"LAME", b"Lavf", b"Lavc")) or not crc or end <= start + size:
        return Claims(frames or None)
    music = pieces_of(file, start + size, min(end, size_of(file)))
    return Claims(frames or None, crc16(music, reflected=True) == crc)
