"""Tell audio files by their first bytes, and find where one ends and another begins after `cat`."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import BinaryIO

from lungpress.base.files import read_at, size_of

WAV_START = rb"(?:RIFF|RIFX|RF64|BW64)....WAVE"
TAG_START = rb"TAG|APETAGEX|ID3[\2-\4]\0"
# For each format: bytes that are quick to find, and the whole start of a file around them.
_STARTS = {
    b"WAVE": WAV_START,
    b"AIF": rb"FORM....AIF[FC]",
    b"riff": rb"riff\x2e\x91\xcf\x11",
    b"caff": rb"caff\0\x01\0\0",
    b".snd": rb"\.snd\0\0......\0\0\0[\1-\x1b]",
    b"ftyp": rb"\0\0\0.ftyp(?!hei|mif|avif|crx)",  # those brands are photographs
    b"\x1a\x45\xdf\xa3": rb"\x1a\x45\xdf\xa3.{1,40}(?:webm|matroska)",
    b"#!AMR": rb"#!AMR(?:-WB)?\n",
    b"OggS\0\2": rb"OggS\0\x02\0{8}",
    b"fLaC": rb"fLaC[\0\x80]\0\0\x22",
    b"ID3": rb"ID3[\2-\4]\0.[\0-\x7f]{4}[A-Z\0]{3}",
    b"Xing": rb"\xff[\xe2-\xfb].{2,4}\0{7,32}Xing",  # the frame in which an MP3 gives its length
    b"Info": rb"\xff[\xe2-\xfb].{2,4}\0{7,32}Info",
}
_MPEG_FRAME = rb"\xff[\xe2\xe3\xf0-\xf5\xf8-\xfd]"
RARE_MAGIC = (b"NIST_1A", b"Creative Voice File", b"dns.")  # libsndfile reads these
_ANY_START = re.compile(b"(?s)" + b"|".join([*_STARTS.values(), b"ID3", rb"\0*" + _MPEG_FRAME]))
_REACH, _READ_SIZE = 64, 1 << 22


def starts_as_audio(head: bytes) -> bool:
    return bool(_ANY_START.match(head)) or head.startswith(RARE_MAGIC)


def starts_a_file(head: bytes) -> bool:
    """By a signature that is too long for samples to spell by chance, and is no tag."""
    return any(re.match(pattern, head, re.DOTALL) for name, pattern in _STARTS.items() if name != b"ID3")


def joined_parts(file: BinaryIO) -> list[tuple[int, int]]:
    """The start and end of each file within this one. Most are one, and so are WAV files in a row."""
    end, head = size_of(file), read_at(file, 0, _REACH)
    order = {b"RIFF": "little", b"RIFX": "big", b"FORM": "big"}.get(head[:4])
    if order and 0 <= end - 8 - int.from_bytes(head[4:8], order) <= 1:  # type: ignore[arg-type]
        return [(0, end)]
    starts, wav = [0], 0
    for position in sorted(set(_find_starts(file, end)) - {0}):
        before, own = read_at(file, starts[-1], 27 + 255), read_at(file, position, 12)
        is_bare = before.startswith((b"ID3", b"fLaC", b"\xff"))  # no container that could hold the others
        if all(re.match(WAV_START, each, re.DOTALL) for each in (before, own)):
            wav = position
            continue
        if before.startswith(b"ID3") and position <= starts[-1] + id3_size(before):
            continue
        if before.startswith(b"fLaC") and _is_in_flac_blocks(file, starts[-1], position):
            continue
        if own.startswith(b"ID3") and (not is_bare or position + id3_size(own) + 128 >= end):
            continue
        if (
            own.startswith((b"fLaC", b"\xff"))
            and not is_bare
            and not _follows_a_wav(file, max(wav, starts[-1]), position)
        ):
            continue
        if own.startswith(b"OggS") and _is_in_opening(file, starts[-1], position):
            continue
        starts.append(position)
    return list(pairwise([*starts, end]))


def _find_starts(file: BinaryIO, end: int) -> Iterator[int]:
    for offset in range(0, end, _READ_SIZE):
        data = read_at(file, offset, _READ_SIZE + 2 * _REACH)
        for needle, pattern in _STARTS.items():
            found = -1
            while (found := data.find(needle, found + 1)) >= 0:
                if start := re.compile(pattern, re.DOTALL).search(
                    data, max(0, found - _REACH), found + _REACH
                ):
                    yield offset + start.start()


def id3_size(head: bytes) -> int:
    return 10 + 10 * bool(head[5] & 16) + sum(byte << 7 * place for place, byte in enumerate(head[9:5:-1]))


def tag_size(head: bytes) -> int:
    """Of the ID3 or APE tag that starts with these 16 bytes, or 0."""
    if not re.match(TAG_START, head := head.ljust(16, b"\0")):
        return 0
    return {b"TAG": 128, b"ID3": id3_size(head), b"APE": 32 + int.from_bytes(head[12:16], "little")}[head[:3]]


def _follows_a_wav(file: BinaryIO, start: int, position: int) -> bool:
    head = read_at(file, start, 8)
    is_its_samples = read_at(file, max(0, position - 8), 4) == b"data"
    end = start + 8 + int.from_bytes(head[4:], "little")
    return head.startswith(b"RIFF") and position >= end and not is_its_samples


def _is_in_flac_blocks(file: BinaryIO, start: int, position: int) -> bool:
    """`flac --keep-foreign-metadata` puts its source's header in one."""
    end = start + 4
    while end <= position and len(head := read_at(file, end, 4)) == 4:
        end += 4 + int.from_bytes(head[1:])
        if head[0] & 128:
            break
    return position < end


def _is_in_opening(file: BinaryIO, page: int, position: int) -> bool:
    """The streams of one Ogg file all open before anything else comes."""
    while page < position and (head := read_at(file, page, 27 + 255).ljust(27, b"\0")).startswith(
        b"OggS\0\2"
    ):
        page += 27 + head[26] + sum(head[27 : 27 + head[26]])
    return page == position
