"""Write audio files, whole or not at all, and unless told to without clipping or losing quiet sound."""

import errno
import os
import shutil
import struct
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np
import soundfile

from lungpress.audio.stream import BLOCK_SAMPLES
from lungpress.audio.tags import VORBIS_COMMENT, chunk, flac_blocks, vorbis_comment, wav_chunks
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.files import atomic_write, errors_of, scratch_file

_QUIET_PEAK = 1 / 64  # below −36 dB, rounding to 16 bits starts to matter
_ROUNDING_POWER = 2.0**-30 / 12  # of 16 bits
_SNR_MARGIN_DB = 16  # noise so far under the coding noise takes 0.1 dB from the SNR
_LARGEST_RIFF, _ENDLESS = 2**32 - 1, 0x7FFF_F000


@dataclass(frozen=True)
class _Audio:
    blocks: Iterator[Array]
    sample_rate: int
    channels: int
    frames: int
    peak: float
    clipped: int
    depth: int | None  # None for floats
    float_bits: int = 32


def write_audio(path: Path, samples: Array, sample_rate: int) -> None:
    """Write `(frames,)` or `(frames, channels)` floats, as `write_blocks` does."""
    write_blocks(path, [samples], sample_rate)


def write_blocks(
    target: Path | BinaryIO,
    blocks: Iterable[Array],
    sample_rate: int,
    *,
    depth: int | None = None,
    tags: Mapping[str, str] | None = None,
    floats: bool = False,
    snr_db: float | None = None,
    like: Path | None = None,
    replace: bool = True,
) -> int:
    """Write a recording of any length in constant memory: FLAC to a path that ends in .flac, or else WAV.

    Samples are integers of `depth` bits, and the result is how many of them were clipped. With no depth they
    have 16 bits, unless that would clip them, spoil an `snr_db` that they have, or they are very quiet. A WAV
    file then holds floats. A FLAC file has 24 bits, and is refused if it would clip. The blocks wait in a
    temporary file until their peak is known, so nothing reaches `target` unless all of them arrive. With
    `floats`, the samples are floats of `depth` bits, which FLAC refuses. `like` and `replace` are as for
    `atomic_write`.
    """
    tags = tags or {}
    if not isinstance(target, Path):
        with _spooled(blocks, sample_rate, depth, floats, snr_db, beside=None) as audio:
            _write_wav(target, audio, tags)
        return audio.clipped
    suffix = target.suffix.lower()
    if suffix not in (".wav", ".flac"):
        raise LungpressError(f"{target}: cannot write this format. End the name in .wav or .flac.")
    if floats and suffix == ".flac":
        raise LungpressError(
            f"{target}: FLAC cannot hold floats. Write a .wav file, or round them with --bits 24."
        )
    with (
        atomic_write(target, like=like, replace=replace) as file,
        _spooled(blocks, sample_rate, depth, floats, snr_db, beside=target) as audio,
    ):
        if suffix == ".wav":
            _write_wav(file, audio, tags)
        elif audio.peak > 1 and not depth:
            raise LungpressError(
                f"{target}: samples beyond ±1 would clip. Write a .wav file, or accept that with --bits 16."
            )
        elif audio.channels > 8 or sample_rate > 655_350 or depth == 32 or len(vorbis_comment(tags)) >> 24:
            raise LungpressError(
                f"{target}: FLAC cannot hold this rate, depth or these channels or tags. Write a .wav file."
            )
        elif tags:
            with scratch_file(target, in_memory=False) as untagged, errors_of(target):
                _write_flac(untagged, audio)
                _copy_with_tags(untagged, file, tags)
        else:
            with errors_of(target):
                _write_flac(file, audio)
    return audio.clipped


def stream_wav(
    file: BinaryIO,
    blocks: Iterable[Array],
    sample_rate: int,
    *,
    channels: int,
    depth: int,
    tags: Mapping[str, str],
) -> int:
    """Write each block as it comes, under a header that claims 2 GB. Returns how many samples clipped."""
    clipped = 0

    def counted() -> Iterator[Array]:
        nonlocal clipped
        for block in blocks:
            clipped += int(np.count_nonzero(np.abs(block) > 1))
            yield np.ascontiguousarray(block)

    frames = _ENDLESS // (2 * channels * depth // 8) * 2
    _write_wav(file, _Audio(counted(), sample_rate, channels, frames, 1, 0, depth), tags)
    return clipped


@contextmanager
def _spooled(
    blocks: Iterable[Array],
    sample_rate: int,
    depth: int | None,
    are_floats: bool,
    snr_db: float | None,
    *,
    beside: Path | None,
) -> Iterator[_Audio]:
    frames, channels, peak, clipped, energies = 0, 1, 0.0, 0, np.zeros(1)
    kind, name = np.dtype(np.float64 if depth in (32, 64) else np.float32), beside or "The output"
    float_bits, depth = (depth or 32, None) if are_floats else (32, depth)
    with scratch_file(beside) as spool:
        for block in blocks:
            if block.size:
                with np.errstate(over="ignore"):
                    floats = np.ascontiguousarray(block, kind)
                frames, channels = frames + len(block), block.size // len(block)
                peak = np.maximum(peak, np.abs(floats).max())
                clipped += int(np.count_nonzero(np.abs(floats) > 1)) if depth else 0
                if snr_db:
                    energies = energies + np.square(block, dtype=np.float64).sum(axis=0)
                spool.write(floats.data)
        if not frames or not np.isfinite(peak):
            raise LungpressError(f"{name}: the audio to write is empty or holds NaN. Pass finite samples.")
        spool.seek(0)
        pieces = iter(lambda: spool.read(BLOCK_SAMPLES // channels * channels * kind.itemsize), b"")
        again = (np.frombuffer(piece, kind).reshape(-1, channels) for piece in pieces)
        needed = frames * _ROUNDING_POWER * 10 ** (((snr_db or 0) + _SNR_MARGIN_DB) / 10)
        keeps_snr = ((energies == 0) | (energies >= needed)).all()
        if not depth and not are_floats and keeps_snr and (peak == 0 or _QUIET_PEAK <= peak <= 1):
            depth = 16
        yield _Audio(again, sample_rate, channels, frames, float(peak), clipped, depth, float_bits)


def _write_wav(file: BinaryIO, audio: _Audio, tags: Mapping[str, str]) -> None:
    """Never seeks, so it can write to a pipe. Past 4 GB the file is RF64."""
    encoding, width = (1, audio.depth // 8) if audio.depth else (3, audio.float_bits // 8)
    alignment, rate = width * audio.channels, audio.sample_rate
    size = audio.frames * alignment
    layout = struct.pack("<HHIIHH", encoding, audio.channels, rate, rate * alignment, alignment, 8 * width)
    chunks = chunk(b"fmt ", layout)
    if not audio.depth:
        chunks = chunk(b"fmt ", layout + bytes(2))
        chunks += chunk(b"fact", struct.pack("<I", min(audio.frames, 2**32 - 1)))
    chunks += wav_chunks(tags)
    riff_size = 12 + len(chunks) + size + size % 2
    if riff_size <= _LARGEST_RIFF:
        file.write(struct.pack("<4sI4s", b"RIFF", riff_size, b"WAVE") + chunks)
        file.write(struct.pack("<4sI", b"data", size))
    else:
        sizes = chunk(b"ds64", struct.pack("<QQQI", riff_size + 36, size, audio.frames, 0))
        file.write(b"RF64\xff\xff\xff\xffWAVE" + sizes + chunks + b"data\xff\xff\xff\xff")
    for block in audio.blocks:
        words = _to_words(block, audio.depth) if audio.depth else block.astype(f"<f{width}")
        columns = words.view(np.uint8).reshape(-1, words.itemsize)[:, -width:]
        file.write((columns ^ 128 if width == 1 else columns).tobytes())  # 8 bits are unsigned
        file.flush()
    file.write(bytes(size % 2))


def _write_flac(file: BinaryIO, audio: _Audio) -> None:
    depth = audio.depth or 24
    subtype = "PCM_S8" if depth == 8 else f"PCM_{depth}"
    try:
        with soundfile.SoundFile(
            os.dup(file.fileno()), "w", audio.sample_rate, audio.channels, subtype, format="FLAC"
        ) as sound:
            for block in audio.blocks:
                sound.write(_to_words(block, depth))
        # libsndfile does not report a disk that fills while it closes the file, so read the end back.
        os.lseek(file.fileno(), 0, os.SEEK_SET)
        soundfile.read(os.dup(file.fileno()), start=audio.frames - 1, stop=audio.frames)
    except (soundfile.LibsndfileError, AssertionError) as error:  # soundfile asserts on a short write
        raise OSError(errno.EIO, "The FLAC encoder could not write it all") from error


def _copy_with_tags(source: BinaryIO, target: BinaryIO, tags: Mapping[str, str]) -> None:
    """libsndfile writes only the few tags that it knows."""
    blocks = [block for block in flac_blocks(source) if block[0] != VORBIS_COMMENT]
    target.write(b"fLaC")
    for kind, body in [*blocks, (VORBIS_COMMENT | 128, vorbis_comment(tags))]:  # 128 marks the last
        target.write(bytes([kind]) + len(body).to_bytes(3, "big") + body)
    shutil.copyfileobj(source, target)


def _to_words(block: Array, depth: int) -> Array:
    """Integers of `depth` bits, in the top of 32."""
    full_scale = 2.0 ** (depth - 1)
    return (np.round(block.clip(-1, 1) * full_scale).clip(None, full_scale - 1).astype("<i4")) << (32 - depth)
