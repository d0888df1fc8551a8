"""Runs and parts of a track."""

import math
from itertools import pairwise

import numpy as np
from scipy import ndimage

from lungpress.base.arrays import Array
from lungpress.models.cycles.marks import PIECE_SECONDS
from lungpress.models.network.spectrograms import STEP_RATE

MIN_PIECE_SECONDS = 4


def steps_in(seconds: float) -> int:
    return round(seconds * STEP_RATE)


def smoothed(track: Array, seconds: float) -> Array:
    return ndimage.uniform_filter1d(track, steps_in(seconds) | 1, axis=0, mode="reflect")


def widened(mask: Array, seconds: float) -> Array:
    """By that much on each side."""
    return ndimage.maximum_filter1d(mask, 2 * steps_in(seconds) + 1)


def runs(values: Array) -> list[slice]:
    """Of equal values, in order."""
    edges = [0, *(np.flatnonzero(values[1:] != values[:-1]) + 1).tolist(), len(values)]
    return [slice(*pair) for pair in pairwise(edges)]


def pieces(steps: int) -> list[slice]:
    """Equal parts, none longer than the recordings that the thresholds were fitted on."""
    count = math.ceil(steps / math.ceil(PIECE_SECONDS * STEP_RATE))
    return [slice(*pair) for pair in pairwise(np.linspace(0, steps, count + 1).astype(int).tolist())]


def judged_pieces(kept: Array) -> list[slice]:
    """Those that have enough left, or else the one that has most."""
    parts = pieces(len(kept))
    counts = [kept[part].sum() for part in parts]
    enough = min(steps_in(MIN_PIECE_SECONDS), max(counts))
    return [part for part, count in zip(parts, counts, strict=True) if count >= enough]
