"""Read a live `.lung` file, or a pipe that is still being written: a header, then rows of packets."""

from collections.abc import Iterator, Sequence
from itertools import chain, zip_longest

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.container import SALVAGE_HINT, Reader
from lungpress.lung.core import LIVE_OVERLAP, LIVE_RATE, LiveAudio, Status, library
from lungpress.lung.live_decoder import LATER_PACKET, Listener
from lungpress.lung.live_rate import frames_at
from lungpress.lung.options import LONGEST_SECONDS
from lungpress.lung.parts import Gap

_NUMBERS = 1 << 16


def rows_a_header(packet_samples: int) -> int:
    """The header is repeated after this many rows, which last 2 s or a little more."""
    return -(-2 * LIVE_RATE // packet_samples)


class LiveFile:
    """Damage raises an error or, with `salvage`, is added to `lost`. Other oddities go to `notices`."""

    def __init__(self, reader: Reader, lost: list[Gap | str], notices: list[str], *, salvage: bool) -> None:
        self._reader, self._header, self._salvage = reader, reader.header, salvage
        self._lost, self._notices = lost, notices
        self._origin = 0  # the number of the row with which the audio starts

    def rows(self) -> Iterator[tuple[int, Sequence[bytes]]]:
        """Each row that is in order, with its place in the file's audio, counted in rows."""
        expected, is_first, disordered = 0, True, 0
        if self._reader.joined_at:
            self._refuse(f"Its first {self._reader.joined_at:,} bytes come before any header")
            self._lost.append(f"the {self._reader.joined_at:,} bytes before its first header")
        for row in self._reader.rows():
            if row.packets and is_first and row.number >= rows_a_header(self._header.packet_samples):
                self._origin = row.number
                self._notices.append(f"It starts {self._seconds(row.number):.2f} s into a live stream.")
            ahead = (row.number - self._origin - expected + _NUMBERS // 2) % _NUMBERS - _NUMBERS // 2
            if row.damaged or (row.packets and ahead):
                problem = "are damaged or cut short" if row.damaged else "are missing or out of order"
                place = f"before byte {self._reader.position:,} and from {self._seconds(expected):.2f} s"
                self._refuse(f"Its packets {place} into the audio {problem}")
            if row.packets and ahead >= 0:
                self._lost += [f"{row.damaged:,} stray bytes"] * (row.damaged > 0 and not ahead)
                self._lost += [Gap(self._seconds(expected), self._seconds(expected + ahead))] * (ahead > 0)
                expected, is_first = expected + ahead + 1, False
                if self._seconds(expected - 2) > LONGEST_SECONDS:
                    raise LungpressError(
                        f"It lasts over {LONGEST_SECONDS // 3600} hours, the limit. Split it."
                    )
                yield expected - 1, row.packets
            elif row.packets:
                disordered += 1
            elif row.damaged:
                self._lost.append(Gap(self._seconds(expected), None))
        if is_first:
            raise LungpressError("It has a header but no intact packet. Get another copy.")
        if disordered:
            self._lost.append(f"{disordered:,} packets that were late, doubled or of another stream")

    def chunks(self, sample_rate: int) -> Iterator[Array]:
        """Float64 of shape `(frames, channels)`, each as soon as its row has come."""
        rows = self.rows()
        first = next(rows)
        listeners = [Listener(sample_rate, join=bool(self._origin)) for _ in first[1]]
        for _, packets in chain([first], rows):
            heard = (listener.hear(packet) for listener, packet in zip(listeners, packets, strict=True))
            yield from map(_side_by_side, zip_longest(*heard, fillvalue=np.zeros(0)))
        if listeners[0].ignored:
            self._refuse("Packets follow the one that ends its stream")
            self._lost.append("what follows the stream's end")
        if not listeners[0].has_ended:
            self._notices.append("Its live stream has no end: it is still being written, or was cut off.")
        yield _side_by_side([listener.finish() for listener in listeners])

    def measure(self) -> tuple[int, int]:
        """The frames of the audio, and the rows. Only the last is decoded."""
        for row in self.rows():
            place, (last, *_) = row
        memory, audio = np.zeros(library().lung_live_decoder_size(), np.uint8), LiveAudio()
        library().lung_live_listen(memory.ctypes.data, True)
        if library().lung_live_decode(memory.ctypes.data, last, len(last), audio) != Status.OK:
            raise LungpressError(LATER_PACKET)
        wraps = (self._origin + place) // _NUMBERS * _NUMBERS * self._header.packet_samples
        end = 256 * (wraps + audio.start + audio.count) + (
            256 * LIVE_OVERLAP if audio.spare < 0 else -audio.spare
        )
        start, end = (
            frames_at(each, from_hz=256 * LIVE_RATE, to_hz=self._header.sample_rate)
            for each in (256 * self._origin * self._header.packet_samples, end)
        )
        if end <= start:
            raise LungpressError("It holds only the very end of a live stream. Get another copy.")
        return end - start, place + 1

    def _seconds(self, rows: int) -> float:
        return rows * self._header.packet_samples / LIVE_RATE

    def _refuse(self, problem: str) -> None:
        if not self._salvage:
            raise LungpressError(f"{problem}. {SALVAGE_HINT}")


def _side_by_side(channels: Sequence[Array]) -> Array:
    if len(set(map(len, channels))) > 1:
        raise LungpressError("Its channels differ in length, which no encoder writes. Get another copy.")
    return np.column_stack(channels)
