"""The bytes that methods A to D send: factors at 16 bits, and what is needed to invert their product.

Layout, little-endian: "LPTF", a version byte, the header's length (uint16), the header (JSON), the kept
columns (uint32 each, method C only), each factor's row peaks (float32) and values (int16), and a CRC-32.
"""

import math
import struct
import zlib
from collections.abc import Sequence
from functools import reduce
from typing import Annotated

import numpy as np
from pydantic import Field, NonNegativeInt, PositiveInt

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings
from lungpress.codecs.framework.fft import Fft
from lungpress.codecs.framework.morlet import Morlet
from lungpress.codecs.framework.stft import Stft

MAGIC = b"LPTF"
VERSION = 1
FULL_SCALE = 32767
_START = struct.Struct("<4sBH")

AnyTransform = Annotated[Stft | Morlet | Fft, Field(discriminator="name")]


class _Header(Settings):
    transform: AnyTransform
    frames: PositiveInt
    rate: PositiveInt
    parts: list[list[list[NonNegativeInt]]]  # for the real part, then any imaginary part: its factors' shapes
    columns: tuple[NonNegativeInt, PositiveInt] | None = None  # how many are kept, out of how many


def pack(
    parts: Sequence[Sequence[Array]],
    *,
    transform: AnyTransform,
    frames: int,
    sample_rate: int,
    kept: Array | None = None,
) -> bytes:
    """Each part is a chain of factors to multiply, in which a vector stands for a diagonal matrix.

    `kept` marks the matrix's columns that the product fills, when it does not fill them all.
    """
    header = _Header(
        transform=transform,
        frames=frames,
        rate=sample_rate,
        parts=[[list(factor.shape) for factor in part] for part in parts],
        columns=None if kept is None else (int(kept.sum()), len(kept)),
    )
    text = header.model_dump_json(exclude_none=True).encode()
    pieces = [_START.pack(MAGIC, VERSION, len(text)), text]
    if kept is not None:
        pieces.append(np.flatnonzero(kept).astype("<u4").tobytes())
    for factor in (factor for part in parts for factor in part):
        peaks = np.abs(factor).max(axis=-1, keepdims=True, initial=1e-30).astype("<f4")
        pieces += [peaks.tobytes(), np.rint(factor * (FULL_SCALE / peaks)).astype("<i2").tobytes()]
    body = b"".join(pieces)
    return body + zlib.crc32(body).to_bytes(4, "little")


def rebuild(payload: bytes) -> tuple[Array, int]:
    """Audio of shape `(frames,)` and its sample rate, from the payload alone."""
    if len(payload) < _START.size + 4 or not payload.startswith(MAGIC):
        raise LungpressError(
            "This is not a payload of methods A to D. Give bytes that their compress returned."
        )
    _, version, header_bytes = _START.unpack_from(payload)
    if version != VERSION:
        raise LungpressError(
            f"The payload has version {version}; this lungpress reads {VERSION}. Upgrade it."
        )
    if zlib.crc32(memoryview(payload)[:-4]) != int.from_bytes(payload[-4:], "little"):
        raise LungpressError(
            "The payload is damaged or cut short: its checksum is wrong. Compress the clip again."
        )
    offset = _START.size + header_bytes
    header = _Header.model_validate_json(payload[_START.size : offset])

    def take(dtype: str, shape: Sequence[int]) -> Array:
        nonlocal offset
        values = np.frombuffer(payload, dtype, math.prod(shape), offset)
        offset += values.nbytes
        return values.reshape(shape)

    def factor(shape: list[int]) -> Array:
        values = take("<f4", [*shape[:-1], 1]) / np.float32(FULL_SCALE) * take("<i2", shape)
        return np.diag(values) if len(shape) == 1 else values

    columns = take("<u4", header.columns[:1]) if header.columns else None
    real, *imaginary = (reduce(np.matmul, [factor(shape) for shape in part]) for part in header.parts)
    matrix = real + 1j * imaginary[0] if imaginary else real
    if header.columns:
        kept, matrix = matrix, np.zeros((len(matrix), header.columns[1]), matrix.dtype)
        matrix[:, columns] = kept
    return header.transform.inverse(matrix, frames=header.frames, sample_rate=header.rate), header.rate
