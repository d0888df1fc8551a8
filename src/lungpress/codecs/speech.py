"""Two low-rate speech codecs, Speex and Codec2, as bare frames after a short header.

Both take 8 kHz. They are given 4 kHz samples as if they were 8 kHz, which halves their rate and moves lung
sounds up an octave, towards the speech that they were made for. PyAV's wheel can encode neither.

Speex runs at a varying rate and its highest complexity. Its high-pass and its enhancer cost over 3 dB of SNR
and FFmpeg has no switch for them, so libspeex is called directly. Codec2's output is brought back to the
source's loudness.
"""

import ctypes
import ctypes.util
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.codecs.framing import PeerHeader, refusing_other_bytes, to_rate

_FEED_RATE, _NOMINAL_RATE = 4000, 8000
_FEED_PEAK = 0.9 * 32767

_SPEEX_FRAME, _SPEEX_DELAY = 160, 80  # samples
_SET_ENH, _SET_COMPLEXITY, _SET_ABR, _SET_HIGHPASS = 0, 16, 32, 44  # requests, from speex.h
_SPEEX_LARGEST_FRAME_BYTES = 64


@dataclass(frozen=True)
class Speex:
    """libspeex's narrowband mode, at a varying rate that averages about `kbps`.

    The library is called directly, since FFmpeg cannot turn off its high-pass and its enhancer, which both
    change the waveform.
    """

    kbps: float = 4

    def __post_init__(self) -> None:
        if not 1.5 <= self.kbps <= 8:
            raise LungpressError(f"Speex cannot code at {self.kbps} kbit/s. Choose from 1.5 to 8.")

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        library, fed = _libspeex(), to_rate(samples, sample_rate, _FEED_RATE)
        header = PeerHeader(sample_rate, len(samples), np.abs(fed).max() / _FEED_PEAK)
        frames = _speex_frames(header)
        frames.flat[: len(fed)] = fed / (header.scale or 1)
        rate = round(self.kbps * 1000 * _NOMINAL_RATE / _FEED_RATE)
        room = ctypes.create_string_buffer(_SPEEX_LARGEST_FRAME_BYTES * (len(frames) + 1))
        bits = _SpeexBits()
        library.speex_bits_init_buffer(bits, room, len(room))
        with _speex_state("encoder", {_SET_HIGHPASS: 0, _SET_COMPLEXITY: 10, _SET_ABR: rate}) as state:
            for frame in frames:
                library.speex_encode(state, ctypes.c_void_p(frame.ctypes.data), bits)
        return header.to_bytes() + room.raw[: library.speex_bits_nbytes(bits)]

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        library, bits = _libspeex(), _SpeexBits()
        with refusing_other_bytes(), _speex_state("decoder", {_SET_HIGHPASS: 0, _SET_ENH: 0}) as state:
            header, body = PeerHeader.split(payload)
            if header.frames_at(_FEED_RATE) > 2 * len(body) * _SPEEX_FRAME:  # a frame has 5 bits or more
                raise ValueError("they end too soon")
            frames, room = _speex_frames(header), ctypes.create_string_buffer(body)
            library.speex_bits_set_bit_buffer(bits, room, len(body))
            for frame in frames:
                failed = library.speex_decode(state, bits, ctypes.c_void_p(frame.ctypes.data))
                if failed or library.speex_bits_remaining(bits) < 0:
                    raise ValueError("a frame is damaged or missing")
        return header.restore(frames.ravel()[_SPEEX_DELAY:].astype(np.float64) * header.scale, _FEED_RATE)


_SpeexBits = ctypes.c_void_p * 16  # room for the library's struct, which only it reads


def _speex_frames(header: PeerHeader) -> Array:
    count = -(-(header.frames_at(_FEED_RATE) + _SPEEX_DELAY) // _SPEEX_FRAME)
    return np.zeros((count, _SPEEX_FRAME), np.float32)


@cache
def _libspeex() -> ctypes.CDLL:
    if not (name := ctypes.util.find_library("speex")):
        raise LungpressError(
            "Speex needs the library libspeex, which was not found. "
            "Install it: `apt install libspeex1` or `brew install speex`."
        )
    library = ctypes.CDLL(name)
    for function in (library.speex_lib_get_mode, library.speex_encoder_init, library.speex_decoder_init):
        function.restype = ctypes.c_void_p
    return library


@contextmanager
def _speex_state(side: str, settings: dict[int, int]) -> Iterator[ctypes.c_void_p]:
    library = _libspeex()
    narrowband = ctypes.c_void_p(library.speex_lib_get_mode(0))
    state = ctypes.c_void_p(getattr(library, f"speex_{side}_init")(narrowband))
    try:
        for request, value in settings.items():
            getattr(library, f"speex_{side}_ctl")(state, request, ctypes.byref(ctypes.c_int32(value)))
        yield state
    finally:
        getattr(library, f"speex_{side}_destroy")(state)


class _Mode(NamedTuple):
    name: str
    frame_samples: int
    frame_bits: int
    delay: int  # of the envelope, in samples


_CODEC2_MODES = {
    0.35: _Mode("700C", 320, 28, 200),
    0.6: _Mode("1200", 320, 48, 160),
    0.7: _Mode("1400", 320, 56, 160),
    1.2: _Mode("2400", 160, 48, 160),
    1.6: _Mode("3200", 160, 64, 160),
}
_INSTALL_FFMPEG = "Install an FFmpeg that has libcodec2, such as Debian's: `apt install ffmpeg`."


@dataclass(frozen=True)
class Codec2:
    """libcodec2, through the program `ffmpeg`, at the source's own loudness.

    It is a vocoder: it keeps a spectrum and makes up the phase, so its SNR is under 0 dB. Its random phases
    come from a state that the whole process shares, so only a new process gives the same result each time.
    """

    kbps: float = 1.6

    def __post_init__(self) -> None:
        if self.kbps not in _CODEC2_MODES:
            raise LungpressError(
                f"Codec2 cannot code at {self.kbps} kbit/s. Choose from {tuple(_CODEC2_MODES)}."
            )

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        mode, fed = _CODEC2_MODES[self.kbps], to_rate(samples, sample_rate, _FEED_RATE)
        header = PeerHeader(sample_rate, len(samples), np.sqrt(np.mean(fed**2)))
        frames = np.zeros((self._frame_count(header), mode.frame_samples), "<i2")
        frames.flat[: len(fed)] = np.rint(fed * (_FEED_PEAK / (np.abs(fed).max() or 1)))
        coded = _ffmpeg(
            f"-f s16le -ar {_NOMINAL_RATE} -i - -c:a libcodec2 -mode {mode.name} -f codec2raw -",
            frames.tobytes(),
        )
        whole_bytes = np.frombuffer(coded, np.uint8).reshape(len(frames), -1)
        return header.to_bytes() + np.packbits(np.unpackbits(whole_bytes, 1, mode.frame_bits)).tobytes()

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        mode = _CODEC2_MODES[self.kbps]
        with refusing_other_bytes():
            header, body = PeerHeader.split(payload)
            count = self._frame_count(header) * mode.frame_bits
            if len(body) != -(-count // 8):
                raise ValueError(f"their length does not fit {self.kbps} kbit/s")
        bits = np.unpackbits(np.frombuffer(body, np.uint8), count=count).reshape(-1, mode.frame_bits)
        played = _ffmpeg(f"-f codec2raw -mode {mode.name} -i - -f s16le -", np.packbits(bits, 1).tobytes())
        samples = np.frombuffer(played, "<i2")[mode.delay :][: header.frames_at(_FEED_RATE)].astype(float)
        return header.restore(samples * header.scale / (np.sqrt(np.mean(samples**2)) or 1), _FEED_RATE)

    def _frame_count(self, header: PeerHeader) -> int:
        mode = _CODEC2_MODES[self.kbps]
        return -(-(header.frames_at(_FEED_RATE) + mode.delay) // mode.frame_samples)


def _ffmpeg(arguments: str, given: bytes) -> bytes:
    if not (program := shutil.which("ffmpeg")):
        raise LungpressError(f"Codec2 needs the program ffmpeg, which was not found. {_INSTALL_FFMPEG}")
    done = subprocess.run([program, "-v", "error", *arguments.split()], input=given, capture_output=True)
    if done.returncode:
        said = " ".join(done.stderr.decode(errors="replace").split())
        raise LungpressError(f"{program} could not run Codec2 ({said}). {_INSTALL_FFMPEG}")
    return done.stdout
