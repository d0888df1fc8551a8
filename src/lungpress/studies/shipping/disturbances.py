"""Add made-up voices, handling, hearts, hum and noise to audio, and say where the first two are."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import ndimage

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.base.seeds import named_rng
from lungpress.models.network.spectrograms import STEP
from lungpress.studies.shipping import noises, voices
from lungpress.studies.shipping.random_signals import GRID_HZ, filtered, log_uniform, low_pass_db, wander

Clips = dict[str, list[Array]]
MAKERS: dict[str, Callable[[np.random.Generator], Array]] = {
    "talking": voices.talking,
    "crying": voices.crying,
    "handling": noises.handling,
    "heart": noises.heart,
    "hum": noises.hum,
    "noise": noises.noise,
}
SHARES = {"talking": 0.25, "crying": 0.25, "handling": 0.15, "heart": 0.17, "hum": 0.1, "noise": 0.08}
COLUMNS = {"talking": 0, "crying": 0, "handling": 1}  # of where they are heard
HEARD = 0.05  # of a sound's mean power


def made_up_clips(count: int, *, espeak: bool, seed: int) -> Clips:
    """So many of each kind. With `espeak`, it speaks every second clip of talking."""
    make = partial(_clip, espeak=espeak, seed=seed)
    return {
        kind: list(parallel_map(make, [(kind, each) for each in range(count)], label=f"Made-up {kind}"))
        for kind in MAKERS
    }


def _clip(item: tuple[str, int], *, espeak: bool, seed: int) -> Array:
    kind, number = item
    rng = named_rng(seed, "clip", kind, number)
    clip = (voices.spoken if espeak and kind == "talking" and number % 2 else MAKERS[kind])(rng)
    if kind in ("talking", "crying") and rng.random() < 0.6:
        clip = voices.in_a_room(clip, rng)
    return clip.astype(np.float32)


def any_kind(rng: np.random.Generator) -> str:
    return str(rng.choice(list(SHARES), p=list(SHARES.values())))


def disturbance(kind: str, frames: int, clips: Clips, rng: np.random.Generator) -> tuple[Array, Array]:
    """A sound of variance 1 while it lasts, and `(steps, 2)`: where it is a voice, and where handling.

    `frames` is a whole number of steps.
    """
    clip = clips[kind][rng.integers(len(clips[kind]))]
    response = wander(rng, len(GRID_HZ), 12, rng.uniform(0, 5))
    if kind in COLUMNS and rng.random() < 0.55:  # through a chest or a tube
        response += low_pass_db(log_uniform(rng, 150, 1200), rng.uniform(1, 3))
    sound = np.resize(np.roll(filtered(clip, response), rng.integers(len(clip))), frames)
    heard = np.zeros((frames // STEP, 2), bool)
    if kind in COLUMNS:
        if rng.random() < 0.4:
            length = int(frames * rng.uniform(0.15, 0.7))
            start = rng.integers(frames - length)
            sound[:start] = sound[start + length :] = 0
        power = np.square(sound).reshape(-1, STEP).mean(axis=1)
        heard[:, COLUMNS[kind]] = ndimage.maximum_filter1d(power > HEARD, 3)
    return sound, heard
