"""Tables and figures for methods A to D."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lungpress.report.figures import COLOURS, GREY, plain, tidy
from lungpress.studies.framework import paper


@dataclass(frozen=True)
class Reconstruction:
    """One method's results."""

    scores: pd.DataFrame  # a row for each clip of the paper's set: bytes, mse, correlation, silence_mse
    features: int  # of one part
    samples: int  # of a clip
    examples: Sequence[tuple[str, float, pd.DataFrame]]  # a clip's title, its MSE and its `outline`


def mse_words(mse: float, digits: int = 2) -> str:
    """With that many significant `digits`, since the methods' errors differ a thousandfold."""
    return f"{mse:.{max(0, digits - 1 - math.floor(math.log10(mse)))}f}" if mse > 0 else "0"


def method_table(methods: Mapping[str, Reconstruction]) -> pd.DataFrame:
    """The 2024 paper's table 2 beside ours, with each method's features and bytes."""
    rows = {
        name: {
            "clips": len(method.scores),
            "features": method.features,
            "bytes": method.scores["bytes"].mean(),
            "share_of_pcm": method.scores["bytes"].mean() / (2 * method.samples),
            **method.scores["mse"].agg(["min", "mean", "median", "max"]),
            "correlation": method.scores["correlation"].mean(),
            "silence_mse": method.scores["silence_mse"].mean(),
        }
        for name, method in methods.items()
    }
    return pd.DataFrame(rows).T.join(paper.MSE_2024).rename_axis("method").reset_index()


def method_b_table(method: Reconstruction) -> pd.DataFrame:
    """The 2023 paper's table 2 beside ours."""
    ours = method.scores[["mse", "correlation"]].describe()
    return ours.join(paper.METHOD_B_2023).rename_axis("statistic").reset_index()


def mse_figure(methods: Mapping[str, Reconstruction]) -> Figure:
    """The box plot of the 2024 paper, with its means and the MSE of silence marked."""
    figure = Figure(figsize=(7.5, 3.8))
    axes = figure.subplots()
    labels = [
        f"Method {plain(name)}\n{method.features:,} features\n{method.scores['bytes'].mean():,.0f} bytes"
        for name, method in methods.items()
    ]
    errors = [method.scores["mse"].clip(lower=1e-9) for method in methods.values()]
    outliers = {"marker": ".", "markersize": 3, "alpha": 0.4}
    axes.boxplot(errors, tick_labels=labels, flierprops=outliers, medianprops={"color": "black"})
    places = np.arange(1, len(methods) + 1)
    axes.plot(places, [each.mean() for each in errors], "o", color=COLOURS[0], label="Our mean")
    axes.plot(
        places, paper.MSE_2024["paper_mean"].reindex(methods), "D", color=COLOURS[1], label="The 2024 paper's"
    )
    silence = next(iter(methods.values())).scores["silence_mse"].mean()
    axes.axhline(silence, color=GREY, linestyle="--", label="Sending nothing")
    axes.set(yscale="log", ylabel="MSE of a clip: lower is better")
    tidy(axes)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return figure


def waveform_figure(name: str, method: Reconstruction) -> Figure:
    """For each example: the original, the rebuilt clip beside it, and both around the loudest moment."""
    figure = Figure(figsize=(11, 0.7 + 1.6 * len(method.examples)))
    grid = figure.subplots(len(method.examples), 3, sharey=True, squeeze=False)
    for (left, middle, right), (title, mse, outline) in zip(grid, method.examples, strict=True):
        whole, detail = (outline[outline["part"] == part] for part in ("envelope", "detail"))
        for axes, signal, colour in ((left, "original", COLOURS[0]), (middle, "rebuilt", COLOURS[1])):
            ends = whole[f"{signal}_low"], whole[f"{signal}_high"]
            axes.fill_between(whole["seconds"], *ends, color=colour, linewidth=0.4)
            right.plot(detail["seconds"], detail[f"{signal}_low"], color=colour, linewidth=0.9)
        left.set_title(plain(title), loc="left", size=9)
        middle.set_title(f"Method {plain(name)}, MSE {mse_words(mse)}", loc="left", size=10)
        right.set_title("Both, at the loudest moment", loc="left", size=10)
    for axes in grid.flat:
        tidy(axes)
    for axes in grid[-1]:
        axes.set_xlabel("Seconds")
    return figure
