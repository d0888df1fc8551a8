"""This study's tables, as Markdown."""

from collections.abc import Iterator

import pandas as pd

from lungpress.datasets.tasks import Tasks
from lungpress.report.markdown import interval_cells, number, select, table, text
from lungpress.studies.survival.answers import CYCLES
from lungpress.studies.survival.kept import MADE_UP, SHARES, lowest_rates

Columns = dict[str, str | tuple[str, str]]
_RATE: Columns = {"Codec": "codec", "kbit/s": ("kbps", ",.1f")}


def wide(rows: pd.DataFrame, columns: str | list[str], values: str) -> pd.DataFrame:
    """A row for each codec, in their order."""
    return rows.pivot(index="codec", columns=columns, values=values).reindex(rows["codec"].unique())


def rate_words(kbps: float) -> str:
    return "never" if pd.isna(kbps) else f"{kbps:,.1f}"


def lowest_table(kept: pd.DataFrame) -> str:
    rows, sure = lowest_rates(kept), lowest_rates(kept, column="value_low")
    names = {name: key for key, name in (SHARES | {"every_sound": "Every sound"}).items() if key in rows}
    for key in names.values():
        pairs = zip(rows[key], sure[key], strict=True)
        rows[key] = [rate_words(rate) + f" ({rate_words(other)})" * pd.notna(rate) for rate, other in pairs]
    tried = {"Lowest tried": ("lowest_tried", ",.1f"), "Highest tried": ("highest_tried", ",.1f")}
    return table(rows, {"Codec": "family", **names, **tried})


def judge_table(kept: pd.DataFrame, judge: str) -> str:
    kept = kept[kept["measure"].str.startswith(judge)]
    shares, counts = (interval_cells(kept, "value", form) for form in (".0%", ".1f"))
    kept = kept.assign(cell=shares).assign(
        cell=lambda rows: rows["cell"].mask(rows["measure"] == "added_invented", counts)
    )
    rows = wide(kept, "measure", "cell").join(kept.groupby("codec")["kbps"].first()).reset_index()
    return table(rows, _RATE | {name: key for key, name in (SHARES | MADE_UP).items() if key in rows})


def level_table(levels: pd.DataFrame) -> str:
    """The share kept at each level, in per cent, as fine / coarse / wheeze."""
    shares = levels[levels["measure"].isin(SHARES)].assign(
        cell=lambda rows: (100 * rows["value"]).map("{:.0f}".format)
    )
    cells = shares.groupby(["codec", "level_db"], sort=False)["cell"].agg(" / ".join).reset_index()
    rows = wide(cells, "level_db", "cell").rename(columns="{:g} dB".format)
    return table(rows.reset_index(), {"Codec": "codec", **{name: name for name in rows}})


def detector_section(panel: pd.DataFrame) -> Iterator[str]:
    measures = {"kept": ("kept", ".0%"), "new_alarms": ("alarms", ".0%"), "kappa": ("κ", ".2f")}
    measures |= {"auc_change": ("ΔAUC", "+.3f")}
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
        cells = pd.concat([wide(rows, "detector", key).add_suffix(f" {key}") for key in measures], axis=1)
        columns = {
            f"{detector}: {heading}": (f"{detector} {key}", form)
            for detector in firsts["detector"]
            for key, (heading, form) in measures.items()
        }
        yield table(cells.reset_index(), {"Codec": "codec", **columns})


def stethoscope_section(devices: pd.DataFrame) -> Iterator[str]:
    for device, rows in devices[devices["measure"].isin(SHARES)].groupby("device"):
        sounds = rows.groupby("measure")["sounds"].first()
        yield f"{text(device) or 'Not named'}:"
        columns = {
            f"{name}, of {number(sounds[key], '.0f')}": key for key, name in SHARES.items() if key in sounds
        }
        cells = wide(rows.assign(cell=interval_cells(rows, "value", ".0%")), "measure", "cell")
        yield table(cells.reset_index(), {"Codec": "codec", **columns})


def question_names(tasks: Tasks) -> dict[str, str]:
    return {CYCLES: "Crackles and wheezes"} | {task: " / ".join(classes) for task, classes in tasks.items()}


def question_section(rows: pd.DataFrame, question: str, tasks: Tasks) -> Iterator[str]:
    rows = select(rows, question=question)
    first = rows.iloc[0]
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
    yield table(rows.assign(**cells), _RATE | {name: name for name in cells})
