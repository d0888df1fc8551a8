"""Mark crackles and wheezes, with their times, in a recording that has no annotated cycles.

The detector judges a sliding stretch as long as a usual cycle. Where it answers with a sound, the bursts or
tones that it measured give the times.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from lungpress.base.arrays import Array
from lungpress.models.cycles.detector import Detector, decide
from lungpress.models.cycles.features import SOUNDS, USUAL_SECONDS, span_features
from lungpress.models.cycles.labels import CRACKLES, WHEEZES
from lungpress.models.cycles.tracks import ENVELOPE_RATE, FRAME_RATE, Tracks, follow
from lungpress.models.features.base import SAMPLE_RATE

PIECE_SECONDS = 30  # at most; the detector learns what is usual in a recording from about this much
HOP_SECONDS = 0.25
PEAK_RATIO, TONE_DB = 8.0, 4.0  # chosen on patients of ICBHI's training half
GAP_SECONDS = {"crackles": 0.25, "wheezes": 0.1}  # less than this does not end a mark
MARGIN_SECONDS = {"crackles": 0.01, "wheezes": 0.03}


@dataclass(frozen=True)
class Mark:
    sound: str
    start_seconds: float
    end_seconds: float
    chance: float  # that an annotator would give this sound to a cycle here


def mark(samples: Array, detector: Detector) -> list[Mark]:
    """The marks in `(frames,)` audio at `SAMPLE_RATE`, in order of their start."""
    seconds = len(samples) / SAMPLE_RATE
    edges = np.linspace(0, len(samples), int(np.ceil(seconds / PIECE_SECONDS)) + 1).astype(int)
    moments: dict[str, list[Array]] = {sound: [] for sound in SOUNDS}
    for start, end in pairwise(edges):
        for sound, times, chances in _moments(follow(samples[start:end]), detector):
            moments[sound].append(np.column_stack([times + start / SAMPLE_RATE, chances]))
    marks = []
    for sound, parts in moments.items():
        rows, margin = np.concatenate(parts), MARGIN_SECONDS[sound]
        rows = rows[rows[:, 0] < seconds]
        for run in np.split(rows, np.flatnonzero(np.diff(rows[:, 0]) > GAP_SECONDS[sound]) + 1):
            if len(run):
                values = max(run[0, 0] - margin, 0), min(run[-1, 0] + margin, seconds), run[:, 1].max()
                marks.append(Mark(sound, *(round(float(value), 3) for value in values)))
    return sorted(marks, key=lambda each: each.start_seconds)


def marked_classes(marks: list[Mark], spans: Array) -> Array:
    """The class of each of `(spans, 2)`, from the marks that overlap it."""
    labels = np.zeros(len(spans), int)
    for each in marks:
        overlaps = (spans[:, 0] < each.end_seconds) & (spans[:, 1] > each.start_seconds)
        labels[overlaps] |= CRACKLES if each.sound == "crackles" else WHEEZES
    return labels


def _moments(tracks: Tracks, detector: Detector) -> Iterator[tuple[str, Array, Array]]:
    """For each sound, the times at which it is both answered and measured, and its chance there."""
    centres = (np.arange(len(tracks.loudness)) + 0.5) / FRAME_RATE
    spare = max(len(centres) / FRAME_RATE - USUAL_SECONDS, 0)
    starts = np.linspace(0, spare, int(np.ceil(spare / HOP_SECONDS)) + 1)
    covers = (centres[:, np.newaxis] >= starts) & (centres[:, np.newaxis] < starts + USUAL_SECONDS)
    chances = detector.chances(span_features(tracks, np.column_stack([starts, starts + USUAL_SECONDS])))
    chances = covers @ chances / covers.sum(axis=1, keepdims=True)
    labels = decide(chances, normal_weight=detector.normal_weight)
    measured = (
        np.flatnonzero(tracks.peaks > PEAK_RATIO) / ENVELOPE_RATE,
        centres[tracks.new_tones.max(axis=1) > TONE_DB],
    )
    for sound, flag, times, chance in zip(SOUNDS, (CRACKLES, WHEEZES), measured, chances.T, strict=True):
        frames = (times * FRAME_RATE).astype(int)
        answered = labels[frames] & flag > 0
        yield sound, times[answered], chance[frames[answered]]
