"""One run's report, as the studies fill it in: answers, figures, tables, data plots and the summary."""

import math
from collections.abc import Callable, Iterable, Sequence
from copy import copy, deepcopy
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.figure import Figure

from lungpress.report.markdown import SYNTHETIC, Columns, MarkdownTable, table, text
from lungpress.report.names import codec_name
from lungpress.report.terms import Term


class Image(str):
    """A figure's Markdown, which keeps its name and its caption."""

    name: str
    caption: str


class Answer(NamedTuple):
    """Plain text. `section` is the position in `Page.sections` of the details."""

    question: str
    answer: str
    catch: str
    figure: str
    priority: int
    section: int


@dataclass
class Page:
    """Its Markdown links to `<images>/<name>.png` for each of `figures`, and to the manual in `docs`."""

    synthetic: bool
    images: str
    docs: str
    published: bool = False  # it goes into git, so it shows no whole recording
    other_sources: list[str] = field(default_factory=list)  # data sets shown beside the run's own
    sections: list[list[str]] = field(default_factory=list)  # blocks of Markdown
    answers: list[Answer] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)  # beyond the glossary's
    figures: dict[str, Callable[[], Figure]] = field(default_factory=dict)
    printed: dict[str, MarkdownTable] = field(default_factory=dict)  # the tables that have a name
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)  # for CSV files
    plots: dict[str, pd.DataFrame] = field(default_factory=dict)  # points, each in a `panel` and on a `line`
    summary: dict[str, Any] = field(default_factory=dict)  # nested; a figure that is not known has no key
    intervals: list[tuple[str, float, float]] = field(default_factory=list)  # 95%, by dotted key
    brief: dict[str, Any] = field(default_factory=dict)  # the few figures that fit one line of a terminal

    def add(self, write: Callable[["Page"], Iterable[str]]) -> None:
        """Add the section that `write` yields. If it raises, the page stays as it was."""
        draft = copy(self)
        vars(draft).update({name: copy(value) for name, value in vars(self).items()})
        draft.summary = deepcopy(self.summary)
        draft.sections.append(list(write(draft)))
        vars(self).update(vars(draft))

    def heading(self, title: str) -> str:
        return f"## {title}" + SYNTHETIC * self.synthetic

    def link(self, words: str, page: str) -> str:
        return f"[{words}]({self.docs}/{page})"

    def answer(self, question: str, answer: str, *, catch: str, figure: str, priority: int) -> None:
        """Answer a question in a sentence, with what `figure` gave. The lowest priorities open the page."""
        self.answers.append(Answer(question, answer, catch, figure, priority, len(self.sections)))

    def define(self, term: str, meaning: str) -> None:
        """Have a term explained where it first stands."""
        self.terms.append(Term(term[0].upper() + term[1:], meaning))

    def figure(
        self, name: str, caption: str, draw: Callable[..., Figure], *arguments: Any, folder: str = ""
    ) -> Image:
        """`draw(*arguments)` is called later. The `caption` is plain text, and stands under the plot."""
        name = folder + _file_name(name)
        self.figures[name] = partial(draw, *arguments)
        caption += "." * (not caption.endswith("."))
        words = name.rpartition("/")[2].replace("_", " ")
        image = Image(f"![Plot: {words}]({self.images}/{name}.png)\n\n*{text(caption)}*")
        image.name, image.caption = name, caption
        return image

    def table(self, name: str, title: str, rows: pd.DataFrame, columns: Columns) -> MarkdownTable:
        """A table with a title, which can be exported under its name."""
        made = self.printed[_file_name(name)] = table(rows, columns, title=title)
        return made

    def plot(self, name: str, rows: pd.DataFrame | None, *, columns: Sequence[str], needs: str = "") -> None:
        """Without rows, the plot says what it `needs`. DVC takes an absent or empty file for a fault."""
        if rows is None or rows.empty:
            rows = pd.DataFrame([{"panel": f"Empty: it needs {needs}"}])
        elif "line" in rows:
            rows = rows.assign(line=rows["line"].map(codec_name))
        self.plots[name] = rows.reindex(columns=["panel", *columns])

    def record(self, *key: str, value: float, interval: tuple[float, float] | None = None) -> None:
        """Put a rounded figure in the summary."""
        branch = self.summary
        for name in key[:-1]:
            branch = branch.setdefault(name, {})
        branch[key[-1]] = value
        if interval and not math.isnan(interval[0]):
            self.intervals.append((".".join(key), *interval))


def _file_name(name: str) -> str:
    return "".join(letter if letter.isalnum() else "_" for letter in name)
