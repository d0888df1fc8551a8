"""A table's optional columns. No model reads them, so a cell that is unclear is told of and left empty."""

import math
import re
from collections import defaultdict

from lungpress.datasets.manifest import SEXES, SIDES, listing
from lungpress.datasets.tables import Row

_AGE = re.compile(r"(?P<over>[>≥]=?)? ?(?P<number>\d+(?:[.,]\d*)?) ?(?P<plus>\+)? ?(?P<unit>[a-z]*)\.?")
_YEARS = {
    **dict.fromkeys(("", "y", "yo", "yr", "yrs", "year", "years"), 1),
    **dict.fromkeys(("mo", "month", "months"), 1 / 12),
    **dict.fromkeys(("wk", "week", "weeks"), 7 / 365),
    **dict.fromkeys(("day", "days"), 1 / 365),
}
_CHOICES = {"sex": SEXES | {"other": "X", "x": "X", "unknown": ""}, "side": SIDES | {"training": "train"}}
_ADVICE = {"age": "a number of years", "sex": "F, M or X", "side": "train or test"}
_OLDEST = 130


class Details:
    def __init__(self) -> None:
        self._doubts: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)

    def age(self, row: Row) -> float:
        if not (cell := row.optional("age")):
            return math.nan
        found = _AGE.fullmatch(cell.casefold())
        years = (
            float(found["number"].replace(",", ".")) * _YEARS.get(found["unit"], math.nan)
            if found
            else math.nan
        )
        if not found or not years <= _OLDEST:
            self._doubts["age", "unknown"][repr(cell)] = None
            return math.nan
        if found["over"] or found["plus"]:
            self._doubts["age", "its lower bound"][repr(cell)] = None
        return years

    def choice(self, row: Row, column: str) -> str:
        if (cell := row.optional(column)) and cell.casefold() not in _CHOICES[column]:
            self._doubts[column, "unknown"][repr(cell)] = None
        return _CHOICES[column].get(cell.casefold(), "")

    def notes(self) -> list[str]:
        return [
            f"In the column {column}, {listing(cells)} is read as {meaning}. "
            f"It should hold {_ADVICE[column]}."
            for (column, meaning), cells in self._doubts.items()
        ]
