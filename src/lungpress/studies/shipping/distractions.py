"""Synthetic sounds that are neither crackles nor wheezes, to learn which of them a detector takes for one."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from scipy import signal

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.models.cycles.features import SOUNDS
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.models.network.ensemble import Ensemble, step_scores
from lungpress.scoring.fidelity import scoring_source

Make = Callable[[Array, np.random.Generator], Array]  # from the times of the samples


def _voiced(t: Array, rng: np.random.Generator, *, hz: tuple[int, int], seconds: float) -> Array:
    """Syllables or cries: a wavering pitch with its overtones, on for `seconds` and then off."""
    pitch = rng.uniform(*hz) * (1 + 0.12 * np.sin(2 * np.pi * t * rng.uniform(0.5, 1) / seconds))
    phase = 2 * np.pi * np.cumsum(pitch) / SAMPLE_RATE
    voice = sum(np.sin(n * phase) / n for n in range(1, int(1900 / pitch.max()) + 1))
    return voice * np.sin(np.pi * t / seconds).clip(0) ** 0.5


def _rubbing(t: Array, rng: np.random.Generator) -> Array:
    """A run of scratches every three seconds."""
    clicks = rng.normal(size=len(t)) * (rng.random(len(t)) < 60 / SAMPLE_RATE) * (t % 3 < 0.7)
    return signal.lfilter([1], [1, -0.8], clicks)


def _heart(t: Array, rng: np.random.Generator) -> Array:
    """Two thuds a beat."""
    period = 60 / rng.uniform(70, 130)
    since = np.stack([t % period, (t - 0.35 * period) % period])
    return (np.sin(2 * np.pi * rng.uniform(60, 110) * since) * since * np.exp(-since / 0.01)).sum(axis=0)


DISTRACTIONS: dict[str, Make] = {
    "nothing": lambda t, _: np.zeros_like(t),
    "voice": partial(_voiced, hz=(100, 240), seconds=0.25),
    "crying": partial(_voiced, hz=(350, 550), seconds=1.0),
    "rubbing": _rubbing,
    "heart": _heart,
}


def marked_with_distractions(
    recording: tuple[str, str], *, ensemble: Ensemble, load: Load
) -> list[tuple[str, bool, bool]]:
    """Whether each sound is marked anywhere, after each is added as loud as the recording above 100 Hz."""
    breath, rows = scoring_source(load(Path(recording[1])), SAMPLE_RATE), []
    for name, make in DISTRACTIONS.items():
        sound = make(np.arange(len(breath)) / SAMPLE_RATE, named_rng(0, name, recording[0]))
        mixed = breath + sound * breath.std() / (sound.std() or 1)
        marked = {
            each.sound for each in ensemble.marks(step_scores(*ensemble.listen(mixed)), frames=len(mixed))
        }
        rows.append((name, SOUNDS[0] in marked, SOUNDS[1] in marked))
    return rows
