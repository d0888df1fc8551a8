"""From live packets to samples."""

import warnings

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.core import allocate, library, require_ok
from lungpress.lung.declarations import PcmFormat, Reception, Status
from lungpress.lung.faults import LATER_PACKET
from lungpress.lung.options import LIVE_SAMPLE_RATE_RANGE, require_within

_PIECE_SAMPLES = 1 << 13


class Decoder:
    """Turns an `Encoder`'s packets into float64 samples of shape `(frames,)`.

    `sample_rate` is the output's, from 1,000 to 768,000 Hz, and need not be the encoder's. Joined in order,
    the outputs line up with the encoder's input, whatever was lost. With `join`, or if the first packet that
    it hears is not of the stream's first minute, they start at that packet instead.

    If the sender restarts, all the new stream's audio follows. It may be another patient's, so a warning
    gives its time, and `restarts` its place. That can be missed only if the new stream's first packets are
    lost too, and it shares the old one's id: one in 64 does, and any that both start with digital silence.
    """

    def __init__(self, sample_rate: int, *, join: bool = False) -> None:
        require_within("The sample rate in Hz", sample_rate, LIVE_SAMPLE_RATE_RANGE, whole=True)
        self._core, self._rate, self._reception = library(), int(sample_rate), Reception()
        self._memory, self._pcm = allocate(self._core.lung_receiver_size()), np.empty(_PIECE_SAMPLES)
        require_ok(self._core.lung_receiver_start(self._memory, len(self._memory), self._rate, bool(join)))
        self._concealed: dict[int, int] = {}
        self._restarts: list[int] = []

    def decode(self, packet: bytes) -> Array:
        """Take one packet, and return the samples that are now finished, after concealment for any missed.

        A packet that is damaged, late or doubled gives none, and counts in `ignored`. One of a later version
        of the format raises `LungpressError`.
        """
        if not isinstance(packet, bytes | bytearray | memoryview):
            raise LungpressError(f"The packet is a {type(packet).__name__}. Give the bytes of one packet.")
        if self._core.lung_receiver_put(self._memory, data := bytes(packet), len(data)) == Status.LATER_MODE:
            raise LungpressError(LATER_PACKET)
        return self._audio()

    def conceal(self) -> Array:
        """Give up on the next packet, and return what stands in for it."""
        require_ok(self._core.lung_receiver_conceal(self._memory))
        return self._audio()

    def flush(self) -> Array:
        """End the stream, and return what is still held. After the stream's last packet, that is nothing."""
        require_ok(self._core.lung_receiver_end(self._memory))
        return self._audio()

    @property
    def concealed(self) -> list[tuple[int, int]]:
        """The slices of the joined outputs, as `(start, end)`, that are made up in whole or in part."""
        given = self._reception.given
        return [(start, min(end, given)) for start, end in self._concealed.items() if start < given]

    @property
    def restarts(self) -> list[int]:
        """The places in the joined outputs, in samples, at which a new stream begins."""
        return list(self._restarts)

    @property
    def ignored(self) -> int:
        """How many packets were damaged, late or doubled."""
        return int(self._reception.ignored)

    @property
    def start(self) -> int:
        """Where the outputs start in the first stream, in samples. It is 0 unless the decoder joined late."""
        return int(self._reception.start)

    def _audio(self) -> Array:
        pieces, count, reception = [], 1, self._reception
        while count:
            count = self._core.lung_receiver_get(
                self._memory, PcmFormat.DOUBLE, self._pcm.ctypes.data, len(self._pcm)
            )
            pieces.append(self._pcm[:count].copy())
            self._core.lung_receiver_report(self._memory, reception)
            if reception.concealed_end:
                self._concealed[reception.concealed_start] = reception.concealed_end
        if reception.restarts > len(self._restarts):
            self._restarts.append(reception.restarted_at)
            seconds = reception.restarted_at / self._rate
            notice = (
                f"The sender restarted: a new stream, perhaps of another patient, starts at {seconds:.2f} s."
            )
            warnings.warn(notice, stacklevel=3)
        return np.concatenate(pieces)
