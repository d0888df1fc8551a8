"""From samples to live packets."""

import ctypes

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.core import LARGEST_PACKET, LIVE_FULL_SCALE, LIVE_RATE, SMALLEST_PACKET, library
from lungpress.lung.live_rate import LiveResampler
from lungpress.lung.options import (
    BAND_LOW_HZ,
    DEFAULT_BAND,
    DEFAULT_KBPS,
    LIVE_FILE_KBPS_RANGE,
    LIVE_KBPS_RANGE,
    LIVE_SAMPLE_RATE_RANGE,
    Options,
    require_within,
)
from lungpress.lung.source import as_frames

_LARGEST_SAMPLE = 8  # the core takes twice this, and resampling overshoots


def plan_packets(kbps: float, max_packet_bytes: int | None, *, reserved: int = 0) -> tuple[int, int]:
    """A packet's samples at `LIVE_RATE`, and its bytes. `reserved` bytes of every 2 s are for other uses."""
    require_within("The live rate in kbit/s", kbps, LIVE_KBPS_RANGE)
    if max_packet_bytes is not None:
        require_within("The most bytes of a packet", max_packet_bytes, (SMALLEST_PACKET, 1 << 30), whole=True)
    samples, size = ctypes.c_uint32(), ctypes.c_uint32()
    if library().lung_live_plan(int(250 * kbps) - reserved, int(max_packet_bytes or 1 << 30), samples, size):
        raise LungpressError(
            f"{kbps:g} kbit/s leaves no room for the stream's header. "
            f"Ask for {LIVE_FILE_KBPS_RANGE[0]} or more."
        )
    return samples.value, size.value


class Encoder:
    """Turns one channel into packets, each of which decodes by itself. They do not depend on how it is cut.

    The packets of any 2 s stay under `kbps`, from 1 to 32, with all their bytes counted. They all have one
    size, of at most `max_packet_bytes`. `band` is as for `compress`.
    """

    def __init__(
        self,
        sample_rate: int,
        kbps: float = DEFAULT_KBPS,
        max_packet_bytes: int | None = None,
        *,
        band: str = DEFAULT_BAND,
    ) -> None:
        require_within("The sample rate in Hz", sample_rate, LIVE_SAMPLE_RATE_RANGE, whole=True)
        self._rate, self._frames, self._is_flushed = int(sample_rate), 0, False
        self._resampler = LiveResampler(from_hz=self._rate, to_hz=LIVE_RATE)
        self._memory = np.zeros(library().lung_live_encoder_size(), np.uint8)
        self._band = list(BAND_LOW_HZ).index(Options(band=band).band)
        self._start(*plan_packets(kbps, max_packet_bytes))

    @property
    def packet_seconds(self) -> float:
        """How much audio each packet holds."""
        return self._packet_samples / LIVE_RATE

    def encode(self, samples: Array) -> list[bytes]:
        """Take any number of floats of shape `(frames,)`, and return the packets that are ready."""
        if self._is_flushed:
            raise LungpressError("This stream has been flushed, which ended it. Make a new Encoder.")
        if (frames := as_frames(samples)).shape[1] != 1:
            raise LungpressError(
                f"The audio has shape {frames.shape}, and an Encoder takes one channel. Make one for each."
            )
        if not (usable := np.abs(frames[:, 0]) <= _LARGEST_SAMPLE).all():
            seconds = (self._frames + np.argmin(usable)) / self._rate
            raise LungpressError(
                f"The audio has NaN, infinity or a value beyond ±{_LARGEST_SAMPLE} at {seconds:.3f} s. "
                "Repair it, or scale it so that full scale is ±1."
            )
        self._frames += len(frames)
        return self._take(self._resampler.feed(frames[:, 0].astype(np.float64)))

    def flush(self) -> list[bytes]:
        """End the stream, and return its last packets."""
        count, spare = divmod(-(self._frames * LIVE_RATE * 256 // self._rate), 256)
        packets = [] if self._is_flushed else self._take(self._resampler.finish(-count))
        self._is_flushed, out = True, ctypes.create_string_buffer(LARGEST_PACKET)
        while size := library().lung_live_flush(self._memory.ctypes.data, spare, out):
            packets.append(out.raw[:size])
        return packets

    def _start(self, samples: int, size: int) -> None:
        self._packet_samples = samples
        library().lung_live_start(self._memory.ctypes.data, samples, size, self._band)

    def _take(self, samples: Array) -> list[bytes]:
        integers, packets = np.rint(samples * LIVE_FULL_SCALE).astype(np.int32), []
        used, out = ctypes.c_size_t(), ctypes.create_string_buffer(LARGEST_PACKET)
        while len(integers):
            source = integers.ctypes.data, len(integers), used
            if size := library().lung_live_encode(self._memory.ctypes.data, *source, out):
                packets.append(out.raw[:size])
            integers = integers[used.value :]
        return packets


class PlannedEncoder(Encoder):
    """One whose packets are as `plan_packets` chose."""

    def __init__(self, sample_rate: int, plan: tuple[int, int], *, band: str) -> None:
        super().__init__(sample_rate, band=band)
        self._start(*plan)
