"""Tags as WAV and FLAC files hold them. Here they are one mapping, under the names of Vorbis comments."""

import re
import struct
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import BinaryIO

Tags = dict[str, str]

_INFO = {
    "INAM": "TITLE",
    "IART": "ARTIST",
    "IPRD": "ALBUM",
    "ICMT": "COMMENT",
    "ICOP": "COPYRIGHT",
    "ICRD": "DATE",
    "IGNR": "GENRE",
    "ITRK": "TRACKNUMBER",
    "ISFT": "ENCODER",
    "ISBJ": "SUBJECT",
    "IKEY": "KEYWORDS",
    "IENG": "ENGINEER",
    "ITCH": "TECHNICIAN",
    "ISRC": "SOURCE",
}
_READ_ONLY_INFO = {"IPRT": "TRACKNUMBER"}  # as FFmpeg writes it
_OTHER_INFO = "INFO_"  # and then its four letters
_BEXT = {  # each field's bytes, in order
    "BEXT_DESCRIPTION": 256,
    "BEXT_ORIGINATOR": 32,
    "BEXT_ORIGINATOR_REFERENCE": 32,
    "BEXT_DATE": 10,
    "BEXT_TIME": 8,
    "BEXT_TIME_REFERENCE": 8,
    "BEXT_VERSION": 2,
    "BEXT_UMID": 64,
    "BEXT_LOUDNESS": 190,
    "BEXT_CODING_HISTORY": 1 << 24,
}
_NUMBERS, _BINARY = ("BEXT_TIME_REFERENCE", "BEXT_VERSION"), ("BEXT_UMID", "BEXT_LOUDNESS")
VORBIS_COMMENT = 4  # the type of its block in a FLAC file


def gather(pairs: Iterable[tuple[str, str]]) -> Tags:
    """Names become upper case. The values of a repeated name are joined, and empty ones mean nothing."""
    values: dict[str, dict[str, None]] = {}
    for name, value in pairs:
        if value:
            values.setdefault(name.upper(), {})[value] = None
    return {name: ";".join(each) for name, each in values.items()}


def read_wav_chunk(name: bytes, body: bytes, order: str) -> Iterator[tuple[str, str]]:
    position = 0
    if name == b"LIST" and body.startswith(b"INFO"):
        position = 4
        while position + 8 <= len(body):
            code, size = struct.unpack_from(f"{order}4sI", body, position)
            key, position = code.decode("latin-1"), position + 8 + size
            yield (
                (_INFO | _READ_ONLY_INFO).get(key, _OTHER_INFO + key),
                _text(body[position - size : position]),
            )
            position += size % 2 and body[position : position + 1] == b"\0"  # not every writer pads
    for field, size in _BEXT.items() if name == b"bext" else ():
        data, position = body[position : position + size].rstrip(b"\0"), position + size
        number = str(int.from_bytes(data, "little")) if data else ""
        yield field, number if field in _NUMBERS else data.hex() if field in _BINARY else _text(data)


def wav_chunks(tags: Mapping[str, str]) -> bytes:
    """INFO and bext for the tags that they have a place for, and ID3 for the rest."""
    codes, info, bext, id3 = {name: code for code, name in _INFO.items()}, b"", {}, b""
    for name, value in tags.items():
        if name in codes or re.fullmatch(f"{_OTHER_INFO}[ -~]{{4}}", name):
            info += chunk(codes.get(name, name[-4:]).encode(), _bytes(value) + b"\0")
        elif (packed := _bext_field(name, value)) is not None:
            bext[name] = packed
        else:
            id3 += _id3_part(b"TXXX", b"\3" + _bytes(f"{name}\0{value}"), flags=bytes(2))
    *fields, history = (bext.get(name, b"") for name in _BEXT)
    fixed = b"".join(field.ljust(size, b"\0") for field, size in zip(fields, _BEXT.values(), strict=False))
    return (
        chunk(b"bext", fixed + history) * bool(bext)
        + chunk(b"LIST", b"INFO" + info) * bool(info)
        + chunk(b"id3 ", _id3_part(b"ID3\4\0\0", id3)) * bool(id3)
    )


def chunk(name: bytes, body: bytes) -> bytes:
    return name + struct.pack("<I", len(body)) + body + bytes(len(body) % 2)


def flac_blocks(file: BinaryIO, start: int = 0) -> Iterator[tuple[int, bytes]]:
    """The type and body of each block before the audio, at which the file is left."""
    file.seek(start + 4)
    while len(head := file.read(4)) == 4:
        yield head[0] & 127, file.read(int.from_bytes(head[1:], "big"))
        if head[0] & 128:
            return


def read_vorbis_comment(body: bytes) -> Iterator[tuple[str, str]]:
    position = 8 + int.from_bytes(body[:4], "little")  # past the vendor and the count
    while position + 4 <= len(body):
        start = position + 4
        position = start + int.from_bytes(body[position:start], "little")
        name, _, value = _text(body[start:position]).partition("=")
        yield name, value


def vorbis_comment(tags: Mapping[str, str]) -> bytes:
    """A name may hold only ASCII, and no equals sign."""
    names = (re.sub("[^ -<>-}]", lambda found: f"%{ord(found[0]):X}", name) for name in tags)
    entries = [_bytes(f"{name}={value}") for name, value in zip(names, tags.values(), strict=True)]
    return struct.pack("<II", 0, len(entries)) + b"".join(
        struct.pack("<I", len(each)) + each for each in entries
    )


def _bext_field(name: str, value: str) -> bytes | None:
    with suppress(KeyError, ValueError, OverflowError):
        size = _BEXT[name]
        if name in _NUMBERS:
            return int(value).to_bytes(size, "little")
        if len(data := bytes.fromhex(value) if name in _BINARY else _bytes(value)) <= size:
            return data
    return None


def _id3_part(name: bytes, body: bytes, *, flags: bytes = b"") -> bytes:
    return name + bytes(len(body) >> shift & 127 for shift in (21, 14, 7, 0)) + flags + body


def _text(data: bytes) -> str:
    """Older recorders write Latin-1. Any other code page's bytes survive in it too, if unreadably."""
    data = data.partition(b"\0")[0]
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _bytes(text: str) -> bytes:
    return text.encode(errors="backslashreplace")
