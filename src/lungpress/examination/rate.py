"""The breathing rate. Every rate is weighed, since a slow breath's two halves look like two fast breaths."""

import numpy as np
from scipy import fft
from scipy.special import expit, softmax

from lungpress.base.arrays import Array
from lungpress.examination.stretches import judged_pieces, smoothed
from lungpress.examination.thresholds import Rule
from lungpress.models.network.spectrograms import STEP_RATE

RATES = np.geomspace(6, 90, 180)  # breaths a minute
PRIOR = -((np.log(RATES / 23) / 0.5) ** 2) / 2  # wide enough for infants and for adults asleep
TOLERANCE = 2
MULTIPLES = {"half": 0.5, "own": 1, "double": 2, "triple": 3}
MIN_BREATHS = 2  # that must have been heard at a rate, for it to be given
_SIZE = 4096
_APART = np.abs(RATES - RATES[:, np.newaxis])
_NEARNESS = np.exp(-(_APART**2) / 3)


def breathing_rate(tracks: Array, kept: Array, rule: Rule) -> tuple[float | None, Array]:
    """Breaths a minute, or None if unsure, and for each step the likeliest length of a breath, in steps.

    A long recording has the median of its pieces, if half of them are sure.
    """
    parts = judged_pieces(kept)
    rates, chances = np.transpose([piece_rate(tracks[part], kept[part], rule) for part in parts])
    periods = np.full(len(kept), 60 * STEP_RATE / np.median(rates))
    for part, rate in zip(parts, rates, strict=True):
        periods[part] = 60 * STEP_RATE / rate
    sure = chances >= rule.min_chance
    return round(float(np.median(rates[sure])), 1) if sure.mean() >= 0.5 else None, periods


def piece_rate(tracks: Array, kept: Array, rule: Rule) -> tuple[float, float]:
    """The likeliest rate, and the chance that the true one is within `TOLERANCE` of it."""
    logits = rule.logit(rate_evidence(tracks, kept)) + PRIOR
    chances = softmax(logits)
    best = np.argmax(_NEARNESS @ chances)
    heard_enough = kept.sum() / STEP_RATE * RATES[best] / 60 >= MIN_BREATHS
    chance = float(chances[_APART[best] <= TOLERANCE].sum() * heard_enough)
    if chance < rule.min_chance:  # the breaths still need a length, and a usual one is safer
        best = np.argmax(_NEARNESS @ softmax(logits + 3 * PRIOR))
    return float(RATES[best]), chance


def rate_evidence(tracks: Array, kept: Array) -> dict[str, Array]:
    """`(RATES,)` measures of one piece: how strongly each track repeats at multiples of each rate."""
    levels = smoothed(tracks["levels"], 0.2)
    levels = np.clip(levels, *np.quantile(levels[kept], [0.02, 0.95], axis=0))  # a knock is no breath
    series = {
        "phase": tracks["phase"][:, np.newaxis],
        "start": expit(tracks["cycle_start"])[:, np.newaxis],
        "level": levels,
        "colour": np.diff(levels),
    }
    evidence, per_minute = {}, np.arange(_SIZE) * 60 * STEP_RATE / _SIZE
    for name, values in series.items():
        centred = (values - values[kept].mean(axis=0)) * kept[:, np.newaxis]
        power = (np.abs(fft.fft(centred, _SIZE, axis=0)) ** 2).sum(axis=1) / (
            np.abs(centred) ** 2
        ).sum().clip(1e-9)
        correlation = fft.ifft(power).real
        for multiple, factor in MULTIPLES.items():
            lags = 60 * STEP_RATE / (RATES * factor)
            evidence[f"{name}_spectrum_{multiple}"] = np.sqrt(
                np.interp(RATES * factor, per_minute, power) / kept.sum()
            )
            evidence[f"{name}_correlation_{multiple}"] = np.interp(lags, np.arange(_SIZE), correlation)
    return evidence
