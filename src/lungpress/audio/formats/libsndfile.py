"""Read through libsndfile, which is quick to load. It is shown the bytes, never the name."""

import os
import re
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain
from typing import BinaryIO

import soundfile

from lungpress.audio.formats.clock import compare_lengths, notice_open_end
from lungpress.audio.stream import BLOCK_SAMPLES, AudioStream, Notify, damaged_after
from lungpress.audio.tags import VORBIS_COMMENT, Tags, flac_blocks, gather, read_vorbis_comment
from lungpress.base.arrays import Array
from lungpress.base.files import read_at, second_reader

_UNKNOWN_FRAMES = 2**62


def open_with_libsndfile(
    file: BinaryIO, cleanup: ExitStack, notify: Notify, *, is_cut: bool = False
) -> AudioStream | None:
    """The audio of a file on disk, or None if libsndfile cannot open it or cannot tell its length."""
    stated = re.match(rb"(?s)NIST_1A.*?sample_count -i (\d+)", read_at(file, 0, 1024))
    cleanup.callback(os.lseek, file.fileno(), os.lseek(file.fileno(), 0, os.SEEK_CUR), os.SEEK_SET)
    os.lseek(file.fileno(), 0, os.SEEK_SET)
    try:
        sound = cleanup.enter_context(soundfile.SoundFile(os.dup(file.fileno())))  # it closes the copy
    except soundfile.LibsndfileError:
        return None
    if not 0 < sound.frames < _UNKNOWN_FRAMES:
        return None

    def blocks() -> Iterator[Array]:
        yield from _blocks(sound)
        if is_cut:
            notice_open_end(sound.frames / sound.samplerate, notify)
        elif stated:
            compare_lengths(int(stated[1]) / sound.samplerate, sound.frames / sound.samplerate, notify)

    integers = re.fullmatch(r"(?:PCM_[SU]?|ALAC_)(\d+)|[AU]LAW|.*ADPCM", sound.subtype)
    depth = -(-int(integers[1] or 16) // 8) * 8 if integers else None
    return AudioStream(
        sound.samplerate,
        sound.channels,
        sound.frames,
        blocks(),
        depth,
        partial(_tags, file),
        float_bits={"FLOAT": 32, "DOUBLE": 64}.get(sound.subtype),
    )


def _blocks(sound: soundfile.SoundFile) -> Iterator[Array]:
    done = 0
    while done < sound.frames:
        try:
            block = sound.read(min(BLOCK_SAMPLES // sound.channels, sound.frames - done), always_2d=True)
        except soundfile.LibsndfileError as error:
            raise damaged_after(done / sound.samplerate) from error
        if not len(block):
            raise damaged_after(done / sound.samplerate)
        done += len(block)
        yield block


def _tags(file: BinaryIO) -> Tags:
    if read_at(file, 0, 4) != b"fLaC":
        from lungpress.audio.formats.ffmpeg import tags_by_ffmpeg  # slow to load

        return tags_by_ffmpeg(second_reader(file))
    comments = (body for kind, body in flac_blocks(second_reader(file)) if kind == VORBIS_COMMENT)
    return gather(chain.from_iterable(map(read_vorbis_comment, comments)))
