"""What the models still answer after each codec: figures and tables from an `integrity_table`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lungpress.datasets.tasks import Tasks
from lungpress.report.codecs import add_legend, families, finish, rate_axis
from lungpress.report.figures import plain
from lungpress.report.markdown import interval_cells, select, table, text
from lungpress.studies.survival.agreement import WANTED_AGREEMENT, lowest_rates
from lungpress.studies.survival.answers import CYCLES, UNCOMPRESSED


@dataclass(frozen=True)
class Measure:
    column: str
    name: str
    form: str


AGREEMENT = Measure("agreement", "Share of answers kept", ".3f")
KAPPA = Measure("kappa", "Cohen's kappa", ".2f")
BALANCED_ACCURACY = Measure("balanced_accuracy", "Balanced accuracy", ".2f")
CYCLE_SCORES = (
    Measure("crackle_recall", "Crackle recall, %", ".1f"),
    Measure("wheeze_recall", "Wheeze recall, %", ".1f"),
    Measure("score", "ICBHI score", ".1f"),
)
Panel = tuple[str, pd.DataFrame, Measure]  # a title, one question's rows, and what is drawn of them


def agreement_figure(rows: pd.DataFrame) -> Figure:
    cycles = select(rows, question=CYCLES)
    title = "Crackle and wheeze answers kept"
    return _figure([[(title, cycles, AGREEMENT), ("The same, beyond chance", cycles, KAPPA)]], size=(5, 4.6))


def cycle_figure(rows: pd.DataFrame) -> Figure:
    titles = ("Crackles found", "Wheezes found", "Against the annotations")
    panels = zip(titles, [select(rows, question=CYCLES)] * 3, CYCLE_SCORES, strict=True)
    return _figure([list(panels)], size=(4, 4))


def disease_figure(rows: pd.DataFrame, tasks: Tasks) -> Figure:
    panels = [
        [
            (plain(" / ".join(classes)) * (measure == AGREEMENT), select(rows, question=task), measure)
            for measure in (AGREEMENT, KAPPA, BALANCED_ACCURACY)
        ]
        for task, classes in tasks.items()
        if task in set(rows["question"])
    ]
    return _figure(panels, size=(4, 3.8))


def question_names(tasks: Tasks) -> dict[str, str]:
    return {CYCLES: "Crackles and wheezes"} | {task: " / ".join(classes) for task, classes in tasks.items()}


def lowest_table(rows: pd.DataFrame, tasks: Tasks) -> str:
    """A row for each family of codecs and a column for each question."""

    def rate(kbps: float) -> str:
        return "never" if pd.isna(kbps) else f"{kbps:,.1f}"

    lowest = lowest_rates(rows)
    lowest["cell"] = [
        rate(row.kbps) + f" ({rate(row.sure_kbps)})" * pd.notna(row.kbps) for row in lowest.itertuples()
    ]
    highest = lowest.groupby("family", sort=False)["highest_kbps"].max()
    wide = lowest.pivot(index="family", columns="question", values="cell").reindex(highest.index)
    names = {name: question for question, name in question_names(tasks).items() if question in wide}
    wide = wide.assign(**{" family": wide.index, " highest": highest})  # apart from any task's name
    return table(wide, {"Codec": " family", **names, "Highest rate tried": (" highest", ",.1f")})


def question_section(rows: pd.DataFrame, question: str, tasks: Tasks) -> Iterator[str]:
    rows = select(rows, question=question)
    first = rows.iloc[0]
    yield f"### {text(question_names(tasks)[question])}"
    yield (
        f"{first['answers']:,} answers about {first['recordings']} recordings of {first['patients']} "
        f"patients. A model that always gave its commonest answer would keep {first['one_answer']:.3f}."
    )
    measures = (AGREEMENT, KAPPA, *(CYCLE_SCORES if question == CYCLES else [BALANCED_ACCURACY]))
    cells = {each.name: interval_cells(rows, each.column, each.form) for each in measures}
    yield table(rows.assign(**cells), {"Codec": "codec", "kbit/s": ("kbps", ",.2f"), **{n: n for n in cells}})


def _figure(panels: Sequence[Sequence[Panel]], *, size: tuple[float, float]) -> Figure:
    figure = Figure(figsize=(1.8 + size[0] * len(panels[0]), size[1] * len(panels)), layout="constrained")
    grid = figure.subplots(len(panels), len(panels[0]), sharex=True, squeeze=False)
    for axes, panel in zip(grid.flat, (panel for row in panels for panel in row), strict=True):
        _draw(axes, *panel)
    figure.supxlabel(
        "Bars: 95% intervals over patients. These are a model's answers, not a clinician's.", size=9
    )
    add_legend(figure, *grid.flat)
    return figure


def _draw(axes: Axes, title: str, rows: pd.DataFrame, measure: Measure) -> None:
    column, coded = measure.column, rows[rows["codec"] != UNCOMPRESSED]
    for own, style in families(coded):
        axes.plot(own["kbps"], own[column], **style, linestyle="-" if len(own) > 1 else "none")
        axes.vlines(
            own["kbps"], own[f"{column}_low"], own[f"{column}_high"], color=style["color"], alpha=0.45
        )
    line: dict[str, Any] = {"color": "black", "linewidth": 0.9}
    if measure == AGREEMENT:
        axes.axhline(WANTED_AGREEMENT, linestyle="-.", label=f"{WANTED_AGREEMENT:.0%} kept", **line)
        axes.axhline(rows["one_answer"].iloc[0], linestyle=":", label="Always one answer", **line)
    elif measure != KAPPA:
        axes.axhline(
            select(rows, codec=UNCOMPRESSED)[column].item(), linestyle="--", label="Uncompressed", **line
        )
    rate_axis(axes, coded["kbps"])
    finish(axes, title, measure.name)
