"""Name what a file holds besides its samples and the tags that were read from it.

Each format has a list of the parts that are sound, structure or tags. Any other part is named, known or not.
"""

import io
import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import BinaryIO, Literal

from lungpress.audio.formats.access import FileBytes
from lungpress.audio.formats.extent import is_header
from lungpress.audio.formats.flac import frames_to_end, read_stream_info
from lungpress.audio.formats.joined import id3_size, joined_parts
from lungpress.audio.tags import VORBIS_COMMENT, flac_blocks, read_vorbis_comment

_MOST_PARTS, _LONGEST_TEXT = 10_000, 1 << 24
_FLAC = {0: "", 1: "", 3: "", 4: "", 2: "an application block", 5: "a cue sheet", 6: "a picture"}
_STRUCTURE = {
    "AIFF": {"COMM", "SSND", "FVER", "FLLR", "PEAK"},
    "CAF": {"desc", "data", "pakt", "kuki", "free", "info", "peak"},
    "Wave64": {"fmt ", "data", "fact", "junk"},
    "MP4": {"ftyp", "mdat", "free", "skip", "wide", "moof", "mfra", "sidx", "mvhd", "trak", "mvex", "iods"},
}
_AIFF_TEXT = ("NAME", "AUTH", "(c) ", "ANNO")
_MEANINGS = {"MARK": "markers", "mark": "markers", "COMT": "comments", "chan": "a channel layout"}
_TRACK_STRUCTURE = {"duration", "encoder", "handler_name", "vendor_id", "language"}
_UNKNOWN = "whatever else its header holds"
_ID3_ENCODINGS = {b"\0": "latin-1", b"\1": "utf-16", b"\2": "utf-16-be"}

Tags = Mapping[str, str]


def is_wav(file: BinaryIO) -> bool:
    """Also behind the ID3 tag that some taggers put before any format."""
    head = _read(file, 0, 16).ljust(16, b"\0")
    return is_header(FileBytes(file), id3_size(head) if head.startswith(b"ID3") else 0)


def other_metadata(file: BinaryIO, tags: Tags) -> list[str]:
    """Of a file that is no WAV file. `tags` are those that were read from it."""
    found = [_not_utf8(name) for name in tags if "\ufffd" in tags[name]]
    head, end = _read(file, 0, 16), file.seek(0, io.SEEK_END)
    if head.startswith(b"ID3"):
        found += _id3(file, 0, tags)
        start = id3_size(head)
        found += _flac(file, start) if _read(file, start, 4) == b"fLaC" else [_UNKNOWN]
    elif head.startswith(b"fLaC"):
        found += _flac(file, 0)
    elif head.startswith(b"FORM"):
        found += _aiff(file, end, tags)
    elif head.startswith(b"caff"):
        found += _named("CAF", _parts(file, 8, end, sizes=(4, 12, "big")))
    elif head.startswith(b"riff"):
        found += _named("Wave64", _parts(file, 40, end, sizes=(16, 24, "little"), counted=24, aligned=8))
    elif head.startswith(b".snd"):
        note = _read(file, 24, int.from_bytes(head[4:8], "big") - 24)
        found += ["its annotation"] * (not _is_in(tags, re.sub(rb"(?m)^\w+=", b"", note)))
    elif head[4:8] == b"ftyp":
        found += [*_named("MP4", _boxes(file, 0, end)), *_tracks(file, "mov", tags)]
        ends = (body + size for _, body, size in _parts(file, 0, end, sizes=(0, 4, "big"), counted=8))
        found += ["whatever follows its last box"] * (max(ends, default=0) < end)
    elif head.startswith(b"OggS"):
        from lungpress.audio.formats.ogg import header_packets

        found += _tracks(file, "ogg", tags)
        if (packets := header_packets(file)).startswith(b"\x7fFLAC"):
            found += _flac_header(io.BytesIO(packets), packets.find(b"fLaC"))
    elif head.startswith(b"\x1a\x45\xdf\xa3"):
        found += _tracks(file, "matroska", tags)
    else:
        found.append(_UNKNOWN)
    if len(joined_parts(file)) > 1:
        found.append("the tags and chunks of the files that are joined to it")
    tail = _read(file, max(0, end - 160), 160)
    if tail[-128:].startswith(b"TAG") or b"APETAGEX" in tail:
        found.append("the tags at its end")
    return list(dict.fromkeys(found))


def _flac(file: BinaryIO, start: int) -> Iterator[str]:
    yield from _flac_header(file, start)
    if not frames_to_end(file, read_stream_info(_read(file, start, 42))):
        yield "whatever follows its last whole frame"


def _flac_header(file: BinaryIO, start: int) -> Iterator[str]:
    for kind, body in flac_blocks(file, start):
        if name := _FLAC.get(kind, f"a FLAC block of type {kind}"):
            yield name
        for key, value in read_vorbis_comment(body) if kind == VORBIS_COMMENT else ():
            if value.encode() not in body:
                yield _not_utf8(key.upper())


def _not_utf8(name: str) -> str:
    return f"the bytes of the tag {name}, which are not UTF-8"


def _aiff(file: BinaryIO, end: int, tags: Tags) -> Iterator[str]:
    for part in _parts(file, 12, end, sizes=(4, 8, "big"), aligned=2):
        name, start, size = part
        if name.upper() == "ID3 ":
            yield from _id3(file, start, tags)
        elif name not in _AIFF_TEXT or not _is_in(tags, _read(file, start, size)):
            yield from _named("AIFF", iter([part]))


def _id3(file: BinaryIO, start: int, tags: Tags) -> Iterator[str]:
    head = _read(file, start, 10).ljust(10, b"\0")
    if head[3] < 3 or head[5] or not tags:  # its frames are laid out otherwise, or none was read
        yield "what its ID3 tag holds" + " besides text" * bool(tags)
        return
    position, end = start + 10, start + 10 + _seven_bit(head[6:])
    while position + 10 <= end and (frame := _read(file, position, 10))[:4].isalnum():
        name, size = (
            frame[:4].decode(),
            _seven_bit(frame[4:8]) if head[3] > 3 else int.from_bytes(frame[4:8], "big"),
        )
        if not name.startswith(("T", "COMM", "USLT")) or not _has_text(
            tags, name, _read(file, position + 10, size)
        ):
            yield "a picture" if name == "APIC" else f"the ID3 frame {name}"
        position += 10 + size


def _has_text(tags: Tags, name: str, body: bytes) -> bool:
    """Whether the last of an ID3 frame's strings is among the tags. Others before it only describe it."""
    text = body[1 if name[0] == "T" else 4 :].decode(_ID3_ENCODINGS.get(body[:1], "utf-8"), "replace")
    return _is_in(tags, text.rstrip("\0").rpartition("\0")[2].lstrip("\ufeff").encode())


def _boxes(file: BinaryIO, start: int, end: int, depth: int = 0) -> Iterator[tuple[str, int, int]]:
    """But for those of tags, which FFmpeg reads."""
    for name, body, size in _parts(file, start, end, sizes=(0, 4, "big"), counted=8):
        if name in ("moov", "udta") and depth < 2:
            yield from _boxes(file, body, body + size, depth + 1)
        elif name != "meta" and not name.startswith("©"):
            yield name, body, size


def _tracks(file: BinaryIO, kind: str, tags: Tags) -> Iterator[str]:
    import av

    file.seek(0)
    try:
        with av.open(file, "r", kind, container_options={"protocol_whitelist": ""}) as container:
            first = container.streams.audio[0]
            for stream in (each for each in container.streams if each.index != first.index):
                is_picture = stream.disposition & av.stream.Disposition.attached_pic
                yield "a picture" if is_picture else f"its {stream.type} track {stream.index + 1}"
            yield from ["its chapters"] * bool(container.chapters())
            for name, value in first.metadata.items():
                if name.lower() not in _TRACK_STRUCTURE and not _is_in(tags, value.encode(errors="replace")):
                    yield f"its track's tag {name.upper()}"
    except (av.FFmpegError, UnicodeError, IndexError):
        yield "whatever other tracks and chapters it holds"


def _parts(
    file: BinaryIO,
    position: int,
    end: int,
    *,
    sizes: tuple[int, int, Literal["big", "little"]],
    counted: int = 0,
    aligned: int = 1,
) -> Iterator[tuple[str, int, int]]:
    """Each chunk's name, and its body's start and size.

    `sizes` says where a chunk's head has its size, which includes `counted` bytes of the head.
    """
    first, last, order = sizes
    length = max(last, 8)
    while position + length <= end:
        head, start = _read(file, position, length), position + length
        name, size = head[:4] if first else head[4:], int.from_bytes(head[first:last], order) - counted
        if not first and size == 1 - counted:  # an MP4 box of over 4 GB
            size, start = int.from_bytes(_read(file, start, 8), order) - 16, start + 8
        if not first and size == -counted:  # one that runs to the end
            size = end - start
        if size < 0 or not re.fullmatch(rb"[ -~\xa9]{4}", name):
            return
        yield name.decode("latin-1"), start, size
        position = start + size + -size % aligned


def _named(kind: str, parts: Iterator[tuple[str, int, int]]) -> Iterator[str]:
    for name, _, _ in islice(parts, _MOST_PARTS):
        if name not in _STRUCTURE[kind]:
            yield f"the {kind} chunk {name.strip()}" + (f" ({_MEANINGS[name]})" if name in _MEANINGS else "")


def _is_in(tags: Tags, text: bytes) -> bool:
    kept = " ".join(tags.values())
    return all(word in kept for word in text.replace(b"\0", b" ").decode("utf-8", "surrogateescape").split())


def _seven_bit(data: bytes) -> int:
    return sum(byte << 7 * place for place, byte in enumerate(reversed(data)))


def _read(file: BinaryIO, position: int, size: int) -> bytes:
    file.seek(position)
    return file.read(max(0, min(size, _LONGEST_TEXT)))
