"""The file: a header, the tables, frames of one size and a checksum.

Numbers are little-endian, and bit fields are packed from the most significant bit. In order:

- "ADCT"; a byte for the version, 1; a byte for the count of classes, 1 or 2.
- The sample rate in Hz, above 0, and the count of samples, 1 to 2²⁴, in 4 bytes each.
- The top gain G, a finite float32 that is not negative.
- A table for each class, the stationary one first.
- ⌈samples / 128⌉ frames with no gaps, then zeros up to a whole byte.
- The CRC-32 (zlib's) of all bytes before it.

A table holds:

- For each of the 128 coefficients its bits b, 0 to 10, in 4 bits. Both classes have the same total.
- For each coefficient with b > 0, a byte s. Its scale is 10^((24 − s / 2) / 20).
- For each b > 0 in use, in rising order, 2^(b − 1) rising positive levels as float16. The quantiser's 2^b
  levels are their negatives, most negative first, and then these.

A frame holds its class in 1 bit (absent with one class), a gain code g in 4 bits, and each coefficient's
level index in b bits. A coefficient is its level times its scale, or 0 if b = 0. The frame's samples are the
inverse of the orthonormal DCT-II, times G × 10^(−4g / 20). The last frame is cut to the count of samples.

tests/golden/adaptive_dct/ guards the format, and tools/fuzz_adaptive_dct.py feeds the decoder damaged files.
"""

import io
import struct
import zlib
from collections.abc import Sequence

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.codecs.adaptive_dct.allocation import MAX_BITS
from lungpress.codecs.adaptive_dct.frames import FRAME_SIZE, GAIN_BITS, MAX_SAMPLES, analyse, synthesise
from lungpress.codecs.adaptive_dct.tables import Coder, Table, depths

MAGIC = b"ADCT"
VERSION = 1

_HEADER = struct.Struct("<4sBBIIf")  # magic, version, classes, sample rate, samples, top gain
_CHECKSUM = struct.Struct("<I")


def side_bits(classes: int) -> int:
    """What a frame spends on its gain and, with two classes, on the switch."""
    return GAIN_BITS + classes - 1


def table_bytes(allocations: Sequence[Array]) -> int:
    """The size of everything in a file but its frames: header, tables and checksum."""
    tables = sum(
        FRAME_SIZE // 2 + int(np.count_nonzero(bits)) + sum(2**depth for depth in depths(bits))
        for bits in allocations
    )
    return _HEADER.size + tables + _CHECKSUM.size


def frame_bytes(allocations: Sequence[Array], sample_count: int) -> int:
    """The size of a file's frames, gains and switch flags included."""
    frame_bits = side_bits(len(allocations)) + int(allocations[0].sum())
    return -(-_frame_count(sample_count) * frame_bits // 8)


def encode(samples: Array, sample_rate: int, model: Coder) -> bytes:
    """Code `(samples,)` floats with tables trained on this or any other audio."""
    if not 0 < sample_rate < 2**32:
        raise LungpressError(f"Adaptive DCT cannot store a rate of {sample_rate} Hz. Pass a positive rate.")
    frames = analyse(samples)
    classes = (frames.variances > model.threshold).astype(np.int64)
    indices = np.zeros((len(classes), int(model.tables[0].bits.sum())), np.uint8)
    for number, table in enumerate(model.tables):
        mine = classes == number
        indices[mine] = _to_bits(table.quantise(frames.coefficients[mine]), table.bits)
    side = _to_bits(np.stack([classes, frames.gain_codes], axis=1), _side_widths(len(model.tables)))
    header = _HEADER.pack(MAGIC, VERSION, len(model.tables), sample_rate, len(samples), frames.top_gain)
    body = b"".join([header, *map(_pack_table, model.tables), np.packbits(np.hstack([side, indices])).data])
    return body + _CHECKSUM.pack(zlib.crc32(body))


def decode(payload: bytes) -> tuple[Array, int]:
    """Return `(samples,)` floats and their rate, from the bytes alone."""
    source = io.BytesIO(_checked_body(payload))
    _, _, class_count, sample_rate, sample_count, top_gain = _HEADER.unpack(_take(source, _HEADER.size))
    _require(class_count in (1, 2), f"it claims {class_count} classes of frame")
    _require(0 < sample_count <= MAX_SAMPLES, f"it claims {sample_count:,} samples")
    _require(sample_rate > 0 and 0 <= top_gain < np.inf, "its sample rate or gain is impossible")
    tables = [_read_table(source) for _ in range(class_count)]
    _require(len({int(table.bits.sum()) for table in tables}) == 1, "its allocations differ in size")
    packed = source.read()
    _require(
        len(packed) == frame_bytes([table.bits for table in tables], sample_count),
        "its length disagrees with its header",
    )

    count, side = _frame_count(sample_count), side_bits(class_count)
    width = side + int(tables[0].bits.sum())
    rows = np.unpackbits(np.frombuffer(packed, np.uint8), count=count * width).reshape(count, width)
    classes, gain_codes = _from_bits(rows[:, :side], _side_widths(class_count)).T
    coefficients = np.zeros((count, FRAME_SIZE))
    for number, table in enumerate(tables):
        mine = classes == number
        coefficients[mine] = table.reconstruct(_from_bits(rows[mine, side:], table.bits))
    return synthesise(coefficients, gain_codes, top_gain)[:sample_count], sample_rate


def _frame_count(sample_count: int) -> int:
    return -(-sample_count // FRAME_SIZE)


def _side_widths(classes: int) -> Array:
    return np.array([classes - 1, GAIN_BITS])


def _bit_places(widths: Array) -> tuple[Array, Array]:
    """For each bit of a row: the field it belongs to, and its power of two, most significant first."""
    fields = np.repeat(np.arange(len(widths)), widths)
    return fields, np.cumsum(widths)[fields] - 1 - np.arange(len(fields))


def _to_bits(values: Array, widths: Array) -> Array:
    fields, powers = _bit_places(widths)
    return (values.astype(np.uint16)[:, fields] >> powers.astype(np.uint16) & 1).astype(np.uint8)


def _from_bits(rows: Array, widths: Array) -> Array:
    values = np.zeros((len(widths), len(rows)), np.uint16)
    for column, field, power in zip(rows.T, *_bit_places(widths), strict=True):
        values[field] |= column.astype(np.uint16) << int(power)
    return values.T


def _pack_table(table: Table) -> bytes:
    nibbles = (table.bits[0::2] << 4 | table.bits[1::2]).astype(np.uint8)
    levels = (table.levels[depth].astype("<f2").tobytes() for depth in depths(table.bits))
    return b"".join([nibbles.tobytes(), table.scale_codes[table.bits > 0].tobytes(), *levels])


def _read_table(source: io.BytesIO) -> Table:
    nibbles = np.frombuffer(_take(source, FRAME_SIZE // 2), np.uint8)
    bits = np.stack([nibbles >> 4, nibbles & 15], axis=1).ravel().astype(np.int64)
    _require(bool(bits.max() <= MAX_BITS), f"it gives a coefficient {bits.max()} bits")
    scale_codes = np.zeros(FRAME_SIZE, np.uint8)
    scale_codes[bits > 0] = np.frombuffer(_take(source, int(np.count_nonzero(bits))), np.uint8)
    levels = {depth: np.frombuffer(_take(source, 2**depth), "<f2") for depth in depths(bits)}
    _require(all(np.isfinite(each).all() for each in levels.values()), "a quantiser level is not a number")
    return Table(bits, scale_codes, levels)


def _checked_body(payload: bytes) -> bytes:
    if not payload.startswith(MAGIC):
        raise LungpressError("These bytes are not an adaptive DCT file. Pass what `compress` returned.")
    _require(len(payload) >= _HEADER.size + _CHECKSUM.size, "it ends inside its header")
    if (version := payload[len(MAGIC)]) != VERSION:
        raise LungpressError(f"This adaptive DCT file has version {version}. Upgrade lungpress to read it.")
    body, checksum = payload[: -_CHECKSUM.size], payload[-_CHECKSUM.size :]
    _require(checksum == _CHECKSUM.pack(zlib.crc32(body)), "its checksum is wrong")
    return body


def _take(source: io.BytesIO, size: int) -> bytes:
    data = source.read(size)
    _require(len(data) == size, "it ends inside its tables")
    return data


def _require(condition: bool, cause: str) -> None:
    if not condition:
        raise LungpressError(f"This adaptive DCT file is damaged: {cause}. Use another copy.")
