"""Several networks as one detector: chances for given cycles, and marks for a recording without any."""

import base64
import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np
from pydantic import Field, model_validator
from scipy import ndimage
from scipy.special import expit

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.models.cycles.detector import Number
from lungpress.models.cycles.features import SOUNDS
from lungpress.models.cycles.marks import PIECE_SECONDS, Mark
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.models.network.layers import LAYERS, Weights, forward
from lungpress.models.network.pictures import STEP, STEP_RATE, pictures

MOST_LOGIT = 20
SMOOTHING_STEPS = 3
GAP_STEPS = 2  # no more than this does not end a mark

_SHAPES = {
    f"{name}.{part}": shape
    for name, layer in LAYERS.items()
    for part, shape in (("kernel", (*layer.kernel, layer.inputs, layer.outputs)), ("bias", (layer.outputs,)))
}


def pack(weights: Weights) -> str:
    """Base 64 of little-endian half-precision numbers, layer by layer."""
    values = np.concatenate([weights[name].ravel() for name in _SHAPES])
    return base64.b64encode(values.astype("<f2").tobytes()).decode()


def unpack(text: str) -> Weights:
    values = np.frombuffer(base64.b64decode(text, validate=True), "<f2").astype(np.float32)
    ends = np.cumsum([math.prod(shape) for shape in _SHAPES.values()])
    if len(values) != ends[-1] or not np.isfinite(values).all():
        raise ValueError("a network's weights do not fit its layers")
    parts = zip(_SHAPES.items(), np.split(values, ends[:-1]), strict=True)
    return {name: part.reshape(shape) for (name, shape), part in parts}


def evidence(samples: Array, networks: Sequence[Weights], *, context: float) -> tuple[Array, Array]:
    """Twice `(steps, 2)`: the networks' mean logits, and `context` times the pooled logits of their piece.

    A sound tends to return with each breath, so the rest of a recording says much about any one cycle.
    """
    steps = math.ceil(len(samples) / STEP)
    edges = np.linspace(0, steps, math.ceil(steps / STEP_RATE / PIECE_SECONDS) + 1).astype(int)
    pieces = []
    for start, end in pairwise(edges * STEP):
        seen = pictures(samples[start:end])
        logits = np.mean([forward(seen, weights) for weights in networks], axis=0, dtype=np.float64)
        pieces.append(logits.clip(-MOST_LOGIT, MOST_LOGIT))
    around = [np.broadcast_to(context * pooled(logits), logits.shape) for logits in pieces]
    return np.concatenate(pieces), np.concatenate(around)


def pooled(logits: Array) -> Array:
    """The logarithm of the mean odds over time, which lies between the logits' mean and their largest."""
    return np.log(np.exp(logits).mean(axis=0))


def step_slices(spans: Array, steps: int) -> list[slice]:
    """For `(spans, 2)` starts and ends in seconds. Each has at least one step."""
    starts = (spans[:, 0] * STEP_RATE).astype(int).clip(0, steps - 1)
    return list(map(slice, starts, np.maximum(np.ceil(spans[:, 1] * STEP_RATE).astype(int), starts + 1)))


def span_scores(logits: Array, around: Array, spans: Array) -> Array:
    """`(spans, 2)`, before calibration."""
    return np.array([pooled(logits[span] + around[span]) for span in step_slices(spans, len(logits))])


def step_scores(logits: Array, around: Array) -> Array:
    """`(steps, 2)`, before calibration."""
    return ndimage.uniform_filter1d(logits, SMOOTHING_STEPS, axis=0, mode="nearest") + around


class Calibration(Settings):
    slope: float = Field(gt=0, le=1e3)
    bias: Number
    mark_score: Number  # a step that scores more is marked


class Ensemble(Settings):
    networks: list[str] = Field(min_length=1, repr=False)  # see `pack`
    context: float = Field(ge=0, le=10)
    crackles: Calibration
    wheezes: Calibration
    normal_weight: float = Field(gt=0, le=1e30)  # for `decide`

    @model_validator(mode="after")
    def _check(self) -> Self:
        assert self.weights
        return self

    @cached_property
    def weights(self) -> list[Weights]:
        return [unpack(text) for text in self.networks]

    def listen(self, samples: Array) -> tuple[Array, Array]:
        """The `evidence` in `(frames,)` audio at `SAMPLE_RATE`."""
        return evidence(samples, self.weights, context=self.context)

    def chances(self, scores: Array) -> Array:
        """Of crackles and of wheezes, from `(..., 2)` scores, as if half of all cycles were normal."""
        pair = self.crackles, self.wheezes
        return expit(scores * [each.slope for each in pair] + [each.bias for each in pair])

    def marks(self, scores: Array, *, frames: int) -> list[Mark]:
        """From the `step_scores` of so many frames, in order of their start."""
        marks = []
        for sound, own, chances in zip(SOUNDS, scores.T, self.chances(scores).T, strict=True):
            steps = np.flatnonzero(own > getattr(self, sound).mark_score)
            for run in filter(len, np.split(steps, np.flatnonzero(np.diff(steps) > GAP_STEPS + 1) + 1)):
                start, end = run[0] / STEP_RATE, min((run[-1] + 1) * STEP, frames) / SAMPLE_RATE
                marks.append(
                    Mark(sound, *(round(float(each), 3) for each in (start, end, chances[run].max())))
                )
        lasting = (each for each in marks if each.end_seconds > each.start_seconds)
        return sorted(lasting, key=lambda each: each.start_seconds)
