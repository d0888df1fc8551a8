"""Wholly synthetic chests, so that clean textbook crackles and wheezes are known for what they are.

The demo uses the same generator. The detector's scores on the demo are therefore no test of it.
"""

import numpy as np

from lungpress.base.arrays import Array
from lungpress.datasets.synthesis import Chest, Stethoscope, record
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.studies.shipping.random_signals import log_uniform

SECONDS = 12.0


def simulated(rng: np.random.Generator) -> tuple[Array, Array]:
    """The samples, and rows of start and end in seconds, crackles and wheezes."""
    chest = Chest(
        cycle_seconds=log_uniform(rng, 1.4, 4.5),
        inspiration_share=rng.uniform(0.3, 0.5),
        expiration_level=rng.uniform(0.2, 0.8),
        breath_corner_hz=log_uniform(rng, 200, 700),
        crackle_chance=rng.choice([0, 0.3, 0.8]),
        crackle_hz=log_uniform(rng, 180, 650),
        wheeze_chance=rng.choice([0, 0.3, 0.8]),
        wheeze_hz=log_uniform(rng, 150, 800),
        heart_bpm=rng.uniform(55, 120),
        heart_level=rng.uniform(0, 6),
    )
    band_hz = log_uniform(rng, 10, 100), log_uniform(rng, 500, 1800)
    device = Stethoscope("", SAMPLE_RATE, *band_hz, rng.uniform(120, 500), log_uniform(rng, 0.002, 0.05))
    samples, cycles = record(chest, device, seconds=SECONDS, tracheal=False, rng=rng)
    return samples.astype(np.float32), np.array(cycles, float)
