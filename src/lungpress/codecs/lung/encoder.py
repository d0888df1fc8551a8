"""Choose what to write for one channel of a few blocks: one step for all, searched to meet a rate or an SNR.

Nothing here is part of the format. The constants were chosen on training patients.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lungpress.arrays import Array
from lungpress.codecs.lung.envelope import level_errors
from lungpress.codecs.lung.layout import SHORTEST, choose_layout
from lungpress.codecs.lung.model import Model
from lungpress.codecs.lung.payload import (
    STEP_OF_ONE,
    STEPS_AN_OCTAVE,
    Content,
    Fields,
    compand,
    step_size,
    write_payload,
)
from lungpress.codecs.lung.rangecoder import start_writing
from lungpress.codecs.lung.spectrum import STRIPS, code_points
from lungpress.codecs.lung.trellis import CLASSES_AN_OCTAVE, LARGEST_SCALE, quantise
from lungpress.transforms.mdct import mdct

SILENCE = 1e-30
"""Blocks that stay under this are written as empty payloads."""

_FINEST_OCTAVES, _COARSEST_OCTAVES = -19, 4  # the step's range, about the largest coefficient
_USUAL_TRIALS, _MOST_TRIALS = 4, 16


@dataclass(frozen=True)
class Tuning:
    """How the encoder trades waveform error against the levels of quiet sounds. Sizes are in steps."""

    bit_price: float = 0.38
    layout_threshold: float = 1.5
    layout_weight: float = 1.0
    envelope_weight: float = 0.25
    envelope_floor_db: float = -46.0  # about the signal's mean power
    envelope_ahead: float = 0.3
    bend: int = 4
    noise_price: int = 8


def tuning_for(bits_a_sample: float) -> Tuning:
    return Tuning()


class Trial(NamedTuple):
    payload: bytes
    content: Content
    values: Array  # the coefficients in steps, before quantisation


class Forecast:
    """Bits and squared error at every step, roughly, from a histogram of one fixed transform."""

    def __init__(self, blocks: Sequence[Array]) -> None:
        samples = np.concatenate(blocks)
        frames = np.full(len(samples) // 128, 128)
        sizes = np.abs(mdct(samples, frames, frames[1:]))
        peak = np.log2(sizes.max())
        quarters = np.minimum(4 * (peak - np.log2(sizes + SILENCE**2)), 127).astype(np.int64)
        counts, powers = np.bincount(quarters, minlength=128), np.exp2(-(np.arange(128) + 0.5) / 2)
        octaves = np.arange(4 * _FINEST_OCTAVES, 4 * _COARSEST_OCTAVES + 1) / 4
        ratios = powers / np.exp2(2 * octaves)[:, None]
        self.steps = np.ceil(STEP_OF_ONE + STEPS_AN_OCTAVE * (peak + octaves))
        self.bits = 0.8 * (np.log2(1 + ratios / 0.8) * counts).sum(axis=1)
        self.errors = (powers / (1 + ratios / 1.3) * counts).sum(axis=1) * 4**peak
        self.samples, self.energy = len(samples), float(np.square(samples).sum())

    def step_for(self, curve: Array, value: float) -> int:
        """The step at which `curve`, which is `bits` or `errors`, has `value`."""
        order = np.argsort(curve)
        return round(np.interp(np.log(max(value, 1e-300)), np.log(curve[order]), self.steps[order]))

    def at(self, curve: Array, step: int) -> float:
        return float(np.exp(np.interp(step, self.steps, np.log(curve))))


class BlockCoder:
    """One block, transformed once and then quantised at one step after another."""

    def __init__(
        self, samples: Array, step: int, *, tuning: Tuning, level: float, coding_rate: int, model: Model
    ) -> None:
        self._tuning, self._coding_rate, self._model = tuning, coding_rate, model
        self._floor = level * 10 ** (tuning.envelope_floor_db / 20)
        threshold = tuning.layout_threshold * step_size(step)
        self._layout = choose_layout(
            samples, threshold=threshold, side_weight=tuning.layout_weight, model=model
        )
        sizes, overlaps = self._layout.in_samples()
        self.coefficients = mdct(samples, sizes, overlaps)
        self._strip = np.repeat(
            np.tile(np.arange(STRIPS, dtype=np.int8), len(sizes)), np.repeat(sizes // SHORTEST, STRIPS)
        )
        self._last: Content | None = None

    def attempt(self, step: int, *, envelope_share: float = 1.0) -> Trial:
        tuning, model = self._tuning, self._model
        values = compand((self.coefficients / step_size(step)).astype(np.float32), tuning.bend)
        strips = int(self._strip[np.abs(values) > 2].max(initial=-1)) + 1
        scales = np.where(self._strip < strips, self._likely_scales(values, step, strips), -1)
        points = quantise(values, scales, bit_price=tuning.bit_price, model=model)
        floor = self._floor / step_size(step)
        errors = level_errors(values, points, self._layout, floor=floor, ahead=tuning.envelope_ahead)
        errors *= tuning.envelope_weight * envelope_share
        fields = Fields(step, strips, tuning.bend, tuning.noise_price)
        payload, self._last = write_payload(
            fields, self._layout, points, errors, coding_rate=self._coding_rate, model=model
        )
        return Trial(payload, self._last, values)

    def _likely_scales(self, values: Array, step: int, strips: int) -> Array:
        """Scales depend on the points, and the search for points on scales. The last attempt breaks the circle."""
        if self._last and abs(change := self._last.fields.step - step) < STEPS_AN_OCTAVE // 2:
            shift = round(change * CLASSES_AN_OCTAVE / STEPS_AN_OCTAVE)
            return np.clip(self._last.scales + shift, 0, LARGEST_SCALE)
        rounded = np.where(np.abs(values) > 1.2, np.rint(values), 0).astype(np.int32)
        nowhere = start_writing(), np.empty(0, np.uint8)
        return code_points(
            *nowhere, rounded, self._layout, strips=strips, coding_rate=self._coding_rate, model=self._model
        )


def prepare(
    blocks: Sequence[Array], forecast: Forecast, step: int, *, coding_rate: int, model: Model
) -> list[BlockCoder]:
    """A coder for each block, tuned for steps near `step`."""
    tuning = tuning_for(forecast.at(forecast.bits, step) / forecast.samples)
    level = np.sqrt(forecast.energy / forecast.samples)
    return [
        BlockCoder(block, step, tuning=tuning, level=level, coding_rate=coding_rate, model=model)
        for block in blocks
    ]


def encode_within(
    blocks: Sequence[Array], size: int, *, cost: Callable[[bytes], int], coding_rate: int, model: Model
) -> list[bytes]:
    """The best payloads for audible `blocks` whose `cost`s sum to `size` bytes at most, or else empty ones."""
    forecast = Forecast(blocks)
    step = forecast.step_for(forecast.bits, 8 * size)
    coders = prepare(blocks, forecast, step, coding_rate=coding_rate, model=model)

    def attempt(step: int, count: int) -> list[tuple[bytes, float]]:
        share = 0.5 ** max(
            0, count - _USUAL_TRIALS - 2
        )  # when even a coarse step fails, the envelope must yield
        payloads = [coder.attempt(step, envelope_share=share).payload for coder in coders]
        return [(payload, 8 * cost(payload)) for payload in payloads]

    return _search(attempt, forecast, forecast.bits, 8 * size, tolerance=0.006) or [b""] * len(blocks)


def encode_to_snr(
    blocks: Sequence[Array],
    snr_db: float,
    *,
    rebuild: Callable[[int, Content], Array],
    coding_rate: int,
    model: Model,
) -> list[bytes]:
    """The smallest payloads for audible `blocks` that reach `snr_db` when `rebuild(place, content)` decodes them."""
    forecast = Forecast(blocks)
    allowed = forecast.energy * 10 ** (-snr_db / 10)
    coders = prepare(
        blocks, forecast, forecast.step_for(forecast.errors, allowed), coding_rate=coding_rate, model=model
    )

    def attempt(step: int, count: int = 0) -> list[tuple[bytes, float]]:
        trials = [coder.attempt(step) for coder in coders]
        errors = (
            coder.coefficients - rebuild(place, trials[place].content) for place, coder in enumerate(coders)
        )
        return [
            (trial.payload, float(np.square(error).sum()))
            for trial, error in zip(trials, errors, strict=True)
        ]

    found = _search(attempt, forecast, forecast.errors, allowed, tolerance=0.03)
    return found or [payload for payload, _ in attempt(int(forecast.steps[0]))]


def _search(
    attempt: Callable[[int, int], list[tuple[bytes, float]]],
    forecast: Forecast,
    curve: Array,
    limit: float,
    *,
    tolerance: float,
) -> list[bytes]:
    """Payloads whose costs, which `curve` forecasts, come closest to `limit` from below. Empty if none do.

    Each trial corrects the forecast. The first blocks of one trial may be joined to the rest of another.
    """
    trials: list[list[tuple[bytes, float]]] = []
    history: list[tuple[float, float]] = []  # logarithms of forecast and real costs
    best, best_cost = [], -1.0
    step = forecast.step_for(curve, limit)
    for count in range(1, _MOST_TRIALS + 1):
        latest = attempt(step, count)
        trials.append(latest)
        for other in trials:
            for cut in range(len(latest)):
                for mixed in (other[:cut] + latest[cut:], latest[:cut] + other[cut:]):
                    if best_cost < (total := sum(cost for _, cost in mixed)) <= limit:
                        best, best_cost = [payload for payload, _ in mixed], total
        # A search that has run long settles for less, and one with nothing to show aims ever lower.
        patience = 2.0 ** max(0, count - _USUAL_TRIALS + 1)
        if best_cost >= limit * (1 - min(1, tolerance * patience)):
            break
        history.append((np.log(forecast.at(curve, step)), np.log(sum(cost for _, cost in latest) + 1e-300)))
        aim = np.log(limit) - tolerance / 2 * (1 if best else patience)
        step = forecast.step_for(
            curve, np.exp(history[-1][0] + np.clip((aim - history[-1][1]) / _slope(history), -8, 8))
        )
    return best


def _slope(history: Sequence[tuple[float, float]]) -> float:
    """How the real cost follows the forecast, from the last two trials if they are far enough apart to tell."""
    if len(history) < 2 or abs(history[-1][0] - history[-2][0]) < 0.03:
        return 1.0
    return float(np.clip((history[-1][1] - history[-2][1]) / (history[-1][0] - history[-2][0]), 0.25, 2))
