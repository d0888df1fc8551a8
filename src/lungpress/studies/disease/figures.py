"""ROC curves, confusion matrices, feature importances, and what the paper split adds to a score."""

from collections.abc import Iterator, Sequence
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from sklearn.metrics import roc_curve

from lungpress.base.arrays import Array
from lungpress.datasets.examples import PLAIN
from lungpress.models.default_model import DEFAULT_MODEL, DEVICE_AUGMENTED
from lungpress.report.figures import COLOURS, GREY, plain, tidy
from lungpress.report.markdown import select
from lungpress.scoring.cross_validation import SCORE_PREFIX
from lungpress.scoring.scores import confusion
from lungpress.studies.disease import paper
from lungpress.studies.disease.gathered import Gathered

_LINES = {"paper_split": "-", "patient_split": ":"}
_RATES = np.linspace(0, 1, 201)


def roc_by_model(found: Gathered, task: str) -> Figure:
    """A panel for each feature set, as in the 2023 paper's figures 1 and 3. Classes' curves are averaged."""
    figure, panels = _roc_panels(found, task, "each model")
    for features, axes, rows in panels:
        for model, colour in zip(found.study.models, cycle(COLOURS)):
            _draw_roc(axes, select(rows, model=model), found.tasks[task], label=model, colour=colour)
        _finish_roc(axes, features)
    return figure


def roc_by_class(found: Gathered, task: str) -> Figure:
    """The best model with each class against the rest, as in the paper's figures 2 and 4."""
    classes, model = found.tasks[task], found.study.paper_features.model
    quoted = paper.forest_auc(classes, found.study.method) if model == "forest" else {}
    figure, panels = _roc_panels(found, task, f"the {model}, each class against the rest")
    for features, axes, rows in panels:
        for name, colour in zip(classes, cycle(COLOURS)):
            _draw_roc(axes, select(rows, model=model), [name], label=name, colour=colour)
        _finish_roc(
            axes, features + (f" (the paper's AUC: {quoted[features]})" if features in quoted else "")
        )
    return figure


def confusions(found: Gathered, task: str) -> dict[str, Array]:
    """Counts by title, averaged over the fold assignments."""
    classes, best = found.tasks[task], found.best_pairing(task)
    pairing = f"{best['model']} on {best['features']}"
    wanted = {
        f"{pairing}, paper split": {"split": "paper_split", **best},
        f"{pairing}, patient split": {"split": "patient_split", **best},
        "default model, patient split": {"split": "patient_split", "model": DEFAULT_MODEL},
        "device only, patient split": {"split": "patient_split", "model": "device_only"},
    }
    predictions = select(found.classified.predictions, task=task, audio=PLAIN)
    shown = {title: rows for title, keys in wanted.items() if len(rows := select(predictions, **keys))}
    return {title: confusion(rows, classes) / rows["repeat"].nunique() for title, rows in shown.items()}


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


def importance_figure(importances: pd.DataFrame) -> Figure:
    """A panel for each feature set and a line for each task, under the paper split."""
    rows = select(importances, split="paper_split", model=importances["model"].iloc[0])
    figure, grid = _panels(rows["features"].nunique(), height=2.3)
    for axes, (features, of_set) in zip(grid, rows.groupby("features", sort=False), strict=False):
        for (task, line), colour in zip(of_set.groupby("task", sort=False), cycle(COLOURS)):
            axes.step(line["index"], line["importance"], where="mid", color=colour, lw=1, label=plain(task))
        axes.set(title=features, ylim=(0, None))
        tidy(axes)
    figure.legend(*grid[0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    figure.supxlabel("Position in the factor, row by row", size=10)
    figure.supylabel("The forest's importance", size=10)
    return figure


def inflation_figure(found: Gathered) -> Figure:
    """Each model's balanced accuracy under both splits, joined by a line."""
    scores = select(found.scores, audio=PLAIN)
    heard = scores[(scores["features"] != "none") & (scores["model"] != DEVICE_AUGMENTED)]
    names = np.where(
        heard["model"] == DEFAULT_MODEL, "default model", heard["model"] + " on " + heard["features"]
    )
    order = [*dict.fromkeys(sorted(names, key=lambda name: name == "default model"))][::-1]
    both = heard.assign(name=names).pivot(index=["task", "name"], columns="split", values="balanced_accuracy")
    figure = Figure(figsize=(2 + 4.5 * len(found.tasks), 1.5 + 0.22 * len(order)))
    grid = figure.subplots(1, len(found.tasks), sharey=True, squeeze=False)[0]
    for axes, (task, classes) in zip(grid, found.tasks.items(), strict=True):
        rows, places = both.loc[task].reindex(order), np.arange(len(order))
        axes.hlines(places, rows["patient_split"], rows["paper_split"], color="#BBBBBB", linewidth=2)
        axes.plot(rows["paper_split"], places, "o", color=COLOURS[1], label="Paper split")
        axes.plot(rows["patient_split"], places, "o", color=COLOURS[0], label="Patient split")
        axes.axvline(1 / len(classes), color=GREY, linestyle="--", label="Chance")
        for score in select(scores, task=task, model="device_only")["balanced_accuracy"]:
            axes.axvline(score, color=COLOURS[2], linestyle=":", label="Device only")
        gap = (rows["paper_split"] - rows["patient_split"]).mean()
        axes.set_title(f"{plain(' / '.join(classes))}\nthe paper split adds {gap:.2f} on average", size=11)
        axes.set_yticks(places, [plain(name) for name in order], size=9)
        axes.set(xlabel="Balanced accuracy", xlim=(None, 1.01), ylim=(-1, len(order)))
        tidy(axes)
    figure.legend(*grid[0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    return figure


def _panels(count: int, *, height: float) -> tuple[Figure, list[Axes]]:
    columns = min(count, 3)
    rows = -(-count // columns)
    figure = Figure(figsize=(0.5 + 3.8 * columns, 0.8 + height * rows))
    return figure, [figure.add_subplot(rows, columns, index + 1) for index in range(count)]


def _roc_panels(
    found: Gathered, task: str, what: str
) -> tuple[Figure, Iterator[tuple[str, Axes, pd.DataFrame]]]:
    sets, rows = found.study.feature_sets, select(found.classified.predictions, task=task)
    figure, grid = _panels(len(sets), height=3.4)
    figure.suptitle(f"{plain(' / '.join(found.tasks[task]))}: {what}")
    figure.supylabel("True positive rate", size=10)
    figure.supxlabel("False positive rate. Solid: paper split. Dotted: patient split.", size=10)
    return figure, ((name, axes, select(rows, features=name)) for name, axes in zip(sets, grid, strict=True))


def _draw_roc(axes: Axes, rows: pd.DataFrame, classes: Sequence[str], *, label: str, colour: str) -> None:
    areas, lines = [], list[Line2D]()
    for split, style in _LINES.items():
        scored = select(rows, split=split)
        curves = [roc_curve(scored["diagnosis"] == name, scored[SCORE_PREFIX + name])[:2] for name in classes]
        areas.append(np.mean([np.trapezoid(true, false) for false, true in curves]))
        mean = np.mean([np.interp(_RATES, *curve) for curve in curves], axis=0)
        lines += axes.plot(np.r_[0, _RATES], np.r_[0, mean], style, color=colour, linewidth=1.4)
    lines[0].set_label(f" {plain(label)}: {areas[0]:.2f}, {areas[1]:.2f}")


def _finish_roc(axes: Axes, title: str) -> None:
    axes.plot([0, 1], [0, 1], color="#CCCCCC", linewidth=0.8, zorder=0)
    axes.set_title(title, size=10)
    axes.legend(title="AUC: paper, patient split", title_fontsize=8, fontsize=8, loc="lower right")
    tidy(axes)
