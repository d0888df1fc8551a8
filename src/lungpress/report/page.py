"""One run's report, as the studies fill it in: text, figures, tables, data plots and the summary."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lungpress.report.markdown import SYNTHETIC, table, text


@dataclass
class Page:
    """Its Markdown links to `<images>/<name>.png` for each of `figures`, and to the manual in `docs`."""

    synthetic: bool
    images: str
    docs: str
    figures: dict[str, Callable[[], Figure]] = field(default_factory=dict)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    plots: dict[str, pd.DataFrame] = field(default_factory=dict)  # points, each in a `panel` and on a `line`
    summary: dict[str, Any] = field(default_factory=dict)  # nested; a figure that is not known has no key
    intervals: list[tuple[str, float, float]] = field(default_factory=list)  # 95%, by dotted key
    headlines: list[tuple[str, str, str]] = field(default_factory=list)  # what, ours, what stands beside it
    brief: dict[str, Any] = field(default_factory=dict)  # the few figures that fit one line of a terminal
    listening: str = ""  # HTML

    def heading(self, title: str) -> str:
        return f"## {title}" + SYNTHETIC * self.synthetic

    def link(self, words: str, page: str) -> str:
        return f"[{words}]({self.docs}/{page})"

    def figure(
        self, name: str, caption: str, draw: Callable[..., Figure], *arguments: Any, folder: str = ""
    ) -> str:
        name = folder + "".join(letter if letter.isalnum() else "_" for letter in name)
        self.figures[name] = partial(draw, *arguments)
        return f"![{caption}]({self.images}/{name}.png)"

    def plot(self, name: str, rows: pd.DataFrame | None, *, columns: Sequence[str], needs: str = "") -> None:
        """Without rows, the plot says what it `needs`. DVC takes an absent or empty file for a fault."""
        if rows is None or rows.empty:
            rows = pd.DataFrame([{"panel": f"Empty: it needs {needs}"}])
        self.plots[name] = rows.reindex(columns=["panel", *columns])

    def record(self, *key: str, value: float, interval: tuple[float, float] | None = None) -> None:
        """Put a rounded figure in the summary."""
        branch = self.summary
        for name in key[:-1]:
            branch = branch.setdefault(name, {})
        branch[key[-1]] = value
        if interval:
            self.intervals.append((".".join(key), *interval))

    def markdown(self, sections: Iterable[Iterable[str]], *, notes: Iterable[str]) -> str:
        """The first section opens the page. The headline figures follow it, and the notes end it."""
        opening, *others = map(list, sections)
        headlines = pd.DataFrame(self.headlines, columns=(names := ["Figure", "Ours", "Beside it"]))
        blocks = opening
        if self.headlines:
            blocks += [self.heading("Headline figures"), table(headlines, {name: name for name in names})]
        blocks += [block for section in others for block in section]
        if lines := [f"- {text(note)}" for note in dict.fromkeys(notes)]:
            blocks += [self.heading("What was skipped or left out"), "\n".join(lines)]
        return "\n\n".join(blocks) + "\n"
