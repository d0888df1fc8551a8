"""Choose a file's reader by its first bytes. Once one has begun to decode, no other is tried."""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from typing import BinaryIO

from lungpress.audio.formats.access import FileBytes, pieces_of, temporary_file
from lungpress.audio.formats.extent import is_header
from lungpress.audio.formats.joined import RARE_MAGIC, joined_parts, tag_size
from lungpress.audio.formats.wav import open_wav
from lungpress.audio.stream import AudioStream, Notify, Unreadable
from lungpress.base.arrays import Array
from lungpress.base.files import read_at, second_reader, size_of

# Not MP3: libsndfile guesses its length, and prints warnings of its own.
_LIBSNDFILE_MAGIC = (b"FORM", b"RIFF", b"riff", b"caff", b".snd", *RARE_MAGIC)


def open_file(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> AudioStream | None:
    """The audio of a file on disk, or None if it is in no known format."""
    if not size_of(file):
        raise Unreadable("it is empty")
    parts = joined_parts(file)
    return _open_one(file, cleanup, notify) if len(parts) == 1 else _open_joined(file, parts, cleanup, notify)


def _open_one(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> AudioStream | None:
    """Readers are imported when they are needed, since their libraries are slow to load."""
    magic = read_at(file, 0, 4)
    if is_header(FileBytes(file), 0):
        return open_wav(file, cleanup, notify, lambda coded: _open_with_a_library(coded, cleanup, notify))
    if magic.startswith(b"ID3") and (audio := _open_after_id3(file, cleanup, notify)):
        return audio
    if magic == b"fLaC":
        return _open_flac(file, cleanup, notify)
    if magic == b"OggS":
        from lungpress.audio.formats.ogg import open_ogg

        return open_ogg(file, cleanup, notify)
    if magic == b"\x1a\x45\xdf\xa3":
        from lungpress.audio.formats.matroska import open_matroska

        return open_matroska(file, cleanup, notify)
    if read_at(file, 4, 4) == b"ftyp":
        from lungpress.audio.formats.mp4 import open_mp4

        return open_mp4(file, cleanup, notify)
    from lungpress.audio.formats.chunked import with_true_size

    mended = with_true_size(file, cleanup, notify)
    if mended is not file and read_at(file, 28, 4) == b"alac":  # libsndfile would make up its lost packets
        return _open_with_ffmpeg(mended, cleanup, notify)
    return _open_with_a_library(mended, cleanup, notify)


def _open_after_id3(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> AudioStream | None:
    """Some taggers put ID3 before any format. FFmpeg would read on, but without that format's checks."""
    from lungpress.audio.formats.ffmpeg import tags_by_ffmpeg

    start = tag_size(read_at(file, 0, 16))
    if not read_at(file, start, 4).startswith((b"RIFF", b"FORM", b"OggS")):
        return None
    audio = _open_one(temporary_file(pieces_of(file, start, size_of(file)), cleanup), cleanup, notify)
    if not audio:
        return None
    layout = audio.layout and replace(audio.layout, start=start + audio.layout.start)
    return replace(audio, tags=lambda: audio.tags() | tags_by_ffmpeg(second_reader(file)), layout=layout)


def _open_flac(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> AudioStream | None:
    """libsndfile stops at the length in the header, and checks too little without the MD5."""
    from lungpress.audio.formats import flac
    from lungpress.audio.formats.libsndfile import open_with_libsndfile

    info = flac.read_stream_info(read_at(file, 0, 42))
    is_finished = any(info.md5) and flac.frames_to_end(file, info) == info.frames
    if is_finished and (audio := open_with_libsndfile(file, cleanup, notify)):
        return replace(audio, blocks=flac.checked(audio.blocks, info))
    return _open_with_ffmpeg(file, cleanup, notify)


def _open_with_a_library(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> AudioStream | None:
    if read_at(file, 0, 32).startswith(_LIBSNDFILE_MAGIC):
        from lungpress.audio.formats.libsndfile import open_with_libsndfile

        if audio := open_with_libsndfile(file, cleanup, notify):
            return audio
    return _open_with_ffmpeg(file, cleanup, notify)


def _open_with_ffmpeg(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> AudioStream | None:
    from lungpress.audio.formats.ffmpeg import open_with_ffmpeg

    return open_with_ffmpeg(file, cleanup, notify)


def _open_joined(
    file: BinaryIO, parts: list[tuple[int, int]], cleanup: ExitStack, notify: Notify
) -> AudioStream | None:
    def open_part(start: int, end: int, stack: ExitStack) -> AudioStream | None:
        copy = temporary_file(pieces_of(file, start, end), stack)
        return _open_one(copy, stack, lambda notice: notify(f"its part from byte {start:,} on {notice}"))

    def blocks(first: AudioStream) -> Iterator[Array]:
        yield from first.blocks
        for start, end in parts[1:]:
            with ExitStack() as stack:
                part = open_part(start, end, stack)
                if not part or (part.sample_rate, part.channels) != (first.sample_rate, first.channels):
                    raise Unreadable(
                        f"another file is joined to it at byte {start:,}, which is damaged or has another "
                        "rate or other channels"
                    )
                yield from part.blocks

    first = open_part(*parts[0], cleanup)
    return first and replace(first, frames=None, blocks=blocks(first), layout=None)
