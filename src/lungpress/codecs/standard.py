"""Opus, MP3, AAC and FLAC through PyAV, as whole files that any player opens.

A waveform measure punishes things no listener hears, so each codec is spared them: the lossy ones are fed
8 kHz, their lowest common rate, and their delay and gain are undone. A comment tag of about 30 bytes holds
the original rate and length, so decoding needs nothing but the file.

Before any search, Opus has `application=audio` and 60 ms frames. `mp3` is LAME at level 7, which has no
noise shaping and the better SNR; `mp3_default` has the better mel distance.
"""

import io
from collections.abc import Mapping
from dataclasses import dataclass, field

import av
import numpy as np
from scipy import fft

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError

FEED_RATE = 8000

_FEWEST_FRAMES = 4096  # FFmpeg does not recognise a shorter MP3
_MP3_RATES_KBPS = (8, 16, 24, 32, 40, 48, 56, 64)  # all that LAME offers at 8 kHz
_MP3_DELAY_S = 1105 / FEED_RATE  # 576 samples in LAME and 529 in the decoder
_LAME_GAIN = 0.95
# What remains after Opus's pre-skip depends on the layer that coded the audio. The tests measure both.
_SILK_DELAY_S, _CELT_DELAY_S = 116e-6, -12e-6
_FIRST_CELT_CONFIGURATION = 16  # RFC 6716, section 3.1


@dataclass(frozen=True)
class Opus:
    """libopus in Ogg. `lowdelay` codes with CELT alone, where the other applications would take SILK."""

    kbps: float = 8
    application: str = "audio"
    frame_ms: int = 60
    vbr: str = "on"

    def __post_init__(self) -> None:
        if not 6 <= self.kbps <= 64:
            raise LungpressError(f"Opus cannot code at {self.kbps} kbit/s. Choose from 6 to 64.")
        _require_one(
            "Opus", self, application=("audio", "voip", "lowdelay"), vbr=("on", "constrained", "off")
        )
        _require_one("Opus", self, frame_ms=(10, 20, 40, 60, 80, 100, 120))

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        options = _options(
            self.kbps, application=self.application, frame_duration=self.frame_ms, vbr=self.vbr
        )
        return _Writer("ogg", "libopus", options).write_lossy(samples, sample_rate)

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return _read(payload).restore_opus()


@dataclass(frozen=True)
class Mp3:
    """LAME at a constant rate, without the Xing frame.

    `level` 7 turns off its noise shaping, which gains SNR and costs mel distance. None is LAME's default.
    """

    kbps: float = 8
    level: int | None = 7
    cutoff_hz: int | None = None  # of its low-pass; None leaves it to LAME

    def __post_init__(self) -> None:
        if self.kbps not in _MP3_RATES_KBPS:
            raise LungpressError(f"MP3 cannot code at {self.kbps} kbit/s. Choose from {_MP3_RATES_KBPS}.")
        if self.level not in (None, *range(10)):
            raise LungpressError(f"LAME has no level {self.level}. Choose from 0 to 9.")

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        options = _options(self.kbps, compression_level=self.level, cutoff=self.cutoff_hz)
        writer = _Writer("mp3", "libmp3lame", options, {"write_xing": "0"})
        return writer.write_lossy(samples, sample_rate)

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        samples, sample_rate = _read(payload).restore(delay_s=_MP3_DELAY_S)
        return samples / _LAME_GAIN, sample_rate


@dataclass(frozen=True)
class Aac:
    """FFmpeg's AAC-LC in M4A. By default it is told where the source's band ends."""

    kbps: float = 8
    coder: str | None = None  # by default `fast` under 12 kbit/s, else `twoloop`
    cutoff_hz: int | None = None
    noise_substitution: bool = True
    noise_shaping: bool = True  # in time

    def __post_init__(self) -> None:
        if not 6 <= self.kbps <= 48:
            raise LungpressError(f"AAC cannot code at {self.kbps} kbit/s. Choose from 6 to 48.")
        _require_one("AAC", self, coder=(None, "fast", "twoloop"))

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        options = _options(
            self.kbps,
            aac_coder=self.coder or ("fast" if self.kbps < 12 else "twoloop"),
            cutoff=self.cutoff_hz or min(sample_rate, FEED_RATE) // 2,
            aac_pns=int(self.noise_substitution),
            aac_tns=int(self.noise_shaping),
        )
        return _Writer("ipod", "aac", options).write_lossy(samples, sample_rate)

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return _read(payload).restore(delay_s=0)  # the file's edit list removes the delay


@dataclass(frozen=True)
class Flac:
    """Lossless for 16-bit audio, at the source's own rate and without padding."""

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        options = {"compression_level": "8", "frame_size": "1024"}
        writer = _Writer("flac", "flac", options, {"metadata_header_padding": "0"})
        integers = np.clip(np.round(samples * 32768), -32768, 32767).astype(np.int16)
        return writer.write(integers, "s16", sample_rate, comment=f"{sample_rate}:{len(samples)}")

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        samples, sample_rate = _read(payload).restore(delay_s=0)
        return samples / 32768, sample_rate


def _options(kbps: float, **others: object) -> dict[str, str]:
    return {
        key: str(value) for key, value in (others | {"b": round(kbps * 1000)}).items() if value is not None
    }


def _require_one(name: str, codec: object, **choices: tuple[object, ...]) -> None:
    for key, values in choices.items():
        if getattr(codec, key) not in values:
            raise LungpressError(f"{name} has no {key} {getattr(codec, key)!r}. Choose from {values}.")


@dataclass(frozen=True)
class _Writer:
    container: str
    encoder: str
    encoder_options: Mapping[str, str]
    container_options: Mapping[str, str] = field(default_factory=dict)

    def write_lossy(self, samples: Array, sample_rate: int) -> bytes:
        fed = resample(np.asarray(samples, np.float32), from_hz=sample_rate, to_hz=FEED_RATE)
        fed = np.pad(fed, (0, max(0, _FEWEST_FRAMES - len(fed))))
        return self.write(fed, "flt", FEED_RATE, comment=f"{sample_rate}:{len(samples)}")

    def write(self, samples: Array, sample_format: str, sample_rate: int, *, comment: str) -> bytes:
        frame = av.AudioFrame.from_ndarray(
            np.ascontiguousarray(samples)[None], format=sample_format, layout="mono"
        )
        frame.sample_rate, frame.pts = sample_rate, 0
        buffer = io.BytesIO()
        options = {"fflags": "+bitexact", **self.container_options}  # no random serial, no version string
        with av.open(buffer, "w", format=self.container, container_options=options) as container:
            container.metadata["comment"] = comment
            stream = container.add_stream(
                self.encoder, rate=sample_rate, layout="mono", options=dict(self.encoder_options)
            )
            assert isinstance(stream, av.AudioStream)
            container.mux(stream.encode(frame))
            container.mux(stream.encode(None))
        return buffer.getvalue()


@dataclass(frozen=True)
class Decoded:
    """A decoded file, still at its decoder's rate and delay."""

    samples: Array
    sample_rate: int
    original_rate: int
    original_frames: int
    first_bytes: list[int]  # of each packet

    def restore_opus(self, *, silk_delay_s: float = _SILK_DELAY_S) -> tuple[Array, int]:
        is_celt = np.array(self.first_bytes) >> 3 >= _FIRST_CELT_CONFIGURATION
        return self.restore(delay_s=_CELT_DELAY_S if is_celt.mean() > 0.5 else silk_delay_s)

    def restore(self, *, delay_s: float) -> tuple[Array, int]:
        """Undo the delay, to a fraction of a sample, and return to the original rate and length."""
        whole = max(0, round(delay_s * self.sample_rate))
        samples = resample(self.samples[whole:], from_hz=self.sample_rate, to_hz=self.original_rate)
        samples = np.pad(samples, (0, max(0, self.original_frames - len(samples))))
        if fraction := (delay_s - whole / self.sample_rate) * self.original_rate:
            size = fft.next_fast_len(len(samples) + 64, real=True)
            advance = np.exp(2j * np.pi * fft.rfftfreq(size) * fraction)
            samples = fft.irfft(fft.rfft(samples, size) * advance, size)
        return samples[: self.original_frames].astype(np.float64), self.original_rate


def _read(payload: bytes) -> Decoded:
    try:
        with av.open(io.BytesIO(payload), "r") as container:
            stream = container.streams.audio[0]
            rate, frames = map(int, {**container.metadata, **stream.metadata}["comment"].split(":"))
            packets = list(container.demux(stream))
            decoded = [frame for packet in packets for frame in stream.decode(packet)]
            samples = np.concatenate([frame.to_ndarray()[0] for frame in decoded]).astype(np.float32)
            first_bytes = [bytes(packet)[0] for packet in packets if packet.size]
            return Decoded(samples, decoded[0].sample_rate, rate, frames, first_bytes)
    except (av.FFmpegError, LookupError, ValueError) as error:
        raise LungpressError(
            f"These bytes are not a file that this codec wrote ({error}). Pass what `compress` returned."
        ) from error
