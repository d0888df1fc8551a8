"""Read through FFmpeg. It is shown the bytes, never the name."""

from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, BinaryIO

import av

from lungpress.audio.formats.packets import Track
from lungpress.audio.formats.survey import Survey
from lungpress.audio.stream import AudioStream, Notify
from lungpress.audio.tags import Tags, gather
from lungpress.base.files import second_reader

# Only formats that hold their own audio. A playlist would make FFmpeg open other files and addresses.
_FFMPEG_OPTIONS = {
    "format_whitelist": "mp3,mov,aac,ogg,flac,aiff,wav,w64,caf,au,matroska,amr",
    "protocol_whitelist": "",
}
_FFMPEG_TAG_NAMES = {"track": "tracknumber", "disc": "discnumber", "album_artist": "albumartist"}
_NOT_TAGS = {"major_brand", "minor_version", "compatible_brands", "itunsmpb"}  # they describe the container


def open_with_ffmpeg(
    file: BinaryIO, cleanup: ExitStack, notify: Notify, survey: Survey | None = None
) -> AudioStream | None:
    """The first audio track of a file on disk, or None if FFmpeg finds none."""
    try:
        container = cleanup.enter_context(_open_container(second_reader(file)))
    except (av.FFmpegError, OSError):
        return None
    if not container.streams.audio or not container.streams.audio[0].codec_context:
        return None
    track = Track(file, container, survey or Survey(), notify)
    if not (first := track.first_frame()):
        return None
    if (tracks := len(container.streams.audio)) > 1:
        notify(f"has {tracks} audio tracks, and only the first is read.")
    tags, channels = partial(_container_tags, container), first.layout.nb_channels
    is_float = container.streams.audio[0].codec_context.name.startswith("pcm_f")
    audio = AudioStream(
        first.sample_rate, channels, None, track.blocks(first), _depth(container, first), tags
    )
    return replace(audio, float_bits=first.format.bits if is_float else None)


def seconds_of_packets(file: BinaryIO) -> float:
    """How long the first audio track lasts by its packets alone, whatever its timestamps say."""
    with suppress(av.FFmpegError, IndexError), _open_container(second_reader(file)) as container:
        stream = container.streams.audio[0]
        if stream.codec_context.name == "vorbis":  # FFmpeg misjudges its packets until it decodes them
            stream.codec_context.options = {"flags2": "+skip_manual"}
            return sum(frame.samples / frame.sample_rate for frame in container.decode(stream))
        return float(sum(each.duration or 0 for each in container.demux(stream)) * (stream.time_base or 0))
    return 0


def tags_by_ffmpeg(file: BinaryIO) -> Tags:
    with suppress(av.FFmpegError), _open_container(file) as container:
        return _container_tags(container)
    return {}


def _open_container(file: BinaryIO) -> av.container.InputContainer:
    # PyAV 19 dropped this option, and no longer fails on a tag that is not UTF-8.
    lenient: dict[str, Any] = {"metadata_errors": "replace"} if int(av.__version__.split(".")[0]) < 19 else {}
    return av.open(file, "r", container_options=_FFMPEG_OPTIONS, **lenient)


def _container_tags(container: av.container.InputContainer) -> Tags:
    streams = container.streams.audio[:1] if container.format.name == "ogg" else ()
    pairs = chain(container.metadata.items(), *(stream.metadata.items() for stream in streams))
    return gather(
        # PyAV 19 keeps bytes that are not UTF-8 as surrogates, where earlier ones replace them.
        (_FFMPEG_TAG_NAMES.get(name, name), value.encode(errors="surrogateescape").decode(errors="replace"))
        for name, value in pairs
        if name.lower() not in _NOT_TAGS
    )


def _depth(container: av.container.InputContainer, frame: av.AudioFrame) -> int | None:
    """FFmpeg gives 24 bits in 32, and only the codec's name or header tells."""
    codec = container.streams.audio[0].codec_context
    header = bytes(codec.extradata or b"").ljust(18, b"\0")
    bits = {"alac": header[17], "flac": (int.from_bytes(header[12:14], "big") >> 4 & 31) + 1}.get(
        codec.name, 32
    )
    if frame.format.name.startswith(("flt", "dbl", "s64")):
        return None
    return 24 if frame.format.bits == 32 and (16 < bits <= 24 or "24" in codec.name) else frame.format.bits
