"""A recording's breathing cycles, from a table like ICBHI's or from labelled spans."""

import math
import re
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.datasets.label_files import Span, read_spans
from lungpress.datasets.tables import Row, read_numbered_table
from lungpress.datasets.text import decode, read_limited

Cycle = tuple[float, float, bool, bool]

_FLAGS = dict.fromkeys(("0", "0.0", "false", "no"), "0") | dict.fromkeys(("1", "1.0", "true", "yes"), "1")
_TIMES = {"start": ("start", "begin", "beginning", "onset", "from"), "end": ("end", "stop", "offset", "to")}
_UNITS = {"": "", " s": "", " sec": "", " seconds": "", " ms": " ms", " milliseconds": " ms"}
_ALIASES = {
    f"{before}{word}{after}{unit}": column + meaning
    for column, words in _TIMES.items()
    for word in words
    for before, after in (("", ""), ("", " time"), ("cycle ", ""), ("t ", ""))
    for unit, meaning in _UNITS.items()
} | {
    f"{has}{sound}{s}": f"{sound}s"
    for sound in ("crackle", "wheeze")
    for has in ("", "has ")
    for s in ("", "s")
}

# The words of a label. Rhonchi and stridor are continuous, as wheezes are. HF_Lung writes I, E and D.
_CRACKLES = {"crackle", "crackles", "crepitation", "crepitations", "rales", "d", "both"}
_WHEEZES = {"wheeze", "wheezes", "wheezing", "rhonchi", "rhonchus", "stridor", "both"}
_NORMAL = {"normal", "none"}
_BREATHS = {
    "i",
    "e",
    "breath",
    "cycle",
    "inhale",
    "exhale",
    "inhalation",
    "exhalation",
    "inspiration",
    "expiration",
}
_OTHERS = {"and", "with", "fine", "coarse", "inspiratory", "expiratory"}
_LEAST_OVERLAP = 0.25  # of the shorter of two spans, since edges are drawn by hand


def read_cycles(path: Path) -> list[Cycle]:
    """Start and end in seconds, and whether there are crackles and wheezes, for each breathing cycle."""
    data = read_limited(path)
    is_workbook = data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
    if not is_workbook and (spans := read_spans(path, decode(path, data))) is not None:
        return _from_spans(path, spans)
    cycles = []
    for row in read_numbered_table(path, ("start", "end", "crackles", "wheezes"), aliases=_ALIASES):
        start, end = _time(row, "start"), _time(row, "end")
        if not 0 <= start < end:
            raise row.error(f"a cycle cannot run from {start} s to {end} s. Correct or remove it.")
        flags = [row.text(sound) and row.choice(sound, _FLAGS) == "1" for sound in ("crackles", "wheezes")]
        cycles.append((start, end, bool(flags[0]), bool(flags[1])))
    return cycles


def _time(row: Row, column: str) -> float:
    return row.number(f"{column} ms") / 1000 if f"{column} ms" in row.cells else row.number(column)


def _from_spans(path: Path, spans: list[Span]) -> list[Cycle]:
    """A breath has the sounds that overlap it. A sound that overlaps no breath is a cycle of its own."""
    labelled = [(span, _words(path, span)) for span in spans]
    sounds = [(span, words) for span, words in labelled if words & (_CRACKLES | _WHEEZES)]
    breaths = [span for span, words in labelled if words & _BREATHS and not words & _NORMAL]
    cycles = set()
    for span, words in labelled:
        if span in breaths or words & _NORMAL or not any(_overlap(span, breath) for breath in breaths):
            if span.start == span.end:
                raise LungpressError(
                    f"{path}, {span.where}: marks a moment in no labelled breath. Give it a length."
                )
            heard = {word for other, own in sounds if _overlap(span, other) for word in own}
            cycles.add((span.start, span.end, bool(heard & _CRACKLES), bool(heard & _WHEEZES)))
    return sorted(cycles)


def _words(path: Path, span: Span) -> set[str]:
    """Without numbers, or a remark in brackets."""
    words = set(
        re.findall(r"[^\W\d_]+|\?", re.sub(r"\((?!.*(?:crackl|wheez)).*\)", "", span.label.casefold()))
    )
    if not 0 <= span.start <= span.end < math.inf:
        raise LungpressError(
            f"{path}, {span.where}: a label cannot run from {span.start} s to {span.end} s. "
            "Correct or remove it."
        )
    sounds = _CRACKLES | _WHEEZES
    if (
        not words - _OTHERS
        or words - _OTHERS - sounds - _NORMAL - _BREATHS
        or (words & _NORMAL and words & sounds)
    ):
        raise LungpressError(
            f"{path}, {span.where}: the label {span.label!r} is not understood. "
            "Write normal, crackles, wheezes, both, inhale or exhale, or remove it."
        )
    return words


def _overlap(one: Span, other: Span) -> bool:
    shared = min(one.end, other.end) - max(one.start, other.start)
    return shared >= _LEAST_OVERLAP * min(one.end - one.start, other.end - other.start)
