"""The diagnosis against rate, and each model's AUC."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lungpress.report.codecs import families, finish, rate_axis
from lungpress.report.figures import plain
from lungpress.report.markdown import select
from lungpress.report.names import codec_name
from lungpress.scoring.paired import OURS
from lungpress.studies.diagnosis.names import ALL_TASKS, RETRAINED, UNCOMPRESSED

_LEVELS: dict[str, dict[str, Any]] = {  # what has no rate is a level line
    UNCOMPRESSED: {"color": "black", "linestyle": "-"},
    RETRAINED: {"color": "black", "linestyle": ":"},
    "low_pass": {"color": "0.6", "linestyle": "-."},
    "noise": {"color": "0.6", "linestyle": "--"},
    "silence": {"color": "0.6", "linestyle": "-"},
}
_NOT_DRAWN = {"auc": RETRAINED, "changed": UNCOMPRESSED}  # by their making, these say nothing


def level_name(key: str) -> str:
    return "Uncompressed, retrained" if key == RETRAINED else codec_name(key)


def rate_figure(rows: pd.DataFrame) -> Figure:
    """From one model's rows of a `codec_table`: all tasks together."""
    figure = Figure(figsize=(8, 4.2))
    left, right = figure.subplots(1, 2)
    _draw(left, select(rows, task=ALL_TASKS), "auc", "How good is the diagnosis?")
    _draw(right, select(rows, task=ALL_TASKS), "changed", "How often does it change?")
    _add_legend(figure)
    return figure


def rate_figure_by_task(rows: pd.DataFrame, titles: Mapping[str, str]) -> Figure:
    figure = Figure(figsize=(8, 0.9 + 3.3 * len(titles)))
    for (left, right), (task, title) in zip(
        figure.subplots(len(titles), 2, squeeze=False), titles.items(), strict=True
    ):
        _draw(left, select(rows, task=task), "auc", plain(title))
        _draw(right, select(rows, task=task), "changed", "")
    _add_legend(figure)
    return figure


def _draw(axes: Axes, rows: pd.DataFrame, measure: str, title: str) -> None:
    coded = rows.dropna(subset="kbps")
    for own, style in families(coded):
        ours = own["family"].iloc[0] == OURS
        if not ours:
            style.update(linewidth=1.2, markersize=6.5)
        axes.plot(own["kbps"], own[measure], **style)
        if ours:
            band = own[f"{measure}_low"], own[f"{measure}_high"]
            axes.fill_between(own["kbps"], *band, color=style["color"], alpha=0.13, linewidth=0)
    for key, line in _LEVELS.items():
        for value in select(rows, codec=key)[measure] if key != _NOT_DRAWN[measure] else ():
            axes.axhline(value, label=level_name(key), linewidth=1.1, zorder=1, **line)
    rate_axis(axes, coded["kbps"])
    if measure == "changed":
        axes.set_ylim(bottom=0)
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    finish(axes, title, "AUC (0.5 is chance)" if measure == "auc" else "Answers changed")
    axes.grid(visible=False, axis="y")


def _add_legend(figure: Figure) -> None:
    """Above the panels, which then keep the whole width."""
    lines = {str(line.get_label()): line for axes in figure.axes for line in axes.get_lines()}
    figure.legend(
        lines.values(), lines.keys(), loc="outside upper center", ncols=4, frameon=False, fontsize=9
    )
