"""From live packets to samples."""

from collections.abc import Callable, Iterator

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.core import LIVE_FULL_SCALE, LIVE_RATE, LiveAudio, Status, library
from lungpress.lung.live_rate import LiveResampler, frames_at
from lungpress.lung.options import LIVE_SAMPLE_RATE_RANGE, require_within

LATER_PACKET = "A packet is of a later version of the format. Upgrade lungpress."


class Decoder:
    """Turns an `Encoder`'s packets into float64 samples of shape `(frames,)`, at any `sample_rate`.

    Joined in order, its outputs line up with the encoder's input, whatever was lost. With `join`, or if the
    first packet that it hears is not of the stream's first minute, they start at that packet instead.
    """

    def __init__(self, sample_rate: int, *, join: bool = False) -> None:
        self._listener = Listener(sample_rate, join=join)

    def decode(self, packet: bytes) -> Array:
        """The samples that are now finished, after concealment for any packets that were missed.

        A packet that is damaged, late or doubled gives none, and counts in `ignored`.
        """
        if not isinstance(packet, bytes | bytearray | memoryview):
            raise LungpressError(f"The packet is a {type(packet).__name__}. Give the bytes of one packet.")
        return np.concatenate([np.zeros(0), *self._listener.hear(bytes(packet))])

    def conceal(self) -> Array:
        """Give up on the next packet, and return what stands in for it."""
        return self._listener.conceal()

    def flush(self) -> Array:
        """End the stream, and return what is still held. After the stream's last packet, that is nothing."""
        return self._listener.finish()

    @property
    def concealed(self) -> list[tuple[int, int]]:
        """The slices of the joined outputs, as `(start, end)`, that are made up in whole or in part."""
        given = self._listener.given
        return [(start, min(end, given)) for start, end in self._listener.concealed if start < given]

    @property
    def ignored(self) -> int:
        """How many packets were damaged, late or doubled."""
        return self._listener.ignored

    @property
    def start(self) -> int:
        """Where the outputs start in the stream, in samples. It is 0 unless the decoder joined late."""
        return self._listener.start


class Listener:
    """A `Decoder` that gives a long gap in pieces. `has_ended` says that the last packet has come."""

    def __init__(self, sample_rate: int, *, join: bool) -> None:
        require_within("The sample rate in Hz", sample_rate, LIVE_SAMPLE_RATE_RANGE, whole=True)
        self._rate, self._audio = int(sample_rate), LiveAudio()
        self._memory = np.zeros(library().lung_live_decoder_size(), np.uint8)
        library().lung_live_listen(self._memory.ctypes.data, bool(join))
        self._resampler = LiveResampler(from_hz=LIVE_RATE, to_hz=self._rate)
        self._first = self._fed = 0  # places in the resampler's input
        self.start = self.given = self.ignored = 0
        self.concealed: list[tuple[int, int]] = []
        self.has_ended = False

    def hear(self, packet: bytes) -> Iterator[Array]:
        status = Status.AGAIN
        while status == Status.AGAIN:
            status = library().lung_live_decode(self._memory.ctypes.data, packet, len(packet), self._audio)
            if status == Status.LATER_MODE:
                raise LungpressError(LATER_PACKET)
            if status in (Status.OK, Status.AGAIN):
                self.has_ended = self._audio.spare >= 0
                yield self._give(spare=self._audio.spare if self.has_ended else None)
            else:
                self.ignored += 1

    def conceal(self) -> Array:
        return self._make_up(library().lung_live_conceal, spare=None)

    def finish(self) -> Array:
        return np.zeros(0) if self.has_ended else self._make_up(library().lung_live_finish, spare=0)

    def _make_up(self, function: Callable[..., None], *, spare: int | None) -> Array:
        function(self._memory.ctypes.data, self._audio)
        return self._give(spare=spare) if self._audio.count or spare is not None else np.zeros(0)

    def _give(self, *, spare: int | None) -> Array:
        """`spare` is None unless the stream ends here."""
        audio, reach = self._audio, self._resampler.reach
        if self._fed == self._first:
            self._first = self._fed = audio.start
            self._resampler = LiveResampler(from_hz=LIVE_RATE, to_hz=self._rate, start=audio.start)
        if audio.count:
            self.start = self._frames(audio.start) - self._place(self._fed)
        if audio.concealed:
            start = max(0, self._place(self._fed - reach))
            if self.concealed and self.concealed[-1][1] >= start:
                start = self.concealed.pop()[0]
            self.concealed.append((start, self._place(self._fed + audio.concealed + reach)))
        self._fed += audio.count
        samples = self._resampler.feed(np.asarray(audio.samples)[: audio.count] / LIVE_FULL_SCALE)
        if spare is not None:
            end = frames_at(256 * self._fed - spare, from_hz=256 * LIVE_RATE, to_hz=self._rate)
            samples = np.concatenate([samples, self._resampler.finish(end)])
        self.given += len(samples)
        return samples

    def _frames(self, count: int) -> int:
        return frames_at(count, from_hz=LIVE_RATE, to_hz=self._rate)

    def _place(self, count: int) -> int:
        """In the joined outputs."""
        return self._frames(count) - self._frames(self._first)
