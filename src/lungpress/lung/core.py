"""The C library of core/, as core/include/lung.h declares it. ctypes releases the GIL during each call."""

import ctypes
import sys
from ctypes import (
    POINTER,
    c_char_p,
    c_float,
    c_int,
    c_int32,
    c_int64,
    c_size_t,
    c_uint8,
    c_uint32,
    c_uint64,
    c_void_p,
)
from enum import IntEnum
from functools import cache
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.lung.options import MOST_CHANNELS

LIBRARY_PATH = Path(__file__).with_name("lung.dll" if sys.platform == "win32" else "liblung.so")

VERSION = 2
WAV_VERSION = 3
BLOCK_SAMPLES = 40_960
JOIN = 16
LARGEST_HEADER = 32
LARGEST_PAYLOAD = 1 << 19
LARGEST_TAGS = 1 << 24
LIVE_RATE = 4000
LIVE_FULL_SCALE = 1 << 23
LIVE_SAMPLES = 512
LIVE_OVERLAP = 64
SMALLEST_PACKET = 15
LARGEST_PACKET = 500

Status = IntEnum(
    "Status",
    "OK BAD_ARGUMENT NOT_LUNG CUT_SHORT DAMAGED LATER_VERSION LATER_BAND LATER_MODE "
    "BEYOND_LIMITS WRONG_LENGTH LATE AGAIN",
    start=0,
)
Aim = IntEnum("Aim", "diagnosis waveform snr", start=0)


class HeaderFields(ctypes.Structure):
    _fields_ = tuple(
        (name, c_uint64)
        for name in (
            "version",
            "band",
            "channels",
            "sample_rate",
            "coding_rate",
            "depth",
            "tag_bytes",
            "packet_samples",
            "packet_bytes",
        )
    )


class BlockFields(ctypes.Structure):
    _fields_ = (
        ("number", c_uint64),
        ("frames", c_uint64),
        ("sizes", c_uint32 * MOST_CHANNELS),
        ("samples", c_uint32),
        ("start", c_uint32),
    )


class Tail(ctypes.Structure):
    _fields_ = (("samples", c_int32 * JOIN), ("exponent", c_int32))


class Spectra(ctypes.Structure):
    _fields_ = (
        ("kept", c_int32 * BLOCK_SAMPLES),
        ("noise", c_int32 * BLOCK_SAMPLES),
        ("kept_exponent", c_int32),
        ("noise_exponent", c_int32),
        ("frames", c_int32),
        ("ranks", c_uint8 * (BLOCK_SAMPLES // 32)),
        ("gains", c_uint8 * (BLOCK_SAMPLES // 64)),
    )


class Run(ctypes.Structure):
    _fields_ = (
        ("samples", c_void_p),
        ("before", c_void_p),
        ("after", c_void_p),
        ("count", c_uint32),
        ("first_block", c_uint32),
        ("aim", c_int32),
        ("bytes", c_uint32),
        ("snr_db", c_float),
    )


class LiveAudio(ctypes.Structure):
    _fields_ = (
        ("start", c_int64),
        ("count", c_int32),
        ("concealed", c_int32),
        ("spare", c_int32),
        ("samples", c_int32 * LIVE_SAMPLES),
    )


_HEADER, _BLOCK, _USED = POINTER(HeaderFields), POINTER(BlockFields), POINTER(c_size_t)
_PAYLOAD = c_void_p, _HEADER, _BLOCK, c_char_p, c_size_t
_SIGNATURES = {  # the result, then the arguments
    "use_vectors": (c_int, c_int),
    "read_header": (c_int, c_void_p, c_size_t, _HEADER, _USED),
    "read_block": (c_int, _HEADER, c_void_p, c_size_t, _BLOCK, _USED),
    "write_header": (c_size_t, _HEADER, c_void_p),
    "write_block": (c_size_t, _HEADER, _BLOCK, c_char_p, c_void_p),
    "decoder_size": (c_size_t,),
    "decode": (c_int, *_PAYLOAD, POINTER(Tail), c_void_p, POINTER(c_int32)),
    "read_spectra": (c_int, *_PAYLOAD, POINTER(Spectra)),
    "encoder_size": (c_size_t, c_int),
    "encode": (c_int, c_void_p, _HEADER, POINTER(Run), c_void_p, c_void_p),
    "encode_lossless": (c_size_t, c_void_p, c_void_p, c_uint32, c_void_p),
    "decode_lossless": (c_int, c_char_p, c_size_t, c_void_p, c_uint32, c_void_p),
    "live_encoder_size": (c_size_t,),
    "live_decoder_size": (c_size_t,),
    "live_plan": (c_int, c_uint32, c_uint32, POINTER(c_uint32), POINTER(c_uint32)),
    "live_start": (c_int, c_void_p, c_uint32, c_uint32, c_int),
    "live_encode": (c_size_t, c_void_p, c_void_p, c_size_t, _USED, c_void_p),
    "live_flush": (c_size_t, c_void_p, c_int, c_void_p),
    "find_row": (c_int32, _HEADER, c_void_p, c_size_t, _USED, _USED),
    "live_listen": (None, c_void_p, c_int),
    "live_decode": (c_int, c_void_p, c_char_p, c_size_t, POINTER(LiveAudio)),
    "live_conceal": (None, c_void_p, POINTER(LiveAudio)),
    "live_finish": (None, c_void_p, POINTER(LiveAudio)),
}


def load(path: Path) -> ctypes.CDLL:
    try:
        loaded = ctypes.CDLL(str(path))
        for name, (result, *arguments) in _SIGNATURES.items():
            function = getattr(loaded, f"lung_{name}")
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError) as error:
        raise LungpressError(
            f"{path}: the codec's library is missing or out of date ({error}). "
            "Install lungpress again with pip; in a clone, run `make setup`."
        ) from error
    return loaded


@cache
def library() -> ctypes.CDLL:
    return load(LIBRARY_PATH)
