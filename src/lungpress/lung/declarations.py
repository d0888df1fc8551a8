"""The constants, enumerations and structures of core/include/lung.h."""

from ctypes import Structure, c_char_p, c_double, c_int32, c_int64, c_uint8, c_uint32, c_uint64, c_void_p
from enum import IntEnum
from typing import Any

from lungpress.lung.options import BAND_LOW_HZ, MAX_CHANNELS

WAV_VERSION = 3
BLOCK_SAMPLES = 40_960
LARGEST_HEADER = 32
LARGEST_TAGS = 1 << 24
LIVE_RATE = 4000

Status = IntEnum(
    "Status",
    "OK BAD_ARGUMENT NOT_LUNG CUT_SHORT DAMAGED LATER_VERSION LATER_BAND LATER_MODE BEYOND_LIMITS "
    "WRONG_LENGTH LATE AGAIN MISSING TRAILING_DATA NO_AUDIO NO_ROOM BAD_SAMPLE INEXACT_SAMPLE "
    "BAD_SAMPLE_RATE BAD_CHANNELS BAD_KBPS BAD_SNR BAD_BAND BAD_CODING_RATE BAD_DEPTH BAD_PACKET_SIZE "
    "BAD_TAGS CONFLICT",
    start=0,
)
PcmFormat = IntEnum("PcmFormat", "S16 S24 S24_3LE S32 FLOAT DOUBLE", start=0)
WriterKind = IntEnum("WriterKind", "LOSSY LOSSLESS LIVE_FILE LIVE_PACKETS", start=0)
Salvage = IntEnum("Salvage", "NOTHING LIVE ALL", start=0)
EventKind = IntEnum(
    "EventKind",
    "NEED_BYTES AUDIO STREAM STREAM_END END BLOCK WRAPPER JOINED NO_END GAP UNCHECKED STRAY_BYTES LATE_ROWS "
    "LOST_START LOST_TAGS LOST_WRAPPER ERROR",
    start=0,
)
FilePart = IntEnum("FilePart", "START HEADER TAGS BLOCK PAYLOAD PACKETS WRAPPER END", start=0)


def _fields(*groups: tuple[Any, str]) -> list[tuple[str, Any]]:
    return [(name, kind) for kind, names in groups for name in names.split()]


class FileHeader(Structure):
    _fields_ = _fields(
        (c_uint64, "version band channels sample_rate coding_rate depth tag_bytes"),
        (c_uint64, "packet_samples packet_bytes"),
    )

    @property
    def band_name(self) -> str:
        return list(BAND_LOW_HZ)[self.band]

    @property
    def is_live(self) -> bool:
        return bool(self.packet_bytes)

    @property
    def has_floats(self) -> bool:
        return bool(self.depth % 2)

    @property
    def bits(self) -> int:
        """Of a lossless file's samples, and otherwise 0."""
        return int(self.depth - self.has_floats)


class WriterOptions(Structure):
    _fields_ = _fields(
        (c_double, "kbps snr_db"),
        (c_uint32, "sample_rate channels kind band tune coding_rate depth has_wrapper"),
        (c_uint32, "max_packet_bytes packet_samples"),
        (c_char_p, "tags origin"),
    )


class WriterSummary(Structure):
    _fields_ = _fields(
        (FileHeader, "header"),
        (c_uint64, "frames bytes blocks"),
        (c_double, "snr_db share_above"),
        (c_uint32, "is_starved"),
    )


class ReaderEvent(Structure):
    _fields_ = _fields(
        (FileHeader, "header"),
        (c_double, "start end"),
        (c_uint64, "frames byte bytes block found"),
        (c_uint32, "kind part"),
        (c_void_p, "data"),
    )


class Reception(Structure):
    _fields_ = _fields(
        (c_int64, "start given concealed_start concealed_end restarted_at"),
        (c_uint32, "restarts ignored has_ended"),
    )


class BlockFields(Structure):
    _fields_ = _fields(
        (c_uint64, "number frames"), (c_uint32 * MAX_CHANNELS, "sizes"), (c_uint32, "samples start")
    )


class BlockSpectra(Structure):
    _fields_ = _fields(
        (c_int32 * BLOCK_SAMPLES, "kept noise"),
        (c_int32, "kept_exponent noise_exponent frames"),
        (c_uint8 * (BLOCK_SAMPLES // 32), "ranks"),
        (c_uint8 * (BLOCK_SAMPLES // 64), "gains"),
    )
