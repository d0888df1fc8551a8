"""Read the formats that libsndfile and FFmpeg decode. Both are shown the bytes, never the name."""

import os
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain
from typing import TYPE_CHECKING, BinaryIO

import numpy as np
import soundfile

from lungpress.audio.stream import BLOCK_SAMPLES, AudioStream, Unreadable
from lungpress.base.arrays import Array

if TYPE_CHECKING:
    import av

# Not MP3: libsndfile guesses its length, and prints warnings of its own.
_LIBSNDFILE_MAGIC = (b"fLaC", b"FORM", b"OggS", b"RIFF", b"riff", b"caff", b".snd")
_UNKNOWN_FRAMES = 2**62
# Only formats that hold their own audio. A playlist would make FFmpeg open other files and addresses.
_FFMPEG_OPTIONS = {"format_whitelist": "mp3,mov,aac,ogg,flac,aiff,wav,matroska,amr", "protocol_whitelist": ""}


def open_with_libsndfile(file: BinaryIO, cleanup: ExitStack) -> AudioStream | None:
    """The audio of a file on disk, or None if libsndfile cannot open it or cannot tell its length."""
    file.seek(0)
    if file.read(4) not in _LIBSNDFILE_MAGIC:
        return None
    os.lseek(file.fileno(), 0, os.SEEK_SET)
    try:
        sound = cleanup.enter_context(soundfile.SoundFile(os.dup(file.fileno())))  # it closes the copy
    except soundfile.LibsndfileError:
        return None
    if not 0 < sound.frames < _UNKNOWN_FRAMES:
        return None
    return AudioStream(sound.samplerate, sound.channels, sound.frames, _libsndfile_blocks(sound))


def open_with_ffmpeg(file: BinaryIO, cleanup: ExitStack) -> AudioStream | None:
    """The first audio track of a file on disk, or None if FFmpeg finds none."""
    import av  # slow, and most files never need it

    unnamed = cleanup.enter_context(os.fdopen(os.dup(file.fileno()), "rb"))
    unnamed.seek(0)
    try:
        container = av.open(unnamed, "r", container_options=_FFMPEG_OPTIONS, metadata_errors="ignore")
        decoded = cleanup.enter_context(container).decode(audio=0)
        first = next(decoded)
    except (av.FFmpegError, OSError, IndexError, StopIteration):
        return None
    rate, channels = first.sample_rate, first.layout.nb_channels
    return AudioStream(rate, channels, None, _ffmpeg_blocks(chain([first], decoded), rate, channels))


def _libsndfile_blocks(sound: soundfile.SoundFile) -> Iterator[Array]:
    done = 0
    while done < sound.frames:
        try:
            block = sound.read(min(BLOCK_SAMPLES // sound.channels, sound.frames - done), always_2d=True)
        except soundfile.LibsndfileError as error:
            raise _damaged(done / sound.samplerate) from error
        if not len(block):
            raise _damaged(done / sound.samplerate)
        done += len(block)
        yield block


def _ffmpeg_blocks(frames: Iterator["av.AudioFrame"], sample_rate: int, channels: int) -> Iterator[Array]:
    import av

    done = 0
    try:
        for frame in frames:
            if (frame.sample_rate, frame.layout.nb_channels) != (sample_rate, channels):
                raise Unreadable(f"its rate or its channels change at {done / sample_rate:.1f} s")
            values = frame.to_ndarray()
            values = values.T if frame.format.is_planar else values.reshape(-1, channels)
            full_scale = 1.0 if values.dtype.kind == "f" else 2.0 ** (8 * values.itemsize - 1)
            done += len(values)
            yield values.astype(np.float64, order="C") / full_scale - (values.dtype.kind == "u")
    except av.FFmpegError as error:
        raise _damaged(done / sample_rate) from error


def _damaged(seconds: float) -> Unreadable:
    return Unreadable(f"it is damaged or cut short somewhere after {seconds:.1f} s")
