"""From samples to live packets."""

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.declarations import LIVE_RATE, WriterKind
from lungpress.lung.options import DEFAULT_BAND, DEFAULT_KBPS, LARGEST_LIVE_SAMPLE
from lungpress.lung.source import as_frames
from lungpress.lung.writer import Writer, live_options, live_sample_refusal


class Encoder:
    """Turns one channel into live packets, each of which decodes by itself, for a `Decoder`.

    `sample_rate` is the input's, from 1,000 to 768,000 Hz. The packets of any 2 s stay under `kbps`, from 1
    to 32, with all their bytes counted. They all have one size, of at most `max_packet_bytes`, from 15.
    `band` is `"wide"` (from 20 Hz), `"lung"` (from about 70 Hz) or `"full"` (from 0), and ends at 2,000 Hz.
    Bad values raise `LungpressError`.
    """

    def __init__(
        self,
        sample_rate: int,
        kbps: float = DEFAULT_KBPS,
        max_packet_bytes: int | None = None,
        *,
        band: str = DEFAULT_BAND,
    ) -> None:
        options = live_options(WriterKind.LIVE_PACKETS, sample_rate, kbps, max_packet_bytes, band)
        self._writer, self._rate, self._is_flushed = Writer(options), options.sample_rate, False

    @property
    def packet_seconds(self) -> float:
        """How much audio each packet holds."""
        return int(self._writer.summary.header.packet_samples) / LIVE_RATE

    def encode(self, samples: Array) -> list[bytes]:
        """Take any number of floats of shape `(frames,)`, and return the packets that are ready.

        The packets do not depend on how the audio is cut. Full scale is ±1. NaN or a value beyond ±8 raises
        `LungpressError`, and none of `samples` is then taken.
        """
        if self._is_flushed:
            raise LungpressError("This stream has been flushed, which ended it. Make a new Encoder.")
        if (frames := as_frames(samples)).shape[1] != 1:
            raise LungpressError(
                f"The audio has shape {frames.shape}, and an Encoder takes one channel. Make one for each."
            )
        if not (usable := np.abs(frames) <= LARGEST_LIVE_SAMPLE).all():  # the core would take those before
            refused = self._writer.summary.frames + int(np.argmin(usable))
            raise LungpressError(live_sample_refusal(refused / self._rate))
        return list(self._writer.put(frames))

    def flush(self) -> list[bytes]:
        """End the stream, and return its last packets."""
        packets = [] if self._is_flushed else list(self._writer.end())
        self._is_flushed = True
        return packets
