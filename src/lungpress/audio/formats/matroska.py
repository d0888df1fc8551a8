"""Matroska and WebM: elements that each give their size, and in Matroska often a CRC-32 of their contents."""

import zlib
from contextlib import ExitStack
from typing import BinaryIO, NamedTuple

from lungpress.audio.formats.access import patched, pieces_of
from lungpress.audio.formats.ffmpeg import open_with_ffmpeg
from lungpress.audio.formats.survey import Survey
from lungpress.audio.stream import AudioStream, Notify, Unreadable
from lungpress.base.files import read_at, size_of

_SEGMENT, _INFO, _TRACKS, _CLUSTER = 0x18538067, 0x1549A966, 0x1654AE6B, 0x1F43B675
_DURATION, _CRC, _VOID = 0x4489, 0xBF, 0xEC
_IN_SEGMENT = {_INFO, _TRACKS, _CLUSTER, 0x114D9B74, 0x1C53BB6B, 0x1941A469, 0x1043A770, 0x1254C367}
_IN_CLUSTER = {0xE7, 0x5854, 0xA7, 0xAB, 0xA3, 0xA0, 0xAF, _CRC, _VOID}


class _Element(NamedTuple):
    name: int
    size_at: int
    start: int  # of its contents
    end: int | None  # a recorder leaves it open until it knows


def open_matroska(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> AudioStream | None:
    segment = _element_at(file, 0)
    while segment and segment.name != _SEGMENT:
        segment = _element_at(file, segment.end) if segment.end else None
    if not segment:
        return None
    survey, end = _survey(file, segment)
    if segment.end is not None and segment.end < end:  # FFmpeg would stop there
        width = segment.start - segment.size_at
        file = patched(file, segment.size_at, ((2 << 7 * width) - 1).to_bytes(width), cleanup)
        survey.is_cut = True
    return open_with_ffmpeg(file, cleanup, notify, survey)


def _survey(file: BinaryIO, segment: _Element) -> tuple[Survey, int]:
    """Also where the last sound element ends."""
    size, position = size_of(file), segment.start
    survey, end = Survey(is_cut=(segment.end or 0) > size), position
    while position < size:
        element = _element_at(file, position)
        if not element or element.name not in _IN_SEGMENT | _IN_CLUSTER:
            following = _next_cluster(file, position + 1)
            is_after_the_end = following == size and position >= (segment.end or size)
            if following == size and (
                size - position < 12 or not any(map(any, pieces_of(file, position, size)))
            ):
                survey.is_cut |= not is_after_the_end
            elif not is_after_the_end:
                survey.damaged.append(range(position, following))
            position = following
        elif (element.end or 0) > size and (following := _next_cluster(file, element.start)) < size:
            survey.damaged.append(range(position, following))
            position = following
        elif not _passes_crc(file, element, size):
            if element.name in (_INFO, _TRACKS):
                raise Unreadable("it is damaged: its header does not match its checksum")
            following = min(element.end or size, _next_cluster(file, element.start))
            survey.damaged.append(range(position, following))
            position = following
        else:
            survey.is_cut |= (element.end or 0) > size
            survey.states_length |= element.name == _INFO and _holds(file, element, _DURATION)
            position = end = element.start if element.name == _CLUSTER or element.end is None else element.end
    return survey, end


def _element_at(file: BinaryIO, position: int) -> _Element | None:
    """Its name and its size each tell their own width by their leading zeros."""
    head = read_at(file, position, 12)
    name_width = 9 - head[0].bit_length() if head else 9
    if name_width > 4 or len(head) <= name_width:
        return None
    width = 9 - head[name_width].bit_length()
    if width > 8 or len(head) < name_width + width:
        return None
    unknown, start = (1 << 7 * width) - 1, position + name_width + width
    size = int.from_bytes(head[name_width : name_width + width]) & unknown
    end = None if size == unknown else start + size
    return _Element(int.from_bytes(head[:name_width]), position + name_width, start, end)


def _passes_crc(file: BinaryIO, element: _Element, size: int) -> bool:
    if element.name not in _IN_SEGMENT or element.end is None or element.end > size:
        return True
    if element.end - element.start < 6 or (head := read_at(file, element.start, 6))[:2] != b"\xbf\x84":
        return True
    value = 0
    for piece in pieces_of(file, element.start + 6, element.end):
        value = zlib.crc32(piece, value)
    return value == int.from_bytes(head[2:], "little")


def _holds(file: BinaryIO, parent: _Element, name: int) -> bool:
    position: int | None = parent.start
    while position and position < (parent.end or 0) and (child := _element_at(file, position)):
        if child.name == name:
            return True
        position = child.end
    return False


def _next_cluster(file: BinaryIO, position: int) -> int:
    """Or the end of the file."""
    while len(data := read_at(file, position, 1 << 16)) >= 4:
        if (found := data.find(_CLUSTER.to_bytes(4))) >= 0:
            return position + found
        position += len(data) - 3
    return size_of(file)
