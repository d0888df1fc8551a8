"""The chance that a recording has crackles, and wheezes."""

import numpy as np
from scipy import ndimage

from lungpress.base.arrays import Array
from lungpress.examination.stretches import judged_pieces, steps_in
from lungpress.examination.thresholds import Rule
from lungpress.models.cycles.features import SOUNDS

TOP_SHARE = 0.05  # of the steps
BREATH_SECONDS = 3  # a sound that recurs has a peak within about this much
PIECE_QUANTILE = 0.75


def sound_measures(tracks: Array, kept: Array) -> dict[str, float]:
    """Of one piece. Each is a mean over its `kept` steps or a share of them, so length does not raise it."""
    logits = tracks["logits"][kept]
    highest = np.sort(logits, axis=0)[-round(TOP_SHARE * len(logits)) - 1 :].mean(axis=0)
    recurring = ndimage.maximum_filter1d(logits, steps_in(BREATH_SECONDS), axis=0).mean(axis=0)
    measures = {"voice": float((tracks["voice"] > 0).mean())}
    for sound, top, usual in zip(SOUNDS, highest.tolist(), recurring.tolist(), strict=True):
        measures |= {sound: top, f"{sound}_recurring": usual}
    return measures


def piece_chances(tracks: Array, kept: Array, rule: Rule) -> Array:
    return np.array([rule.chance(sound_measures(tracks[part], kept[part])) for part in judged_pieces(kept)])


def recording_chance(chances: Array) -> float:
    """That which a quarter of the pieces reach. Their largest would near 1 in any long recording."""
    return float(np.quantile(chances, PIECE_QUANTILE))
