"""Tables and figures for methods A to D."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lungpress.base.arrays import Array
from lungpress.report.figures import COLOURS, GREY, plain, tidy
from lungpress.studies.framework import paper

DETAIL_SECONDS = 0.25


@dataclass(frozen=True)
class Reconstruction:
    """One method's results."""

    scores: pd.DataFrame  # a row for each clip of the paper's set: bytes, mse, correlation, silence_mse
    features: int  # of one part
    samples: int  # of a clip
    examples: Sequence[tuple[str, Array, Array, int]]  # a title, the original, the rebuilt clip, their rate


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
    figure = Figure(figsize=(8, 4.4))
    axes = figure.subplots()
    labels = [
        f"{plain(name)}\n{method.features:,} features\n{method.scores['bytes'].mean():,.0f} bytes"
        for name, method in methods.items()
    ]
    errors = [method.scores["mse"].clip(lower=1e-9) for method in methods.values()]
    outliers = {"marker": ".", "markersize": 3, "alpha": 0.4}
    axes.boxplot(errors, tick_labels=labels, flierprops=outliers, medianprops={"color": "black"})
    places = np.arange(1, len(methods) + 1)
    axes.plot(places, [each.mean() for each in errors], "o", color=COLOURS[0], label="Our mean")
    axes.plot(
        places, paper.MSE_2024["paper_mean"].reindex(methods), "D", color=COLOURS[1], label="The paper's"
    )
    silence = next(iter(methods.values())).scores["silence_mse"].mean()
    axes.axhline(silence, color=GREY, linestyle="--", label="Sending nothing")
    axes.set(yscale="log", ylabel="MSE of a clip")
    tidy(axes)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return figure


def waveform_figure(name: str, method: Reconstruction) -> Figure:
    """For each example: the original, the rebuilt clip beside it, and both around the loudest moment."""
    figure = Figure(figsize=(12, 0.9 + 1.7 * len(method.examples)))
    grid = figure.subplots(len(method.examples), 3, sharey=True, squeeze=False)
    for (left, middle, right), (title, original, rebuilt, rate) in zip(grid, method.examples, strict=True):
        time = np.arange(len(original)) / rate
        near = np.abs(time - time[np.abs(original).argmax()]) < DETAIL_SECONDS / 2
        for axes, samples, colour in ((left, original, COLOURS[0]), (middle, rebuilt, COLOURS[1])):
            axes.plot(time, samples, color=colour, linewidth=0.4)
            right.plot(time[near], samples[near], color=colour, linewidth=0.9)
        left.set_title(f"Original: {plain(title)}", loc="left", size=10)
        middle.set_title(
            f"Method {plain(name)}, MSE {np.mean((original - rebuilt) ** 2):.4f}", loc="left", size=10
        )
        right.set_title("Both, at the loudest moment", loc="left", size=10)
    for axes in grid.flat:
        tidy(axes)
    for axes in grid[-1]:
        axes.set_xlabel("Seconds")
    return figure
