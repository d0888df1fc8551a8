"""The one reader of audio files. A file's contents say what it is, not its name."""

import itertools
import math
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

import numpy as np

from lungpress.audio.channels import one_channel
from lungpress.audio.formats.choose import open_file
from lungpress.audio.formats.joined import starts_as_audio
from lungpress.audio.formats.wav import open_piped_wav
from lungpress.audio.resample import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE, resample
from lungpress.audio.stream import AudioStream, Notify, Unreadable
from lungpress.base.arrays import MAX_SAMPLES_IN_MEMORY, Array
from lungpress.base.errors import LungpressError
from lungpress.base.files import find_files, first_bytes, on_disk

AUDIO_SUFFIXES = frozenset(
    ".wav .wave .bwf .rf64 .w64 .flac .aif .aiff .aifc .au .caf .mp3 .ogg .oga .opus .m4a .aac .amr".split()  # noqa: SIM905
    + ".webm .weba .mka .m4b .3gp .3ga .awb".split()  # noqa: SIM905
)
MAX_CHANNELS = 64
MAX_HOURS = 168
MOST_NOTICES = 20
MAX_LEVEL = 1e12  # floats scaled like 32-bit integers pass; their squares still fit a float32

_EXPORT = "Copy or export the recording again, or leave it out."


def _log(notice: str) -> None:
    import logging  # the commands never need it, and start sooner without

    logging.getLogger(__name__).warning(notice)


@contextmanager
def open_audio(
    source: Path | BinaryIO,
    *,
    name: str | None = None,
    notify: Notify = _log,
    live: bool = False,
    any_floats: bool = False,
) -> Iterator[AudioStream]:
    """Open a file or a pipe to read it block by block, in constant memory. Errors call it `name`.

    A pipe is first copied to a temporary file, since most formats cannot be read without seeking. With `live`
    it must be WAV, and is read as it comes. With `any_floats`, NaN and infinity are passed on.
    `notify` is given a sentence for whatever is odd about the file but does not stop it being read, as late
    as after the last block. A checksum that fails can be an error as late as that.
    """
    name = name or str(source)
    with ExitStack() as cleanup:
        with _explained(name):
            audio = _open(source, cleanup, _named(name, notify), name, live)
        _check_limits(name, audio, frames=audio.frames or 0)
        if audio.frames == 0:
            raise _no_samples(name)
        yield replace(audio, blocks=_checked_blocks(name, audio, any_floats))


def _open(source: Path | BinaryIO, cleanup: ExitStack, notify: Notify, name: str, live: bool) -> AudioStream:
    if live:
        pipe = cleanup.enter_context(source.open("rb")) if isinstance(source, Path) else source
        audio = open_piped_wav(pipe, notify)
        refusal = (
            "a live pipe takes WAV of integers, floats, A-law, µ-law or ADPCM, and this is not. "
            "Have the recorder write that, or name a file."
        )
    else:
        audio = open_file(cleanup.enter_context(on_disk(source)), cleanup, notify)
        refusal = (
            "cannot be read as audio: it is in no known format, or its header is damaged or missing. "
            "Export it as WAV, FLAC, AIFF, MP3, Ogg, Opus or M4A, or leave it out."
        )
    if audio is None:
        raise LungpressError(f"{name}: {refusal}")
    return audio


def _named(name: str, notify: Notify) -> Notify:
    count = itertools.count(1)

    def named(notice: str) -> None:
        if (number := next(count)) <= MOST_NOTICES:
            notify(f"{name}: {notice}")
        elif number == MOST_NOTICES + 1:
            notify(f"{name}: has more such faults than these {MOST_NOTICES}.")

    return named


def read_audio(path: Path, *, seconds: float | None = None, notify: Notify = _log) -> tuple[Array, int]:
    """Return float64 `(frames, channels)` samples, all or the first `seconds`, and the sample rate."""
    with open_audio(path, notify=notify) as audio:
        wanted = math.inf if seconds is None else math.ceil(seconds * audio.sample_rate)
        _check_fits(path, min(wanted, audio.frames or 0) * audio.channels)
        blocks, frames = [], 0
        for block in audio.blocks:
            blocks.append(block[: int(min(len(block), wanted - frames))])
            frames += len(blocks[-1])
            _check_fits(path, frames * audio.channels)
            if frames >= wanted:
                break
        return np.concatenate(blocks), audio.sample_rate


def read_mono(path: Path, *, sample_rate: int) -> Array:
    """Return `one_channel` at `sample_rate`, as float32 of shape `(frames,)`."""
    samples, file_rate = read_audio(path)
    return to_mono(path, samples, from_hz=file_rate, to_hz=sample_rate)


def to_mono(path: Path, samples: Array, *, from_hz: int, to_hz: int, channel: int | None = None) -> Array:
    """What `read_mono` makes of the samples that `path` held."""
    _check_fits(path, len(samples) * to_hz / from_hz)
    return resample(one_channel(samples, channel), from_hz=from_hz, to_hz=to_hz).astype(np.float32)


def find_audio(folder: Path) -> list[Path]:
    """Every audio file in and below `folder`, sorted, without hidden files and folders."""
    return find_files(folder, is_audio)


def is_audio(path: Path) -> bool:
    """By its suffix, so that a damaged file is not passed over, or else by its first bytes."""
    return path.suffix.lower() in AUDIO_SUFFIXES or starts_as_audio(first_bytes(path))


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except Unreadable as error:
        raise LungpressError(f"{name}: cannot be read as audio: {error}. {_EXPORT}") from error
    except OSError as error:
        cause = error.strerror or error
        raise LungpressError(
            f"{name}: cannot be read: {cause}. Check the path and its permissions."
        ) from error
    except (LungpressError, MemoryError):
        raise
    except Exception as error:  # a library's own, on bytes that it did not expect
        raise LungpressError(f"{name}: cannot be read as audio ({error!r}). {_EXPORT}") from error


def _checked_blocks(name: str, audio: AudioStream, any_floats: bool) -> Iterator[Array]:
    frames = 0
    with _explained(name):
        for block in audio.blocks:
            if not any_floats and not (in_range := np.abs(block) <= MAX_LEVEL).all():
                frame, channel = np.argwhere(~in_range)[0]
                value = "NaN" if np.isnan(block[frame, channel]) else f"a sample of {block[frame, channel]:g}"
                raise Unreadable(f"it holds {value} at {(frames + frame) / audio.sample_rate:.3f} s")
            frames += len(block)
            _check_limits(name, audio, frames=frames)
            if len(block):
                yield block
    if not frames:
        raise _no_samples(name)


def _check_limits(name: str, audio: AudioStream, *, frames: int) -> None:
    if not MIN_SAMPLE_RATE <= audio.sample_rate <= MAX_SAMPLE_RATE:
        raise LungpressError(
            f"{name}: claims a sample rate of {audio.sample_rate:,} Hz. "
            f"Export it at {MIN_SAMPLE_RATE} to {MAX_SAMPLE_RATE:,} Hz."
        )
    if audio.channels > MAX_CHANNELS:
        raise LungpressError(f"{name}: claims {audio.channels:,} channels. Export at most {MAX_CHANNELS}.")
    if frames > MAX_HOURS * 3600 * audio.sample_rate:
        raise LungpressError(f"{name}: claims to last over {MAX_HOURS} hours. Split it into shorter files.")


def _check_fits(path: Path, samples: float) -> None:
    if samples > MAX_SAMPLES_IN_MEMORY:
        raise LungpressError(
            f"{path}: has over {MAX_SAMPLES_IN_MEMORY:,} samples, too many to analyse at once. "
            "Split it into shorter files."
        )


def _no_samples(name: str) -> LungpressError:
    return LungpressError(f"{name}: is empty: it has a header but no samples. {_EXPORT}")
