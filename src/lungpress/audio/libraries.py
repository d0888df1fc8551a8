"""Read the formats that libsndfile and FFmpeg decode. Both are shown the bytes, never the name."""

import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from lungpress.audio.joined import RARE_MAGIC
from lungpress.audio.stream import BLOCK_SAMPLES, AudioStream, Unreadable
from lungpress.audio.tags import VORBIS_COMMENT, Tags, flac_blocks, gather, read_vorbis_comment
from lungpress.base.arrays import Array

if TYPE_CHECKING:
    import av
    import soundfile

# Not MP3: libsndfile guesses its length, and prints warnings of its own.
_LIBSNDFILE_MAGIC = (b"fLaC", b"FORM", b"OggS", b"RIFF", b"riff", b"caff", b".snd", *RARE_MAGIC)
_UNKNOWN_FRAMES = 2**62
# Only formats that hold their own audio. A playlist would make FFmpeg open other files and addresses.
_FFMPEG_OPTIONS = {
    "format_whitelist": "mp3,mov,aac,ogg,flac,aiff,wav,w64,caf,au,matroska,amr",
    "protocol_whitelist": "",
}
_FFMPEG_TAG_NAMES = {"track": "tracknumber", "disc": "discnumber", "album_artist": "albumartist"}
_NOT_FRAMES = (b"TAG", b"APETAGEX", b"ID3", b"LYRICS")
_NOT_TAGS = {"major_brand", "minor_version", "compatible_brands", "itunsmpb"}  # they describe the container


def open_with_libsndfile(file: BinaryIO, cleanup: ExitStack) -> AudioStream | None:
    """The audio of a file on disk, or None if libsndfile cannot open it or cannot tell its length."""
    import soundfile

    file.seek(0)
    if not file.read(32).startswith(_LIBSNDFILE_MAGIC):
        return None
    os.lseek(file.fileno(), 0, os.SEEK_SET)
    try:
        sound = cleanup.enter_context(soundfile.SoundFile(os.dup(file.fileno())))  # it closes the copy
    except soundfile.LibsndfileError:
        return None
    if not 0 < sound.frames < _UNKNOWN_FRAMES:
        return None
    integers = re.fullmatch(r"(?:PCM_[SU]?|ALAC_)(\d+)|[AU]LAW|.*ADPCM", sound.subtype)
    depth = -(-int(integers[1] or 16) // 8) * 8 if integers else None
    blocks, tags = _or_ffmpegs(sound, file, cleanup), partial(_tags_of, file)
    return AudioStream(sound.samplerate, sound.channels, sound.frames, blocks, depth, tags)


def open_with_ffmpeg(file: BinaryIO, cleanup: ExitStack) -> AudioStream | None:
    """The first audio track of a file on disk, or None if FFmpeg finds none."""
    import av  # slow, and most files never need it

    unnamed = cleanup.enter_context(os.fdopen(os.dup(file.fileno()), "rb"))
    try:
        container = _open_container(unnamed)
        decoded = _decoded(cleanup.enter_context(container))
        first = next(decoded)
    except (av.FFmpegError, OSError, IndexError, StopIteration):
        return None
    rate, channels = first.sample_rate, first.layout.nb_channels
    blocks, depth = _ffmpeg_blocks(chain([first], decoded), rate, channels), _depth(container, first)
    tracks = len(container.streams.audio)
    notices = (f"has {tracks} audio tracks, and only the first is read.",) if tracks > 1 else ()
    return AudioStream(rate, channels, None, blocks, depth, partial(_container_tags, container), notices)


def tags_by_ffmpeg(file: BinaryIO) -> Tags:
    import av

    with suppress(av.FFmpegError), _open_container(file) as container:
        return _container_tags(container)
    return {}


def _open_container(file: BinaryIO) -> "av.container.InputContainer":
    import av

    file.seek(0)
    # PyAV 19 dropped this option, and no longer fails on a tag that is not UTF-8.
    lenient: dict[str, Any] = {"metadata_errors": "replace"} if int(av.__version__.split(".")[0]) < 19 else {}
    return av.open(file, "r", container_options=_FFMPEG_OPTIONS, **lenient)


def _decoded(container: "av.container.InputContainer") -> Iterator["av.AudioFrame"]:
    """Padding and tags between MP3 frames reach the decoder, which takes them for damage."""
    import av

    stream = container.streams.audio[0]
    if stream.codec_context.name == "alac":  # its last packet is short, and FFmpeg 8 would trim it again
        stream.codec_context.options = {"flags2": "+skip_manual"}
    for packet in container.demux(stream):
        try:
            yield from packet.decode()
        except av.InvalidDataError:
            if (data := bytes(packet).strip(b"\0\xff")) and not data.startswith(_NOT_FRAMES):
                raise


def _tags_of(file: BinaryIO) -> Tags:
    """Of a file that libsndfile has open, and whose position it must find unchanged."""
    position = os.lseek(file.fileno(), 0, os.SEEK_CUR)
    try:
        with os.fdopen(os.dup(file.fileno()), "rb") as own:
            own.seek(0)
            if own.read(4) != b"fLaC":
                return tags_by_ffmpeg(own)
            comments = (body for kind, body in flac_blocks(own) if kind == VORBIS_COMMENT)
            return gather(chain.from_iterable(map(read_vorbis_comment, comments)))
    finally:
        os.lseek(file.fileno(), position, os.SEEK_SET)


def _container_tags(container: "av.container.InputContainer") -> Tags:
    streams = container.streams.audio[:1] if container.format.name == "ogg" else ()
    pairs = chain(container.metadata.items(), *(stream.metadata.items() for stream in streams))
    return gather(
        (_FFMPEG_TAG_NAMES.get(name, name), value) for name, value in pairs if name.lower() not in _NOT_TAGS
    )


def _depth(container: "av.container.InputContainer", frame: "av.AudioFrame") -> int | None:
    """FFmpeg gives 24 bits in 32, and only the codec's name or header tells."""
    codec = container.streams.audio[0].codec_context
    header = bytes(codec.extradata or b"").ljust(18, b"\0")
    bits = {"alac": header[17], "flac": (int.from_bytes(header[12:14], "big") >> 4 & 31) + 1}.get(
        codec.name, 32
    )
    if frame.format.name.startswith(("flt", "dbl", "s64")):
        return None
    return 24 if frame.format.bits == 32 and (16 < bits <= 24 or "24" in codec.name) else frame.format.bits


def _or_ffmpegs(sound: "soundfile.SoundFile", file: BinaryIO, cleanup: ExitStack) -> Iterator[Array]:
    """Where libsndfile stops, FFmpeg may go on. It passes over damage, so it must reach the stated length."""
    done = reached = 0
    try:
        for block in _libsndfile_blocks(sound):
            done += len(block)
            yield block
    except Unreadable:
        other = open_with_ffmpeg(file, cleanup)
        if other and (other.sample_rate, other.channels) == (sound.samplerate, sound.channels):
            for block in other.blocks:
                yield block[max(0, done - reached) :]
                reached += len(block)
        if reached < sound.frames:
            raise


def _libsndfile_blocks(sound: "soundfile.SoundFile") -> Iterator[Array]:
    import soundfile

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
