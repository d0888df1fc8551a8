"""The report on the logistic detector."""

import math
from collections.abc import Iterator

import pandas as pd

from lungpress.datasets.manifest import SEEN
from lungpress.models.cycles.labels import CLASSES
from lungpress.report.confusions import CELL_COLUMNS, HOW_TO_READ, confusion_cells, confusion_figure
from lungpress.report.cycles import challenge_score_columns, cycle_score_columns
from lungpress.report.markdown import interval_words, number, select
from lungpress.report.page import Page
from lungpress.scoring.cycle_scores import challenge_scores, cycle_confusion, cycle_scores
from lungpress.studies.detector.protocols import FOLDS, MARKS, OFFICIAL, OTHER_DEVICES, SHIPPED, SHIPPED_MARKS
from lungpress.workspace.artifacts import Workspace

ORDER = 50
SHIPPED_ROW, GUESS_ROW = "Shipped detector", "Test half, always “normal”"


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
    titles = {"Test half": OFFICIAL, "Training half, folds of patients": FOLDS}
    parts = {title: select(answers[answers["side"] != SEEN], protocol=name) for title, name in titles.items()}
    matrices = {title: cycle_confusion(rows["label"], rows["answer"]) for title, rows in parts.items()}
    page.plot("confusion_detector", confusion_cells(matrices, CLASSES), columns=CELL_COLUMNS)

    yield page.heading("The logistic detector of crackles and wheezes")
    method = page.link("method", "evidence.md#the-detector")
    card = page.link("the one that ships", "detector.md")
    yield (
        f"A detector is trained and chosen on this data set's training half ({method}), and {card} stands "
        "beside it. Each gives every cycle one of four classes: normal, crackles, wheezes or both."
    )
    shipped = select(answers[answers["side"] != SEEN], protocol=SHIPPED)
    both = {SHIPPED_ROW: cycle_confusion(shipped["label"], shipped["answer"])}
    both["Trained on this data set"] = matrices["Test half"]
    caption = f"Both detectors on the cycles of the test half. {HOW_TO_READ}"
    yield (plot := page.figure("detector_test", caption, confusion_figure, both, CLASSES, "Annotation"))
    _answer(scores, page, plot)
    rows, columns = cycle_score_columns(scores, {"Scored on": "scored"})
    names = {SHIPPED_ROW: SHIPPED_ROW, "Test half": "Trained on this data set", GUESS_ROW: "Always “normal”"}
    main = rows.set_index("scored").loc[list(names)].rename(names).reset_index()
    columns_of_main = cycle_score_columns(scores, {"Detector": "scored"})[1]
    yield page.table("detector_test", "On the test half, in per cent", main, columns_of_main)

    yield "### By stethoscope, and by other protocols"
    yield page.table("detector", "Every way of scoring the detectors, in per cent", rows, columns)
    title = "Normal against adventitious, as the SPRSound challenge scores it"
    yield page.table("detector_challenge", title, *challenge_score_columns(scores, {"Scored on": "scored"}))
    caption = f"The detector that is trained on this data set. {HOW_TO_READ}"
    yield page.figure("detector", caption, confusion_figure, matrices, CLASSES, "Annotation")


def _answer(scores: pd.DataFrame, page: Page, plot: str) -> None:
    own, shipped = scores.iloc[0], select(scores, scored=SHIPPED_ROW).iloc[0]
    if math.isnan(shipped["score"]):  # the test half lacks normal cycles, or the others
        return
    score = interval_words(shipped["score"], shipped["score_low"], shipped["score_high"], ".1f")
    page.answer(
        "Can a model find crackles and wheezes in patients that it never heard?",
        f"The detector that ships has an ICBHI score of {score} on the test half, and one trained on this "
        f"data set alone {number(own['score'], '.1f')}, where always answering “normal” gets 50.",
        catch=f"The one that ships gives {100 - shipped['sensitivity']:.0f}% of the adventitious cycles a "
        f"wrong class, and raises a false alarm in {100 - shipped['specificity']:.0f}% of the normal ones.",
        figure=plot,
        priority=50,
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
        GUESS_ROW: test.assign(answer=0),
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
