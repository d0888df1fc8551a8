"""Find the one step, for one channel of a few blocks, that meets a size or an SNR."""

from collections.abc import Callable, Sequence

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.encoder import BlockCoder, Draft
from lungpress.lung.mdct import mdct
from lungpress.lung.payload import STEP_OF_ONE, STEPS_AN_OCTAVE, Context

SILENCE = 1e-30
"""Blocks that stay under this are written as empty payloads, and are not for the functions here."""

Attempt = list[tuple[bytes, float]]
"""Each block's payload, and its cost in bits or in squared error."""

_OCTAVES = np.arange(-19, 4.1, 0.25)  # the steps on offer, about the largest coefficient
_USUAL_TRIALS, _MOST_TRIALS = 3, 20
_DRIFT = 0.012  # a second draft, with truer scales than the first, spends about this much more at one step


class Forecast:
    """Bits and squared error at every step, roughly, from a histogram of one fixed transform."""

    def __init__(self, blocks: Sequence[Array]) -> None:
        samples = np.concatenate(blocks)
        frames = np.full(len(samples) // 128, 128)
        octaves = np.log2(np.abs(mdct(samples, frames, frames[1:])) + SILENCE**2)
        peak = octaves.max()
        counts = np.bincount(np.minimum(4 * (peak - octaves), 127).astype(np.int64), minlength=128)
        powers = np.exp2(-(np.arange(128) + 0.5) / 2)
        ratios = powers / np.exp2(2 * _OCTAVES)[:, None]
        self.steps = np.ceil(STEP_OF_ONE + STEPS_AN_OCTAVE * (peak + _OCTAVES))
        self.bits = 0.8 * (np.log2(1 + ratios / 0.8) * counts).sum(axis=1)
        self.errors = (powers / (1 + ratios / 0.6) * counts).sum(axis=1) * 4**peak
        self.samples, self.energy = len(samples), float(np.square(samples).sum())

    def step_for(self, curve: Array, value: float) -> int:
        """The step at which `curve`, which is `bits` or `errors`, has `value`."""
        order = np.argsort(curve)
        return round(np.interp(np.log(value), np.log(curve[order]), self.steps[order]))

    def at(self, curve: Array, step: int) -> float:
        return float(np.exp(np.interp(step, self.steps, np.log(curve))))


def prepare(
    blocks: Sequence[Array], contexts: Sequence[Context], forecast: Forecast, step: int
) -> list[BlockCoder]:
    """A coder for each block, transformed for steps near `step`."""
    level = np.sqrt(forecast.energy / forecast.samples)
    return [BlockCoder(*pair, step, level=level) for pair in zip(blocks, contexts, strict=True)]


def encode_within(
    blocks: Sequence[Array], contexts: Sequence[Context], size: int, *, cost: Callable[[bytes], int]
) -> list[bytes]:
    """The best payloads whose `cost`s sum to `size` bytes at most, or else empty ones."""
    forecast = Forecast(blocks)
    step = forecast.step_for(forecast.bits, 8 * size)
    coders = prepare(blocks, contexts, forecast, step)
    rehearsed = sum(coder.rehearse(step) for coder in coders)
    expected = 1.03 * rehearsed + forecast.samples / 350  # with the levels and gains
    first = forecast.step_for(forecast.bits, 8 * size * np.clip(size / expected, 0.5, 2))

    def attempt(step: int, count: int) -> Attempt:
        # When coarser steps do not help, the levels and gains must yield.
        thrift = 2.0 ** max(0, count - 2 * _USUAL_TRIALS)
        drafts = [(coder.draft(step, thrift=thrift), coder.samples) for coder in coders]
        payloads = [b"" if thrift > 1 and _is_too_loud(*pair) else pair[0].payload for pair in drafts]
        return [(payload, 8 * cost(payload)) for payload in payloads]

    return _search(attempt, first, forecast, forecast.bits, 8 * size, tolerance=0.01) or [b""] * len(blocks)


def _is_too_loud(draft: Draft, samples: Array) -> bool:
    """With no bits left for its levels, the noise can drown the sound that it stands for."""
    return bool(np.square(draft.content.samples()).sum() > 2 * np.square(samples).sum())


def encode_to_snr(blocks: Sequence[Array], contexts: Sequence[Context], snr_db: float) -> list[bytes]:
    """The smallest payloads found that decode to `snr_db` or more."""
    forecast = Forecast(blocks)
    allowed = forecast.energy * 10 ** (-snr_db / 10)
    first = forecast.step_for(forecast.errors, allowed)
    coders = prepare(blocks, contexts, forecast, first)

    def attempt(step: int, count: int) -> Attempt:
        drafts = [(coder.draft(step), coder.samples) for coder in coders]
        return [
            (draft.payload, float(np.square(samples - draft.content.samples()).sum()))
            for draft, samples in drafts
        ]

    found = _search(attempt, first, forecast, forecast.errors, allowed, tolerance=0.03)
    return found or [coder.draft(int(forecast.steps[0])).payload for coder in coders]


def _search(
    attempt: Callable[[int, int], Attempt],
    step: int,
    forecast: Forecast,
    curve: Array,
    limit: float,
    *,
    tolerance: float,
) -> list[bytes]:
    """Payloads whose costs, which `curve` forecasts, come closest to `limit` from below. Empty if none do.

    Each draft corrects the forecast. The first blocks of one draft may be joined to the rest of another.
    The first draft is never kept: with only rough scales it drops more of the quiet sounds.
    """
    drafts: list[Attempt] = []
    history: list[tuple[float, float]] = []  # logarithms of forecast and real costs
    best: list[bytes] = []
    best_cost = -1.0
    for count in range(1, _MOST_TRIALS + 1):
        drafts.append(latest := attempt(step, count))
        for other in drafts[1:]:
            for cut in range(len(latest)):
                for mixed in (other[:cut] + latest[cut:], latest[:cut] + other[cut:]):
                    if best_cost < (total := sum(cost for _, cost in mixed)) <= limit:
                        best, best_cost = [payload for payload, _ in mixed], total
        # A search that has run long settles for less, and one with nothing to show aims ever lower.
        slack = tolerance * 2.0 ** max(0, count - _USUAL_TRIALS + 1)
        if best and best_cost >= limit * (1 - slack):
            break
        history.append((np.log(forecast.at(curve, step)), np.log(sum(cost for _, cost in latest) + 1e-300)))
        miss = np.log(limit) - (tolerance if best else slack) / 2 - history[-1][1]
        miss -= _DRIFT * (count == 1)
        step = forecast.step_for(curve, np.exp(history[-1][0] + np.clip(miss / _slope(history), -8, 8)))
    return best


def _slope(history: Sequence[tuple[float, float]]) -> float:
    """How the real cost follows the forecast, from the last two drafts if they are far enough apart."""
    if len(history) < 2 or abs(history[-1][0] - history[-2][0]) < 0.03:
        return 0.8
    return float(np.clip((history[-1][1] - history[-2][1]) / (history[-1][0] - history[-2][0]), 0.25, 2))
