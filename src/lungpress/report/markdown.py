"""Tables as Markdown and CSV, in which names stay text."""

import math
import re
from collections.abc import Callable, Mapping
from pathlib import Path

import pandas as pd

from lungpress.report.names import codec_name

ABSENT = "–"
SYNTHETIC = " (synthetic data)"  # ends a heading
_CODECS = ("codec", "family", "peer")
_FIGURE = re.compile(r"(?:[-+–±\d.,%()/ ]|to|of|never)+")

Form = str | Callable[[float], str]
Columns = Mapping[str, str | tuple[str, Form]]


def select(rows: pd.DataFrame, **keys: str) -> pd.DataFrame:
    """The rows whose columns have these values."""
    for column, value in keys.items():
        rows = rows[rows[column] == value]
    return rows


def text(value: object) -> str:
    """Escape what Markdown would act on. An underscore inside a word is harmless."""
    return re.sub(r"([\\`*\[\]<>|$~&]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", " ".join(str(value).split()))


def number(value: float, form: Form = ".2f") -> str:
    if pd.isna(value):
        return ABSENT
    return form(value) if callable(form) else format(value, form)


def interval_words(value: float, low: float, high: float, form: str = ".2f") -> str:
    """Like "0.91 (0.85–0.96)". A figure from too few patients has no bounds, and stands alone.

    So does one that every draw of patients repeats: bounds of no width would claim that it is certain.
    """
    if pd.isna(value) or pd.isna(low) or pd.isna(high) or math.isclose(low, high, abs_tol=1e-12):
        return number(value, form)
    between = " to " if "+" in form or low < 0 else "–"
    return f"{value:{form}} ({low:{form}}{between}{high:{form}})"


def with_interval(rows: pd.DataFrame, value: str, low: str, high: str, form: str = ".2f") -> list[str]:
    """The `interval_words` of three columns."""
    return [interval_words(v, a, b, form) for v, a, b in zip(rows[value], rows[low], rows[high], strict=True)]


def interval_cells(rows: pd.DataFrame, column: str, form: str) -> list[str]:
    """The same, for a column that has a `_low` and a `_high`."""
    return with_interval(rows, column, f"{column}_low", f"{column}_high", form)


class MarkdownTable(str):
    """A table's Markdown, which keeps its plain cells for the other formats."""

    caption: str
    headings: list[str]
    rows: list[tuple[str, ...]]
    numeric: list[bool]  # for each column


def table(rows: pd.DataFrame, columns: Columns, *, title: str = "") -> MarkdownTable:
    """`columns` maps each heading to a column of text, or to a column of numbers and their format.

    The keys in a column named codec, family or peer become the codecs' names.
    """
    cells = [_cells(rows, column) for column in columns.values()]
    numeric = [
        not isinstance(column, str) or (column not in _CODECS and all(map(_FIGURE.fullmatch, own)))
        for column, own in zip(columns.values(), cells, strict=True)
    ]
    body = list(zip(*cells, strict=True))
    rules = ["--:" if each else "---" for each in numeric]
    lines = [map(text, columns), rules, *(map(text, row) for row in body)]
    made = MarkdownTable("\n".join(f"| {' | '.join(line)} |" for line in lines))
    made.caption, made.headings, made.rows, made.numeric = title, list(columns), body, numeric
    return made


def as_columns(made: MarkdownTable) -> str:
    """For a terminal."""
    lines = [made.headings, *made.rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    forms = [f"{'>' if right else '<'}{width}" for right, width in zip(made.numeric, widths, strict=True)]
    return "\n".join("  ".join(map(format, line, forms)).rstrip() for line in lines)


def _cells(rows: pd.DataFrame, column: str | tuple[str, Form]) -> list[str]:
    if not isinstance(column, str):
        return [number(value, column[1]) for value in rows[column[0]]]
    words = codec_name if column in _CODECS else str
    return [ABSENT if pd.isna(value) else words(value) for value in rows[column]]


def write_csv(rows: pd.DataFrame, path: Path, *, source: str) -> None:
    """Each row names its `source`. Text that a spreadsheet would run as a formula gets a leading quote."""
    rows = rows.assign(source=source).map(
        lambda cell: f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")) else cell
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    rows.to_csv(path, index=False, float_format="%.6g")
