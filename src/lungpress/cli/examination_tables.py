"""The rows of `lungpress examine` as a summary for the terminal, and as CSV."""

import csv
import io
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import PurePath
from typing import Any

from lungpress.cli.terminal import aligned, as_text

Row = dict[str, Any]  # one of `files` in the JSON
SOUNDS = ("crackles", "wheezes")
MAX_TAGS_WIDTH, MAX_SHARED_TAGS_WIDTH, MAX_NAMES = 40, 100, 6
_COLUMNS = [
    *("file", "seconds", "usable", "reasons", "breaths_per_minute", "breaths"),
    *(f"{sound}_{field}" for sound in SOUNDS for field in ("found", "chance", "breaths")),
    *("set_aside_seconds", "notices", "error"),
]


def summary(files: Sequence[Row], *, synthetic: bool) -> Iterator[str]:
    """A row for each recording. What they share is said once: their folder, tags, reasons and notices."""
    if not (examined := [each for each in files if "error" not in each]):
        return
    parents = zip(*(PurePath(each["file"]).parent.parts for each in files), strict=False)
    folder = PurePath(*(parts[0] for parts in takewhile(lambda parts: len(set(parts)) == 1, parents)))
    names = {each["file"]: str(PurePath(each["file"]).relative_to(folder)) for each in files}
    shared = {
        name: value
        for name, value in examined[0]["tags"].items()
        if all(each["tags"].get(name) == value for each in examined)
    }
    heading = [
        str(folder) * bool(folder.parts),
        _tags(shared, MAX_SHARED_TAGS_WIDTH),
        "(synthetic recordings)" * synthetic,
    ]
    yield from ["  ".join(filter(None, heading))] * any(heading)
    table = [["file", "usable", "breaths/min", "crackles (chance)", "wheezes (chance)", "tags"]]
    for each in files:
        own = {name: value for name, value in each.get("tags", {}).items() if name not in shared}
        table.append([as_text(names[each["file"]]), *_cells(each), _tags(own, MAX_TAGS_WIDTH)])
    yield from aligned(table if any(row[-1] for row in table[1:]) else [row[:-1] for row in table])

    said = defaultdict(list)
    for key in ("reasons", "notices"):
        for each in examined:
            for sentence in each[key]:
                said[sentence].append(names[each["file"]])
    yield from [""] * bool(said or len(files) > 1)
    for sentence, whose in said.items():
        more = f" and {len(whose) - MAX_NAMES} more" * (len(whose) > MAX_NAMES)
        yield f"{', '.join(whose[:MAX_NAMES])}{more}: {sentence}"
    if len(files) > 1:
        usable = sum(each["usable"] for each in examined)
        counts = [
            f"{sound} in {sum(each[sound]['found'] for each in examined) or 'none'}" for sound in SOUNDS
        ]
        yield (
            f"{usable} of {len(files)} recordings are usable" + f": {', '.join(counts)}" * bool(usable) + "."
        )


def _cells(row: Row) -> list[str]:
    if not row.get("usable"):
        return ["unreadable" if "error" in row else "record again", "-", "-", "-"]
    cells = ["yes", "unsure" if row["breaths_per_minute"] is None else f"{row['breaths_per_minute']:.0f}"]
    for finding in (row[sound] for sound in SOUNDS):
        words = "not found"
        if finding["found"]:
            words = f"in {finding['breaths']} of {len(row['breaths'])} breaths"
        elif finding["chance"] >= 0.5 and finding["breaths"] < 2:
            words = "in 1 breath only" if finding["breaths"] else "likely, but unmarked"
        cells.append(f"{words} ({finding['chance']:.2f})")
    return cells


def _tags(tags: dict[str, str], width: int) -> str:
    """The shortest come first, so that a recorder's long notes do not hide a site."""
    text = as_text(", ".join(sorted((f"{name}={value}" for name, value in tags.items()), key=len)))
    return text if len(text) <= width else text[: width - 1] + "…"


def as_csv(files: Sequence[Row]) -> bytes:
    """UTF-8, with a column `tag:NAME` for each tag. What is not known is empty."""
    tags = sorted({name for each in files for name in each.get("tags", ())})
    text = io.StringIO()
    writer = csv.DictWriter(
        text, [*_COLUMNS, *(f"tag:{name}" for name in tags)], quoting=csv.QUOTE_NONNUMERIC
    )
    writer.writeheader()
    for each in files:
        writer.writerow({name: _inert(value) for name, value in _flat(each).items()})
    return text.getvalue().encode(errors="backslashreplace")


def _flat(row: Row) -> Row:
    if "error" in row:
        return row
    flat = {name: row[name] for name in ("file", "seconds", "usable", "breaths_per_minute")}
    flat |= {name: " ".join(row[name]) for name in ("reasons", "notices")}
    flat |= {f"tag:{name}": value for name, value in row["tags"].items()}
    flat |= {f"{sound}_found": row[sound]["found"] for sound in SOUNDS}
    if row["usable"]:
        flat["breaths"] = len(row["breaths"])
        flat |= {f"{sound}_{name}": row[sound][name] for sound in SOUNDS for name in ("chance", "breaths")}
    aside = sum(each["end_seconds"] - each["start_seconds"] for each in row["set_aside"])
    return flat | {"set_aside_seconds": round(aside, 3)}


def _inert(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets a leading quote."""
    if isinstance(cell, bool):
        return str(cell).lower()
    if not isinstance(cell, str):
        return cell
    is_formula = unicodedata.normalize("NFKC", cell).lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula or cell.startswith(("\t", "\r")) else cell
