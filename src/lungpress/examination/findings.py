"""The chance that a recording has crackles, and wheezes."""

import numpy as np

from lungpress.base.arrays import Array
from lungpress.examination.stretches import judged_pieces
from lungpress.examination.thresholds import Rule
from lungpress.models.cycles.features import SOUNDS

TOP_SHARE = 0.05  # of the steps
PIECE_QUANTILE = 0.75


def sound_measures(tracks: Array, kept: Array) -> dict[str, float]:
    """Of one piece. Each is a mean over its `kept` steps or a share of them, so length does not raise it."""
    ranked = np.sort(tracks["logits"][kept], axis=0)[::-1]
    measures = {"voice": float((tracks["voice"] > 0).mean())}
    for sound, own in zip(SOUNDS, ranked.T, strict=True):
        measures[sound] = float(own[: round(TOP_SHARE * len(own)) + 1].mean())
        measures[f"{sound}_usual"] = float(own.mean())
    return measures


def piece_chances(tracks: Array, kept: Array, rule: Rule) -> Array:
    return np.array([rule.chance(sound_measures(tracks[part], kept[part])) for part in judged_pieces(kept)])


def recording_chance(chances: Array) -> float:
    """That which a quarter of the pieces reach. Their largest would near 1 in any long recording."""
    return float(np.quantile(chances, PIECE_QUANTILE))
