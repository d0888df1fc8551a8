"""Read audio files."""

from pathlib import Path

import numpy as np
import soundfile

from lungpress.arrays import Array
from lungpress.audio.resample import resample
from lungpress.errors import LungpressError

AUDIO_SUFFIXES = frozenset({".wav", ".flac", ".aif", ".aiff", ".mp3", ".ogg", ".opus"})


def read_audio(path: Path) -> tuple[Array, int]:
    """Return float64 samples of shape `(frames, channels)` and the sample rate."""
    try:
        samples, sample_rate = soundfile.read(path, always_2d=True)
    except (soundfile.SoundFileError, OSError) as error:
        raise LungpressError(f"{path}: cannot be read as audio ({error}). Replace or remove it.") from error
    if not samples.size or not np.isfinite(samples).all():
        raise LungpressError(f"{path}: is empty or holds NaN. Replace or remove it.")
    return samples, sample_rate


def read_mono(path: Path, *, sample_rate: int) -> Array:
    """Return the mean of the channels at `sample_rate`, as float32 of shape `(frames,)`."""
    samples, file_rate = read_audio(path)
    return resample(samples.mean(axis=1), from_hz=file_rate, to_hz=sample_rate).astype(np.float32)


def find_audio(folder: Path) -> list[Path]:
    """Every audio file in and below `folder`, sorted, without hidden files."""
    paths = (path for path in folder.rglob("*") if path.suffix.lower() in AUDIO_SUFFIXES)
    return sorted(path for path in paths if path.is_file() and not path.name.startswith("."))
