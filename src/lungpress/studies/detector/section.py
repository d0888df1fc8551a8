"""The report on the default detector."""

import math
from collections.abc import Iterator

import pandas as pd

from lungpress.datasets.manifest import SEEN
from lungpress.models.cycles.labels import CLASSES
from lungpress.report.confusions import CELL_COLUMNS, confusion_cells, confusion_figure
from lungpress.report.cycles import challenge_score_table, cycle_score_table
from lungpress.report.markdown import number, select
from lungpress.report.page import Page
from lungpress.scoring.cycle_scores import challenge_scores, cycle_confusion, cycle_scores
from lungpress.studies.detector.protocols import FOLDS, MARKS, OFFICIAL, OTHER_DEVICES, SHIPPED, SHIPPED_MARKS
from lungpress.workspace.artifacts import Workspace

ORDER = 50
SHIPPED_ROW = "Shipped detector"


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
    shipped = select(scores, scored=SHIPPED_ROW)["score"].item()
    beside = f"Trained on this data set alone: {number(test['score'], '.1f')}; always “normal”: 50.0"
    page.headlines.append((f"{what} of the shipped detector", number(shipped, ".1f"), beside))
    titles = {"Test half": OFFICIAL, "Training half, folds of patients": FOLDS}
    parts = {title: select(answers[answers["side"] != SEEN], protocol=name) for title, name in titles.items()}
    matrices = {title: cycle_confusion(rows["label"], rows["answer"]) for title, rows in parts.items()}
    page.plot("confusion_detector", confusion_cells(matrices, CLASSES), columns=CELL_COLUMNS)

    yield page.heading("The default detector of crackles and wheezes")
    method = page.link("method", "evidence.md#the-detector")
    card = page.link("the one that ships", "detector.md")
    yield f"Trained and chosen on the training half, and beside it {card}; in per cent ({method})."
    yield cycle_score_table(scores, {"Scored on": "scored"})
    yield "Normal against adventitious, as the SPRSound challenge scores it:"
    yield challenge_score_table(scores, {"Scored on": "scored"})
    yield page.figure(
        "detector", "The detector's confusion matrices", confusion_figure, matrices, CLASSES, "Annotation"
    )


def detector_table(answers: pd.DataFrame) -> pd.DataFrame:
    """Scores for each way of looking at the detector. The first row is the whole test half."""
    known, answers = select(answers, protocol=OFFICIAL, side=SEEN), answers[answers["side"] != SEEN]
    test, folds = select(answers, protocol=OFFICIAL), select(answers, protocol=FOLDS)
    seen = test["group"].isin(folds["group"])
    parts = {"Test half": test}
    if seen.any():
        parts[f"Without {' and '.join(sorted(set(test['patient'][seen])))}, who also train"] = test[~seen]
    parts |= {f"Only {device}": rows for device, rows in test.groupby("device") if device}
    parts |= {
        "Test half, marked without the cycles' edges": select(answers, protocol=MARKS),
        "Test half, always “normal”": test.assign(answer=0),
        SHIPPED_ROW: select(answers, protocol=SHIPPED),
        f"{SHIPPED_ROW}'s marks": select(answers, protocol=SHIPPED_MARKS),
        "Other recordings of training patients": known,
        "Training half, folds of patients": folds,
        "Training half, each stethoscope left out": select(answers, protocol=OTHER_DEVICES),
    }
    return pd.DataFrame(
        {"scored": name} | cycle_scores(rows) | challenge_scores(rows)
        for name, rows in parts.items()
        if len(rows)
    )
