"""The report on the CNN, beside the MFCC report's own scores."""

from collections.abc import Iterator
from itertools import cycle

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from lungpress.models.cycles.labels import CLASSES
from lungpress.report.confusions import CELL_COLUMNS, HOW_TO_READ, confusion_cells, confusion_figure
from lungpress.report.cycles import cycle_score_columns
from lungpress.report.figures import COLOURS, GREY, plain, tidy
from lungpress.report.markdown import Columns, select
from lungpress.report.page import Page
from lungpress.scoring.cycle_scores import class_scores, cycle_confusion, cycle_scores
from lungpress.workspace.artifacts import Workspace

ORDER = 60
RUN = ["network", "protocol", "seed"]
CURVE_COLUMNS = ["line", "epoch", "train_accuracy", "validation_score"]
_PROTOCOLS = {
    "augmented_first": "augmented, then split",
    "random_cycles": "random cycles",
    "official": "official split",
}
# The MFCC report's test scores.
CNN_ACCURACY = "92–93%"
CNN_CLASSES = pd.DataFrame(
    [
        ("normal", 0.95, 0.94, 0.94),
        ("crackles", 0.89, 0.92, 0.94),
        ("wheezes", 0.93, 0.93, 0.93),
        ("both", 0.94, 0.90, 0.92),
    ],
    columns=["class", "paper_precision", "paper_recall", "paper_f1"],
)


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("cnn", "answers"):
        page.plot("training", None, columns=CURVE_COLUMNS, needs="cnn=quarter")
        return page.plot("confusion_cnn", None, columns=CELL_COLUMNS, needs="cnn=quarter")
    answers, epochs = (work.result("cnn", name, text=["network"]) for name in ("answers", "epochs"))
    runs, classes = cnn_table(answers, epochs), cnn_class_table(answers)
    page.tables |= {"cnn": runs, "cnn_classes": classes, "cnn_epochs": epochs}
    matrices = {  # means over the seeds
        f"{name}, {_PROTOCOLS[how]}": cycle_confusion(rows["label"], rows["answer"]) / rows["seed"].nunique()
        for (name, how), rows in answers.groupby(RUN[:2], sort=False)
    }
    page.plot("confusion_cnn", confusion_cells(matrices, CLASSES), columns=CELL_COLUMNS)
    lines = epochs["network"] + ", seed " + epochs["seed"].astype(str)
    page.plot(
        "training", epochs.assign(panel=epochs["protocol"].map(_PROTOCOLS), line=lines), columns=CURVE_COLUMNS
    )

    yield page.heading("The MFCC report's CNN")
    yield (
        "Only the official split tests unseen patients. Where cycles are augmented and then split, copies of "
        "test cycles train too, and the four classes are equally common. Always answering “normal” has an "
        f"ICBHI score of 50, and there an accuracy of 25% ({page.link('method', 'papers.md#the-cnn')})."
    )
    caption = f"Each network and protocol, as means over the seeds. {HOW_TO_READ}"
    yield (plot := page.figure("cnn_confusion", caption, confusion_figure, matrices, CLASSES, "Annotation"))
    _answer(runs, answers, page, plot)
    yield "### Each training"
    yield from _tables(runs, classes, page)
    caption = "Accuracy in training, and the ICBHI score in validation. The dotted line is a constant guess."
    yield page.figure("cnn_epochs", caption, cnn_epoch_figure, epochs)


def _answer(runs: pd.DataFrame, answers: pd.DataFrame, page: Page, plot: str) -> None:
    means = runs.groupby(RUN[:2], as_index=False)[["accuracy", "score"]].mean()
    best, unseen = means.loc[means["accuracy"].idxmax()], means[means["protocol"] == "official"]["score"]
    guess = select(answers, protocol=str(best["protocol"]))["label"].value_counts(normalize=True).max()
    page.answer(
        f"Does the MFCC report's CNN reach its accuracy of {CNN_ACCURACY}?",
        f"The best accuracy here is {best['accuracy']:.0f}% "
        f"({best['network']}; {_PROTOCOLS[best['protocol']]}), where guessing gets {guess:.0%}.",
        catch=f"On unseen patients its best ICBHI score is {unseen.max():.1f}, and a constant guess gets 50."
        if len(unseen)
        else "None of these runs is scored on unseen patients.",
        figure=plot,
        priority=92,
    )


def _tables(runs: pd.DataFrame, classes: pd.DataFrame, page: Page) -> Iterator[str]:
    names = {"Network": "network", "Protocol": "name"}
    runs, classes = (rows.assign(name=rows["protocol"].map(_PROTOCOLS)) for rows in (runs, classes))
    runs = runs.assign(chosen=runs["epoch"].astype(str) + " of " + runs["epochs"].astype(str))
    first: Columns = {**names, "Seed": ("seed", "d"), "Weights": ("parameters", ",d"), "Epoch": "chosen"}
    yield page.table("cnn", "Each training of the CNN, in per cent", *cycle_score_columns(runs, first))
    columns = {
        f"{whose}{heading}": (f"{prefix}{heading.lower()}", ".2f")
        for whose, prefix in (("", ""), ("Report's ", "paper_"))
        for heading in ("Precision", "Recall", "F1")
    }
    title = "Each class, as means over the seeds, beside the report's figures for ICBHI"
    yield page.table("cnn_classes", title, classes, {**names, "Class": "class", **columns})


def cnn_table(answers: pd.DataFrame, epochs: pd.DataFrame) -> pd.DataFrame:
    """A row for each run, with its size, its count of `epochs`, the chosen `epoch`, and its scores."""
    reached = epochs.assign(epochs=epochs.groupby(RUN)["epoch"].transform("max"))
    scores = [dict(zip(RUN, run, strict=True)) | cycle_scores(rows) for run, rows in answers.groupby(RUN)]
    return reached.loc[reached["chosen"], [*RUN, "parameters", "epochs", "epoch"]].merge(pd.DataFrame(scores))


def cnn_class_table(answers: pd.DataFrame) -> pd.DataFrame:
    """Each class's precision, recall and F1 as a mean over the seeds, with the report's for its protocol."""
    rows = answers.groupby(RUN, sort=False).apply(class_scores, include_groups=False).reset_index(RUN)
    means = (
        rows.drop(columns="seed").groupby(["network", "protocol", "class"], sort=False).mean().reset_index()
    )
    return means.merge(CNN_CLASSES.assign(protocol="augmented_first"), how="left")


def cnn_epoch_figure(epochs: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(11, 4))
    panels = dict(zip(("train_accuracy", "validation_score"), figure.subplots(1, 2), strict=True))
    for ((name, how), runs), colour in zip(epochs.groupby(RUN[:2], sort=False), cycle(COLOURS)):
        for index, (_, rows) in enumerate(runs.groupby("seed")):
            label = plain(f"{name}, {_PROTOCOLS[how]}") if index == 0 else None
            for column, axes in panels.items():
                chosen = list(rows["chosen"])
                axes.plot(
                    rows["epoch"], rows[column], "o-", markevery=chosen, color=colour, lw=1.2, label=label
                )
    panels["train_accuracy"].set(ylabel="Accuracy on the training buffers", ylim=(0, 1.02))
    lines = panels["train_accuracy"].get_legend_handles_labels()
    figure.legend(*lines, loc="outside upper center", ncols=3, frameon=False)
    panels["validation_score"].set_ylabel("ICBHI score in validation")
    panels["validation_score"].axhline(50, color=GREY, linestyle=":")
    for axes in panels.values():
        axes.set_xlabel("Epoch. A line is a seed, and its dot the chosen epoch.")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        tidy(axes)
    return figure
