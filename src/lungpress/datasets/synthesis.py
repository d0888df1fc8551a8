"""Synthetic chest sounds: breaths, crackles, wheezes, a heart and a stethoscope."""

from dataclasses import dataclass

import numpy as np
from scipy import signal

from lungpress.base.arrays import Array

Cycle = tuple[float, float, bool, bool]


@dataclass(frozen=True)
class Chest:
    """What stays the same across one patient's recordings."""

    cycle_seconds: float
    inspiration_share: float
    expiration_level: float
    breath_corner_hz: float
    crackle_chance: float
    crackle_hz: float
    wheeze_chance: float
    wheeze_hz: float
    heart_bpm: float
    heart_level: float


@dataclass(frozen=True)
class Stethoscope:
    """A band, one resonance and a noise floor."""

    name: str
    sample_rate: int
    low_hz: float
    high_hz: float
    resonance_hz: float
    noise_level: float


def record(
    chest: Chest, device: Stethoscope, *, seconds: float, tracheal: bool, rng: np.random.Generator
) -> tuple[Array, list[Cycle]]:
    """Return `(frames,)` samples at the device's rate, and each cycle's start, end, crackles and wheezes."""
    rate = device.sample_rate
    time = np.arange(round(seconds * rate)) / rate
    corner = chest.breath_corner_hz * (2.0 if tracheal else rng.uniform(0.85, 1.15))
    flow, events, cycles = np.full(len(time), 0.05), np.zeros(len(time)), []
    start = rng.uniform(0, 0.5)
    while start < seconds - 0.6:
        length = chest.cycle_seconds * rng.uniform(0.85, 1.15)
        turn, end = start + length * chest.inspiration_share, start + length
        flow += rng.uniform(0.7, 1.2) * (
            _arch(time, start, turn) + chest.expiration_level * _arch(time, turn, end)
        )
        # An event is placed only where the recording still runs, so that no label is without its sound.
        crackles = bool(rng.random() < chest.crackle_chance and turn < seconds)
        wheezes = bool(rng.random() < chest.wheeze_chance and end < seconds)
        if crackles:
            events += _crackles(time, start + 0.3 * (turn - start), turn, chest.crackle_hz, rng)
        if wheezes:
            events += _wheeze(time, turn, turn + rng.uniform(0.4, 0.9) * (end - turn), chest.wheeze_hz, rng)
        cycles.append((round(start, 3), round(min(end, seconds), 3), crackles, wheezes))
        start = end
    breath = flow * _noise(len(time), rate, (70, corner), rng)
    rumble = 1.5 * _noise(len(time), rate, (5, 35), rng)
    return _through(device, breath + events + rumble + _heart(time, chest, rng), rng), cycles


def _arch(time: Array, start: float, end: float) -> Array:
    first, last = np.searchsorted(time, [start, end])
    arch = np.zeros(len(time))
    arch[first:last] = np.sin(np.pi * (time[first:last] - start) / (end - start)).clip(0) ** 1.5
    return arch


def _noise(frames: int, rate: int, band_hz: tuple[float, float], rng: np.random.Generator) -> Array:
    noise = signal.sosfilt(
        signal.butter(2, band_hz, "bandpass", fs=rate, output="sos"), rng.normal(size=frames)
    )
    return noise / noise.std()


def _ring(sound: Array, time: Array, start: float, hz: float, decay_seconds: float, level: float) -> None:
    """Add a damped sine that begins at `start`."""
    first, last = np.searchsorted(time, [start, start + 12 * decay_seconds])
    since = time[first:last] - start
    sound[first:last] += level * np.sin(2 * np.pi * hz * since) * np.exp(-since / decay_seconds)


def _crackles(time: Array, start: float, end: float, hz: float, rng: np.random.Generator) -> Array:
    sound = np.zeros(len(time))
    for onset in rng.uniform(start, end, rng.integers(3, 10)):
        pitch = hz * rng.uniform(0.7, 1.4)
        _ring(sound, time, onset, pitch, 1.3 / pitch, rng.uniform(2, 8) * rng.choice([-1, 1]))
    return sound


def _wheeze(time: Array, start: float, end: float, hz: float, rng: np.random.Generator) -> Array:
    glide = 1 + rng.uniform(-0.15, 0.1) * np.clip((time - start) / (end - start), 0, 1)
    pitch = hz * rng.uniform(0.9, 1.1) * glide * (1 + 0.01 * np.sin(2 * np.pi * rng.uniform(3, 7) * time))
    phase = 2 * np.pi * np.cumsum(pitch) * time[1]
    return rng.uniform(0.3, 1.2) * _arch(time, start, end) * (np.sin(phase) + 0.3 * np.sin(2 * phase))


def _heart(time: Array, chest: Chest, rng: np.random.Generator) -> Array:
    period = 60 / chest.heart_bpm
    sound = np.zeros(len(time))
    for beat in np.arange(rng.uniform(0, period), time[-1], period):
        onset = beat + rng.normal(0, 0.01)
        _ring(sound, time, onset, 45, 0.03, 1.0)
        _ring(sound, time, onset + 0.35 * period, 65, 0.02, 0.7)
    return chest.heart_level * sound


def _through(device: Stethoscope, sound: Array, rng: np.random.Generator) -> Array:
    rate = device.sample_rate
    band = signal.butter(2, (device.low_hz, device.high_hz), "bandpass", fs=rate, output="sos")
    sound = signal.sosfilt(band, sound)
    sound = sound + signal.lfilter(*signal.iirpeak(device.resonance_hz, 2, fs=rate), sound)
    sound = sound + device.noise_level * rng.normal(size=len(sound))
    return sound * rng.uniform(0.3, 0.9) / np.abs(sound).max()
