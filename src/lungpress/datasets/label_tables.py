"""Tables of times: ICBHI's, Audacity's, ELAN's, HF_Lung's and people's own, with or without a header."""

import re
from collections import Counter
from functools import lru_cache
from itertools import chain, pairwise, takewhile
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.datasets.label_files import FORMS, Span
from lungpress.datasets.label_words import CRACKLES, SOUNDS, WHEEZES, is_understood, sounds_named
from lungpress.datasets.tables import NUMBER, Lines, Row, plain_name, read_lines, starts_data

_FLAGS = dict.fromkeys(("0", "0.0", "false", "no"), "0") | dict.fromkeys(("1", "1.0", "true", "yes"), "1")
_CLOCK = re.compile(r"\d{1,9}(:[0-5]?\d){1,2}([.,]\d*)?")
_UNIT = "( ?time)?( (s|sec|seconds|ss msec|hh mm ss( ms)?|(?P<ms>ms|msec|milliseconds)))?"
# What a column is for, by its name. Any other column is a tier of labels, as ELAN can write them.
_ROLES = {
    "start": f"(cycle |t )?(start|begin|beginning|onset|from|tmin|xmin){_UNIT}",
    "end": f"(cycle |t )?(end|stop|offset|to|tmax|xmax){_UNIT}",
    "duration": f"(duration|length|delta){_UNIT}",
    CRACKLES: "(has )?crackles?",
    WHEEZES: "(has )?wheezes?",
    "tier": "tier( name)?",
    "file": "(file|recording)( ?name| path| id)?|(patient|subject)( id)?",
    "note": "|(cycle )?(id|index|number|no|n)|cycle|(note|comment|remark)s?|annotator|participant|site"
    "|selection|view|channel|(low|high) freq hz",
}
_ROUNDING_SECONDS = 0.011

Columns = list[tuple[str, str]]  # each one's role and name


def read_table(path: Path) -> list[Span]:
    """A span for each label, or for each row where the table has a 0 or 1 for crackles and for wheezes."""
    lines = _without_remarks(every_line := read_lines(path, rank=_rank))
    untimed = takewhile(lambda line: _lead(line[1]) is None, lines)
    headers = (place for place, (_, cells) in enumerate(untimed) if _is_header(cells))
    first = next(chain(headers, (place for place, (_, cells) in enumerate(lines) if _is_row(cells))), None)
    if first is None:
        raise LungpressError(f"{path}: has no rows with a start and an end. {FORMS}")
    number, cells = lines[first]
    if _is_header(cells):
        rows = lines[first + 1 :]
        columns = _named_columns(Row(path, number, {}), cells, rows)
        if not rows:
            raise LungpressError(f"{path}: has no rows under its header. Add them, or leave the file out.")
    else:
        columns, rows = _unnamed_columns(path, lines[first:]), lines[first:]
        _refuse_strange_header(path, lines[:first], width=min(len(cells) for _, cells in rows))
    _refuse_several_recordings(path, columns, rows)
    spans = [span for number, cells in rows for span in _spans(Row(path, number, {}), columns, cells)]
    _refuse_sound_as_title(path, [line for line in every_line if line[0] < number], spans)
    return spans


def _refuse_sound_as_title(path: Path, opening: Lines, spans: list[Span]) -> None:
    """Under `wheezes`, an `exhale` may be one. Nothing says so for sure, as a tier's name would."""
    if spans[0].flagged is None and not any(sounds_named(f"{each.tier} {each.label}") for each in spans):
        for number, cells in opening:
            if is_understood(title := " ".join(cells)) and sounds_named(title):
                raise Row(path, number, {}).error(
                    f"the title {title!r} names a sound that no label has. Label it, or remove the title."
                )


def _without_remarks(lines: Lines) -> Lines:
    """Comments, ELAN's line about the recording, and the frequencies that Audacity puts after a backslash."""
    return [
        (number, cells)
        for number, cells in lines
        if cells[0] != "\\"
        and not (re.match("#$|# |#file:", cells[0]) and _lead(cells) is None and not _is_header(cells))
    ]


def _rank(lines: Lines) -> tuple[bool, int, int, int]:
    """How well a separator splits the lines."""
    rows = [cells for _, cells in _without_remarks(lines)]
    header = any(_is_header(cells) for _, cells in lines[:100])
    timed = sum(sum(map(_is_time, cells)) > 1 if header else _lead(cells) is not None for cells in rows)
    flagged = 0 if header else sum(_has_flags(cells) and _is_time(cells[0]) for cells in rows)
    return header, timed, flagged, 0 if timed else sum(len(cells) > 1 for cells in rows)


def _is_time(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell) or _CLOCK.fullmatch(cell))


def _lead(cells: list[str]) -> int | None:
    """How many cells stand before two times."""
    return next((place for place, pair in enumerate(pairwise(cells)) if all(map(_is_time, pair))), None)


def _has_flags(cells: list[str]) -> bool:
    return len(cells) > 3 and all(cell.casefold() in _FLAGS for cell in cells[2:4])


def _is_header(cells: list[str]) -> bool:
    return _lead(cells) is None and len({_role(cell) for cell in cells} & {"start", "end", "duration"}) > 1


def _is_row(cells: list[str]) -> bool:
    """A mistyped first row must be reported, not taken for a title."""
    text = " ".join(cells)
    has_times = len(re.findall(r"\d+(?:\.\d+)?", text)) > 1
    has_fraction = len(cells) > 1 and any(_is_time(cell) and not cell.isdecimal() for cell in cells)
    return (
        starts_data(cells)
        or has_fraction
        or _lead(cells) is not None
        or (has_times and bool(sounds_named(text)))
    )


@lru_cache(maxsize=256)
def _role(name: str) -> str:
    plain = plain_name(name)
    return next((role for role, names in _ROLES.items() if re.fullmatch(names, plain)), "label")


def _named_columns(where: Row, names: list[str], rows: Lines) -> Columns:
    columns = [(_role(name), name) for name in names]
    places = [place for place, (role, _) in enumerate(columns) if role in SOUNDS]
    marks = {
        cell.casefold() for _, cells in rows for place in places for cell in cells[place : place + 1]
    } - {""}
    if marks and not marks & _FLAGS.keys():  # tiers named after sounds
        columns = [("label" if role in SOUNDS else role, name) for role, name in columns]
    roles = Counter(role for role, _ in columns)
    for role in ("start", "end"):
        if not roles[role]:
            raise where.error(f"none of {', '.join(map(repr, names))} is the {role}. Add that column.")
        formats = [name for own, name in columns if own == role]  # ELAN can give a time in several
        if len({name.partition(" - ")[0] for name in formats}) > 1 or len(set(formats)) < len(formats):
            raise where.error(f"two columns mean {role!r}. Rename or remove one.")
    if (roles[CRACKLES], roles[WHEEZES]) not in ((0, 0), (1, 1)):
        raise where.error("this header must name each of crackles and wheezes once, or neither. Correct it.")
    if not roles[CRACKLES] + roles["label"] + roles["tier"]:
        raise where.error("this header names no labels. Add a column label, or crackles and wheezes.")
    if roles[CRACKLES] and (
        others := [repr(name) for role, name in columns if role == "label" and sounds_named(name)]
    ):
        raise where.error(
            f"{' and '.join(others)} would be lost. Count them under crackles or wheezes, and remove them."
        )
    return columns


def _unnamed_columns(path: Path, rows: Lines) -> Columns:
    """Most rows decide, so that the odd one is the one that is named."""
    shapes = Counter(_shape(cells) for _, cells in rows)
    shapes.pop(None, None)
    if not (shape := max(shapes, key=shapes.__getitem__, default=None)):
        number, cells = rows[0]
        held = ", ".join(map(repr, cells[:6]))
        raise Row(path, number, {}).error(f"no start and end were found in {held}. {FORMS}")
    return [(role, "") for role in shape]


def _shape(cells: list[str]) -> tuple[str, ...] | None:
    """The roles of a row's cells."""
    if (lead := _lead(cells)) is None:
        return None
    times = list(takewhile(_is_time, cells[lead:]))
    ends_in_text = lead + len(times) < len(cells)
    if lead:  # a row of flags whose start is mistyped
        is_flagged = lead == 1 and not ends_in_text and _has_flags(cells)
    else:
        is_flagged = _has_flags(cells) or (len(cells) > 3 and cells[2] in ("", "0", "1"))
    if is_flagged or (not lead and len(times) > 2 and not ends_in_text):
        return "start", "end", CRACKLES, WHEEZES
    # ELAN writes a tier, a participant, the start in each chosen format, the end, a duration and the label.
    if lead > 1 and len(times) > 2 and not ends_in_text and len(times[-1]) < 3:
        times.pop()  # too short for a time of ELAN's, so the label is a number
    formats = 3 if len(times) > 5 and ":" in times[0] and ":" in times[3] else 2 if len(times) > 3 else 1
    roles = [role for role in ("start", "end", "duration") for _ in range(formats)][: len(times)]
    if lead == 1 and not ends_in_text:
        return "label", *roles
    return *["tier", *["note"] * lead][:lead], *roles, "label"


def _refuse_strange_header(path: Path, opening: Lines, *, width: int) -> None:
    for number, cells in opening:
        is_named = any(_role(cell) not in ("label", "note") for cell in cells)
        if len(cells) >= max(2, width) and (len(cells) == width or is_named):
            strange = [repr(cell) for cell in cells if _role(cell) == "label" and not is_understood(cell)]
            raise Row(path, number, {}).error(
                "is neither a row nor a header that is understood, because of "
                f"{' and '.join(strange or map(repr, cells))}. Correct the row, or name the columns "
                "start, end and label, or start, end, crackles and wheezes."
            )


def _refuse_several_recordings(path: Path, columns: Columns, rows: Lines) -> None:
    """Without ELAN's column for the participant, unknown names before the times may well be recordings'."""
    for place, (role, name) in enumerate(columns):
        values = dict.fromkeys(cells[place] for _, cells in rows if place < len(cells) and cells[place])
        is_bare = role == "tier" and not name and columns[1][0] == "start"
        names = [value for value in values if role == "file" or (is_bare and not is_understood(value))]
        if len(names) > 1:
            raise LungpressError(
                f"{path}: seems to be of several recordings, {names[0]!r} and {names[1]!r}. "
                "Give each a file of its own."
            )


def _spans(where: Row, columns: Columns, cells: list[str]) -> list[Span]:
    surplus, padded = cells[len(columns) :], cells + [""] * len(columns)
    found: dict[str, list[tuple[str, str]]] = {role: [] for role in (*_ROLES, "label")}
    for (role, name), cell in zip(columns, padded, strict=False):
        found[role].append((name, cell))
    start, end = _times(where, found)
    place, notes = f"line {where.line}", [cell for _, cell in found["note"]]
    tier, labels = " ".join(cell for _, cell in found["tier"]), found["label"]
    if found[CRACKLES]:
        if surplus and NUMBER.fullmatch(surplus[0]):
            raise where.error(
                f"has {len(cells)} values, but a row should hold: "
                f"{', '.join(name or role for role, name in columns)}. Correct or remove it."
            )
        flagged = frozenset(sound for sound in (CRACKLES, WHEEZES) if _flag(where, sound, found[sound][0][1]))
        for name, cell in labels:
            if not is_understood(name) and (NUMBER.fullmatch(cell) or cell.casefold() in _FLAGS):
                raise where.error(f"the column {name!r} is not understood. Call it notes, or remove it.")
        notes += [*surplus, tier, *(cell for name, cell in labels if not is_understood(name))]
        label = " ".join(cell for name, cell in labels if is_understood(name)).strip()
        return [Span(start, end, label, place, note=" ".join(notes), flagged=flagged)]
    if labels and columns[-1][0] != "note":  # a separator inside the label has split it
        labels[-1] = (labels[-1][0], " ".join([labels[-1][1], *surplus]).strip())
    else:
        notes += surplus
    return [
        Span(start, end, cell, place, tier=f"{tier} {name}".strip(), note=" ".join(notes))
        for name, cell in [(name, cell) for name, cell in labels if cell] or [("", "")]
    ]


def _times(where: Row, found: dict[str, list[tuple[str, str]]]) -> tuple[float, float]:
    """The first start and end. Any other, and any duration, must agree, in seconds or in milliseconds."""
    start, end = (_seconds(where, role, *found[role][0]) for role in ("start", "end"))
    for role, expected in (("start", start), ("end", end), ("duration", end - start)):
        for name, cell in found[role]:
            value = _seconds(where, role, name, cell) if cell else expected
            if min(abs(value - expected), abs(value / 1000 - expected)) > _ROUNDING_SECONDS:
                raise where.error(
                    f"{cell!r} is not the {role} of a span from {start:g} s to {end:g} s. "
                    "Correct it, or add a header that names the columns."
                )
    return start, end


def _seconds(where: Row, role: str, name: str, cell: str) -> float:
    if _CLOCK.fullmatch(cell):
        parts = reversed(cell.replace(",", ".").split(":"))
        return sum(float(part) * 60**place for place, part in enumerate(parts))
    unit = re.fullmatch(_ROLES[role], plain_name(name))
    return Row(where.path, where.line, {role: cell}).number(role) / (1000 if unit and unit["ms"] else 1)


def _flag(where: Row, sound: str, cell: str) -> bool:
    row = Row(where.path, where.line, {sound: cell})
    if not row.optional(sound):
        raise row.error(f"{sound} has no value. Write 0 or 1, in a column for each of crackles and wheezes.")
    return row.choice(sound, _FLAGS) == "1"
