"""From blocks of audio to tracks over time. The audio is held a window at a time."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np
from scipy import fft, signal

from lungpress.audio.channels import choose_channel
from lungpress.audio.resample import resample_blocks
from lungpress.base.arrays import Array
from lungpress.examination.clipping import ClippingMeter
from lungpress.examination.hum import find_hum, without_hum
from lungpress.models.cycles.marks import PIECE_SECONDS
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.models.network.ensemble import TrackingEnsemble, step_scores
from lungpress.models.network.spectrograms import STEP
from lungpress.models.provenance import SHORTEST_SECONDS

WINDOW_STEPS, MARGIN_STEPS = 376, 32  # of a recording over `PIECE_SECONDS`. A margin is heard, and not kept
CHOOSING_SECONDS, MAX_CHOOSING_SAMPLES = PIECE_SECONDS, 2**22  # from which a channel is chosen
BAND_STARTS = (6, 12, 20, 32, 52)  # bins of a step's spectrum: from 90 Hz, and the last to 2,000
TRACKS = np.dtype(
    [
        ("logits", "f4", 2),  # of crackles and of wheezes
        ("scores", "f4", 2),  # the same, as marks are made of them
        *((name, "f4") for name in ("voice", "handling", "breathing", "poor", "cycle_start")),  # logits
        ("phase", "c8"),  # within the breath, as a vector whose length is the confidence
        ("levels", "f4", len(BAND_STARTS)),  # the logarithm of each band's power
        ("hum_db", "f4"),  # what was filtered out, over what is left
        ("mains_hz", "u1"),  # 0 without hum
        ("silent", "?"),
        ("clipped", "?"),
    ]
)
MUTED = 1e-5  # of the loud steps
_NEVER = -20  # as a logit
_ABOVE_RUMBLE = signal.butter(2, 45, "highpass", fs=SAMPLE_RATE, output="sos")


@dataclass(frozen=True)
class HeardRecording:
    tracks: Array  # (steps,) of `TRACKS`, which take 4 MB an hour
    frames: int  # at `SAMPLE_RATE`
    seconds: float
    sample_rate: int  # the recording's own
    channel: int
    channels: int  # 1 also if they are all alike, or if one was asked for


def hear(
    blocks: Iterable[Array],
    sample_rate: int,
    detector: TrackingEnsemble,
    *,
    channel: int | None = None,
    member: int | None = None,
) -> HeardRecording:
    """`blocks` are `(frames, channels)`. With a `member`, that network of the detector hears alone."""
    chosen, meter = _OneChannel(blocks, sample_rate, channel), ClippingMeter(sample_rate)
    resampled = resample_blocks(meter.passing(chosen), from_hz=sample_rate, to_hz=SAMPLE_RATE)
    stored, frames = bytearray(), 0  # which grows in place, where joining arrays would hold them twice
    for window, kept in _windows(resampled):
        stored += _tracks(window, detector, member)[kept].tobytes()
        frames += len(window[kept.start * STEP : kept.stop * STEP])
    tracks = np.frombuffer(stored, TRACKS)
    tracks["clipped"] = meter.clipped(len(tracks))
    return HeardRecording(
        tracks, frames, chosen.frames / sample_rate, sample_rate, chosen.channel, chosen.channels
    )


class _OneChannel:
    """Iterating gives the channel asked for, or else the first that has sound when the sound begins."""

    def __init__(self, blocks: Iterable[Array], sample_rate: int, channel: int | None) -> None:
        self._blocks, self._sample_rate, self._asked = iter(blocks), sample_rate, channel
        self.channel, self.frames, self.channels = 1, 0, 1

    def __iter__(self) -> Iterator[Array]:
        held: list[Array] = []
        for block in self._blocks:
            if held or block.any() or self._asked is not None:
                held.append(block)
            else:
                self.frames += len(block)
                yield block[:, 0]
            enough = min(CHOOSING_SECONDS * self._sample_rate, MAX_CHOOSING_SAMPLES // block.shape[1])
            if sum(map(len, held)) >= enough:
                break
        if held:
            self.channel = choose_channel(np.concatenate(held), self._asked)
        for block in chain(_emptying(held), self._blocks):
            self.frames += len(block)
            if self._asked is None and self.channels == 1 and (block[:, 1:] != block[:, :1]).any():
                self.channels = block.shape[1]
            yield block[:, self.channel - 1]


def _emptying(blocks: list[Array]) -> Iterator[Array]:
    while blocks:
        yield blocks.pop(0)


def _windows(blocks: Iterable[Array]) -> Iterator[tuple[Array, slice]]:
    """Overlapping windows of 10 to 30 s, or a shorter recording whole, each with the steps of it to keep."""
    held, first = np.zeros(0), 0
    for block in blocks:
        held = np.concatenate([held, block])
        while len(held) > PIECE_SECONDS * SAMPLE_RATE:
            yield held[: WINDOW_STEPS * STEP], slice(first, WINDOW_STEPS - MARGIN_STEPS)
            held, first = held[(WINDOW_STEPS - 2 * MARGIN_STEPS) * STEP :], MARGIN_STEPS
    yield held, slice(first, math.ceil(len(held) / STEP))


def _tracks(window: Array, detector: TrackingEnsemble, member: int | None) -> Array:
    tracks = np.zeros(math.ceil(len(window) / STEP), TRACKS)
    if len(window) < SHORTEST_SECONDS * SAMPLE_RATE or np.ptp(window) == 0:
        for name in ("logits", "scores", "voice", "handling", "breathing", "cycle_start"):
            tracks[name] = _NEVER
        tracks["silent"] = True
        return tracks
    swings = np.ptp(_by_step(window), axis=1)
    tracks["silent"] = swings <= MUTED * np.quantile(swings, 0.9)
    if hum := find_hum(window):
        whole, window = window, without_hum(window, hum)
        removed, left = signal.sosfilt(_ABOVE_RUMBLE, [whole - window, window - window.mean()]).var(axis=1)
        tracks["hum_db"], tracks["mains_hz"] = 10 * np.log10((removed + 1e-30) / (left + 1e-30)), hum.mains_hz
    power = np.add.reduceat(np.abs(fft.rfft(_by_step(window) * np.hanning(STEP))) ** 2, BAND_STARTS, axis=1)
    tracks["levels"] = np.log(power + 1e-6 * np.median(power, axis=0).max() + 1e-30)
    heard = detector.tracks(window, member=member)
    tracks["logits"], tracks["scores"] = heard.sounds, step_scores(*detector.evidence(heard.sounds))
    tracks["phase"] = heard.phase_cos + 1j * heard.phase_sin
    for name in ("voice", "handling", "breathing", "poor", "cycle_start"):
        tracks[name] = getattr(heard, name)
    return tracks


def _by_step(window: Array) -> Array:
    return np.pad(window - window.mean(), (0, -len(window) % STEP), mode="symmetric").reshape(-1, STEP)
