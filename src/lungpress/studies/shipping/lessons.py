"""Labelled recordings as the network learns from them: pictures, cut into batches of equal stretches."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.models.cycles.features import SOUNDS, SPAN_COLUMNS
from lungpress.models.cycles.training import patient_weights
from lungpress.models.features.base import Load
from lungpress.models.network.pictures import STEP, STEP_RATE, Pictures, pictures
from lungpress.studies.shipping.variation import Variation

STEPS, MOST_SPANS = 96, 8  # of a stretch
WHOLE = 0.75  # a sound's label holds if this much of its cycle is in the stretch
GAP_WEIGHT = 0.3  # time between cycles is not labelled, but seldom has a sound that no cycle has


class Lesson(NamedTuple):
    seen: Pictures  # in half precision
    cycles: Array  # rows of first step, last step + 1, crackles, wheezes


class Batch(NamedTuple):
    tones: Array
    bursts: Array
    spans: Array  # (stretches, spans, steps): the steps that each label is about
    labels: Array  # (stretches, spans, 2)
    weights: Array  # like `labels`


def lessons(cycles: pd.DataFrame, variation: Variation, *, load: Load) -> dict[str, list[Lesson]]:
    """The copies of each recording in a `cycle_table`, by its path."""
    groups = list(cycles.groupby("path", sort=False))
    made = parallel_map(partial(_copies, variation=variation, load=load), groups, label="Pictures")
    return {str(name): copies for (name, _), copies in zip(groups, made, strict=True)}


def _copies(group: tuple[object, pd.DataFrame], *, variation: Variation, load: Load) -> list[Lesson]:
    path, rows = group
    original, copies = load(Path(str(path))), []
    labels = rows[[*SPAN_COLUMNS, *SOUNDS]].to_numpy(float)
    for copy in range(variation.copies + 1):
        samples, cycles = variation.apply(original, labels, recording=rows["recording"].iloc[0], copy=copy)
        seen = pictures(np.pad(samples, (0, max(STEPS * STEP - len(samples), 0)), mode="symmetric"))
        edges = np.floor(cycles[:, 0] * STEP_RATE), np.ceil(cycles[:, 1] * STEP_RATE)
        half = Pictures(*(each.astype(np.float16) for each in seen))
        copies.append(Lesson(half, np.column_stack([*edges, cycles[:, 2:]]).astype(int)))
    return copies


def cycle_shares(cycles: pd.DataFrame) -> Array:
    """They sum to 1. Each data set's normal cycles count as much as its abnormal ones, and as any other's."""
    shares = pd.Series(patient_weights(cycles), cycles.index)
    shares /= shares.groupby([cycles["dataset"], cycles["label"] > 0]).transform("sum")
    return (shares / shares.sum()).to_numpy()


def batches(
    cycles: pd.DataFrame, copies: dict[str, list[Lesson]], *, size: int, rng: np.random.Generator
) -> Iterator[Batch]:
    """Without end. A stretch lies around a cycle that is drawn by its share."""
    shares = cycle_shares(cycles)
    names, places = cycles["path"].map(str).to_numpy(), cycles.groupby("path").cumcount().to_numpy()
    while True:
        drawn = rng.choice(len(cycles), size, p=shares)
        stretches = [_stretch(copies[names[row]], places[row], rng) for row in drawn]
        yield Batch(*(np.array(part, np.float32) for part in zip(*stretches, strict=True)))


def _stretch(copies: Sequence[Lesson], around: int, rng: np.random.Generator) -> Batch:
    (tones, bursts), cycles = copies[int(rng.integers(len(copies)))]
    ends = sorted([cycles[around, 0], cycles[around, 1] - STEPS])
    start = int(np.clip(rng.integers(ends[0], ends[1] + 1), 0, len(tones) // 2 - STEPS))
    steps = np.arange(start, start + STEPS)
    inside = (steps >= cycles[:, :1]) & (steps < cycles[:, 1:2])
    share = inside.sum(axis=1) / np.minimum(cycles[:, 1] - cycles[:, 0], STEPS)
    kept = np.argsort(-share, kind="stable")[: MOST_SPANS - 1]
    spans, labels, weights = np.zeros((MOST_SPANS, STEPS)), *np.zeros((2, MOST_SPANS, 2))
    spans[: len(kept)], labels[: len(kept)] = inside[kept], cycles[kept, 2:]
    weights[: len(kept)] = (share * (share >= WHOLE))[kept, np.newaxis]
    spans[-1] = ~inside.any(axis=0)
    weights[-1] = GAP_WEIGHT * ~cycles[:, 2:].any(axis=0) * spans[-1].any()
    cut = slice(2 * start, 2 * (start + STEPS)), slice(32 * start, 32 * (start + STEPS))
    return Batch(tones[cut[0]], bursts[cut[1]], spans, labels, weights / max(weights.sum() / 2, 1))
