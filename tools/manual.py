"""Write the published results' figures into the manual: python -m tools.manual.

A figure in a sentence is a link to its table, whose title gives the column and the row:

    [0.95](results/icbhi-filtered/tables/disease.csv "auc: task=two_class, model=default_model")

A table of figures follows a comment that gives the columns. The first one is the row's name, in backticks:

    <!-- results/icbhi-unfiltered/tables/codecs.csv: codec, kbps, snr_db -->

Each figure keeps the decimals and the per cent sign that it was written with. An empty one, which is a rate
that no trial reached, reads "never". A column whose name ends in `_words` is copied as it is.
"""

import math
import re
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.datasets.manifest import read_csv
from stages.common import run

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]


def refreshed(page: Path) -> str:
    def link(match: re.Match[str]) -> str:
        old, target, name, column, row = match.groups()
        keys = dict(each.split("=") for each in row.split(", "))
        return f"[{_figure(page.parent / name, column, keys, like=old)}]({target})"

    def table(match: re.Match[str]) -> str:
        head, name, columns, body = match.groups()
        return head + "".join(
            _row(line, page.parent / name, *columns.split(", ")) for line in body.splitlines()
        )

    text = re.sub(
        r'\[(never|[-\d.,%]+)\]\(((\S+\.csv) "(\w+): (.*?)")\)', link, page.read_text(encoding="utf-8")
    )
    return re.sub(r"(<!-- (\S+\.csv): (.*) -->\n\n.*\n.*\n)((?:\|.*\n)+)", table, text)


def _row(line: str, path: Path, key: str, *columns: str) -> str:
    cells, keys = line.strip("| ").split(" | "), {key: line.split("`")[1]}
    olds = zip(columns, cells[-len(columns) :], strict=True)
    cells[-len(columns) :] = [_figure(path, column, keys, like=old) for column, old in olds]
    return f"| {' | '.join(cells)} |\n"


def _figure(path: Path, column: str, keys: dict[str, str], *, like: str) -> str:
    rows = read_csv(path, text=[*keys, *[column] * column.endswith("_words")])
    rows = rows[(rows[list(keys)] == list(keys.values())).all(axis=1)]
    if len(rows) != 1:
        raise LungpressError(f"{path}: has {len(rows)} rows with {keys}. Name exactly one in the manual.")
    if isinstance(value := rows[column].item(), str):
        return value
    if math.isnan(value):
        return "never"
    decimals = 1 if like == "never" else len(like.rstrip("%").partition(".")[2])
    return format(value, f",.{decimals}{'%' if like.endswith('%') else 'f'}")


def main() -> None:
    for page in PAGES:
        if (text := refreshed(page)) != page.read_text(encoding="utf-8"):
            page.write_text(text, encoding="utf-8")
            print(f"{page.relative_to(ROOT)}: figures changed. Check that the words around them still hold.")


if __name__ == "__main__":
    run(main)
