"""The default detector's and the CNN's answers about breathing cycles, as tables and figures."""

from collections.abc import Iterator, Mapping
from itertools import cycle

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from lungpress.models.cycles.labels import CLASSES, confusion
from lungpress.report.figures import COLOURS, GREY, draw_confusion, plain, tidy
from lungpress.report.markdown import interval_cells, table
from lungpress.report.results import select
from lungpress.scoring.cycle_scores import class_scores, cycle_scores
from lungpress.scoring.detector import FOLDS, MARKS, OFFICIAL, OTHER_DEVICES
from lungpress.studies.disease import paper as papers

RUN = ["network", "protocol", "seed"]
_PROTOCOLS = {"random_cycles": "random cycles", "official": "official split"}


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


def score_table(scores: pd.DataFrame, first: Mapping[str, str | tuple[str, str]]) -> str:
    """Rows of `cycle_scores`, after the `first` columns."""
    percent = {
        "Specificity": "specificity",
        "Sensitivity": "sensitivity",
        "Crackle recall": "crackle_recall",
        "Wheeze recall": "wheeze_recall",
        "Accuracy": "accuracy",
    }
    return table(
        scores.assign(cell=interval_cells(scores, "score", ".1f")),
        {**first, "Patients": ("patients", "d"), "Cycles": ("cycles", ",d"), "ICBHI score": "cell"}
        | {heading: (column, ".1f") for heading, column in percent.items()},
    )


def detector_figure(answers: pd.DataFrame) -> Figure:
    titles = {"Test half": OFFICIAL, "Training half, folds of patients": FOLDS}
    return _confusions({title: (select(answers, protocol=name), 1) for title, name in titles.items()})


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
    return means.merge(papers.CNN_CLASSES.assign(protocol="random_cycles"), how="left")


def cnn_section(runs: pd.DataFrame, classes: pd.DataFrame) -> Iterator[str]:
    names = {"Network": "network", "Protocol": "name"}
    runs, classes = (rows.assign(name=rows["protocol"].map(_PROTOCOLS)) for rows in (runs, classes))
    runs = runs.assign(chosen=runs["epoch"].astype(str) + " of " + runs["epochs"].astype(str))
    yield score_table(
        runs, {**names, "Seed": ("seed", "d"), "Weights": ("parameters", ",d"), "Epoch": "chosen"}
    )
    yield f"Means over the seeds. The report's figures are for ICBHI; its accuracy is {papers.CNN_ACCURACY}."
    columns = {
        f"{whose}{heading}": (f"{prefix}{heading.lower()}", ".2f")
        for whose, prefix in (("", ""), ("Report's ", "paper_"))
        for heading in ("Precision", "Recall", "F1")
    }
    yield table(classes, {**names, "Class": "class", **columns})


def cnn_confusion_figure(answers: pd.DataFrame) -> Figure:
    """Counts are means over the seeds."""
    runs = answers.groupby(RUN[:2], sort=False)
    return _confusions(
        {f"{name}, {_PROTOCOLS[how]}": (rows, rows["seed"].nunique()) for (name, how), rows in runs}
    )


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
    panels["train_accuracy"].legend(frameon=False)
    panels["validation_score"].set_ylabel("ICBHI score on the validation patients")
    panels["validation_score"].axhline(50, color=GREY, linestyle=":")
    for axes in panels.values():
        axes.set_xlabel("Epoch. A line is a seed, and its dot the chosen epoch.")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        tidy(axes)
    return figure


def _confusions(panels: Mapping[str, tuple[pd.DataFrame, int]]) -> Figure:
    figure = Figure(figsize=(3.6 * len(panels) + 1, 4))
    grid = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for axes, (title, (rows, runs)) in zip(grid, panels.items(), strict=True):
        draw_confusion(axes, confusion(rows["label"], rows["answer"]) / runs, CLASSES, title=title)
    grid[0].set_ylabel("Annotation")
    return figure
