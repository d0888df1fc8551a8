"""This study's tables, as Markdown."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lungpress.datasets.tasks import Tasks
from lungpress.report.bench import marked_names
from lungpress.report.markdown import Columns, interval_cells, number, select, table, text
from lungpress.studies.survival.kept import MADE_UP, SHARES
from lungpress.studies.survival.keys import CYCLES, UNCOMPRESSED

_RATE: Columns = {"Codec": "name", "kbit/s": ("kbps", ",.1f")}


def wide(rows: pd.DataFrame, columns: str | list[str], values: str) -> pd.DataFrame:
    """A row for each codec, in their order."""
    return rows.pivot(index="codec", columns=columns, values=values).reindex(rows["codec"].unique())


def lowest_columns(lowest: pd.DataFrame) -> Columns:
    return {"Codec": "family", **{name: f"{key}_words" for key, name in SHARES.items() if key in lowest}}


def judge_table(kept: pd.DataFrame, *judges: str) -> tuple[pd.DataFrame, Columns]:
    """The measures whose names start with one of `judges`. A heading says how many sounds a share is of."""
    kept = kept[kept["measure"].str.startswith(judges)]
    shares, counts = (interval_cells(kept, "value", form) for form in (".0%", ".1f"))
    kept = kept.assign(cell=np.where(kept["measure"] == "added_invented", counts, shares))
    about = kept.groupby("codec")[["kbps", "recordings"]].first()
    rows, sounds = (
        wide(kept, "measure", "cell").join(about).reset_index(),
        kept.groupby("measure")["sounds"].max(),
    )
    headings = {
        name + f", of {sounds[key]:,.0f}" * (key in SHARES): key
        for key, name in (SHARES | MADE_UP).items()
        if key in rows
    }
    return rows.assign(name=marked_names(rows)), {**_RATE, **headings}


def level_table(levels: pd.DataFrame) -> tuple[pd.DataFrame, Columns]:
    """The share of single sounds kept at each level, in per cent, as fine / coarse / wheeze."""
    shares = levels[levels["measure"].isin([key for key in SHARES if key.startswith("added")])]
    shares = shares.assign(cell=(100 * shares["value"]).map("{:.0f}".format))
    cells = shares.groupby(["codec", "level_db"], sort=False)["cell"].agg(" / ".join).reset_index()
    rows = wide(cells, "level_db", "cell").rename(columns="{:g} dB".format)
    columns: Columns = {"Codec": "name", **{name: name for name in rows}}
    rows = rows.join(shares.groupby("codec")["recordings"].first()).reset_index()
    return rows.assign(name=marked_names(rows)), columns


def detector_section(panel: pd.DataFrame) -> Iterator[str]:
    measures = {"kept": ("true detections kept", ".0%"), "new_alarms": ("new false alarms", ".0%")}
    measures |= {"auc_change": ("change in AUC", "+.3f")}
    for sound, rows in panel.groupby("sound", sort=False):
        firsts = rows.drop_duplicates("detector")
        yield (
            f"{firsts['cycles'].iloc[0]:,} cycles have {sound}s. Before any codec, "
            + "; ".join(
                f"{row.detector} finds {row.detections} of them, with an AUC of {row.auc_before:.2f}"
                for row in firsts.itertuples()
            )
            + "."
        )
        for key, (heading, form) in measures.items():
            columns = {detector: (detector, form) for detector in firsts["detector"]}
            title = f"{str(sound).capitalize()}s, detector by detector: {heading}"
            yield table(wide(rows, "detector", key).reset_index(), {"Codec": "codec", **columns}, title=title)


def stethoscope_section(devices: pd.DataFrame) -> Iterator[str]:
    for device, rows in devices[devices["measure"].isin(SHARES)].groupby("device"):
        rows = rows[rows["recordings"] == rows.groupby("measure")["recordings"].transform("max")]
        sounds = rows.groupby("measure")["sounds"].max()
        columns = {
            f"{name}, of {number(sounds[key], '.0f')}": key for key, name in SHARES.items() if key in sounds
        }
        cells = wide(rows.assign(cell=interval_cells(rows, "value", ".0%")), "measure", "cell")
        title = f"Sounds kept with {device or 'a stethoscope that is not named'}"
        yield table(cells.reset_index(), {"Codec": "codec", **columns}, title=title)


def question_names(tasks: Tasks) -> dict[str, str]:
    return {CYCLES: "Crackles and wheezes"} | {task: " / ".join(classes) for task, classes in tasks.items()}


def question_section(rows: pd.DataFrame, question: str, tasks: Tasks) -> Iterator[str]:
    rows = select(rows, question=question)
    first = select(rows, codec=UNCOMPRESSED).iloc[0]
    yield f"### {text(question_names(tasks)[question])}"
    yield (
        f"{first['answers']:,} answers about {first['recordings']} recordings of {first['patients']} "
        f"patients. A model that always gave its commonest answer would keep {first['one_answer']:.3f}."
    )
    measures = {"Share of answers kept": ("agreement", ".3f"), "Cohen's kappa": ("kappa", ".2f")}
    measures |= (
        {"ICBHI score": ("score", ".1f")}
        if question == CYCLES
        else {"Balanced accuracy": ("balanced_accuracy", ".2f")}
    )
    cells = {name: interval_cells(rows, *measure) for name, measure in measures.items()}
    columns = {**_RATE, **{name: name for name in cells}}
    yield table(rows.assign(name=marked_names(rows), **cells), columns, title="Answers kept after each codec")
