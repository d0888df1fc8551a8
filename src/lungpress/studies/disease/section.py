"""The report on disease: the papers' part, and ours. Each part stands when the others' results are absent."""

from collections.abc import Iterator

import pandas as pd

from lungpress.report.confusions import CELL_COLUMNS
from lungpress.report.markdown import select, with_interval
from lungpress.report.page import Page
from lungpress.studies.disease import own_section, paper_section, paper_tables
from lungpress.studies.disease.gathered import GUESS, NAMES, Gathered, Predictions
from lungpress.studies.disease.summary import GRID_COLUMNS, plot_grids, record
from lungpress.workspace.artifacts import Workspace

ORDER = 4


def write_classifiers(work: Workspace, page: Page) -> Iterator[str]:
    if not work.tasks:
        for name, columns in {"confusion_disease": CELL_COLUMNS, **GRID_COLUMNS}.items():
            page.plot(name, None, columns=columns, needs="diagnoses")
        return
    found = Gathered.load(work)
    scores = page.tables["disease"] = found.classified.scores
    page.tables["disease_classes"] = found.stacked("by_class").drop(columns="name")
    for task in found.tasks:
        record(page, "paper_features", select(scores, task=task, **found.best_pairing(task)))
        if found.tuned:
            tuned = select(found.tuned.scores, task=task, **found.best_pairing(task))
            record(page, "paper_features_tuned", tuned)
    record(page, GUESS, select(scores, model=GUESS))
    if found.tuned:
        page.tables["tuned"] = found.tuned.scores.merge(paper_tables.commonest_choices(found.tuned))
    plot_grids(found, work.parameters["grid"], page)
    cells = paper_section.confusion_points(found, [found.settings["paper_features"]["model"]])
    page.plot("confusion_disease", cells, columns=CELL_COLUMNS)
    ours = (
        Predictions.load(work, "default_model").scores if work.has("default_model", "predictions") else None
    )
    yield from paper_section.write(found, page, beside=ours)


def write_control(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("control", "scores"):
        return
    scores: pd.DataFrame = work.result("control", "scores", text=NAMES)
    page.tables["augmentation_control"] = scores
    yield page.heading("Leakage, or augmentation?")
    yield (
        "The paper augments only some classes, so a model may just hear the augmentation. Here is its best "
        "model on the paper's clips, and on as many in which every class is augmented "
        f"({page.link('method', 'papers.md#why-our-figures-differ')}). Augmented clips are scored too."
    )
    rows = scores.assign(
        title=scores["task"].map({task: " / ".join(classes) for task, classes in work.tasks.items()}),
        dealt=(scores["split"] == "paper_split").map({True: "Clips, at random", False: "Whole patients"}),
        augmented=scores["clips"].map({"paper": "As in the paper", "control": "Every class"}),
        balanced=with_interval(scores, "balanced_accuracy", "low", "high"),
    )
    names = {"Task": "title", "Dealt": "dealt", "Augmented": "augmented"}
    yield page.table(
        "augmentation_control",
        "The paper's best model, with and without leakage",
        rows,
        {**names, "Accuracy": ("accuracy", ".2f"), "Balanced accuracy (95%)": "balanced"},
    )


PARTS = (
    write_classifiers,
    write_control,
    own_section.write_default_model,
    own_section.write_confounds,
    own_section.write_external,
)
