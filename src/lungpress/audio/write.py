"""Write audio files, whole or not at all, without clipping or losing quiet sound."""

import errno
import os
import struct
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import BinaryIO

import numpy as np
import soundfile

from lungpress.audio.stream import BLOCK_SAMPLES
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.files import atomic_write

_QUIET_PEAK = 1 / 64  # below −36 dB, rounding to 16 bits starts to matter
_SPOOL_BYTES_IN_MEMORY = 2**25
_LARGEST_RIFF = 2**32 - 1


@dataclass(frozen=True)
class _Audio:
    blocks: Iterator[Array]
    sample_rate: int
    channels: int
    frames: int
    peak: float

    @property
    def suits_16_bits(self) -> bool:
        return self.peak == 0 or _QUIET_PEAK <= self.peak <= 1


def write_audio(path: Path, samples: Array, sample_rate: int) -> None:
    """Write `(frames,)` or `(frames, channels)` floats, as `write_blocks` does."""
    write_blocks(path, [samples], sample_rate)


def write_blocks(target: Path | BinaryIO, blocks: Iterable[Array], sample_rate: int) -> None:
    """Write a recording of any length in constant memory: FLAC to a path that ends in .flac, or else WAV.

    Samples have 16 bits, unless that would clip them or they are very quiet. A WAV file then holds floats.
    A FLAC file has 24 bits if quiet, and is refused if it would clip. The blocks wait in a temporary file
    until their peak is known, so nothing reaches `target` unless all of them arrive.
    """
    if not isinstance(target, Path):
        with _spooled(blocks, sample_rate, name="The output", folder=None) as audio:
            _write_wav(target, audio)
        return
    suffix = target.suffix.lower()
    if suffix not in (".wav", ".flac"):
        raise LungpressError(f"{target}: cannot write this format. End the name in .wav or .flac.")
    with (
        atomic_write(target) as file,
        _spooled(blocks, sample_rate, name=str(target), folder=target.parent) as audio,
    ):
        if suffix == ".wav":
            _write_wav(file, audio)
        elif audio.peak > 1:
            raise LungpressError(f"{target}: samples beyond ±1 would clip. Write a .wav file instead.")
        elif audio.channels > 8 or sample_rate > 655_350:
            raise LungpressError(
                f"{target}: FLAC cannot hold this rate or these channels. Write a .wav file."
            )
        else:
            _write_flac(file, audio)


@contextmanager
def _spooled(
    blocks: Iterable[Array], sample_rate: int, *, name: str, folder: Path | None
) -> Iterator[_Audio]:
    frames, channels, peak = 0, 1, np.float32(0)
    with SpooledTemporaryFile(_SPOOL_BYTES_IN_MEMORY, dir=str(folder) if folder else None) as spool:
        for block in blocks:
            if block.size:
                with np.errstate(over="ignore"):
                    floats = np.ascontiguousarray(block, np.float32)
                frames, channels = frames + len(block), block.size // len(block)
                peak = np.maximum(peak, np.abs(floats).max())
                spool.write(floats.data)
        if not frames or not np.isfinite(peak):
            raise LungpressError(f"{name}: the audio to write is empty or holds NaN. Pass finite samples.")
        spool.seek(0)
        pieces = iter(lambda: spool.read(BLOCK_SAMPLES // channels * channels * 4), b"")
        again = (np.frombuffer(piece, np.float32).reshape(-1, channels) for piece in pieces)
        yield _Audio(again, sample_rate, channels, frames, float(peak))


def _write_wav(file: BinaryIO, audio: _Audio) -> None:
    """Never seeks, so it can write to a pipe. Past 4 GB the file is RF64."""
    encoding, width = (1, 2) if audio.suits_16_bits else (3, 4)
    alignment, rate = width * audio.channels, audio.sample_rate
    size = audio.frames * alignment
    layout = struct.pack("<HHIIHH", encoding, audio.channels, rate, rate * alignment, alignment, 8 * width)
    chunks = _chunk(b"fmt ", layout)
    if not audio.suits_16_bits:
        chunks = _chunk(b"fmt ", layout + bytes(2))
        chunks += _chunk(b"fact", struct.pack("<I", min(audio.frames, 2**32 - 1)))
    riff_size = 12 + len(chunks) + size
    if riff_size <= _LARGEST_RIFF:
        file.write(struct.pack("<4sI4s", b"RIFF", riff_size, b"WAVE") + chunks)
        file.write(struct.pack("<4sI", b"data", size))
    else:
        sizes = _chunk(b"ds64", struct.pack("<QQQI", riff_size + 36, size, audio.frames, 0))
        file.write(b"RF64\xff\xff\xff\xffWAVE" + sizes + chunks + b"data\xff\xff\xff\xff")
    for block in audio.blocks:
        file.write((_to_16_bits(block) if audio.suits_16_bits else block.astype("<f4")).tobytes())


def _write_flac(file: BinaryIO, audio: _Audio) -> None:
    subtype = "PCM_16" if audio.suits_16_bits else "PCM_24"
    try:
        with soundfile.SoundFile(
            os.dup(file.fileno()), "w", audio.sample_rate, audio.channels, subtype, format="FLAC"
        ) as sound:
            for block in audio.blocks:
                sound.write(_to_16_bits(block) if audio.suits_16_bits else block)
        # libsndfile does not report a disk that fills while it closes the file, so read the end back.
        os.lseek(file.fileno(), 0, os.SEEK_SET)
        soundfile.read(os.dup(file.fileno()), start=audio.frames - 1, stop=audio.frames)
    except (soundfile.LibsndfileError, AssertionError) as error:  # soundfile asserts on a short write
        raise OSError(errno.EIO, "The FLAC encoder could not write it all") from error


def _chunk(name: bytes, body: bytes) -> bytes:
    return name + struct.pack("<I", len(body)) + body


def _to_16_bits(block: Array) -> Array:
    return np.minimum(np.round(block * 32768.0), 32767).astype("<i2")
