"""The encodings of a WAV file's samples.

Only the encoding, the channels, the rate and the bits a sample are believed. The byte rate only checks the
rate, and the block alignment counts only for ADPCM and for padded 24-bit samples.
"""

import io
import struct
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from lungpress.audio.stream import Unreadable
from lungpress.base.arrays import Array

PCM, FLOAT, MPEG = 1, 3, (0x50, 0x55)
_ADPCM, _EXTENSIBLE = (2, 0x11), 0xFFFE
_COMPANDED = {6: "alaw", 7: "ulaw"}
_MOSTLY = 0.95


class Format(NamedTuple):
    """What a `fmt ` chunk says."""

    body: bytes
    order: str
    encoding: int
    channels: int
    sample_rate: int
    byte_rate: int
    alignment: int
    bits: int

    @property
    def rates_disagree(self) -> bool:
        """Devices get the bytes a frame wrong, but a byte rate is still a multiple of the rate."""
        return self.encoding in (PCM, FLOAT, *_COMPANDED) and bool(self.byte_rate % max(1, self.sample_rate))

    def header(self, size: int) -> bytes:
        """A correct one, for `size` bytes of samples."""
        body = self.body + bytes(len(self.body) % 2)
        fields = b"RIFF" if self.order == "<" else b"RIFX", 20 + len(body) + size, b"WAVEfmt ", len(body)
        return struct.pack(f"{self.order}4sI8sI{len(body)}s4sI", *fields, body, b"data", size)


class Coding(NamedTuple):
    """`decode` turns whole units, of `unit` bytes each, into interleaved floats."""

    encoding: str  # as in `WavLayout`, or "adpcm", whose unit is a block and not a frame
    unit: int
    depth: int | None
    decode: Callable[[bytes], Array]
    spare_top_byte: bool = False


def read_format(body: bytes, order: str) -> Format:
    if len(body) < 16:
        raise Unreadable("its WAV header has no format after it")
    encoding, channels, sample_rate, byte_rate, alignment, bits = struct.unpack_from(f"{order}HHIIHH", body)
    if encoding == _EXTENSIBLE and len(body) >= 28:
        (encoding,) = struct.unpack_from(f"{order}I", body, 24)
    if not channels:
        raise Unreadable("its WAV header claims 0 channels")
    return Format(body, order, encoding, channels, sample_rate, byte_rate, alignment, bits)


def choose_coding(form: Format, evidence: Iterable[bytes]) -> Coding | None:
    """None for an encoding that needs a library's reader. `evidence` is samples, read only in doubt."""
    order, channels = form.order, form.channels
    if (form.encoding, form.bits, form.alignment, order) == (PCM, 24, 4 * channels, "<"):
        width, spare_top_byte = _padding(evidence)
        decode = _low_three_bytes if spare_top_byte else partial(_integers, order=order, width=width)
        return Coding("int", width * channels, 24, decode, spare_top_byte)
    if form.encoding == PCM and 1 <= form.bits <= 64:
        width = -(-form.bits // 8)
        depth = 8 * width if width <= 4 else None
        return Coding("int", width * channels, depth, partial(_integers, order=order, width=width))
    if form.encoding == FLOAT and form.bits in (32, 64):
        width = form.bits // 8
        return Coding("float", width * channels, None, partial(np.frombuffer, dtype=f"{order}f{width}"))
    if law := _COMPANDED.get(form.encoding):
        return Coding(law, channels, 16, partial(_companded, subtype=law.upper()))
    if form.encoding in _ADPCM and form.alignment:
        return Coding("adpcm", form.alignment, 16, partial(_adpcm, form=form))
    return None


def _padding(evidence: Iterable[bytes]) -> tuple[int, bool]:
    """The bytes a sample, and whether the top one is padding, for 24 bits that are aligned to 4 bytes.

    That is ALSA's S24_LE, or padding in the low byte, or a wrong alignment. Only samples that are not silent
    tell. Where both paddings fit, as for S24_LE from a 16-bit converter, it is ALSA's.
    """
    sounding = low = top = 0
    for data in evidence:
        words = np.frombuffer(data, "<i4", len(data) // 4)
        words = words[words != 0]
        sounding += len(words)
        low += int(np.count_nonzero(words & 255 == 0))
        top += int(np.count_nonzero(_top_is_padding(words)))
    return (4, top >= low) if max(low, top) >= _MOSTLY * sounding else (3, False)


def _top_is_padding(words: Array) -> Array:
    return (words >= -(2**23)) & (words < 2**24)  # it repeats the sign, or is zero


def _low_three_bytes(data: bytes) -> Array:
    words = np.frombuffer(data, "<i4")
    if np.count_nonzero(~_top_is_padding(words)) > max(1, (1 - _MOSTLY) * len(words)):
        raise Unreadable("its 24-bit samples start with padding in their top byte, and go on without")
    return (words << 8) / 2.0**31


def _integers(data: bytes, *, order: str, width: int) -> Array:
    columns = np.frombuffer(data, np.uint8).reshape(-1, width)
    if width == 1:
        return columns / 128 - 1  # the one width that is unsigned
    if order == "<" and width in (2, 3):  # words that overlap the sample before, and are cleared of it
        words = np.ndarray(len(columns), "<i4", bytes(4 - width) + data, strides=(width,))
        return (words >> (32 - 8 * width)) / 2.0 ** (8 * width - 1)
    words = np.zeros((len(columns), 8), np.uint8)
    words[:, 8 - width :] = columns[:, ::-1] if order == ">" else columns
    return words.view("<i8") / 2.0**63


def _companded(data: bytes, *, subtype: str) -> Array:
    import soundfile  # most WAV files never need it, and start sooner without

    return soundfile.read(io.BytesIO(data), format="RAW", subtype=subtype, channels=1, samplerate=8000)[0]


def _adpcm(data: bytes, *, form: Format) -> Array:
    """ADPCM's blocks stand alone, so libsndfile can decode any run of them behind a correct header."""
    import soundfile

    try:
        return soundfile.read(io.BytesIO(form.header(len(data)) + data + bytes(len(data) % 2)))[0]
    except soundfile.LibsndfileError as error:
        raise Unreadable(f"its ADPCM cannot be decoded ({error.error_string.rstrip('.')})") from error
