"""Confusion matrices, as a figure and as the points of a data plot."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lungpress.base.arrays import Array
from lungpress.report.figures import plain

CELL_COLUMNS = ["truth", "answer", "count", "share"]
Matrices = Mapping[str, Array]  # by title: counts, with a row for each true class


def confusion_cells(matrices: Matrices, classes: Sequence[str]) -> pd.DataFrame:
    """A row for each `panel` and cell. Its `share` is of the true class."""
    cells = [
        (title, classes[row], classes[column], count, count / max(counts[row].sum(), 1e-9))
        for title, counts in matrices.items()
        for (row, column), count in np.ndenumerate(counts)
    ]
    return pd.DataFrame(cells, columns=["panel", *CELL_COLUMNS])


def confusion_figure(matrices: Matrices, classes: Sequence[str], truth: str) -> Figure:
    """Shares of each true class, over their counts."""
    side, names = 1.5 + 0.5 * len(classes), [plain(name) for name in classes]
    figure = Figure(figsize=(side * len(matrices) + 1, side + 0.8))
    grid = figure.subplots(1, len(matrices), sharey=True, squeeze=False)[0]
    for axes, (title, counts) in zip(grid, matrices.items(), strict=True):
        shares = counts / counts.sum(axis=1, keepdims=True).clip(1e-9)
        axes.imshow(shares, cmap="Blues", vmin=0, vmax=1, aspect="auto")  # else the titles are cut off
        for (row, column), share in np.ndenumerate(shares):
            cell = f"{share:.0%}\n({counts[row, column]:.0f})"
            axes.text(column, row, cell, ha="center", va="center", color="white" if share > 0.55 else "black")
        axes.set_xticks(range(len(names)), names, size=9, rotation=0 if len(names) < 4 else 45)
        axes.set_yticks(range(len(names)), names, size=9)
        axes.set_title(plain(title).replace(", ", "\n", 1), size=10)
        axes.set_xlabel("Answer")
    grid[0].set_ylabel(truth)
    return figure
