"""Lossless payloads. Floats are coded as integers near them, and the bits in which they differ from those."""

import math
import struct
import zlib

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.core import LARGEST_PAYLOAD, library

_FLOAT_FIELDS = struct.Struct("<hI")  # the exponent, and the size of the integers' payload
_INTEGER_BITS = {32: 24, 64: 31}  # a float holds each such integer exactly
_LEAST_EXPONENT = {32: -149, 64: -1074}


def encode_integers(samples: Array, before: Array | None = None) -> bytes:
    """Both are contiguous int32: a channel's block, and that of the channel before."""
    out, other = np.empty(LARGEST_PAYLOAD, np.uint8), None if before is None else before.ctypes.data
    size = library().lung_encode_lossless(samples.ctypes.data, other, len(samples), out.ctypes.data)
    return out[:size].tobytes()


def decode_integers(payload: bytes, count: int, before: Array | None = None) -> Array | None:
    """None if the payload is damaged."""
    out, other = np.empty(count, np.int32), None if before is None else before.ctypes.data
    return (
        None if library().lung_decode_lossless(payload, len(payload), other, count, out.ctypes.data) else out
    )


def encode_floats(samples: Array, bits: int) -> bytes:
    """Finite `samples`, as floats of 32 or 64 `bits`."""
    floats = np.ascontiguousarray(samples, f"<f{bits // 8}")
    if not floats.view(np.uint8).any():
        return b""
    exponent = max(math.frexp(np.abs(floats).max())[1] - _INTEGER_BITS[bits], _LEAST_EXPONENT[bits])
    integers = np.ldexp(floats.astype(np.float64), -exponent).astype(np.int32)
    payload = encode_integers(integers)
    planes = (_bytes_of(floats) ^ _bytes_of(_near(integers, exponent, bits))).T
    packer, rest = zlib.compressobj(strategy=zlib.Z_RLE), b""
    if planes.any():  # a flush gives each plane a code of its own
        rest = b"".join(packer.compress(each.tobytes()) + packer.flush(zlib.Z_BLOCK) for each in planes)
        rest += packer.flush()
    return _FLOAT_FIELDS.pack(exponent, len(payload)) + payload + rest


def decode_floats(payload: bytes, count: int, bits: int) -> Array | None:
    """None if the payload is damaged."""
    try:
        exponent, size = _FLOAT_FIELDS.unpack_from(payload) if payload else (0, 0)
        body, unpacker, wanted = payload[_FLOAT_FIELDS.size :], zlib.decompressobj(), count * bits // 8
        planes = unpacker.decompress(body[size:], wanted + 1) if body[size:] else bytes(wanted)
    except (struct.error, zlib.error):
        return None
    integers = decode_integers(body[:size], count)
    if integers is None or size > len(body) or len(planes) != wanted or (body[size:] and not unpacker.eof):
        return None
    floats = _near(integers, exponent, bits)
    _bytes_of(floats)[:] ^= np.frombuffer(planes, np.uint8).reshape(-1, count).T
    return floats if np.isfinite(floats).all() else None


def _near(integers: Array, exponent: int, bits: int) -> Array:
    with np.errstate(over="ignore"):
        return np.ldexp(integers.astype(np.float64), exponent).astype(f"<f{bits // 8}")


def _bytes_of(floats: Array) -> Array:
    return floats.view(np.uint8).reshape(len(floats), -1)
