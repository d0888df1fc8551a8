"""How many answers each codec keeps, and how good they still are."""

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.datasets.tasks import Tasks
from lungpress.models.cycles.labels import CLASSES
from lungpress.scoring.codecs import family
from lungpress.scoring.cycle_scores import cycle_scores
from lungpress.scoring.intervals import with_intervals
from lungpress.studies.survival.keys import CYCLES


def integrity_table(answers: pd.DataFrame, sizes: pd.DataFrame, tasks: Tasks) -> pd.DataFrame:
    """A row for each codec and question, with its mean rate and each measure's interval over patients.

    `one_answer` is the agreement of a model that gave its commonest answer whatever it heard.
    """
    table = []
    for (codec, question), rows in answers.groupby(["codec", "question"], sort=False):
        truth, before, after = (rows[column].to_numpy() for column in ("truth", "before", "answer"))
        rates = sizes[(sizes["codec"] == codec) & sizes["recording"].isin(rows["recording"])]
        if question == CYCLES:
            classes, scores = len(CLASSES), cycle_scores(rows.assign(label=truth))
        else:
            classes, rows = len(tasks[question]), rows.assign(diagnosis=truth)
            scores = with_intervals(_balanced_accuracy, rows, truth, after, classes=classes)
        table.append(
            {"codec": codec, "family": family(codec), "question": question}
            | {
                "recordings": rows["recording"].nunique(),
                "patients": rows["group"].nunique(),
                "answers": len(rows),
            }
            | {"bytes": rates["bytes"].mean(), "kbps": rates["kbps"].mean()}
            | {"one_answer": np.bincount(before).max() / len(before)}
            | with_intervals(_agreement, rows, before, after, classes=classes)
            | scores
        )
    return pd.DataFrame(table).drop(columns="cycles", errors="ignore")


def _agreement(counts: Array) -> dict[str, Array]:
    """The share of answers that stay, and Cohen's kappa, which discounts what chance would keep."""
    shares = counts / counts.sum(axis=(-2, -1), keepdims=True)
    same = np.trace(counts, axis1=-2, axis2=-1) / counts.sum(axis=(-2, -1))
    chance = (shares.sum(axis=-1) * shares.sum(axis=-2)).sum(axis=-1)
    return {"agreement": same, "kappa": (same - chance) / (1 - chance)}


def _balanced_accuracy(counts: Array) -> dict[str, Array]:
    return {
        "balanced_accuracy": (np.diagonal(counts, axis1=-2, axis2=-1) / counts.sum(axis=-1)).mean(axis=-1)
    }
