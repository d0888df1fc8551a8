"""ROC curves of the papers' classifiers, as points and as figures."""

from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lungpress.report.figures import COLOURS, plain, tidy
from lungpress.report.markdown import select
from lungpress.studies.disease import paper
from lungpress.studies.disease.gathered import MEAN, RATES, SPLITS, Gathered, model_name

POINT_COLUMNS = ["line", "false_positive_rate", "true_positive_rate"]
_LINES = {"paper_split": "-", "patient_split": ":"}
_ACROSS, _POINT_STEP = 3, 5


def roc_points(found: Gathered, *, by_class: bool) -> pd.DataFrame:
    """On the paper's best feature sets: each model's mean curve, or the best model's for each class."""
    rows = _shown(found, found.on_best_features(found.curves), by_class=by_class)
    points = [
        (f"{found.title(row['task'])}, {SPLITS[row['split']].lower()}", row["line"], false, round(true, 3))
        for row in rows.to_dict("records")
        for false, true in [(0, 0), *zip(RATES[::_POINT_STEP], row["curve"][::_POINT_STEP], strict=True)]
    ]
    return pd.DataFrame(points, columns=["panel", *POINT_COLUMNS])


def roc_figure(found: Gathered, task: str, by_class: bool) -> Figure:
    """A panel for each feature set, as in the 2023 paper's figures 1 to 4. Its legend stands under it."""
    rows, sets = (
        _shown(found, select(found.curves, task=task), by_class=by_class),
        found.settings["feature_sets"],
    )
    model, across, down = found.best_pairing(task)["model"], min(len(sets), _ACROSS), -(-len(sets) // _ACROSS)
    quoted = paper.forest_auc(found.tasks[task], found.settings["method"]) if model == "forest" else {}
    figure = Figure(figsize=(1 + 3.2 * across, 0.4 + down * (3.2 + 0.18 * rows["line"].nunique())))
    for index, features in enumerate(sets, start=1):
        axes = figure.add_subplot(down, across, index)
        axes.plot([0, 1], [0, 1], color="#CCCCCC", linewidth=0.8)
        lines = select(rows, features=features).groupby("line", sort=False)
        for (name, own), colour in zip(lines, cycle(COLOURS)):
            label = f" {plain(name)}: " + ", ".join(f"{area:.2f}" for area in own["auc"])
            for split, curve in zip(own["split"], own["curve"], strict=True):
                style: dict[str, Any] = {
                    "color": colour,
                    "linewidth": 1.4,
                    "label": label if split == "paper_split" else None,
                }
                axes.plot(np.r_[0, RATES], np.r_[0, curve], _LINES[split], **style)
        theirs = f" (paper's AUC: {quoted[features]})" if by_class and features in quoted else ""
        axes.set_title(plain(features) + theirs, size=10, weight="bold", pad=8)
        axes.set(xlabel="False positive rate", ylabel="True positive rate" * (index % across == 1 % across))
        axes.set(xticks=[0, 0.5, 1], yticks=[0, 0.5, 1])
        below: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.19), "frameon": False}
        axes.legend(title="AUC: solid, dotted", title_fontsize=9, fontsize=9, labelspacing=0.2, **below)
        tidy(axes)
    return figure


def _shown(found: Gathered, curves: pd.DataFrame, *, by_class: bool) -> pd.DataFrame:
    if not by_class:
        return (rows := curves[curves["class"] == MEAN]).assign(line=rows["model"].map(model_name))
    rows = select(curves[curves["class"] != MEAN], model=found.settings["paper_features"]["model"])
    return rows.assign(line=rows["class"])
