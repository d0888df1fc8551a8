"""This study's part of the summary, the papers' metrics, and the plots of the grid."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from lungpress.report.page import Page
from lungpress.scoring.cross_validation import KEYS
from lungpress.studies.disease.gathered import MEASURES, Gathered

GRID_COLUMNS = {"grid_forest": ["line", "trees", "score"], "grid_svc": ["line", "c", "score"]}


def record(page: Page, name: str, scores: pd.DataFrame) -> None:
    """One model's rows of a `score_table`: each split's own measure."""
    for row in scores.to_dict("records"):
        interval = (row["low"], row["high"]) if row["split"] == "patient_split" else None
        value = round(row[MEASURES[row["split"]]], 4)
        page.record("disease", row["task"], row["split"], name, value=value, interval=interval)


def paper_metrics(found: Gathered) -> dict[tuple[str, ...], dict[str, float]]:
    """By task, split and model: the scores on the paper's best feature set."""
    columns = {"accuracy": "accuracy", "precision": "precision", "recall": "recall", "f1": "macro_f1"}
    return {
        (row["task"], row["split"], row["model"] + "_tuned" * row["tuned"]): {
            name: round(row[column], 4) for name, column in columns.items()
        }
        for row in found.on_best_features(found.stacked("all_scores")).to_dict("records")
    }


def plot_grids(found: Gathered, grid: dict[str, Any], page: Page) -> None:
    """The inner folds' mean score at each point of the grid, on the paper's best features."""
    fits = pd.DataFrame(found.tuned.details if found.tuned else [], columns=[*KEYS, "chosen", "grid"])
    for name, axis, lines, values in (
        ("grid_forest", "trees", [f"depth {depth}" for depth in grid["depths"]], grid["trees"]),
        ("grid_svc", "c", ["SVC"], grid["svc_c"]),
    ):
        points = [
            {"panel": f"{task}, {split}, {model} on {features}", "line": line, axis: value, "score": score}
            for (task, split, model, features), rows in fits.groupby(KEYS, sort=False)
            if axis in rows["chosen"].iloc[0] and features == found.best_pairing(task)["features"]
            for (line, value), score in zip(
                product(lines, values), np.mean(list(rows["grid"]), axis=0).flat, strict=True
            )
        ]
        page.plot(name, pd.DataFrame(points), columns=GRID_COLUMNS[name], needs="grid=quick or grid=paper")
