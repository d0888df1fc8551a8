"""Clips and their augmentation, after Albiges et al. (2023), section 2."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations
from typing import Self

import audiomentations
import numpy as np
from pydantic import Field, model_validator

from lungpress.audio.clean import normalise_peak
from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.base.settings import Settings

OPTIONS = ("stretch_rate", "pitch_semitones", "noise_snr_db", "shift_fraction", "none")
PAIRS = tuple(permutations(OPTIONS, 2))


class Augmentation(Settings):
    """Which classes are augmented, and the range each option's amount is drawn from."""

    seed: int = Field(ge=0)
    clip_seconds: float = Field(ge=1, le=60)
    plain_and_pairs: list[str]
    pairs_only: list[str]
    min_stretch_rate: float = Field(ge=0.5)
    max_stretch_rate: float = Field(le=2)
    max_pitch_semitones: float = Field(ge=0, le=12)
    min_noise_snr_db: float
    max_noise_snr_db: float
    max_shift_fraction: float = Field(ge=0, le=1)

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._require_order(
            ("min_stretch_rate", "max_stretch_rate"), ("min_noise_snr_db", "max_noise_snr_db")
        )
        return self


@dataclass(frozen=True)
class Clip:
    """How one clip is made from its recording."""

    variant: int  # 0 is the plain clip; 1 to 20 number the pairs
    start_frame: int
    steps: dict[str, float]  # option -> drawn amount, in the order applied
    noise_seed: int
    in_paper_set: bool


def draw_clips(
    settings: Augmentation, *, recording: str, label: str, frames: int, sample_rate: int
) -> Iterator[Clip]:
    """Draw one section of the recording, then the plain clip and, for an augmented class, the 20 pairs."""
    rng = named_rng(settings.seed, "clips", recording)
    start = int(rng.integers(max(0, frames - round(settings.clip_seconds * sample_rate)) + 1))
    yield Clip(0, start, {}, 0, in_paper_set=label not in settings.pairs_only)
    if label not in (*settings.plain_and_pairs, *settings.pairs_only):
        return
    ranges = {
        "stretch_rate": (settings.min_stretch_rate, settings.max_stretch_rate),
        "pitch_semitones": (-settings.max_pitch_semitones, settings.max_pitch_semitones),
        "noise_snr_db": (settings.min_noise_snr_db, settings.max_noise_snr_db),
        "shift_fraction": (-settings.max_shift_fraction, settings.max_shift_fraction),
    }
    for variant, pair in enumerate(PAIRS, start=1):
        steps = {option: round(float(rng.uniform(*ranges[option])), 4) for option in pair if option in ranges}
        yield Clip(variant, start, steps, int(rng.integers(2**32)), in_paper_set=True)


# Each range is one point, so audiomentations draws nothing. Its stretch and pitch windows are set in
# seconds (120 ms), unlike librosa's 2,048 samples, which at 4 kHz would smear half a second.
_TRANSFORMS = {
    "stretch_rate": audiomentations.TimeStretch,
    "pitch_semitones": audiomentations.PitchShift,
    "noise_snr_db": audiomentations.AddGaussianSNR,
    "shift_fraction": audiomentations.Shift,
}


def render_clip(samples: Array, clip: Clip, *, seconds: float, sample_rate: int) -> Array:
    """Cut `clip` from `(frames,)` audio, pad it with silence, apply its steps and bring its peak to 1."""
    frames = round(seconds * sample_rate)
    section = samples[clip.start_frame : clip.start_frame + frames].astype(np.float32)
    section = np.pad(section, (0, frames - len(section)))
    # audiomentations takes its noise from NumPy's global generator: seed it, then give it back unchanged.
    state = np.random.get_state()  # noqa: NPY002
    np.random.seed(clip.noise_seed)  # noqa: NPY002
    try:
        for option, amount in clip.steps.items():
            section = _TRANSFORMS[option](amount, amount, p=1.0)(section, sample_rate)
    finally:
        np.random.set_state(state)  # noqa: NPY002
    return normalise_peak(section)
