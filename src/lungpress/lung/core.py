"""The C library of core/, as core/include/lung.h declares it. ctypes releases the GIL during each call."""

import ctypes
import mmap
import sys
import weakref
from ctypes import POINTER, c_char_p, c_int, c_int32, c_size_t, c_uint32, c_void_p
from functools import cache
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.lung.declarations import (
    BlockFields,
    BlockSpectra,
    FileHeader,
    ReaderEvent,
    Reception,
    WriterOptions,
    WriterSummary,
)

LIBRARY_PATH = Path(__file__).with_name("lung.dll" if sys.platform == "win32" else "liblung.so")

_MAX_SPARE = 3
_spare: dict[int, mmap.mmap] = {}  # by size

_HEADER, _BLOCK, _USED = POINTER(FileHeader), POINTER(BlockFields), POINTER(c_size_t)
_PCM = c_int, c_void_p, c_size_t
_SIGNATURES = {  # the result, then the arguments
    "status_text": (c_char_p, c_int),
    "use_vectors": (c_int, c_int),
    "writer_size": (c_size_t, POINTER(WriterOptions)),
    "check_options": (c_int, POINTER(WriterOptions)),
    "writer_start": (c_int, c_void_p, c_size_t, POINTER(WriterOptions)),
    "writer_put": (c_int, c_void_p, *_PCM, _USED),
    "writer_end": (c_int, c_void_p),
    "writer_get": (c_size_t, c_void_p, POINTER(c_void_p)),
    "writer_summary": (None, c_void_p, POINTER(WriterSummary)),
    "reader_size": (c_size_t, c_uint32, c_uint32),
    "reader_start": (c_int, c_void_p, c_size_t, c_uint32, c_uint32, c_int),
    "reader_put": (c_size_t, c_void_p, c_char_p, c_size_t),
    "reader_end": (None, c_void_p),
    "reader_get": (c_int, c_void_p, *_PCM, POINTER(ReaderEvent)),
    "reader_set_rate": (c_int, c_void_p, c_uint32),
    "reader_skip": (None, c_void_p),
    "receiver_size": (c_size_t,),
    "receiver_start": (c_int, c_void_p, c_size_t, c_uint32, c_int),
    "receiver_put": (c_int, c_void_p, c_char_p, c_size_t),
    "receiver_conceal": (c_int, c_void_p),
    "receiver_end": (c_int, c_void_p),
    "receiver_get": (c_size_t, c_void_p, *_PCM),
    "receiver_report": (None, c_void_p, POINTER(Reception)),
    "read_block": (c_int, _HEADER, c_void_p, c_size_t, _BLOCK, _USED),
    "write_header": (c_size_t, _HEADER, c_void_p),
    "write_block": (c_size_t, _HEADER, _BLOCK, c_char_p, c_void_p),
    "live_stream_id": (c_int32, c_char_p, c_size_t),
    "decoder_size": (c_size_t,),
    "read_spectra": (c_int, c_void_p, _HEADER, _BLOCK, c_void_p, c_size_t, POINTER(BlockSpectra)),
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


def allocate(size: int) -> "ctypes.Array[ctypes.c_char]":
    """Memory for a coder, not cleared. Pages cost nothing until they are touched, but then as much as a
    short decoding, so the last few pieces that were let go are used again."""
    pages = _spare.pop(size, None) or mmap.mmap(-1, size, access=mmap.ACCESS_COPY)
    weakref.finalize(memory := (ctypes.c_char * size).from_buffer(pages), _release, pages)
    return memory


def _release(pages: mmap.mmap) -> None:
    if len(_spare) >= _MAX_SPARE:
        _spare.clear()
    _spare[len(pages)] = pages


def status_text(status: int) -> str:
    return str(library().lung_status_text(status).decode())


def require_ok(status: int) -> None:
    if status:
        raise LungpressError(status_text(status))
