"""The report on disease: unseen patients, confounds, another hospital, and the paper's split."""

from collections.abc import Iterator

import pandas as pd

from lungpress.report.confusions import CELL_COLUMNS, confusion_cells, confusion_figure
from lungpress.report.markdown import text
from lungpress.report.page import Page
from lungpress.studies.disease import control_section, figures, tables
from lungpress.studies.disease.gathered import NAMES, Gathered
from lungpress.studies.disease.search import Grid
from lungpress.studies.disease.summary import GRID_COLUMNS, plot_grids, record_task
from lungpress.workspace.artifacts import Workspace

ORDER = 70


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.tasks:
        for name, columns in {"confusion_disease": CELL_COLUMNS, **GRID_COLUMNS}.items():
            page.plot(name, None, columns=columns, needs="diagnoses")
        return
    found = Gathered.load(work)
    page.tables |= {
        "disease": found.scores,
        "confounds": found.confounds.scores,
        "ages": found.confounds.ages,
    }
    plot_grids(found, work.setting("grid", Grid), page)
    yield from _patient_split(
        found, page, coded_kbps=(work.parameters["features"]["codec"] or {}).get("kbps")
    )

    yield page.heading("Stethoscope and age")
    yield "Balanced accuracy of one logistic regression on each feature set, and a ridge regression of age."
    yield from tables.confound_section(found)
    if work.has("external", "scores"):
        scores = page.tables["external"] = work.result("external", "scores", text=NAMES)
        yield page.heading("Another hospital")
        yield from tables.external_section(scores)
    yield from _paper_split(found, page)
    yield from control_section.write(work, page)


def _patient_split(found: Gathered, page: Page, *, coded_kbps: float | None) -> Iterator[str]:
    yield page.heading("Disease, on patients the model never saw")
    yield (
        f"{found.study.folds} folds of whole patients. The default model and the baselines are means over "
        f"{found.study.repeats} fold assignments. Intervals come from resampling patients."
    )
    cells = []
    for task, classes in found.tasks.items():
        record_task(found, task, page)
        matrices = figures.confusions(found, task)
        cells.append(confusion_cells({f"{task}, {title}": each for title, each in matrices.items()}, classes))
        yield f"### {text(' / '.join(classes))}"
        yield from tables.patient_split_section(found, task, coded_kbps=coded_kbps)
        yield page.figure(
            f"confusion_{task}", "Confusion matrices", confusion_figure, matrices, classes, "Diagnosis"
        )
    page.plot("confusion_disease", pd.concat(cells), columns=CELL_COLUMNS)


def _paper_split(found: Gathered, page: Page) -> Iterator[str]:
    yield page.heading("Disease, under the paper's split")
    yield (
        "Clips are dealt at random, so a model is scored on patients and recordings that it trained on. "
        "These scores are only for comparison "
        f"({page.link('why ours differ', 'papers.md#why-our-figures-differ')})."
    )
    yield page.figure("inflation", "Scores under both splits", figures.inflation_figure, found)
    for task, classes in found.tasks.items():
        yield f"### {text(' / '.join(classes))}"
        yield "At the baseline settings (the paper's tables 3 and 5):"
        yield tables.baseline_table(found, task)
        if found.tuned and found.tuned_scores is not None:
            page.tables["tuned"] = found.tuned_scores.merge(tables.commonest_choices(found.tuned))
            yield "Tuned (its tables 4 and 6). Chosen is the depth and trees, or the C, that most folds took:"
            yield tables.tuned_table(found, task, found.tuned_scores, found.tuned)
        yield page.figure(f"roc_{task}", "ROC curves by model", figures.roc_by_model, found, task)
        yield page.figure(f"roc_{task}_classes", "ROC curves by class", figures.roc_by_class, found, task)
    if len(importances := figures.importance_table(found)):
        page.tables["importances"] = importances[importances["split"] == "paper_split"]
        yield "### Feature importances"
        yield page.figure("importances", "Feature importances", figures.importance_figure, importances)
