"""Read small tables as people and spreadsheets save them."""

import csv
import io
import math
import re
import unicodedata
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lungpress.base.errors import LungpressError
from lungpress.datasets.text import MAX_TABLE_BYTES, decode, read_limited

MAX_ROWS, MAX_CELLS = 2**20, 10_000_000  # a spreadsheet holds no more rows
MISSING = frozenset({"", "na", "n/a", "nan", "null", "-", "#n/a"})
_DELIMITERS = "\t;|, "
NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_REMARKS = frozenset({"", "id", "index", "number", "no", "n", "note", "notes", "comment", "comments"})

Lines = list[tuple[int, list[str]]]


@dataclass(frozen=True)
class Row:
    """One row's cells by column name, and where it came from."""

    path: Path
    line: int
    cells: dict[str, str]

    def error(self, problem: str) -> LungpressError:
        return LungpressError(f"{self.path}, line {self.line}: {problem}")

    def optional(self, column: str) -> str:
        """The cell, or "" where it is absent or marked as missing."""
        cell = self.cells.get(column, "")
        return "" if cell.casefold() in MISSING else cell

    def text(self, column: str) -> str:
        if not self.optional(column):
            raise self.error(f"{column} has no value. Fill it in, or remove the row.")
        return self.cells[column]

    def number(self, column: str, *, required: bool = True) -> float:
        """A number with a decimal point or comma; NaN where an optional one is missing."""
        cell = self.text(column) if required else self.optional(column)
        if not cell:
            return math.nan
        if not NUMBER.fullmatch(cell) or not math.isfinite(value := float(cell.replace(",", "."))):
            raise self.error(f"{column} is {cell!r}, which is not a number. Write it like 12.5.")
        return value

    def choice(self, column: str, spellings: dict[str, str]) -> str:
        """The value that `spellings` gives for the cell in any letter case; "" where it is missing."""
        cell = self.optional(column)
        if cell and cell.casefold() not in spellings:
            raise self.error(f"{column} is {cell!r}. Write one of: {', '.join(spellings)}.")
        return spellings.get(cell.casefold(), "")


def read_numbered_table(
    path: Path, columns: Sequence[str], *, required: int | None = None, aliases: dict[str, str] | None = None
) -> list[Row]:
    """Read a table of numbered things, with `columns` in that order unless a header gives another.

    A title is passed over, and so are further columns of text.
    """
    least = len(columns) if required is None else required
    known = {plain_name(column): column for column in columns} | (aliases or {})

    def body(lines: Lines) -> int:
        for index, (_, cells) in enumerate(lines):
            if starts_data(cells):
                return index
            if sum(plain_name(cell) in known for cell in cells) >= max(2, least):
                return index + 1
        return len(lines)

    def rows_split_well(lines: Lines) -> tuple[int, int, int]:
        rows = [cells for _, cells in lines[body(lines) :] if len(cells) >= max(2, least)]
        numbers = sum(bool(NUMBER.fullmatch(cell)) for cells in rows for cell in cells[: len(columns)])
        return len(rows), sum(len(cells) <= len(columns) for cells in rows), numbers

    lines = read_lines(path, rank=rows_split_well)
    opening, rows = lines[: body(lines)], lines[body(lines) :]
    if not rows:
        raise LungpressError(f"{path}: has no rows. Each row should hold: {', '.join(columns)}.")
    names = _column_names(path, opening, rows, known, columns[:least]) or columns
    for number, cells in rows:
        if len(cells) < least:
            raise Row(path, number, {}).error(
                f"{names[len(cells)]} has no value. Fill it in, or remove the row."
            )
        if any(map(NUMBER.fullmatch, cells[len(names) : len(names) + 1])):
            raise Row(path, number, {}).error(
                f"has {len(cells)} values, but a row should hold: {', '.join(names)}. Correct or remove it."
            )
    return [Row(path, number, dict(zip(names, cells, strict=False))) for number, cells in rows]


def _column_names(
    path: Path, opening: Lines, rows: Lines, known: dict[str, str], required: Sequence[str]
) -> list[str] | None:
    """What the header says, or None if the lines before the rows are only a title."""
    width = min(len(cells) for _, cells in rows)
    headers = [
        (number, cells)
        for number, cells in opening
        if len(cells) >= max(2, width)
        and (len(cells) == width or any(plain_name(cell) in known for cell in cells))
    ]
    if not headers:
        return None
    number, cells = headers[-1]
    names, where = [known.get(plain_name(cell), "") for cell in cells], Row(path, number, {})
    meant = [name for name in names if name]
    is_whole = set(required) <= set(meant)

    def is_harmless(place: int) -> bool:
        values = (row[place] for _, row in rows if place < len(row))
        return is_whole and (plain_name(cells[place]) in _REMARKS or not any(map(NUMBER.fullmatch, values)))

    if strange := [
        repr(cell) for place, cell in enumerate(cells) if not names[place] and not is_harmless(place)
    ]:
        raise where.error(
            f"is neither a row nor a header that is understood, because of {' and '.join(strange)}. "
            f"Correct the row, or name the columns {', '.join(required)}."
        )
    if not is_whole or len(set(meant)) < len(meant):
        raise where.error(f"this header must name each of {', '.join(required)} once. Correct it.")
    return [name or cell for name, cell in zip(names, cells, strict=True)]


def plain_name(name: str) -> str:
    """A column's name in lower case, with spaces between its words."""
    return re.sub(r"[\W_]+", " ", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name).casefold()).strip()


def read_named_table(
    path: Path, *, required: Sequence[str], aliases: dict[str, str], notes: list[str] | None = None
) -> list[Row]:
    """Read a table whose header names its columns, in any order and letter case, perhaps under a title."""

    def names(cells: list[str]) -> list[str]:
        plain = (re.sub(r"[\W_]+", " ", cell.casefold()).strip() for cell in cells)
        return [aliases.get(name, name) for name in plain]

    def header_index(lines: Lines) -> int | None:
        return next((i for i, (_, cells) in enumerate(lines) if set(required) <= set(names(cells))), None)

    lines = read_lines(path, rank=lambda lines: header_index(lines) is not None, notes=notes, trim=False)
    index = header_index(lines)
    if index is None:
        raise LungpressError(f"{path}: no row names the columns {', '.join(required)}. Add such a header.")
    header = names(lines[index][1])
    for name in {*required, *aliases.values()}:
        if header.count(name) > 1:
            raise Row(path, lines[index][0], {}).error(f"two columns mean {name!r}. Rename or remove one.")
    for number, cells in lines[index + 1 :]:
        if any(cells[len(header) :]):
            raise Row(path, number, {}).error(
                f"has {len(cells)} values under {len(header)} column names. "
                "Put values that contain the separator in double quotes."
            )
    return [Row(path, number, dict(zip(header, cells, strict=False))) for number, cells in lines[index + 1 :]]


def starts_data(cells: list[str]) -> bool:
    """A mistyped first row must be reported, not taken for a title, so its other numbers count."""
    numbers = [bool(NUMBER.fullmatch(cell)) for cell in cells]
    if cells[0][:1].isdigit() or numbers[0] or sum(numbers) > 1:
        return True
    return any(letter.isdigit() for letter in cells[0]) and " " not in cells[0] and len(cells) > 1


def read_lines(
    path: Path, *, rank: Callable[[Lines], Any], notes: list[str] | None = None, trim: bool = True
) -> Lines:
    """The rows that are not empty, split at whichever separator `rank` likes best."""
    data = read_limited(path)
    if data.startswith(b"PK\x03\x04"):
        return _tidy(_sheet_lines(path, data), trim)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise LungpressError(f"{path}: is an old Excel file. Save it as .xlsx or CSV.")
    text = decode(path, data, notes)
    rows = max(text.count("\n"), text.count("\r"))
    _refuse_size(path, rows=rows, cells=max(map(text.count, _DELIMITERS)))
    return max((_tidy(_split(path, text, delimiter), trim) for delimiter in _DELIMITERS), key=rank)


def _refuse_size(path: Path, *, rows: int, cells: int) -> None:
    if rows > MAX_ROWS or cells > MAX_CELLS:
        raise LungpressError(
            f"{path}: has over {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. Remove those that are not needed."
        )


def _split(path: Path, text: str, delimiter: str) -> Lines:
    if delimiter == " ":
        text = re.sub(r"(?m)^ +", "", text.replace("\t", " "))
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    try:
        return [(reader.line_num, cells) for cells in reader]
    except csv.Error as error:
        raise LungpressError(
            f"{path}, line {reader.line_num}: {error}. Look for an unclosed quote."
        ) from error


def _sheet_lines(path: Path, data: bytes) -> Lines:
    import openpyxl  # slow to import, and rarely needed

    lines: Lines = []
    cells = 0
    try:
        entries = zipfile.ZipFile(io.BytesIO(data)).infolist()
        if sum(entry.file_size for entry in entries) > 8 * MAX_TABLE_BYTES:
            raise LungpressError(f"{path}: the workbook is too large. Save its first sheet as CSV.")
        sheet = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets[0]
        sheet.reset_dimensions()  # some programs write a wrong extent
        for number, row in enumerate(sheet.iter_rows(values_only=True), start=1):
            if any(value is not None for value in row):  # a styled column makes a million empty rows
                lines.append((number, ["" if value is None else str(value) for value in row]))
            _refuse_size(path, rows=len(lines), cells=(cells := cells + max(len(row), 1)))
    except LungpressError:
        raise
    except (zipfile.BadZipFile, OSError, LookupError, ValueError, SyntaxError) as error:
        raise LungpressError(
            f"{path}: is not a readable .xlsx file ({error}). Save it again, or as CSV."
        ) from error
    return lines


def _tidy(lines: Lines, trim: bool) -> Lines:
    """Strip cells and drop empty rows. `trim` drops the empty cells that end a row."""
    tidy = []
    for number, raw in lines:
        cells = [unicodedata.normalize("NFC", cell.strip()) for cell in raw]
        while trim and cells and not cells[-1]:
            cells.pop()
        if any(cells):
            tidy.append((number, cells))
    return tidy
