"""What survives, against rate."""

from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lungpress.report.codecs import add_legend, families, finish, rate_axis
from lungpress.report.markdown import select
from lungpress.studies.survival.kept import MADE_UP, SHARES, WANTED_SHARE

FLOOR_NAMES = {
    "silence": "Silence",
    "noise": "Noise, same spectrum",
    "low_pass": "Low-pass, 400 Hz",
    "always_normal": "Always “normal”",
}


def kept_figure(kept: pd.DataFrame) -> Figure:
    """From a `kept_table`: a row of panels for each judge."""
    names = {key: name for key, name in (SHARES | MADE_UP).items() if key in set(kept["measure"])}
    judges = list(dict.fromkeys(key.split("_")[0] for key in names))
    figure = Figure(figsize=(16, 0.4 + 3.9 * len(judges)), layout="constrained")
    grid = figure.subplots(len(judges), 4, squeeze=False)
    for judge, row in zip(judges, grid, strict=True):
        measures = [key for key in names if key.startswith(judge)]
        for axes, measure in zip(row, measures, strict=False):
            _draw(axes, measure, select(kept, measure=measure))
        for axes in row[len(measures) :]:
            axes.set_visible(False)
    figure.supxlabel("Bars: 95% intervals over patients. No clinician listened.", size=9)
    add_legend(figure, *grid.flat)
    return figure


def _draw(axes: Axes, measure: str, rows: pd.DataFrame) -> None:
    coded = rows[rows["kbps"].notna()]
    for own, style in families(coded):
        axes.plot(own["kbps"], own["value"], **style, linestyle="-" if len(own) > 1 else "none")
        axes.vlines(own["kbps"], own["value_low"], own["value_high"], color=style["color"], alpha=0.45)
    for (floor, name), line in zip(FLOOR_NAMES.items(), cycle(("-", "--", ":", "-."))):
        for value in select(rows, codec=floor)["value"].dropna():
            axes.axhline(value, color="0.6", linewidth=1, linestyle=line, label=name, zorder=1)
    rate_axis(axes, coded["kbps"])
    if measure != "added_invented":
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    if measure in SHARES:
        axes.axhline(WANTED_SHARE, color="black", linewidth=0.9, label=f"{WANTED_SHARE:.0%} kept")
        axes.set_ylim(-0.03, 1.03)
        return finish(axes, SHARES[measure], "Kept" + ", by the worst detector" * ("detected" in measure))
    finish(axes, MADE_UP[measure], "Fewer is better")
