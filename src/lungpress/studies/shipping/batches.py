"""Cut examples into batches of equal stretches."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.models.network.spectrograms import BURST_HOP, STEP, TONE_HOP
from lungpress.studies.shipping.examples import Example, TrainingSet, cycle_shares

STEPS, MAX_SPANS = 112, 10  # of a stretch
WHOLE = 0.75  # a sound's label holds if this much of its cycle is in the stretch
GAP_WEIGHT = 0.3  # time between cycles is not labelled, but seldom has a sound that no cycle has
POOR_SHARE, SIMULATED_SHARE, WITHOUT_BREATH_SHARE = 0.06, 0.05, 0.1  # of the stretches


class Batch(NamedTuple):
    tones: Array
    background: Array
    bursts: Array
    targets: Array
    weights: Array
    spans: Array  # (stretches, spans, steps): the steps that each label is about
    labels: Array  # (stretches, spans, 2)
    label_weights: Array  # like `labels`


def batches(
    cycles: pd.DataFrame, poor: pd.DataFrame, examples: TrainingSet, *, size: int, rng: np.random.Generator
) -> Iterator[Batch]:
    """Without end. Most stretches lie around a cycle that is drawn by its share."""
    sources = [examples.copies[str(path)] for path in (*cycles["path"], *poor["path"])]
    sources += [examples.simulated, examples.without_breath]
    places = [*cycles.groupby("path").cumcount(), *[None] * (len(poor) + 2)]
    shares = np.concatenate(
        [
            cycle_shares(cycles) * (1 - POOR_SHARE - SIMULATED_SHARE - WITHOUT_BREATH_SHARE),
            np.full(len(poor), POOR_SHARE / max(len(poor), 1)),
            [SIMULATED_SHARE, WITHOUT_BREATH_SHARE],
        ]
    )
    while True:
        rows = rng.choice(len(sources), size, p=shares / shares.sum())
        drawn = [(sources[row][rng.integers(len(sources[row]))], places[row]) for row in rows]
        stretches = [_stretch(example, around, rng) for example, around in drawn]
        batch = Batch(*map(np.array, zip(*stretches, strict=True)))
        batch.label_weights[(rows >= len(cycles)) & (rows < len(sources) - 2)] = 0  # poor ones may wheeze
        yield batch


def _stretch(example: Example, around: int | None, rng: np.random.Generator) -> Batch:
    cycles, last = example.cycles, len(example.targets) - STEPS
    ends = [0, last] if around is None else sorted([cycles[around, 0], cycles[around, 1] - STEPS])
    start = min(max(int(rng.integers(ends[0], ends[1] + 1)), 0), last)
    steps = np.arange(start, start + STEPS)
    inside = (steps >= cycles[:, :1]) & (steps < cycles[:, 1:2])
    share = inside.sum(axis=1) / np.minimum(cycles[:, 1] - cycles[:, 0], STEPS)
    kept = np.argsort(-share, kind="stable")[: MAX_SPANS - 1]
    spans, (labels, weights) = (
        np.zeros((MAX_SPANS, STEPS), np.float32),
        np.zeros((2, MAX_SPANS, 2), np.float32),
    )
    spans[: len(kept)], labels[: len(kept)] = inside[kept], cycles[kept, 2:]
    weights[: len(kept)] = (share * (share >= WHOLE))[kept, np.newaxis]
    spans[-1] = ~inside.any(axis=0)
    weights[-1] = (GAP_WEIGHT if len(cycles) else 1) * ~cycles[:, 2:].any(axis=0) * spans[-1].any()

    def cut(values: Array, hop: int = STEP) -> Array:
        return values[start * STEP // hop : (start + STEPS) * STEP // hop]

    return Batch(
        cut(example.tones, TONE_HOP),
        example.background,
        cut(example.bursts, BURST_HOP),
        cut(example.targets),
        cut(example.weights),
        spans,
        labels,
        weights / max(weights.sum() / 2, 1),
    )
