"""Labelled spans of time in files that are no tables: Praat's TextGrid and SPRSound's JSON."""

import codecs
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lungpress.base.errors import LungpressError
from lungpress.datasets.text import decode, read_limited

FORMS = (
    "Give a table of start, end and label, or of start, end, crackles and wheezes; Audacity's labels; "
    "a Praat TextGrid saved as text; ELAN's tab-delimited text; or the labels of SPRSound or HF_Lung."
)
_PRAAT_VALUE = re.compile(r'"((?:[^"]|"")*)"|\[\d*\]|(?<![\w.])(-?\d+\.?\d*(?:e[+-]?\d+)?)')


_NOT_READ = {
    b"ooBinaryFile": "a binary Praat file",
    b'"Praat chronological': "a chronological Praat file",
    b"<?xml": "XML, such as ELAN's own .eaf",
    b"WEBVTT": "subtitles",
    **dict.fromkeys((b"RIFF", b"fLaC", b"OggS"), "audio"),
}


class Span(NamedTuple):
    """In seconds. `where` is the place in the file, for messages. `flagged` is what a table's 1s mark."""

    start: float
    end: float
    label: str
    where: str
    tier: str = ""
    note: str = ""
    flagged: frozenset[str] | None = None


def read_spans(path: Path) -> list[Span] | None:
    """None if the file may be a table."""
    data = read_limited(path)
    for opening, kind in _NOT_READ.items():
        if data.removeprefix(codecs.BOM_UTF8).startswith(opening):
            raise LungpressError(f"{path}: is {kind}, which is not read as labels. {FORMS}")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):  # workbooks
        return None
    text = decode(path, data)
    if re.match(r"\s*(\[\s*)?{", text):
        return read_sprsound_labels(path, text)[1]
    return _praat(path, text) if "ooTextFile" in text[:100] else None


def read_sprsound_labels(path: Path, text: str | bytes) -> tuple[object, list[Span]]:
    """The whole recording's label, and its events."""
    try:
        fields = json.loads(text)
        return fields.get("record_annotation") or fields.get("recording_annotation", ""), [
            Span(
                float(each["start"]) / 1000,
                float(each["end"]) / 1000,
                each["type"].strip(),
                f"event {number}",
            )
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

    tiers = []
    try:
        for _ in range(int(take(5)[-1])):
            kind, name, _start, _end, count = take(5)
            items = [take(3 if kind == "IntervalTier" else 2) for _ in range(int(count))]
            spans = [
                Span(float(times[0]), float(times[-1]), label, f"tier {name!r}, item {number}", tier=name)
                for number, (*times, label) in enumerate(items, 1)
                if label.strip() or kind != "IntervalTier"
            ]
            tiers.append((name, len(items), spans))
        if next(values, None) is not None:
            raise ValueError("more items than it counts")
    except (StopIteration, ValueError) as error:
        raise LungpressError(
            f"{path}: is not a whole TextGrid. Save it again from Praat, as text."
        ) from error
    for name, size, spans in tiers:
        if size > 1 and not spans:
            raise LungpressError(
                f"{path}, tier {name!r}: has boundaries but no text, so its spans cannot be told from "
                "the gaps between them. Label the spans, or remove the tier."
            )
    return [span for *_, spans in tiers for span in spans]
