"""Read WAV files as devices write them.

Only the encoding, the channels, the rate and the bits a sample are believed. The RIFF size and the byte rate
are ignored, the block alignment counts only for ADPCM, and a data size that was never filled in gives way to
the length of the file.
"""

import io
import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import BinaryIO

import numpy as np

from lungpress.audio.libraries import tags_by_ffmpeg
from lungpress.audio.stream import BLOCK_SAMPLES, AudioStream, Unreadable
from lungpress.audio.tags import Tags, chunk, gather, read_wav_chunk
from lungpress.base.arrays import Array

_BYTE_ORDERS = {b"RIFF": "<", b"RF64": "<", b"BW64": "<", b"RIFX": ">"}
_PCM, _MS_ADPCM, _FLOAT, _A_LAW, _MU_LAW, _IMA_ADPCM, _EXTENSIBLE = 1, 2, 3, 6, 7, 0x11, 0xFFFE
_MOST_CHUNKS, _LARGEST_TAG_CHUNK = 10_000, 1 << 26
_PLACEHOLDER_SIZE = 0x7FFF0000  # a program that writes to a pipe claims about 2 or 4 GB


@dataclass(frozen=True)
class _Header:
    order: str
    format_chunk: bytes
    encoding: int
    channels: int
    sample_rate: int
    alignment: int
    bits: int
    start: int  # of the samples
    size: int


def open_wav(file: BinaryIO) -> AudioStream | None:
    """The audio of a seekable file, or None if it is no WAV file or its encoding is left to other readers."""
    magic = _read_at(file, 0, 12)
    if magic[:4] not in _BYTE_ORDERS or magic[8:] != b"WAVE":
        return None
    header = _read_header(file, _BYTE_ORDERS[magic[:4]])
    decode: Callable[[bytes], Array]
    depth: int | None = 16
    tags = partial(_read_tags, file, header.order)
    if header.encoding == _PCM and 1 <= header.bits <= 64:
        width, spare_top_byte = _integer_layout(file, header)
        decode = partial(_integers, order=header.order, width=width, spare_top_byte=spare_top_byte)
        depth = -(-header.bits // 8) * 8 if header.bits <= 32 else None
    elif header.encoding == _FLOAT and header.bits in (32, 64):
        width, depth = header.bits // 8, None
        decode = partial(np.frombuffer, dtype=f"{header.order}f{width}")
    elif header.encoding in (_A_LAW, _MU_LAW):
        width = 1
        decode = partial(_companded, subtype="ALAW" if header.encoding == _A_LAW else "ULAW")
    elif header.encoding in (_MS_ADPCM, _IMA_ADPCM) and header.alignment:
        blocks = _blocks(
            file, header, partial(_adpcm, header=header), unit=header.alignment, size=header.size
        )
        return AudioStream(header.sample_rate, header.channels, None, blocks, depth, tags)
    else:
        return None
    unit = width * header.channels
    frames = header.size // unit
    blocks = _blocks(file, header, decode, unit=unit, size=frames * unit)
    return AudioStream(header.sample_rate, header.channels, frames, blocks, depth, tags)


def _chunks(file: BinaryIO, order: str) -> Iterator[tuple[bytes, int, int]]:
    """Each chunk's name, and the start and size of its body."""
    end, position, long_size = file.seek(0, io.SEEK_END), 12, 0
    for _ in range(_MOST_CHUNKS):
        if position + 8 > end:
            break
        name, size = struct.unpack(f"{order}4sI", _read_at(file, position, 8))
        position += 8
        if name == b"ds64":
            long_size = int.from_bytes(file.read(16)[8:], "little")
        elif name == b"data":
            size = _true_size(file, order, start=position, claimed=long_size or size, end=end)
        yield name, position, size
        position = _after(file, order, position, size, end)


def _read_tags(file: BinaryIO, order: str) -> Tags:
    pairs: list[tuple[str, str]] = []
    for name, start, size in _chunks(file, order):
        if name in (b"LIST", b"bext"):
            pairs += read_wav_chunk(name, _read_at(file, start, min(size, _LARGEST_TAG_CHUNK)), order)
        elif name.lower() == b"id3 ":
            pairs += _id3_tags(_read_at(file, start, min(size, _LARGEST_TAG_CHUNK))).items()
    return gather(pairs)


def _id3_tags(body: bytes) -> Tags:
    """FFmpeg is shown this chunk alone, so that it does not give the others again under its own names."""
    chunks = chunk(b"fmt ", struct.pack("<HHIIHH", _PCM, 1, 8000, 8000, 1, 8)) + chunk(b"id3 ", body)
    return tags_by_ffmpeg(io.BytesIO(chunk(b"RIFF", b"WAVE" + chunks + chunk(b"data", bytes(2)))))


def _read_header(file: BinaryIO, order: str) -> _Header:
    format_chunk, data = b"", None
    for name, start, size in _chunks(file, order):
        if name == b"fmt ":
            format_chunk = _read_at(file, start, min(size, 1024))
        elif name == b"data":
            data = (start, size)
        if format_chunk and data:
            break
    if len(format_chunk) < 16 or not data:
        raise Unreadable(
            f"its WAV header has no {'samples' if len(format_chunk) >= 16 else 'format'} after it"
        )
    encoding, channels, sample_rate, _, alignment, bits = struct.unpack_from(f"{order}HHIIHH", format_chunk)
    if encoding == _EXTENSIBLE and len(format_chunk) >= 28:
        (encoding,) = struct.unpack_from(f"{order}I", format_chunk, 24)
    if not channels:
        raise Unreadable("its WAV header claims 0 channels")
    return _Header(order, format_chunk, encoding, channels, sample_rate, alignment, bits, *data)


def _true_size(file: BinaryIO, order: str, *, start: int, claimed: int, end: int) -> int:
    doubtful = claimed == 0 or claimed >= _PLACEHOLDER_SIZE or end - start > 2**32
    if doubtful and not _is_chunk(file, order, start + claimed + claimed % 2, end):
        return end - start
    return min(claimed, end - start)


def _after(file: BinaryIO, order: str, start: int, size: int, end: int) -> int:
    """Where the next chunk starts. Some writers leave out the pad byte after a chunk of odd size."""
    position = start + size
    if size % 2 and (_read_at(file, position, 4) == b"data" or _is_chunk(file, order, position, end)):
        return position
    return position + size % 2


def _is_chunk(file: BinaryIO, order: str, position: int, end: int) -> bool:
    if position + 8 > end:
        return False
    name, size = struct.unpack(f"{order}4sI", _read_at(file, position, 8))
    return bool(name.strip(b" _").isalnum() and position + 8 + size <= end)


def _integer_layout(file: BinaryIO, header: _Header) -> tuple[int, bool]:
    """The bytes a sample, and whether the top one is padding.

    24 bits aligned to 4 bytes is either a wrong alignment or a real padding byte. Only the samples tell.
    """
    if (header.bits, header.alignment, header.order) == (24, 4 * header.channels, "<"):
        middle = header.size // 8 * 4
        data = _read_at(file, header.start + middle, min((header.size - middle) // 4 * 4, 2**20))
        words = np.frombuffer(data, "<i4")
        if words.any() and not (words & 255).any():
            return 4, False
        if words.any() and (np.isin(words >> 23, (-1, 0)).all() or not (words >> 24).any()):
            return 4, True
    return -(-header.bits // 8), False


def _blocks(
    file: BinaryIO, header: _Header, decode: Callable[[bytes], Array], *, unit: int, size: int
) -> Iterator[Array]:
    step = max(1, BLOCK_SAMPLES // unit) * unit
    for offset in range(0, size, step):
        wanted = min(step, size - offset)
        data = _read_at(file, header.start + offset, wanted)
        if len(data) < wanted:
            raise Unreadable("it shrank while it was being read")
        with np.errstate(invalid="ignore"):  # a signalling NaN is refused later, like any other
            block = decode(data).astype(np.float64, copy=False)
        yield block.reshape(-1, header.channels)


def _integers(data: bytes, *, order: str, width: int, spare_top_byte: bool) -> Array:
    columns = np.frombuffer(data, np.uint8).reshape(-1, width)
    if width == 1:
        return columns / 128 - 1  # the one width that is unsigned
    columns = columns[:, ::-1] if order == ">" else columns[:, : width - spare_top_byte]
    words = np.zeros((len(columns), 8), np.uint8)
    words[:, 8 - columns.shape[1] :] = columns
    return words.view("<i8") / 2.0**63


def _companded(data: bytes, *, subtype: str) -> Array:
    import soundfile  # most WAV files never need it, and start sooner without

    return soundfile.read(io.BytesIO(data), format="RAW", subtype=subtype, channels=1, samplerate=8000)[0]


def _adpcm(data: bytes, *, header: _Header) -> Array:
    """ADPCM's blocks stand alone, so libsndfile can decode any run of them behind a correct header."""
    import soundfile

    chunks = bytearray(b"WAVE")
    for name, body in ((b"fmt ", header.format_chunk), (b"data", data)):
        chunks += struct.pack(f"{header.order}4sI", name, len(body)) + body + bytes(len(body) % 2)
    riff = struct.pack(f"{header.order}4sI", b"RIFF" if header.order == "<" else b"RIFX", len(chunks))
    try:
        return soundfile.read(io.BytesIO(riff + chunks))[0]
    except soundfile.LibsndfileError as error:
        raise Unreadable(f"its ADPCM cannot be decoded ({error.error_string.rstrip('.')})") from error


def _read_at(file: BinaryIO, position: int, size: int) -> bytes:
    file.seek(position)
    return file.read(size)
