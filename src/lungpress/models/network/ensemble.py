"""Several networks as one detector: chances for given cycles, and marks for a recording without any."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, Self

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
from lungpress.models.network.layers import (
    VERSION_1,
    VERSION_2,
    Architecture,
    Weights,
    architecture_of,
    forward,
)
from lungpress.models.network.packing import unpack
from lungpress.models.network.spectrograms import STEP, STEP_RATE, spectrograms
from lungpress.models.network.tracks import NetworkTracks

MAX_LOGIT = 20
SMOOTHING_STEPS = 3
GAP_STEPS = 2  # no more than this does not end a mark


def outputs(samples: Array, networks: Sequence[Weights]) -> Array:
    """`(steps, outputs)`: the networks' mean for one piece, whose median spectrum is its background.

    Of the two sounds, version 2 takes the mean odds. Networks peak at different steps of a cycle, so their
    mean logit would pool to less than any one's, and the thresholds are fitted on single networks.
    """
    architecture = architecture_of(networks[0])
    seen = spectrograms(samples, burst_hop=architecture.burst_hop)
    each = np.array([forward(seen, weights) for weights in networks], np.float64)
    mean = each.mean(axis=0)
    if architecture is not VERSION_1:
        mean[:, :2] = pooled(each[..., :2].clip(-MAX_LOGIT, MAX_LOGIT))
    return mean.clip(-MAX_LOGIT, MAX_LOGIT)


def evidence(samples: Array, networks: Sequence[Weights], *, context: float) -> tuple[Array, Array]:
    """Twice `(steps, 2)`: the networks' logits, and `context` times the pooled logits of their piece.

    A sound tends to return with each breath, so the rest of a recording says much about any one cycle.
    """
    steps = math.ceil(len(samples) / STEP)
    edges = np.linspace(0, steps, math.ceil(steps / STEP_RATE / PIECE_SECONDS) + 1).astype(int)
    pieces = [outputs(samples[start:end], networks)[:, :2] for start, end in pairwise(edges * STEP)]
    around = [np.broadcast_to(context * pooled(logits), logits.shape) for logits in pieces]
    return np.concatenate(pieces), np.concatenate(around)


def pooled(logits: Array) -> Array:
    """The logarithm of the mean odds over the first axis, between the logits' mean and their largest."""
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
    architecture: ClassVar[Architecture] = VERSION_1
    networks: list[str] = Field(min_length=1, repr=False)  # see `packing`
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
        return [unpack(text, self.architecture) for text in self.networks]

    def listen(self, samples: Array) -> tuple[Array, Array]:
        """The `evidence` in `(frames,)` audio at `SAMPLE_RATE`."""
        return evidence(samples, self.weights, context=self.context)

    def evidence(self, logits: Array) -> tuple[Array, Array]:
        """What `listen` gives, from the `(steps, 2)` logits of one piece."""
        return logits, np.broadcast_to(self.context * pooled(logits), logits.shape)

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


class TrackingEnsemble(Ensemble):
    """One that also follows the breaths and what disturbs them."""

    architecture: ClassVar[Architecture] = VERSION_2
    left_out: list[list[str]] = Field(repr=False)  # for each network, the training patients it never saw

    @model_validator(mode="after")
    def _check_left_out(self) -> Self:
        if len(self.left_out) != len(self.networks):
            raise ValueError("left_out does not have one list for each network")
        return self

    def member_without(self, patient: str) -> int | None:
        """The network that left this training patient out. None if no network trained on them."""
        return next((member for member, names in enumerate(self.left_out) if patient in names), None)

    def tracks(self, samples: Array, member: int | None = None) -> NetworkTracks:
        """For up to about `PIECE_SECONDS` of audio at `SAMPLE_RATE`, by one network or the mean of all."""
        return NetworkTracks(*outputs(samples, self.weights if member is None else [self.weights[member]]).T)
