"""Divide what is kept of a recording into breaths."""

from itertools import pairwise

import numpy as np
from scipy.special import expit

from lungpress.base.arrays import Array
from lungpress.examination.stretches import runs

STIFFNESS = 6  # what a breath's length costs, times the square of its logarithm over the usual length
MIN_PART = 0.4  # of the usual length. Less of a breath at a stretch's end joins its neighbour


def breath_spans(tracks: Array, kept: Array, periods: Array) -> Array:
    """`(breaths, 2)` steps, which cover all that is `kept`.

    `periods` gives the usual length of a breath at each step.
    """
    strengths = tracks["phase"].real + 2 * expit(tracks["cycle_start"])
    spans: list[tuple[int, int]] = []
    for run in (each for each in runs(kept) if kept[each.start]):
        starts = (run.start + each for each in _starts(strengths[run], periods[run]))
        inner = [
            each for each in starts if min(each - run.start, run.stop - each) >= MIN_PART * periods[each]
        ]
        spans += pairwise([run.start, *inner, run.stop])
    return np.array(spans, np.int64).reshape(-1, 2)


def _starts(strengths: Array, periods: Array) -> list[int]:
    """The strongest steps that lie about a period apart, by dynamic programming, as in tracking a beat."""
    totals, before = strengths.astype(float), np.full(len(strengths), -1)
    for own in runs(periods):
        period = periods[own.start]
        lengths = np.arange(round(2 * period), round(period / 2) - 1, -1)
        costs = STIFFNESS * np.log(lengths / period) ** 2
        for step in range(max(own.start, lengths[-1]), own.stop):
            earlier = totals[max(step - lengths[0], 0) : step - lengths[-1] + 1]
            options = earlier - costs[-len(earlier) :]
            best = options.argmax()
            if options[best] > 0 or step > period:
                totals[step] += options[best]
                before[step] = step - lengths[best - len(earlier)]
    first = max(len(totals) - round(periods[-1]), 0)
    starts = [first + int(totals[first:].argmax())]
    while before[starts[-1]] >= 0:
        starts.append(int(before[starts[-1]]))
    return starts[::-1]
