"""The core's writer: audio in, and the pieces of a file or bare packets out."""

import ctypes
from collections.abc import Iterator

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.core import allocate, library, require_ok, status_text
from lungpress.lung.declarations import PcmFormat, Status, WriterKind, WriterOptions, WriterSummary
from lungpress.lung.options import (
    BAND_LOW_HZ,
    LARGEST_LIVE_SAMPLE,
    LIVE_FILE_KBPS_RANGE,
    LIVE_KBPS_RANGE,
    LIVE_SAMPLE_RATE_RANGE,
    LONGEST_SECONDS,
    PACKET_BYTES_RANGE,
    Options,
    require_within,
)


def live_options(
    kind: WriterKind, sample_rate: int, kbps: float, max_packet_bytes: int | None, band: str
) -> WriterOptions:
    """For one channel without tags."""
    require_within("The sample rate in Hz", sample_rate, LIVE_SAMPLE_RATE_RANGE, whole=True)
    require_within("The live rate in kbit/s", kbps, LIVE_KBPS_RANGE)
    if max_packet_bytes is not None:
        require_within("The most bytes of a packet", max_packet_bytes, PACKET_BYTES_RANGE, whole=True)
    return WriterOptions(
        kind=kind,
        sample_rate=int(sample_rate),
        channels=1,
        kbps=kbps,
        max_packet_bytes=int(max_packet_bytes or 0),
        band=list(BAND_LOW_HZ).index(Options(band=band).band),
    )


class Writer:
    def __init__(self, options: WriterOptions) -> None:
        self._options, self._core = options, library()
        if status := self._core.lung_check_options(options):
            raise LungpressError(self._explain(status))
        self._memory = allocate(self._core.lung_writer_size(options))
        require_ok(self._core.lung_writer_start(self._memory, len(self._memory), options))

    @property
    def summary(self) -> WriterSummary:
        self._core.lung_writer_summary(self._memory, summary := WriterSummary())
        return summary

    def put(self, frames: Array) -> Iterator[bytes]:
        """Take floats of shape `(frames, channels)`, and yield the pieces that are ready."""
        frames, used = np.ascontiguousarray(frames, np.float64), ctypes.c_size_t()
        while len(frames):
            pcm = PcmFormat.DOUBLE, frames.ctypes.data, len(frames)
            if status := self._core.lung_writer_put(self._memory, *pcm, used):
                raise LungpressError(self._explain(status))
            frames = frames[used.value :]
            yield from self._pieces()

    def end(self) -> Iterator[bytes]:
        require_ok(self._core.lung_writer_end(self._memory))
        yield from self._pieces()

    def _pieces(self) -> Iterator[bytes]:
        address = ctypes.c_void_p()
        while size := self._core.lung_writer_get(self._memory, address):
            yield ctypes.string_at(address, size)

    def _explain(self, status: int) -> str:
        """The core's text, or one that gives the figures."""
        options = self._options
        match status:
            case Status.BAD_BAND:
                low_hz = list(BAND_LOW_HZ.values())[options.band]
                return f"Audio at {options.sample_rate} Hz has nothing above {low_hz} Hz. Use the full band."
            case Status.BAD_KBPS if options.kind == WriterKind.LIVE_FILE:
                return (
                    f"{options.kbps:g} kbit/s leaves no room for the stream's header. "
                    f"Ask for {LIVE_FILE_KBPS_RANGE[0]} or more."
                )
            case Status.BAD_SAMPLE if options.kind in (WriterKind.LIVE_FILE, WriterKind.LIVE_PACKETS):
                return live_sample_refusal(self.summary.frames / options.sample_rate)
            case Status.INEXACT_SAMPLE:
                return (
                    f"The audio is not {options.depth}-bit integers, and lossless coding keeps no others. "
                    "Export it with 16, 24 or 32-bit integer samples, or compress it with loss."
                )
            case Status.BEYOND_LIMITS:
                return f"The audio lasts over {LONGEST_SECONDS // 3600} hours, the limit. Split it."
        return status_text(status)


def live_sample_refusal(seconds: float) -> str:
    return (
        f"The audio has NaN, infinity or a value beyond ±{LARGEST_LIVE_SAMPLE} at {seconds:.3f} s. "
        "Repair it, or scale it so that full scale is ±1."
    )
