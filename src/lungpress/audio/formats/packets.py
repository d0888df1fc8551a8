"""Decode a track's packets with FFmpeg, and account for each one that is missing or will not decode.

Damage in a lossless codec is an error. In a lossy one it becomes silence, if the container has timestamps.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from typing import BinaryIO

import av
import numpy as np

from lungpress.audio.formats import clock, flac, mpeg
from lungpress.audio.formats.crc import with_one_bit_mended
from lungpress.audio.formats.survey import Survey
from lungpress.audio.stream import Notify, Unreadable, damaged_after
from lungpress.base.arrays import Array

_TIMED = ("matroska", "mov", "ogg", "flac")  # the others' timestamps only count their packets
_SHORTEST_GAP, _OGG_WAVERING, _LATE_START, _TIME_OF_DAY = 0.008, 0.035, 0.2, 600  # seconds
_SLACK_SECONDS, _SLACK_PACKETS = 0.05, 3  # an encoder's delay and padding, which a header may count or not


class Track:
    def __init__(
        self, file: BinaryIO, container: av.container.InputContainer, survey: Survey, notify: Notify
    ) -> None:
        self._file, self._container, self._survey, self._notify = file, container, survey, notify
        self._stream = container.streams.audio[0]
        self._format = container.format.name.partition(",")[0]
        self._codec = self._stream.codec_context
        self._is_lossless = self._codec.codec.lossless
        self._is_pcm = self._codec.name.startswith("pcm_")
        self._is_cut = survey.is_cut
        self._packets = self._undecoded = 0
        self._entries = 0  # of an MP4's table that were played. Each is a packet, or for PCM a sample
        self._now = self._longest = 0.0  # the end of the last frame by its timestamp, and the longest frame
        self._first_time: float | None = None
        self._decoded: Iterator[tuple[av.AudioFrame, int | None]] = self._decode()

    def first_frame(self) -> av.AudioFrame | None:
        if self._survey.damaged and self._is_lossless:
            raise Unreadable(f"it is damaged at byte {self._survey.damaged[0].start:,}")
        for place in self._survey.damaged:
            self._notify(f"is damaged at byte {place.start:,}, and what was there is lost.")
        first = next(self._decoded, None)
        for start, size in mpeg.stray_bytes(self._file) if first and self._format in ("mp3", "aac") else ():
            self._notify(
                f"has {size:,} bytes that are no sound at byte {start:,}. "
                "If some was lost there, what follows is early."
            )
        self._decoded = chain([first] if first else [], self._decoded)
        return first[0] if first else None

    def blocks(self, first: av.AudioFrame) -> Iterator[Array]:
        rate, done = first.sample_rate, 0
        timed = self._timed(first)
        # FFmpeg can write a wrong MD5 in Ogg, whose own checksums cover every byte.
        has_md5 = self._codec.name == "flac" and self._format != "ogg"
        if md5 := flac.Md5(self._stream_info()) if has_md5 else None:
            timed = ((time, md5.add(block)) for time, block in timed)
        blocks: Iterator[Array] = (block for _, block in timed)
        if self._format in _TIMED:
            origin, tolerance = self._origin(first), self._shortest_gap(rate)
            blocks = clock.on_time(timed, rate, self._notify, origin=origin, tolerance=tolerance)
        for block in blocks:
            done += len(block)
            yield block
        if md5:
            md5.check()
        if self._agrees_with_header(done / rate, rate) and self._is_cut:
            clock.notice_open_end(done / rate, self._notify)

    def _shortest_gap(self, rate: int) -> float:
        """Ogg stamps only pages, which hides their wavering. Muxers differ on where Vorbis's windows lie."""
        least = _OGG_WAVERING if self._format == "ogg" and not self._survey.damaged else _SHORTEST_GAP
        return max(least, 2 * float(self._stream.time_base or 0)) + 1024 / rate * (
            self._codec.name == "vorbis"
        )

    def _origin(self, first: av.AudioFrame) -> float:
        """The time that counts as the start. A late start is a gap, but a broadcast is joined at any time."""
        start = max(0, self._time_of(first)) if self._format == "mov" else self._time_of(first)
        is_damaged = self._survey.damaged or self._undecoded
        is_late = is_damaged or (start > _LATE_START and self._format != "ogg")
        return 0 if is_late and 0 < start < _TIME_OF_DAY else start

    def _time_of(self, frame: av.AudioFrame) -> float:
        is_timed = frame.pts is not None and self._format in _TIMED
        return float((frame.pts or 0) * (self._stream.time_base or 0)) if is_timed else self._now

    def _timed(self, first: av.AudioFrame) -> Iterator[clock.Timed]:
        rate, channels = first.sample_rate, first.layout.nb_channels
        held: list[Array] = []

        def ending_at(end: float) -> Iterator[clock.Timed]:
            time = end - sum(map(len, held)) / rate
            for block in held:
                yield time, block
                time += len(block) / rate
            held.clear()

        for frame, position in self._decoded:
            if (frame.sample_rate, frame.layout.nb_channels) != (rate, channels):
                raise Unreadable(f"its rate or its channels change at {self._now:.1f} s")
            time = self._time_of(frame)
            is_joined_late = not self._now and self._format == "flac" and not self._stream_info().frames
            if self._format == "flac" and round((time - self._now) * rate) and not is_joined_late:
                raise damaged_after(self._now)  # FFmpeg has passed over a frame that fails its CRC
            self._now, self._longest = time + frame.samples / rate, max(self._longest, frame.samples / rate)
            if position in self._survey.timed_by_end:
                held.append(_samples(frame))
            elif (early := max(0, round(-time * rate)) * (self._format == "mov")) < frame.samples:
                yield from ending_at(time)
                yield time + early / rate, _samples(frame)[early:]  # an edit list plays nothing before zero
        if held:
            self._now = max(self._now, self._stated_seconds() or 0)
            yield from ending_at(self._now)

    def _decode(self) -> Iterator[tuple[av.AudioFrame, int | None]]:
        """Each frame, with its packet's position. Whether a bad packet is damage or a cut, the next tells."""
        options = {"err_detect": "crccheck+explode"}
        if self._codec.name == "alac":  # its last packet is short, and FFmpeg 8 would trim it again
            options["flags2"] = "+skip_manual"
        self._codec.options = options
        bad: av.Packet | None = None
        in_a_row = 0
        for packet in self._demux():
            if bad is not None and packet.size and not self._can_bridge():
                raise damaged_after(self._now)
            try:
                frames = self._codec.decode(packet) if self._is_whole(packet) else None
            except av.FFmpegError:
                frames = None
            if packet.size:
                if frames is None and not in_a_row and self._can_bridge() and not packet.is_corrupt:
                    self._notify(f"has sound that cannot be decoded after {self._now:.2f} s.")
                self._undecoded += frames is None
                bad, in_a_row = (packet, in_a_row + 1) if frames is None else (None, 0)
            for frame in frames or ():
                self._entries += frame.samples if self._is_pcm else 1
                yield frame, packet.pos
        if bad is not None:
            if self._is_lossless and not self._is_part(bad):
                raise damaged_after(self._now)
            self._is_cut |= not self._can_bridge() or bad.is_corrupt

    def _demux(self) -> Iterator[av.Packet]:
        """The packets that may hold sound, and then an empty one."""
        try:
            for packet in self._container.demux(self._stream):
                position = packet.pos or 0
                if self._first_time is None and packet.pts is not None:
                    self._first_time = float(packet.pts * (packet.time_base or 0))
                if self._format == "mp3" and len(frame := mpeg.without_tags(bytes(packet))) < packet.size:
                    packet = av.Packet(frame)  # type: ignore[assignment]
                if packet.size and not any(position in place for place in self._survey.damaged):
                    self._packets += 1
                    yield packet
        except av.FFmpegError as error:
            if self._format not in ("mov", "caf"):  # whose table of packets can point past the end
                raise damaged_after(self._now) from error
            self._is_cut = True
        yield av.Packet()

    def _can_bridge(self) -> bool:
        return self._format in _TIMED and not self._is_lossless

    def _is_whole(self, packet: av.Packet) -> bool:
        """FFmpeg would make up the rest of a packet that is cut short."""
        if self._format == "mp3" and packet.size:
            return packet.size >= (mpeg.frame_size(bytes(packet)) or 0)
        return not packet.is_corrupt or self._is_pcm

    def _is_part(self, packet: av.Packet) -> bool:
        """Whether a last packet that will not decode is cut short, and not damaged.

        A FLAC frame does not give its size. It is all there if it decodes unchecked, or with one bit mended.
        """
        if self._format != "flac":
            return packet.is_corrupt
        for data in chain([bytes(packet).rstrip(b"\0")], with_one_bit_mended(bytes(packet))):
            unchecked = av.AudioCodecContext.create("flac", "r")
            unchecked.extradata = self._codec.extradata
            with suppress(av.FFmpegError):
                if unchecked.decode(av.Packet(data)):
                    return False
        return True

    def _stream_info(self) -> flac.StreamInfo:
        return flac.read_stream_info(bytes(self._codec.extradata or b""))

    def _stated_seconds(self) -> float | None:
        stream, container = self._stream, self._container
        if self._format == "matroska":  # its one length is that of its longest track
            is_own = self._survey.states_length and len(container.streams) == 1
            return (container.duration or 0) / av.time_base if is_own else None
        is_stated = self._format in ("mov", "ogg") and stream.duration and stream.time_base
        return float((stream.duration or 0) * (stream.time_base or 0)) if is_stated else None

    def _agrees_with_header(self, seconds: float, rate: int) -> bool:
        """If not, there is a notice."""
        notify, slack = (
            self._notify,
            _SLACK_SECONDS + _SLACK_PACKETS * self._longest * (not self._is_lossless),
        )
        if self._format == "flac":
            info = self._stream_info()
            if (end := flac.frames_to_end(self._file, info)) and end > round(self._now * rate):
                raise damaged_after(self._now)
            self._is_cut |= not end and not info.frames
            return not info.frames or clock.compare_lengths(info.frames / rate, seconds, notify)
        if self._format == "mp3":
            claims = mpeg.read_claims(self._file)
            if claims.frames and abs(claims.frames - self._packets) > 1:
                return clock.compare_lengths(claims.frames * self._longest, seconds, notify)
            if not claims.passes_crc and not self._is_cut:
                notify("does not match its encoder's checksum: it is damaged, or was edited since.")
            return True
        if length := self._stated_seconds():
            ends = (length, length + (self._first_time or 0))  # muxers differ on where it counts from
            if min(abs(end - self._now) for end in ends) > slack:
                return clock.compare_lengths(length, seconds, notify)
        unplayed = self._stream.frames - self._entries - self._undecoded
        left_out = unplayed * (1 / rate if self._is_pcm else self._longest)
        is_trimmed = self._is_lossless and (self._first_time or 0) < 0  # elsewhere that is an encoder's delay
        if self._format == "mov" and (is_trimmed or (left_out > slack + self._longest and not self._is_cut)):
            left_out = max(left_out, -(self._first_time or 0))
            notify(f"holds about {left_out:.2f} s more than its header says to play, which are not read.")
        return True


def _samples(frame: av.AudioFrame) -> Array:
    values = frame.to_ndarray()
    values = values.T if frame.format.is_planar else values.reshape(-1, frame.layout.nb_channels)
    full_scale = 1.0 if values.dtype.kind == "f" else 2.0 ** (8 * values.itemsize - 1)
    return values.astype(np.float64, order="C") / full_scale - (values.dtype.kind == "u")
