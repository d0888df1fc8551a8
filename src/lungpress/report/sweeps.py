"""A sweep's runs as a table and a figure.

`rows` has a row for each run and metric: run, metric, value, and the low and high of its interval, or NaN.
"""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.figure import Figure

from lungpress.datasets.manifest import source_name
from lungpress.report.figures import COLOURS, plain, save_figure, tidy
from lungpress.report.markdown import ABSENT, interval_words, table, text, write_csv

PANELS_ACROSS = 4


class SweptRun(NamedTuple):
    summary: dict[str, Any]  # by dotted key
    settings: dict[str, Any]  # the same
    intervals: pd.DataFrame  # key, low, high

    def figure(self, pattern: str) -> dict[str, Any]:
        """`<a.b>` in the key stands for that setting."""
        key = re.sub(r"<(.+?)>", lambda match: str(self.settings.get(match[1], match[0])), pattern)
        interval = self.intervals.set_index("key").reindex([key]).iloc[0][["low", "high"]]
        return {"key": key, "value": self.summary.get(key), **interval}


def write_sweep(
    runs: Mapping[str, SweptRun],
    folder: Path,
    *,
    title: str,
    note: str,
    show: Mapping[str, str],
    footer: str = "",
) -> str:
    """Write a table and a plot of `show`, which gives each heading's key. Returns the page's text."""
    rows = pd.DataFrame(
        {"run": label, "metric": heading, **run.figure(pattern)}
        for label, run in runs.items()
        for heading, pattern in show.items()
    ).astype({"value": float, "low": float, "high": float})
    summaries = (run.summary for run in runs.values())
    names = {source_name(each["dataset.copy"], synthetic=each["dataset.synthetic"]) for each in summaries}
    write_csv(rows, folder / "table.csv", source=(source := " and ".join(sorted(names))))
    save_figure(sweep_figure(rows), folder / "plot.png", source=source)
    words = "\n\n".join(filter(None, [f"# {text(title)}, on {text(source)}", note, sweep_table(rows)]))
    ending = (
        f"Brackets and bars are 95% intervals over patients.\n\n![Each run's figures](plot.png)\n\n{footer}"
    )
    (folder / "README.md").write_text(f"{words}\n\n{ending.rstrip()}\n", encoding="utf-8")
    return words


def sweep_table(rows: pd.DataFrame) -> str:
    def cell(value: float, low: float, high: float) -> str:
        if pd.isna(value):
            return ABSENT
        size = f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.3g}"
        return size if pd.isna(low) else interval_words(value, low, high)

    cells = rows.assign(cell=list(map(cell, rows["value"], rows["low"], rows["high"])))
    wide = cells.pivot(index="run", columns="metric", values="cell").reindex(rows["run"].unique())
    return table(wide.reset_index(), {"Run": "run", **{name: name for name in rows["metric"].unique()}})


def sweep_figure(rows: pd.DataFrame) -> Figure:
    """A panel for each metric, with a line for each run."""
    runs, metrics = list(rows["run"].unique()), list(rows["metric"].unique())
    down = -(-len(metrics) // PANELS_ACROSS)
    across = -(-len(metrics) // down)
    figure = Figure(figsize=(2.5 + 3 * across, down * (1 + 0.3 * len(runs))))
    grid = figure.subplots(down, across, sharey=True, squeeze=False)
    for axes, metric in zip(grid.flat, metrics, strict=False):
        own = rows[rows["metric"] == metric]
        places = own["run"].map(runs.index)
        axes.hlines(places, own["low"], own["high"], color=COLOURS[0], alpha=0.5)
        axes.plot(own["value"], places, "o", color=COLOURS[0])
        if own["value"].max() > 100 * own["value"].min() > 0:
            axes.set_xscale("log")
        else:
            axes.locator_params(axis="x", nbins=4)
        axes.set_title(plain(metric), size=10)
        axes.grid(alpha=0.25)
        tidy(axes)
    for axes in grid.flat[len(metrics) :]:
        axes.remove()
    grid[0, 0].set_yticks(range(len(runs)), [plain(run) for run in runs])
    grid[0, 0].set_ylim(len(runs) - 0.5, -0.5)
    return figure
