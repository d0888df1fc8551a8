"""Tables as Markdown and CSV, in which names stay text."""

import re
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

ABSENT = "–"
SYNTHETIC = " (synthetic data)"  # ends a heading


def select(rows: pd.DataFrame, **keys: str) -> pd.DataFrame:
    """The rows whose columns have these values."""
    for column, value in keys.items():
        rows = rows[rows[column] == value]
    return rows


def text(value: object) -> str:
    """Escape what Markdown would act on. An underscore inside a word is harmless."""
    return re.sub(r"([\\`*\[\]<>|$~&]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", " ".join(str(value).split()))


def number(value: float, form: str = ".2f") -> str:
    return ABSENT if pd.isna(value) else format(value, form)


def with_interval(rows: pd.DataFrame, value: str, low: str, high: str, form: str = ".2f") -> list[str]:
    """Cells like "0.91 (0.85–0.96)"."""
    cells = zip(rows[value], rows[low], rows[high], strict=True)
    return [ABSENT if pd.isna(v) else f"{v:{form}} ({a:{form}}–{b:{form}})" for v, a, b in cells]


def interval_cells(rows: pd.DataFrame, column: str, form: str) -> list[str]:
    """The same, for a column that has a `_low` and a `_high`."""
    return with_interval(rows, column, f"{column}_low", f"{column}_high", form)


def table(rows: pd.DataFrame, columns: Mapping[str, str | tuple[str, str]]) -> str:
    """`columns` maps each heading to a column of text, or to a column of numbers and their format."""
    cells, rules = [], []
    for column in columns.values():
        if isinstance(column, str):
            cells.append([ABSENT if pd.isna(value) else text(value) for value in rows[column]])
        else:
            cells.append([number(value, column[1]) for value in rows[column[0]]])
        rules.append("---" if isinstance(column, str) else "--:")
    lines = [map(text, columns), rules, *zip(*cells, strict=True)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def write_csv(rows: pd.DataFrame, path: Path, *, source: str) -> None:
    """Each row names its `source`. Text that a spreadsheet would run as a formula gets a leading quote."""
    rows = rows.assign(source=source).map(
        lambda cell: f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")) else cell
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    rows.to_csv(path, index=False, float_format="%.6g")
