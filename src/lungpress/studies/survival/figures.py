"""What survives, against rate."""

from collections.abc import Sequence
from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lungpress.report.bench import on_all
from lungpress.report.codecs import add_legend, families, finish, rate_axis
from lungpress.report.markdown import select
from lungpress.report.names import FLOORS
from lungpress.studies.survival.kept import MADE_UP, MANY_ALARMS, SHARES
from lungpress.studies.survival.keys import UNCOMPRESSED
from lungpress.studies.survival.rates import WANTED_SHARE


def leading_measures(kept: pd.DataFrame) -> list[str]:
    """Real sounds and runs, if there are such."""
    known = set(kept.dropna(subset="value")["measure"])
    return [key for key in ("detected_crackle", "run_fine", *SHARES) if key in known][:2]


def kept_figure(kept: pd.DataFrame, measures: Sequence[str]) -> Figure:
    """From a `kept_table`. Codecs that were judged on a few recordings are left to the tables."""
    measures = [key for key in measures if key in set(kept["measure"])]
    columns = 3 if len(measures) > 2 else 2
    rows = max(1, -(-len(measures) // columns))
    figure = Figure(figsize=(12, 3.1 * rows) if columns == 3 else (8.6, 4), layout="constrained")
    grid = figure.subplots(rows, columns, squeeze=False).ravel()
    for axes, measure in zip(grid, measures, strict=False):
        own = select(kept, measure=measure)
        _draw(axes, measure, own := own[on_all(own)])
        alarmed = select(kept, measure=f"{measure}_alarms").loc[
            lambda rows: rows["value"] >= MANY_ALARMS, "codec"
        ]
        if len(own := own[own["codec"].isin(alarmed) & own["kbps"].notna()]):
            label = f"{MANY_ALARMS:.0%} false alarms or more"
            axes.plot(own["kbps"], own["value"], "ko", markersize=11, fillstyle="none", label=label, zorder=6)
    for axes in grid[len(measures) :]:
        axes.set_visible(False)
    add_legend(figure, *grid)
    return figure


def _draw(axes: Axes, measure: str, rows: pd.DataFrame) -> None:
    coded = rows[rows["kbps"].notna()]
    for own, style in families(coded):
        style |= {"markersize": 6, "linestyle": "-" if len(own) > 1 else "none"}
        axes.plot(own["kbps"], own["value"], **style)
        axes.vlines(own["kbps"], own["value_low"], own["value_high"], color=style["color"], alpha=0.35)
    floors = (key for key in FLOORS if key != UNCOMPRESSED)
    for floor, line in zip(floors, cycle(("-", "--", ":", "-."))):
        for value in select(rows, codec=floor)["value"].dropna():
            axes.axhline(value, color="0.6", linewidth=1, linestyle=line, label=FLOORS[floor], zorder=1)
    if len(coded):
        rate_axis(axes, coded["kbps"])
        axes.set_xlabel(axes.get_xlabel().removeprefix("Whole file, "))
    if measure != "added_invented":
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    if measure in SHARES:
        axes.axhline(WANTED_SHARE, color="black", linewidth=0.9, label=f"{WANTED_SHARE:.0%} kept")
        axes.set_ylim(-0.03, 1.03)
        return finish(axes, SHARES[measure], "Kept" + ", by the worst detector" * ("detected" in measure))
    finish(axes, MADE_UP[measure], "Fewer is better")
