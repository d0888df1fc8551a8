"""Write audio files, whole or not at all."""

import io
from pathlib import Path

import numpy as np
import soundfile

from lungpress.arrays import Array
from lungpress.errors import LungpressError
from lungpress.files import atomic_write

_FORMATS = {".wav": "WAV", ".flac": "FLAC"}


def write_audio(path: Path, samples: Array, sample_rate: int) -> None:
    """Write `(frames,)` or `(frames, channels)` floats as 16-bit WAV or FLAC, by the suffix of `path`.

    Nothing is clipped: a WAV with samples beyond ±1 holds floats, and such a FLAC is refused.
    """
    container = _FORMATS.get(path.suffix.lower())
    if container is None:
        raise LungpressError(f"{path}: cannot write this format. End the name in .wav or .flac.")
    if not samples.size or not np.isfinite(samples).all():
        raise LungpressError(f"{path}: the audio to write is empty or holds NaN. Pass finite samples.")
    fits = np.abs(samples).max() <= 1
    if not fits and container != "WAV":
        raise LungpressError(f"{path}: samples beyond ±1 would clip. Write a .wav file instead.")
    data = np.minimum(np.round(samples * 32768.0), 32767).astype(np.int16) if fits else samples
    buffer = io.BytesIO()
    soundfile.write(buffer, data, sample_rate, "PCM_16" if fits else "FLOAT", format=container)
    with atomic_write(path) as file:
        file.write(buffer.getbuffer())
