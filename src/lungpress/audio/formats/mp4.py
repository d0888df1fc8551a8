"""MP4, M4A and 3GP: boxes that each give their size. They have no checksum."""

import struct
from contextlib import ExitStack
from typing import BinaryIO

from lungpress.audio.formats.access import pieces_of, temporary_file
from lungpress.audio.formats.ffmpeg import open_with_ffmpeg
from lungpress.audio.formats.survey import Survey
from lungpress.audio.stream import AudioStream, Notify, Unreadable
from lungpress.base.files import read_at, size_of


def open_mp4(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> AudioStream | None:
    names, position, end = set[bytes](), 0, size_of(file)
    while len(head := read_at(file, position, 16)) >= 8:
        size, name = struct.unpack_from(">I4s", head)
        size = int.from_bytes(head[8:]) if size == 1 else size or end - position
        if size < 8 or not name.strip(b" ").isalnum():
            break
        if position + size > end and b"moof" in names and name != b"mdat":  # FFmpeg refuses half a table
            file = temporary_file(pieces_of(file, 0, position), cleanup)
        names.add(name)
        position += size
    survey = Survey(is_cut=position > end)
    if position < end and b"moof" in names:  # elsewhere one table lists every packet, and tells what is lost
        survey.damaged.append(range(position, position))
    audio = open_with_ffmpeg(file, cleanup, notify, survey)
    if not audio and (survey.is_cut or b"moov" not in names):
        raise Unreadable("it was cut short, damaged or never closed, and lacks the table of its packets")
    return audio
