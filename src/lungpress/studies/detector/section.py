"""The report on the default detector."""

import math
from collections.abc import Iterator

import pandas as pd

from lungpress.models.cycles.labels import CLASSES
from lungpress.report.confusions import CELL_COLUMNS, confusion_cells, confusion_figure
from lungpress.report.cycles import cycle_score_table
from lungpress.report.markdown import number, select
from lungpress.report.page import Page
from lungpress.scoring.cycle_scores import cycle_confusion, cycle_scores
from lungpress.studies.detector.run import FOLDS, MARKS, OFFICIAL, OTHER_DEVICES
from lungpress.workspace.artifacts import Workspace

ORDER = 50


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("detect", "answers"):
        return page.plot("confusion_detector", None, columns=CELL_COLUMNS, needs="annotated cycles")
    answers = work.result("detect", "answers")
    scores = page.tables["detector"] = detector_table(answers)
    test = scores.iloc[0]
    for name in ("specificity", "sensitivity", "score"):
        if not math.isnan(test[name]):
            page.record("cycles", name, value=round(test[name], 2))
    if not math.isnan(test["score"]):
        page.brief["icbhi_score"] = round(test["score"], 1)
    what = "Crackles and wheezes in the test half, ICBHI score"
    page.headlines.append((what, number(test["score"], ".1f"), "Always “normal”: 50.0"))
    titles = {"Test half": OFFICIAL, "Training half, folds of patients": FOLDS}
    parts = {title: select(answers, protocol=name) for title, name in titles.items()}
    matrices = {title: cycle_confusion(rows["label"], rows["answer"]) for title, rows in parts.items()}
    page.plot("confusion_detector", confusion_cells(matrices, CLASSES), columns=CELL_COLUMNS)

    yield page.heading("The default detector of crackles and wheezes")
    method = page.link("method", "evidence.md#the-detector")
    yield f"Trained and chosen on the training half; in per cent ({method})."
    yield cycle_score_table(scores, {"Scored on": "scored"})
    yield page.figure(
        "detector", "The detector's confusion matrices", confusion_figure, matrices, CLASSES, "Annotation"
    )


def detector_table(answers: pd.DataFrame) -> pd.DataFrame:
    """Scores for each way of looking at the detector. The first row is the whole test half."""
    test, folds = select(answers, protocol=OFFICIAL), select(answers, protocol=FOLDS)
    seen = test["group"].isin(folds["group"])
    parts = {"Test half": test}
    if seen.any():
        parts[f"Without {' and '.join(sorted(set(test['patient'][seen])))}, who also train"] = test[~seen]
    parts |= {f"Only {device}": rows for device, rows in test.groupby("device") if device}
    parts |= {
        "Test half, marked without the cycles' edges": select(answers, protocol=MARKS),
        "Test half, always “normal”": test.assign(answer=0),
        "Training half, folds of patients": folds,
        "Training half, each stethoscope left out": select(answers, protocol=OTHER_DEVICES),
    }
    return pd.DataFrame([{"scored": name, **cycle_scores(rows)} for name, rows in parts.items() if len(rows)])
