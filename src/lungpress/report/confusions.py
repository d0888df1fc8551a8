"""Confusion matrices, as a figure and as the points of a data plot."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lungpress.base.arrays import Array
from lungpress.report.figures import plain

CELL_COLUMNS = ["truth", "answer", "count", "share"]
HOW_TO_READ = "A row is a true class. Each cell gives its share of that row, and its count in brackets."
_ACROSS = 4
Matrices = Mapping[str, Array]  # by title: counts, with a row for each true class


def confusion_cells(matrices: Matrices, classes: Sequence[str]) -> pd.DataFrame:
    """A row for each `panel` and cell. Its `share` is of the true class."""
    cells = [
        (title, classes[row], classes[column], count, count / max(counts[row].sum(), 1e-9))
        for title, counts in matrices.items()
        for (row, column), count in np.ndenumerate(counts)
    ]
    return pd.DataFrame(cells, columns=["panel", *CELL_COLUMNS])


def cell_words(share: float, count: float) -> str:
    """A count may be a mean over repeats. Neither it nor its share is rounded to a zero that it is not."""
    percent = "<1%" if 0 < share <= 0.005 else f"{share:.0%}"
    whole = count >= 10 or count % 1 == 0
    return f"{percent}\n({count:{',.0f' if whole else '.2g'}})"


def confusion_figure(matrices: Matrices, classes: Sequence[str], truth: str) -> Figure:
    """Shares of each true class, over their counts. Panels wrap after `_ACROSS`."""
    side, names = 1.5 + 0.5 * len(classes), [plain(name) for name in classes]
    down = -(-len(matrices) // _ACROSS)
    across = -(-len(matrices) // down)
    figure = Figure(figsize=(side * across + 1, (side + 0.5) * down + 0.3))
    grid = figure.subplots(down, across, sharey=True, squeeze=False)
    for axes in grid.flat[len(matrices) :]:
        axes.remove()
    for axes, (title, counts) in zip(grid.flat, matrices.items(), strict=False):
        shares = counts / counts.sum(axis=1, keepdims=True).clip(1e-9)
        axes.imshow(shares, cmap="Blues", vmin=0, vmax=1, aspect="auto")  # else the titles are cut off
        for (row, column), share in np.ndenumerate(shares):
            cell = cell_words(share, float(counts[row, column]))
            axes.text(column, row, cell, ha="center", va="center", color="white" if share > 0.55 else "black")
        axes.set_xticks(range(len(names)), names, size=9, rotation=0 if max(map(len, names)) < 10 else 45)
        axes.set_yticks(range(len(names)), names, size=9)
        axes.set_title(plain(title).replace(", ", "\n", 1), size=10)
        axes.set_xlabel("Answer")
    for axes in grid[:, 0]:
        axes.set_ylabel(truth)
    return figure
