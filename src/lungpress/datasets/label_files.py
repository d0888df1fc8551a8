"""Labelled spans of time, as Audacity, Praat, SPRSound and HF_Lung save them."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lungpress.base.errors import LungpressError
from lungpress.datasets.tables import Row

_SECONDS = r"\d+(?:[.,]\d*)?"
_CLOCK = r"\d+:\d\d:\d\d(?:[.,]\d*)?"
_AUDACITY = re.compile(rf"(?P<start>{_SECONDS})\t(?P<end>{_SECONDS})\t(?P<label>[^\t\d][^\t]*|\d+\s[^\t\d]+)")
_HF_LUNG = re.compile(rf"(?P<label>[^\d\s]+)\s+(?P<start>{_CLOCK})\s+(?P<end>{_CLOCK})")
_PRAAT_VALUE = re.compile(r'"((?:[^"]|"")*)"|\[\d*\]|(?<![\w.])(-?\d+\.?\d*(?:e[+-]?\d+)?)')


class Span(NamedTuple):
    """In seconds. `where` is the place in the file, for messages."""

    start: float
    end: float
    label: str
    where: str


def read_spans(path: Path, text: str) -> list[Span] | None:
    """None if the text is in none of these forms."""
    if text.lstrip().startswith("{"):
        return read_sprsound_labels(path, text)[1]
    if "ooTextFile" in text[:100]:
        return _praat(path, text)
    # Audacity puts a label's frequencies on a line of their own, after a backslash.
    lines = [
        (number, line.strip())
        for number, line in enumerate(text.splitlines(), 1)
        if line.strip()[:1] not in "\\"
    ]
    form = next((form for form in (_AUDACITY, _HF_LUNG) if lines and form.fullmatch(lines[0][1])), None)
    if form is None:
        return None
    spans = []
    for number, line in lines:
        if not (found := form.fullmatch(line)):
            raise Row(path, number, {}).error(
                "does not hold a start, an end and a label, as line 1 does. Correct it."
            )
        spans.append(Span(_seconds(found["start"]), _seconds(found["end"]), found["label"], f"line {number}"))
    return spans


def _seconds(text: str) -> float:
    return sum(
        float(part) * 60**place for place, part in enumerate(reversed(text.replace(",", ".").split(":")))
    )


def read_sprsound_labels(path: Path, text: str | bytes) -> tuple[object, list[Span]]:
    """The whole recording's label, and its events."""
    try:
        fields = json.loads(text)
        return fields.get("record_annotation") or fields.get("recording_annotation", ""), [
            Span(float(each["start"]) / 1000, float(each["end"]) / 1000, str(each["type"]), f"event {number}")
            for number, each in enumerate(fields["event_annotation"], 1)
        ]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise LungpressError(
            f"{path}: is not a list `event_annotation` of start, end and type ({error!r}). Correct it."
        ) from error


def _praat(path: Path, text: str) -> list[Span]:
    """A TextGrid's long and short forms hold the same values in the same order. Gaps have no label."""
    values: Iterator[str] = (
        found[found.lastindex] for found in _PRAAT_VALUE.finditer(text) if found.lastindex
    )

    def take(count: int) -> list[str]:
        return [next(values) for _ in range(count)]

    spans = []
    try:
        for _ in range(int(take(5)[-1])):
            kind, name, _start, _end, count = take(5)
            for number in range(1, int(count) + 1):
                *times, label = take(3 if kind == "IntervalTier" else 2)
                spans.append(Span(float(times[0]), float(times[-1]), label, f"tier {name!r}, item {number}"))
    except (StopIteration, ValueError) as error:
        raise LungpressError(
            f"{path}: is not a whole TextGrid. Save it again from Praat, as text."
        ) from error
    return [span for span in spans if span.label.strip()]
