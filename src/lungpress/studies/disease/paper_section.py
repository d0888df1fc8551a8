"""The report on the 2023 paper's classifiers, from the stages `classify` and `tune` alone."""

from collections.abc import Iterable, Iterator

import pandas as pd

from lungpress.report.confusions import HOW_TO_READ, confusion_cells, confusion_figure
from lungpress.report.markdown import select, text
from lungpress.report.page import Page
from lungpress.studies.disease import figures, paper_tables, roc
from lungpress.studies.disease.gathered import GUESS, SPLITS, Gathered, model_name


def write(found: Gathered, page: Page, *, beside: pd.DataFrame | None = None) -> Iterator[str]:
    """`beside` are other models' rows of a `score_table`, for the figure of both splits."""
    scores = paper_tables.beside_the_paper(found)
    yield page.heading("Disease, under the paper's split")
    yield (
        f"The 2023 paper's classifiers, on method {text(found.settings['method'])}'s features of each clip, "
        f"in {found.settings['folds']} folds. Scores under the paper's split are only for comparison "
        f"({page.link('why ours differ', 'papers.md#why-our-figures-differ')}); those under the patient "
        "split stand beside them. Precision, recall and F1 are means over the classes, so that recall is "
        "the balanced accuracy. The paper's figures are for ICBHI, and it gives no precision or recall."
    )
    caption = (
        f"Each classifier ({', '.join(map(model_name, found.settings['models']))}) on the feature set that "
        "the paper found best, under both splits. Bars are 95% intervals over patients."
    )
    yield (plot := page.figure("splits", caption, figures.split_figure, found, scores))
    _answer(found, scores, page, plot)

    first = next(iter(found.tasks))
    yield from (paper_tables.main_table(found, scores, page, first, split) for split in SPLITS)
    for task in found.tasks:
        yield f"### {text(found.title(task))}: the tables"
        for split in SPLITS:
            if task != first:
                yield paper_tables.main_table(found, scores, page, task, split)
            yield from paper_tables.further_tables(found, scores, page, task, split)
        if found.tuned:
            yield "Chosen is the depth and the count of trees, or the C, that most folds took."
        yield f"### {text(found.title(task))}: confusion matrices and ROC curves"
        yield from _figures(found, page, task)

    yield "### What the paper's split adds to each model"
    caption = "Every classifier and feature set. The longer a line, the more its score owes to the split."
    both = pd.concat([found.classified.scores, beside])
    yield page.figure("inflation", caption, figures.inflation_figure, found.tasks, both)
    if len(importances := figures.importance_table(found)):
        page.tables["importances"] = select(importances, split="paper_split")
        yield "### Feature importances"
        caption = "How much the forest's splits rely on each value of a feature set, under the paper's split."
        yield page.figure("importances", caption, figures.importance_figure, found, importances)


def confusion_points(found: Gathered, models: Iterable[str]) -> pd.DataFrame:
    """The cells of these classifiers' confusion matrices on the paper's best feature set."""
    cells = {
        task: confusion_cells(figures.confusions(found, task, models), classes)
        for task, classes in found.tasks.items()
    }
    return pd.concat(rows.assign(panel=f"{task}, " + rows["panel"]) for task, rows in cells.items())


def _figures(found: Gathered, page: Page, task: str) -> Iterator[str]:
    best, matrices = found.best_pairing(task), figures.confusions(found, task, found.settings["models"])
    caption = f"{found.title(task)}: each classifier on {best['features']}. {HOW_TO_READ}"
    yield page.figure(
        f"confusion_{task}", caption, confusion_figure, matrices, found.tasks[task], "Diagnosis"
    )
    for name, by_class, what in (
        (f"roc_{task}", False, "of each classifier, averaged over the classes"),
        (f"roc_{task}_classes", True, f"of each class against the rest ({model_name(best['model'])})"),
    ):
        caption = f"{found.title(task)}: ROC curves {what}. Solid: paper's split. Dotted: patient split."
        yield page.figure(name, caption, roc.roc_figure, found, task, by_class)


def _answer(found: Gathered, scores: pd.DataFrame, page: Page, plot: str) -> None:
    task = next(iter(found.tasks))
    best, classes, rows = (
        found.best_pairing(task),
        found.tasks[task],
        select(scores[~scores["tuned"]], task=task),
    )
    dealt, unseen = (select(rows, split=split, **best).iloc[0] for split in SPLITS)
    guess = select(rows, split="paper_split", model=GUESS)["accuracy"].item()
    theirs = f"the paper has {dealt['paper_accuracy']:.2f} on ICBHI before tuning, and " * pd.notna(
        dealt["paper_accuracy"]
    )
    chance = 1 / len(classes)
    if pd.isna(unseen["low"]):
        verdict = "there are too few patients to say whether that is luck"
    else:
        verdict = f"its 95% interval is {unseen['low']:.2f} to {unseen['high']:.2f}"
        verdict += ", so it may be no better" * bool(unseen["low"] <= chance)
    page.answer(
        f"Do method {found.settings['method']}'s features tell {' from '.join(classes[:2])}"
        + "".join(f" and {name}" for name in classes[2:])
        + ", as the 2023 paper says?",
        f"Under the paper's split, its best classifier ({model_name(best['model'])} on {best['features']}) "
        f"has an accuracy of {dealt['accuracy']:.2f}, where {theirs}guessing gets {guess:.2f}.",
        catch="That split scores a model on recordings that it trained on. Under the patient split its "
        f"balanced accuracy is {unseen['balanced_accuracy']:.2f}, where guessing gets {chance:.2f}; "
        f"{verdict}.",
        figure=plot,
        priority=20,
    )
