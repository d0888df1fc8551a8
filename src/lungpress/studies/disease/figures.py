"""Confusion matrices, feature importances, and what the paper's split adds to a score."""

from collections.abc import Iterable
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lungpress.base.arrays import Array
from lungpress.datasets.examples import PLAIN
from lungpress.datasets.tasks import Tasks
from lungpress.report.figures import COLOURS, GREY, plain, tidy
from lungpress.report.markdown import select
from lungpress.scoring.scores import confusion
from lungpress.studies.disease.gathered import GUESS, SPLITS, Gathered, model_name


def confusions(found: Gathered, task: str, models: Iterable[str]) -> dict[str, Array]:
    """Counts by title: each classifier on the paper's best feature set, under each split."""
    features = found.best_pairing(task)["features"]
    return {
        f"{model_name(model)}, {words.lower()}": confusion(
            found.classified.rows(task=task, split=split, model=model, features=features), found.tasks[task]
        )
        for split, words in SPLITS.items()
        for model in models
    }


def importance_table(found: Gathered) -> pd.DataFrame:
    """Each feature's mean decrease in impurity, averaged over the folds' forests."""
    fits = pd.DataFrame([fit for fit in found.classified.details if "importances" in fit])
    keys = ["task", "split", "model", "features"]
    rows = [
        (*names, index, value)
        for names, group in (fits.groupby(keys, sort=False) if len(fits) else [])
        for index, value in enumerate(np.mean(list(group["importances"]), axis=0))
    ]
    return pd.DataFrame(rows, columns=[*keys, "index", "importance"])


def importance_figure(found: Gathered, importances: pd.DataFrame) -> Figure:
    """A panel for each feature set and a line for each task, under the paper split."""
    rows = select(importances, split="paper_split", model=importances["model"].iloc[0])
    count = rows["features"].nunique()
    across, down = min(count, 3), -(-count // 3)
    figure = Figure(figsize=(0.5 + 3.4 * across, 0.8 + 2.3 * down))
    grid = [figure.add_subplot(down, across, index + 1) for index in range(count)]
    for axes, (features, of_set) in zip(grid, rows.groupby("features", sort=False), strict=False):
        for (task, line), colour in zip(of_set.groupby("task", sort=False), cycle(COLOURS)):
            label = plain(found.title(str(task)))
            axes.step(line["index"], line["importance"], where="mid", color=colour, lw=1, label=label)
        axes.set(title=features, ylim=(0, None))
        tidy(axes)
    figure.legend(*grid[0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    figure.supxlabel("Position in the factor, row by row", size=10)
    figure.supylabel("The forest's importance", size=10)
    return figure


def split_figure(found: Gathered, scores: pd.DataFrame) -> Figure:
    """From `beside_the_paper`: each classifier on the paper's best features, by each split's measure."""
    scores = found.on_best_features(scores[~scores["tuned"]])
    figure, grid = _task_panels(found.tasks, list(scores["name"].unique()), row_inches=0.38)
    for axes, task in zip(grid, found.tasks, strict=True):
        dealt, unseen = (select(scores, task=task, split=split) for split in SPLITS)
        places = np.arange(len(dealt))
        if dealt["paper_accuracy"].notna().any():
            style: dict[str, Any] = {
                "color": "black",
                "fillstyle": "none",
                "label": "The 2023 paper's accuracy",
            }
            axes.plot(dealt["paper_accuracy"], places - 0.12, "D", **style)
        axes.plot(dealt["accuracy"], places - 0.12, "o", color=COLOURS[1], label="Paper's split: accuracy")
        _draw_with_bars(axes, unseen, places + 0.12, label="Patient split: balanced accuracy")
        axes.set(xlim=(0, 1.03), xlabel=f"Score on {plain(found.best_pairing(task)['features'])}")
    _add_legend(figure, grid, columns=2)
    return figure


def guess_figure(tasks: Tasks, scores: pd.DataFrame) -> Figure:
    """Patient-split rows of a `score_table`: the default model beside the guesses."""
    figure, grid = _task_panels(tasks, [model_name(key) for key in scores["model"].unique()], row_inches=0.35)
    for axes, task in zip(grid, tasks, strict=True):
        rows = select(scores, task=task).set_index("model").reindex(scores["model"].unique())
        _draw_with_bars(axes, rows, np.arange(len(rows)), label="Patient split")
        axes.set(xlim=(0, 1.03), xlabel="Balanced accuracy")
    _add_legend(figure, grid, columns=2)
    return figure


def inflation_figure(tasks: Tasks, scores: pd.DataFrame) -> Figure:
    """From a `score_table`: each model's balanced accuracy under both splits, joined by a line."""
    scores = select(scores, audio=PLAIN)
    heard = scores[scores["model"].isin(select(scores, split="paper_split")["model"])]
    heard = heard[heard["model"] != GUESS]
    names = heard["model"].map(model_name) + (" on " + heard["features"]).where(
        heard["features"] != "chosen", ""
    )
    both = heard.assign(name=names).pivot(index=["task", "name"], columns="split", values="balanced_accuracy")
    figure, grid = _task_panels(tasks, order := list(names.unique()), row_inches=0.2)
    for axes, task in zip(grid, tasks, strict=True):
        rows, places = both.loc[task].reindex(order), np.arange(len(order))
        axes.hlines(places, rows["patient_split"], rows["paper_split"], color="#BBBBBB", linewidth=2)
        for (split, label), colour in zip(SPLITS.items(), (COLOURS[1], COLOURS[0]), strict=True):
            axes.plot(rows[split], places, "o", color=colour, label=label)
        for score in select(scores, task=task, model="device_only")["balanced_accuracy"]:
            axes.axvline(score, color=COLOURS[2], linestyle=":", label=model_name("device_only"))
        gap = (rows["paper_split"] - rows["patient_split"]).mean()
        axes.set_title(f"{axes.get_title()}\nthe paper's split adds {gap:.2f} on average", size=10)
        axes.set(xlabel="Balanced accuracy", xlim=(None, 1.01))
    _add_legend(figure, grid, columns=4)
    return figure


def _task_panels(tasks: Tasks, names: list[str], *, row_inches: float) -> tuple[Figure, list[Axes]]:
    """A panel for each task, with a row for each name and a line at chance."""
    figure = Figure(figsize=(2 + 3 * max(len(tasks), 1.5), 1.6 + row_inches * len(names)))
    grid = list(figure.subplots(1, len(tasks), sharey=True, squeeze=False)[0])
    for axes, classes in zip(grid, tasks.values(), strict=True):
        axes.axvline(1 / len(classes), color=GREY, linestyle="--", label="Chance")
        axes.set_title(plain(" / ".join(classes)), size=11)
        axes.set_yticks(range(len(names)), [plain(name) for name in names])
        axes.set_ylim(len(names) - 0.4, -0.6)
        tidy(axes)
    return figure, grid


def _draw_with_bars(axes: Axes, rows: pd.DataFrame, places: Array, *, label: str) -> None:
    axes.hlines(places, rows["low"], rows["high"], color=COLOURS[0], alpha=0.5)
    axes.plot(rows["balanced_accuracy"], places, "o", color=COLOURS[0], label=label)


def _add_legend(figure: Figure, grid: list[Axes], *, columns: int) -> None:
    lines = {
        name: line for axes in grid for line, name in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(lines.values(), lines.keys(), loc="outside upper center", ncols=columns, frameon=False)
