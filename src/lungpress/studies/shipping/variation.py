"""Varied copies of a labelled recording: another speed and stethoscope, and made-up sounds."""

from typing import NamedTuple

import numpy as np
from pydantic import Field

from lungpress.audio.resample import resample
from lungpress.audio.stethoscope import KNOTS_HZ, DeviceAugmentation
from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.models.network.spectrograms import STEP
from lungpress.studies.shipping.adventitious import add_sounds
from lungpress.studies.shipping.disturbances import COLUMNS, Clips, any_kind, disturbance
from lungpress.studies.shipping.random_signals import (
    GRID_HZ,
    filtered,
    high_pass_db,
    log_uniform,
    low_pass_db,
)

MIN_STEPS = 128  # a shorter copy is filled with its mirror image
# A network that often meets a labelled wheeze under a voice learns to guess at one under every voice.
MIMICKED = {"talking": 3, "crying": 3, "handling": 2}  # the column of `cycles` that each can be taken for
MIMIC_SHARE = 0.12  # how often it is added to a recording with that sound, against others
FLAT = np.zeros(len(GRID_HZ))


class Copy(NamedTuple):
    samples: Array  # a whole number of steps
    cycles: Array  # rows of start and end in seconds, crackles and wheezes
    disturbed: Array  # (steps, 2): by a made-up voice, and by made-up handling
    seconds: float  # before it was filled


class Variation(Settings):
    copies: int = Field(5, ge=0, le=50)  # of the mean recording; one that is drawn more often has more
    max_speed_change: float = Field(0.2, ge=0, le=0.5)
    stethoscope: DeviceAugmentation = DeviceAugmentation()
    made_up_share: float = Field(0.1, ge=0, le=0.5)  # of normal cycles, for each sound
    disturbed_share: float = Field(0.4, ge=0, le=1)  # of copies
    clips: int = Field(300, ge=1)  # of each kind of disturbance
    espeak: bool = False  # whether espeak-ng speaks half of the talking

    def plain(self, samples: Array, cycles: Array) -> Copy:
        steps = max(-(-len(samples) // STEP), MIN_STEPS)
        filled = np.pad(samples, (0, steps * STEP - len(samples)), mode="symmetric")
        return Copy(filled, cycles, np.zeros((steps, 2), bool), len(samples) / SAMPLE_RATE)

    def varied(self, samples: Array, cycles: Array, clips: Clips, rng: np.random.Generator) -> Copy:
        played_hz = round(SAMPLE_RATE * (1 + self.max_speed_change) ** rng.uniform(-1, 1), -2)
        samples = filtered(resample(samples, from_hz=int(played_hz), to_hz=SAMPLE_RATE), FLAT)
        cycles = cycles * [SAMPLE_RATE / played_hz, SAMPLE_RATE / played_hz, 1, 1]
        add_sounds(samples, cycles, share=self.made_up_share, rng=rng)
        samples, cycles, disturbed, seconds = self.plain(samples, cycles)
        kind = any_kind(rng)
        mimics = kind in MIMICKED and cycles[:, MIMICKED[kind]].any()
        if rng.random() < self.disturbed_share * (MIMIC_SHARE if mimics else 1):
            sound, disturbed = disturbance(kind, len(samples), clips, rng)
            max_db = -5 if kind == "noise" else 3 if cycles[:, 2:].any() else 18 if kind in COLUMNS else 10
            max_db = -2 if mimics else max_db
            min_db = -20 if kind in ("noise", "hum") else -3 if kind == "handling" else -10
            samples = samples + sound * 10 ** (rng.uniform(min_db, max_db) / 20)
        return Copy(self._recorded(samples, rng), cycles, disturbed, seconds)

    def without_breath(self, clips: Clips, rng: np.random.Generator) -> Copy:
        """One or two disturbances, most often over some noise."""
        frames = MIN_STEPS * STEP
        samples, disturbed = disturbance(any_kind(rng), frames, clips, rng)
        for kind, share, min_db, max_db in ((any_kind(rng), 0.25, -12, 0), ("noise", 0.8, -45, -5)):
            if rng.random() < share:
                sound, more = disturbance(kind, frames, clips, rng)
                samples, disturbed = (
                    samples + sound * 10 ** (rng.uniform(min_db, max_db) / 20),
                    disturbed | more,
                )
        samples = self._recorded(samples, rng) if rng.random() < 0.6 else samples
        return Copy(samples, np.zeros((0, 4)), disturbed, frames / SAMPLE_RATE)

    def _recorded(self, samples: Array, rng: np.random.Generator) -> Array:
        """By another stethoscope: it may keep the rumble, cut it or cut the highs, and has its own hiss."""
        device = self.stethoscope
        knots_db = np.cumsum(rng.normal(0, device.octave_deviation_db, len(KNOTS_HZ)))
        response = np.interp(np.log(GRID_HZ), np.log(KNOTS_HZ), knots_db)
        if rng.random() < 0.35:
            response += low_pass_db(log_uniform(rng, 350, 1500), rng.uniform(1, 5))
        if (draw := rng.random()) < 0.25:
            response += rng.uniform(0, 12) * np.log2(250 / GRID_HZ.clip(60, 250))
        elif draw < 0.4:
            response += high_pass_db(log_uniform(rng, 60, 220), rng.uniform(1, 4))
        hiss = 10 ** (-rng.uniform(device.min_noise_snr_db, device.max_noise_snr_db) / 20)
        return filtered(samples, response) + hiss * rng.standard_normal(len(samples), np.float32)
