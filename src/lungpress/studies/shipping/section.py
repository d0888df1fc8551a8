"""The report on a newly trained detector: the figures of its model card."""

from collections.abc import Iterator

import pandas as pd

from lungpress.models.cycles.labels import CRACKLES, WHEEZES
from lungpress.report.cycles import challenge_score_columns, cycle_score_columns
from lungpress.report.markdown import Columns, interval_cells, select
from lungpress.report.page import Page
from lungpress.scoring.cycle_scores import challenge_scores, cycle_scores
from lungpress.scoring.network import CHANCES
from lungpress.scoring.paired import Patients, estimate
from lungpress.studies.shipping.settings import FOLDS, TEST
from lungpress.workspace.artifacts import Workspace

ORDER = 55
_FIRST: Columns = {"Data": "dataset", "Scored on": "scored"}


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("shipping", "answers"):
        return
    answers = work.result("shipping", "answers", text=["dataset"])
    scores = page.tables["shipping"] = pd.DataFrame(
        {"dataset": name, "scored": scored} | cycle_scores(rows) | challenge_scores(rows) | _areas(rows)
        for name, own in answers.groupby("dataset", sort=False)
        for scored, rows in _parts(own)
    )
    yield page.heading("The detector that ships")
    yield f"One ensemble and one set of thresholds serve every row ({page.link('its card', 'detector.md')})."
    tested = cycle_score_columns(select(scores, scored="Test half"), {"Data": "dataset"})
    yield page.table("shipping_test", "On each test half, in per cent", *tested)
    yield "### By stethoscope, by its marks, and in the training folds"
    yield "Marks are where it hears a sound when it is not told the cycles' edges."
    yield page.table("shipping", "Four classes of cycle, in per cent", *cycle_score_columns(scores, _FIRST))
    yield page.table(
        "shipping_challenge", "Normal against adventitious", *challenge_score_columns(scores, _FIRST)
    )
    ranked = _area_columns(scores.dropna(subset="crackle_auc"), _FIRST)
    yield page.table("shipping_auc", "Each sound, at any threshold", *ranked)

    if not work.has("shipping", "crossed"):
        return
    crossed = work.result("shipping", "crossed", text=["dataset", "trained_on"])
    areas = page.tables["shipping_crossed"] = pd.DataFrame(
        {"trained_on": home, "dataset": away, "scored": scored} | _areas(rows)
        for (home, away), own in crossed.groupby(["trained_on", "dataset"], sort=False)
        for scored, rows in _by_device(own)
    )
    yield "### Trained on one data set, scored on the other"
    crossed_columns = _area_columns(areas, {"Trained on": "trained_on", **_FIRST})
    yield page.table("shipping_crossed", "Each sound, across data sets", *crossed_columns)


def _parts(rows: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    test, folds = select(rows, protocol=TEST), select(rows, protocol=FOLDS)
    yield from _by_device(test)
    yield "Marks", test.assign(answer=test["marked"]).drop(columns=CHANCES)
    yield "Always “normal”", test.assign(answer=0).drop(columns=CHANCES)
    yield "Training folds", folds
    yield "Marks in training folds", folds.assign(answer=folds["marked"]).drop(columns=CHANCES)


def _by_device(rows: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    yield "Test half", rows
    if rows["device"].nunique() > 1:
        yield from ((f"Only {device}", own) for device, own in rows.groupby("device"))


def _areas(rows: pd.DataFrame) -> dict[str, float]:
    patients, areas = Patients(rows["group"]), dict[str, float]()
    for column, flag in zip(CHANCES, (CRACKLES, WHEEZES), strict=True):
        if column in rows:
            draws = patients.auc(rows["label"].to_numpy() & flag > 0, rows[column].to_numpy())
            areas |= estimate(column.replace("chance", "auc"), draws)
    return areas


def _area_columns(rows: pd.DataFrame, first: Columns) -> tuple[pd.DataFrame, Columns]:
    cells = {f"AUC, {sound}s": interval_cells(rows, f"{sound}_auc", ".3f") for sound in ("crackle", "wheeze")}
    return rows.assign(**cells), {**first, **{name: name for name in cells}}
