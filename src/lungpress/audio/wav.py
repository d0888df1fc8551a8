"""Read WAV files as devices write them.

Only the encoding, the channels, the rate and the bits a sample are believed. The RIFF size and the byte rate
are ignored, the block alignment counts only for ADPCM, and a wrong data size gives way to what the file
holds.
"""

import io
import re
import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import BinaryIO, NamedTuple

import numpy as np

from lungpress.audio.joined import read_at
from lungpress.audio.libraries import tags_by_ffmpeg
from lungpress.audio.stream import BLOCK_SAMPLES, AudioStream, Unreadable, WavLayout
from lungpress.audio.tags import Tags, chunk, gather, read_wav_chunk
from lungpress.base.arrays import Array

BYTE_ORDERS = {b"RIFF": "<", b"RF64": "<", b"BW64": "<", b"RIFX": ">"}
_PCM, _MS_ADPCM, _FLOAT, _A_LAW, _MU_LAW, _IMA_ADPCM, _EXTENSIBLE = 1, 2, 3, 6, 7, 0x11, 0xFFFE
_MOST_CHUNKS, _LARGEST_TAG_CHUNK = 10_000, 1 << 26
PLACEHOLDER_SIZE = 0x7FFF0000  # a program that writes to a pipe claims about 2 or 4 GB
TAIL_START = re.compile(
    rb"LIST|id3 |ID3[ \3\4]|bext|cue |JUNK|junk|smpl|iXML|_PMX|PEAK|data|fmt |TAG|APETAGEX"
)
_LONGEST_TAIL, _FEWEST_BYTES = 1 << 22, 64  # of chunks after the audio, and of audio after its stated end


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
    claimed: int


class Coding(NamedTuple):
    """`decode` turns whole frames, of `unit` bytes each, into interleaved floats."""

    sample_rate: int
    channels: int
    unit: int
    depth: int | None
    decode: Callable[[bytes], Array]


def open_wav(file: BinaryIO) -> AudioStream | None:
    """The audio of a seekable file, or None if it is no WAV file or its encoding is left to other readers."""
    magic = read_at(file, 0, 12)
    if magic[:4] not in BYTE_ORDERS or magic[8:] != b"WAVE":
        return None
    header = _read_header(file, BYTE_ORDERS[magic[:4]])
    tags, rate, channels = partial(_read_tags, file, header.order), header.sample_rate, header.channels
    if header.encoding in (_MS_ADPCM, _IMA_ADPCM) and header.alignment:
        adpcm = partial(_adpcm, header=header)
        blocks = _blocks(file, header, adpcm, unit=header.alignment, size=header.size)
        return AudioStream(rate, channels, None, blocks, 16, tags, _notices(header))
    if not (coding := _sample_coding(file, header)):
        return None
    frames = header.size // coding.unit
    blocks = _blocks(file, header, coding.decode, unit=coding.unit, size=frames * coding.unit)
    layout = WavLayout(
        header.start,
        frames * coding.unit,
        file.seek(0, io.SEEK_END),
        {_PCM: "int", _FLOAT: "float", _A_LAW: "alaw", _MU_LAW: "ulaw"}[header.encoding],
        coding.unit // channels,
        header.order,
        _integer_layout(file, header)[1],
        partial(read_at, file),
    )
    return AudioStream(rate, channels, frames, blocks, coding.depth, tags, _notices(header), layout)


def coding_of(opening: bytes) -> Coding | None:
    """For a WAV file's bytes up to its first sample. None if its samples do not each stand alone."""
    file = io.BytesIO(opening)
    return _sample_coding(file, _read_header(file, BYTE_ORDERS[opening[:4]]))


def _sample_coding(file: BinaryIO, header: _Header) -> Coding | None:
    decode: Callable[[bytes], Array]
    depth: int | None = 16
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
    else:
        return None
    return Coding(header.sample_rate, header.channels, width * header.channels, depth, decode)


def _notices(header: _Header) -> tuple[str, ...]:
    if (
        header.claimed >= PLACEHOLDER_SIZE
        or not header.claimed
        or abs(header.size - header.claimed) < _FEWEST_BYTES
    ):
        return ()
    cause = "was cut short" if header.size < header.claimed else "was not closed by its recorder"
    return (
        f"{cause}: its header gives {header.claimed:,} bytes of audio, "
        f"and the {header.size:,} that are there are read.",
    )


def _chunks(file: BinaryIO, order: str) -> Iterator[tuple[bytes, int, int, int]]:
    """Each chunk's name, and the start, the size and the claimed size of its body."""
    end, position, long_size = file.seek(0, io.SEEK_END), 12, 0
    for _ in range(_MOST_CHUNKS):
        if position + 8 > end:
            break
        name, size = struct.unpack(f"{order}4sI", read_at(file, position, 8))
        position, claimed = position + 8, long_size if long_size and name == b"data" else size
        if name == b"ds64":
            long_size = int.from_bytes(file.read(16)[8:], "little")
        elif name == b"data":
            size = _true_size(file, order, start=position, claimed=claimed, end=end)
        yield name, position, size, claimed
        position = _after(file, order, position, size, end)


def _read_tags(file: BinaryIO, order: str) -> Tags:
    pairs: list[tuple[str, str]] = []
    for name, start, size, _ in _chunks(file, order):
        if name in (b"LIST", b"bext"):
            pairs += read_wav_chunk(name, read_at(file, start, min(size, _LARGEST_TAG_CHUNK)), order)
        elif name.lower() == b"id3 ":
            pairs += _id3_tags(read_at(file, start, min(size, _LARGEST_TAG_CHUNK))).items()
    return gather(pairs)


def _id3_tags(body: bytes) -> Tags:
    """FFmpeg is shown this chunk alone, so that it does not give the others again under its own names."""
    chunks = chunk(b"fmt ", struct.pack("<HHIIHH", _PCM, 1, 8000, 8000, 1, 8)) + chunk(b"id3 ", body)
    return tags_by_ffmpeg(io.BytesIO(chunk(b"RIFF", b"WAVE" + chunks + chunk(b"data", bytes(2)))))


def _read_header(file: BinaryIO, order: str) -> _Header:
    format_chunk, data = b"", None
    for name, start, size, claimed in _chunks(file, order):
        if name == b"fmt " and not format_chunk:
            format_chunk = read_at(file, start, min(size, 1024))
        elif name == b"data" and size and data and data[1]:
            raise Unreadable("it has two chunks of samples, where WAV allows one")
        elif name == b"data" and (size or not data):
            data = (start, size, claimed)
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
    """A recorder that stops short leaves a size that it wrote earlier, or none."""
    after = start + claimed
    if claimed and after <= end and _holds_no_audio(file, order, after, end):
        return claimed
    if any(
        _is_chunk(file, order, after + pad, end) and _holds_no_audio(file, order, after + pad, end)
        for pad in (0, 1)
    ):
        return claimed
    first = max(start if after > end else after, end - _LONGEST_TAIL)
    found = (first + each.start() for each in TAIL_START.finditer(read_at(file, first, _LONGEST_TAIL)))
    return next((each for each in found if _chunks_end(file, order, each, end) >= end), end) - start


def _holds_no_audio(file: BinaryIO, order: str, position: int, end: int) -> bool:
    """Whether only chunks, tags, padding or a few stray bytes follow."""
    if end - position < _FEWEST_BYTES or TAIL_START.match(read_at(file, position, 9).removeprefix(b"\0")):
        return True
    reached = max(_chunks_end(file, order, position + pad, end) for pad in (0, 1))
    pieces = (read_at(file, each, 1 << 20) for each in range(reached, end, 1 << 20))
    return end - reached < _FEWEST_BYTES or not any(piece.strip(b"\0") for piece in pieces)


def _chunks_end(file: BinaryIO, order: str, position: int, end: int) -> int:
    """Where the chunks that start at `position` stop. A tag at the very end counts as one."""
    for _ in range(_MOST_CHUNKS):
        if not _is_chunk(file, order, position, end):
            break
        (size,) = struct.unpack(f"{order}I", read_at(file, position + 4, 4))
        position = _after(file, order, position + 8, size, end)
    head = read_at(file, position, 5)
    return (
        end if (head[:3], end - position) == (b"TAG", 128) or head in (b"ID3\3\0", b"ID3\4\0") else position
    )


def _after(file: BinaryIO, order: str, start: int, size: int, end: int) -> int:
    """Where the next chunk starts. Some writers leave out the pad byte after a chunk of odd size."""
    position = start + size
    if size % 2 and (read_at(file, position, 4) == b"data" or _is_chunk(file, order, position, end)):
        return position
    return position + size % 2


def _is_chunk(file: BinaryIO, order: str, position: int, end: int) -> bool:
    if position + 8 > end:
        return False
    name, size = struct.unpack(f"{order}4sI", read_at(file, position, 8))
    return bool(name.strip(b" _").isalnum() and position + 8 + size <= end)


def _integer_layout(file: BinaryIO, header: _Header) -> tuple[int, bool]:
    """The bytes a sample, and whether the top one is padding.

    24 bits aligned to 4 bytes is either a wrong alignment or a real padding byte. Only the samples tell.
    """
    if (header.bits, header.alignment, header.order) == (24, 4 * header.channels, "<"):
        middle = header.size // 8 * 4
        data = read_at(file, header.start + middle, min((header.size - middle) // 4 * 4, 2**20))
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
        data = read_at(file, header.start + offset, wanted)
        if len(data) < wanted:
            raise Unreadable("it shrank while it was being read")
        with np.errstate(invalid="ignore"):  # a signalling NaN is refused later, like any other
            block = decode(data).astype(np.float64, copy=False)
        yield block.reshape(-1, header.channels)


def _integers(data: bytes, *, order: str, width: int, spare_top_byte: bool) -> Array:
    columns = np.frombuffer(data, np.uint8).reshape(-1, width)
    if width == 1:
        return columns / 128 - 1  # the one width that is unsigned
    if order == "<" and width in (2, 3):  # words that overlap the sample before, and are cleared of it
        words = np.ndarray(len(columns), "<i4", bytes(4 - width) + data, strides=(width,))
        return (words >> (32 - 8 * width)) / 2.0 ** (8 * width - 1)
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
