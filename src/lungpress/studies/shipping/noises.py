"""Made-up sounds that are neither breath nor voice: handling, hearts, hum and steady noise."""

import numpy as np

from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.studies.shipping.random_signals import (
    GRID_HZ,
    filtered,
    high_pass_db,
    log_uniform,
    low_pass_db,
    wander,
)

FRAMES = 12 * SAMPLE_RATE  # of a clip


def handling(rng: np.random.Generator) -> Array:
    """Strokes of rubbing, which stick and slip, and knocks, at uneven times."""
    sound, start, pause = np.zeros(FRAMES), 0, log_uniform(rng, 0.2, 2.5)
    while start < FRAMES:
        if rng.random() < 0.3:
            t = np.arange(SAMPLE_RATE // 5) / SAMPLE_RATE
            ring = np.sin(2 * np.pi * log_uniform(rng, 30, 200) * t) + 0.3 * rng.normal(size=len(t))
            part = 4 * ring * np.exp(-t / log_uniform(rng, 0.008, 0.05))
        else:
            count = int(SAMPLE_RATE * log_uniform(rng, 0.15, 1.8))
            slips = rng.normal(size=count) * (rng.random(count) < log_uniform(rng, 0.02, 0.5))
            grain = np.exp(
                wander(rng, count, 2 + count // int(log_uniform(rng, 30, 400)), rng.uniform(0.6, 1.3))
            )
            part = (slips + 0.1 * rng.normal(size=count)) * grain * np.hanning(count) ** 0.3
            part = filtered(part, low_pass_db(log_uniform(rng, 60, 1200), rng.uniform(0.5, 2)))
        sound[start : start + len(part)] += part[: FRAMES - start] * np.exp(rng.normal(0, 0.4))
        start += len(part) + int(SAMPLE_RATE * pause * log_uniform(rng, 0.2, 2))
    return sound


def heart(rng: np.random.Generator) -> Array:
    """Two thuds a beat. Half have a murmur between them, which may be musical."""
    period, hz = SAMPLE_RATE * 60 / rng.uniform(55, 170), log_uniform(rng, 35, 110)
    systole, t = int(period * rng.uniform(0.33, 0.47)), np.arange(SAMPLE_RATE // 6) / SAMPLE_RATE
    decay, second, click = (
        log_uniform(rng, 0.004, 0.015),
        log_uniform(rng, 0.4, 2),
        log_uniform(rng, 0.02, 0.6),
    )
    thuds, gate = np.zeros((2, FRAMES + 2 * SAMPLE_RATE))
    murmur_frames, start = int(systole * rng.choice([0.6, 0.9, 0.9, 1.9])), 0
    while start < FRAMES:
        for at, gain, pitch in ((start, 1.0, hz), (start + systole, second, 1.4 * hz)):
            ring = np.sin(2 * np.pi * pitch * rng.uniform(0.9, 1.1) * t) * t / decay * np.exp(1 - t / decay)
            ring += click * rng.normal(size=len(t)) * np.exp(-np.abs(t - decay) * 2 / decay)
            thuds[at : at + len(t)] += ring * gain * np.exp(rng.normal(0, 0.2))
        gate[start + 100 : start + 100 + murmur_frames] = np.hanning(murmur_frames) ** 0.6
        start += int(period * rng.uniform(0.94, 1.06))
    sound = filtered(thuds[:FRAMES], low_pass_db(log_uniform(rng, 100, 500), 2))
    if rng.random() < 0.5:
        centre, order = log_uniform(rng, 80, 350), rng.choice([1.5, 2, 3, 12])
        murmur = filtered(rng.normal(size=FRAMES), low_pass_db(centre, order) + high_pass_db(centre, order))
        sound += murmur * gate[:FRAMES] * log_uniform(rng, 0.3, 4)
    return sound


def hum(rng: np.random.Generator) -> Array:
    """The mains and its harmonics, or the whine of a machine."""
    hz = rng.choice([50, 60, 50, 60, log_uniform(rng, 70, 900)]) * rng.uniform(0.995, 1.005)
    orders = np.arange(1, min(int(1950 / hz), int(log_uniform(rng, 3, 40))) + 1)
    gains = orders ** -rng.uniform(0, 2) * np.exp(rng.normal(0, rng.random(), len(orders)))
    gains[1::2] *= rng.choice([0.05, 1, 1])
    angles = np.linspace(0, 2 * np.pi, 1024, endpoint=False)
    wave = gains @ np.sin(np.outer(orders, angles) + rng.uniform(0, 2 * np.pi, (len(orders), 1)))
    sound = np.interp(2 * np.pi * hz / SAMPLE_RATE * np.arange(FRAMES), angles, wave, period=2 * np.pi)
    return sound * np.exp(wander(rng, FRAMES, 8, log_uniform(rng, 0.005, 0.2)))


def noise(rng: np.random.Generator) -> Array:
    """Of any colour, and nearly steady. Some is so faint that only its last bit is left."""
    if rng.random() < 0.1:
        return np.round(rng.normal(0, rng.uniform(0.2, 1), FRAMES))
    colour = rng.choice([0, -3, -6, rng.uniform(-14, 2)]) * np.log2(GRID_HZ)
    sound = filtered(rng.normal(size=FRAMES), colour + wander(rng, len(GRID_HZ), 10, rng.uniform(0, 5)))
    return sound * np.exp(wander(rng, FRAMES, int(rng.integers(2, 6)), log_uniform(rng, 0.005, 0.3)))
