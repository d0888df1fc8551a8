"""A recording's breathing cycles, from a file of labels in any form that is read."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from lungpress.base.errors import LungpressError
from lungpress.datasets.label_files import Span, read_spans
from lungpress.datasets.label_tables import read_table
from lungpress.datasets.label_words import (
    BREATH,
    CRACKLES,
    NORMAL,
    SOUNDS,
    WHEEZES,
    Meaning,
    sounds_named,
    understand,
)

Cycle = tuple[float, float, bool, bool]

_LEAST_OVERLAP = 0.25  # of the shorter of two spans, since edges are drawn by hand


def read_cycles(path: Path) -> list[Cycle]:
    """Start and end in seconds, and whether there are crackles and wheezes, for each breathing cycle."""
    if (spans := read_spans(path)) is None:
        spans = read_table(path)
    meanings = [meaning_of(path, span) for span in spans]
    if spans and spans[0].flagged is not None:
        return [
            (span.start, span.end, CRACKLES in meaning, WHEEZES in meaning)
            for span, meaning in zip(spans, meanings, strict=True)
        ]
    return _gather(path, spans, meanings)


def meaning_of(path: Path, span: Span) -> Meaning:
    """Which of crackles, wheezes, normal and breath a span is. All that is written of it must agree."""
    with _at(path, span):
        if not 0 <= span.start <= span.end < math.inf or (
            span.start == span.end and span.flagged is not None
        ):
            raise LungpressError(
                f"a cycle cannot run from {span.start} s to {span.end} s. Correct or remove it."
            )
        if span.flagged is None:
            return understand(span.label, span.tier)
        said = understand(span.label) & {*SOUNDS, NORMAL} if span.label else None
        if said and said != (span.flagged or {NORMAL}):
            raise LungpressError(f"the label {span.label!r} contradicts the row's 0s and 1s. Correct one.")
        _check_note(span, span.flagged)
        return span.flagged


@contextmanager
def _at(path: Path, span: Span) -> Iterator[None]:
    try:
        yield
    except LungpressError as error:
        raise LungpressError(f"{path}, {span.where}: {error}") from None


def _check_note(span: Span, heard: Meaning) -> None:
    if lost := sounds_named(span.note) - heard:
        raise LungpressError(
            f"the note {span.note.strip()!r} names {' and '.join(sorted(lost))}, "
            "which the cycle is not marked with. Mark them, or reword the note."
        )


def _gather(path: Path, spans: list[Span], meanings: list[Meaning]) -> list[Cycle]:
    """A breath has the sounds that overlap it. A sound that overlaps no breath is a cycle of its own."""
    starts, ends = np.array([span[:2] for span in spans]).reshape(-1, 2).T
    crackles, wheezes, normal, breath = (
        np.array([word in meaning for meaning in meanings], bool)
        for word in (CRACKLES, WHEEZES, NORMAL, BREATH)
    )

    def overlapping(span: Span) -> np.ndarray:
        shared = np.minimum(span.end, ends) - np.maximum(span.start, starts)
        return shared >= _LEAST_OVERLAP * np.minimum(span.end - span.start, ends - starts)

    breath &= ~normal
    plain = breath & ~crackles & ~wheezes
    # `wheeze on exhale` inside an `exhale` is no second breath.
    for place in np.flatnonzero(breath & ~plain).tolist():
        breath[place] = not (overlapping(spans[place]) & plain).any()
    cycles = set()
    for place, span in enumerate(spans):
        near = overlapping(span)
        heard = {CRACKLES: bool((near & crackles).any()), WHEEZES: bool((near & wheezes).any())}
        with _at(path, span):
            _check_note(span, frozenset(sound for sound in heard if heard[sound]))
            if breath[place] or normal[place] or not (near & breath).any():
                if span.start == span.end:
                    raise LungpressError("marks a moment in no labelled breath. Give it a length.")
                cycles.add((span.start, span.end, heard[CRACKLES], heard[WHEEZES]))
    return sorted(cycles)
