"""Ogg, whose pages each have a checksum and a number. The last one says that it is the last."""

import struct
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from itertools import takewhile
from typing import BinaryIO

from lungpress.audio.formats.access import temporary_file
from lungpress.audio.formats.crc import ogg_crc
from lungpress.audio.formats.ffmpeg import open_with_ffmpeg, seconds_of_packets
from lungpress.audio.formats.libsndfile import open_with_libsndfile
from lungpress.audio.formats.survey import Survey
from lungpress.audio.stream import AudioStream, Notify, Unreadable
from lungpress.base.files import read_at, size_of

_IS_LAST, _HEAD = 4, 27
_SHORTEST_GAP, _LONGEST_TRIM = 0.008, 0.3  # seconds. An encoder's delay and padding are trimmed


def open_ogg(file: BinaryIO, cleanup: ExitStack, notify: Notify) -> AudioStream | None:
    """libsndfile gives Opus at its original rate, but knows no timestamps. So it reads only whole files."""
    survey = _survey(file)
    if survey.damaged or survey.is_cut:
        file = temporary_file((page for _, page in _sound_pages(file)), cleanup)
    if not survey.damaged and _suits_libsndfile(file):
        return open_with_libsndfile(file, cleanup, notify, is_cut=survey.is_cut)
    return open_with_ffmpeg(file, cleanup, notify, survey)


def header_packets(file: BinaryIO) -> bytes:
    """Those before any sound, in a row. Their pages have a position of zero, or none."""
    pages = (page for _, page in _sound_pages(file))
    opening = takewhile(lambda page: page[6:14] in (bytes(8), b"\xff" * 8), pages)
    return b"".join(page[_HEAD + page[_HEAD - 1] :] for page in opening)


def _suits_libsndfile(file: BinaryIO) -> bool:
    """Whether its timestamps agree with its packets. libsndfile stops even where they only waver."""
    with ExitStack() as trial, suppress(Unreadable):
        if audio := open_with_libsndfile(file, trial, lambda _: None):
            seconds = sum(map(len, audio.blocks)) / audio.sample_rate
            return -_LONGEST_TRIM < seconds - seconds_of_packets(file) < _SHORTEST_GAP
    return False


def _survey(file: BinaryIO) -> Survey:
    """Positions of packets are those among the sound pages alone."""
    survey, numbers, unfinished = Survey(states_length=True), dict[int, int](), set[int]()
    end = kept = 0
    for position, page in _sound_pages(file):
        serial, number = struct.unpack_from("<II", page, 14)
        is_first = page[5] & 2
        if not is_first and number != numbers.get(serial, -2) + 1:
            survey.damaged.append(range(end, end))
            survey.timed_by_end.add(kept)
        numbers[serial] = number
        (unfinished.discard if page[5] & _IS_LAST else unfinished.add)(serial)
        end, kept = position + len(page), kept + len(page)
    rest = read_at(file, end, _HEAD + 255)
    if unfinished and rest.strip(b"\0") and not _is_cut_page(rest, size_of(file) - end):
        survey.damaged.append(range(end, end))
    survey.is_cut = bool(unfinished)
    return survey


def _sound_pages(file: BinaryIO) -> Iterator[tuple[int, bytes]]:
    position = 0
    while len(head := read_at(file, position, _HEAD + 255)) >= _HEAD:
        page = read_at(file, position, _page_size(head)) if head.startswith(b"OggS") else b""
        if page and page[22:26] == ogg_crc(page):
            yield position, page
            position += len(page)
        else:
            position += found if (found := head.find(b"OggS", 1)) > 0 else len(head) - 3


def _page_size(head: bytes) -> int:
    segments = head[_HEAD - 1] if len(head) >= _HEAD else 0
    return _HEAD + segments + sum(head[_HEAD : _HEAD + segments])


def _is_cut_page(head: bytes, size: int) -> bool:
    return b"OggS".startswith(head[:4]) and _page_size(head) > size
