"""This study's part of the summary, the headline figures and the data plots."""

from itertools import product

import numpy as np
import pandas as pd

from lungpress.datasets.examples import CODED, PLAIN
from lungpress.models import baselines
from lungpress.models.classifiers import Forest, Svc
from lungpress.models.default_model import DEFAULT_MODEL
from lungpress.report.markdown import select
from lungpress.report.page import Page
from lungpress.studies.disease import paper
from lungpress.studies.disease.gathered import Gathered
from lungpress.studies.disease.search import Grid

GUESSES = {"Guessing": "majority", "stethoscope alone": "device_only", "age alone": "age_only"}
GRID_COLUMNS = {"grid_forest": ["line", "trees", "score"], "grid_svc": ["line", "c", "score"]}


def record_task(found: Gathered, task: str, page: Page) -> None:
    """For each split, the score of each model and baseline."""
    best, scores = found.best_pairing(task), found.scores
    plain = {name: select(scores, model=name, audio=PLAIN) for name in (DEFAULT_MODEL, *baselines.NAMES)}
    papers = {"paper_features": select(scores, **best)}
    if found.tuned_scores is not None:
        papers["paper_features_tuned"] = select(found.tuned_scores, **best)
    wanted = (
        papers | {"majority": plain["majority"]},
        papers | plain | {"default_model_coded": select(scores, model=DEFAULT_MODEL, audio=CODED)},
    )
    for split, models in zip(found.study.splits, wanted, strict=True):
        for name, rows in models.items():
            for row in select(rows, task=task, split=split.name).to_dict("records"):
                interval = (row["low"], row["high"]) if split.name == "patient_split" else None
                page.record(
                    "disease", task, split.name, name, value=round(row[split.measure], 4), interval=interval
                )

    classes, (dealt, unseen) = found.tasks[task], page.summary["disease"][task].values()
    quoted = select(paper.disease_scores(classes, found.study.method, tuned=False), **best)["paper_accuracy"]
    page.headlines += [
        (
            f"{' / '.join(classes)} on unseen patients, balanced accuracy of the default model",
            f"{unseen[DEFAULT_MODEL]:.2f}",
            "; ".join(f"{guess}: {unseen[key]:.2f}" for guess, key in GUESSES.items() if key in unseen),
        ),
        (
            f"{' / '.join(classes)} under the paper's split, which leaks patients: "
            "accuracy of the paper's features",
            f"{dealt['paper_features']:.2f}",
            f"Guessing: {dealt['majority']:.2f}"
            + "".join(f"; the paper, on ICBHI: {each:.2f}" for each in quoted),
        ),
    ]
    page.brief.setdefault("disease", round(unseen[DEFAULT_MODEL], 3))
    page.brief.setdefault("best_guess", round(max(unseen.get(key, 0) for key in GUESSES.values()), 3))


def plot_grids(found: Gathered, grid: Grid, page: Page) -> None:
    """The inner folds' mean score at each point of the grid, on the paper's best features."""
    fits = pd.DataFrame(
        found.tuned.details if found.tuned else [], columns=["task", "split", "model", "features", "grid"]
    )
    for name, kind, axis, lines, values in (
        ("grid_forest", Forest, "trees", [f"depth {depth}" for depth in grid.depths], grid.trees),
        ("grid_svc", Svc, "c", ["SVC"], grid.svc_c),
    ):
        points = [
            {"panel": f"{task}, {split}, {model} on {features}", "line": line, axis: value, "score": score}
            for (task, split, model, features), rows in fits.groupby(list(fits)[:-1], sort=False)
            if isinstance(found.study.models[model], kind)
            and features == found.best_pairing(task)["features"]
            for (line, value), score in zip(
                product(lines, values), np.mean(list(rows["grid"]), axis=0).flat, strict=True
            )
        ]
        page.plot(name, pd.DataFrame(points), columns=GRID_COLUMNS[name], needs="grid=quick or grid=paper")
