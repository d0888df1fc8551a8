"""The report on diagnosis by patient, and on the rate at which it changes."""

from collections.abc import Iterator

import pandas as pd

from lungpress.datasets.tasks import Tasks
from lungpress.report.markdown import Columns, interval_cells, interval_words, select, text
from lungpress.report.names import codec_name
from lungpress.report.page import Page
from lungpress.scoring.paired import OURS
from lungpress.studies.diagnosis.figures import level_name, rate_figure, rate_figure_by_task
from lungpress.studies.diagnosis.names import AGE, ALL_TASKS, PAPER, RETRAINED, UNCOMPRESSED
from lungpress.studies.diagnosis.tables import auc_table, codec_table, lowest_rates
from lungpress.workspace.artifacts import Workspace

ORDER = 70
MOST_CHANGED = 0.1
_KEYS = ["task", "model", "codec"]
_MODELS = {
    "with_findings": "Default model with the detector's findings",
    "default_model": "Default model",
    "findings": "The detector's findings alone",
    "background": "The background's spectrum alone",
    AGE: "Age alone",
}


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("diagnose", "answers"):
        return
    tasks: Tasks = work.result("diagnose", "tasks")
    titles = {task: " against ".join(classes) for task, classes in tasks.items()}
    scores = page.tables["diagnosis"] = auc_table(work.result("diagnose", "answers", text=_KEYS), tasks)
    for row in scores.to_dict("records"):
        interval = row["auc_low"], row["auc_high"]
        page.record(
            "diagnosis", row["task"], row["model"], "auc", value=round(row["auc"], 4), interval=interval
        )
    patients = work.result("diagnose", "patients")
    yield page.heading("Diagnosis by patient")
    yield (
        "Each patient gets one answer from all their recordings, by a model that was chosen and trained on "
        f"other patients ({page.link('method and limits', 'diagnosis.md')}). "
        f"Patients: {text(_counts(patients))}. In brackets, 95% intervals over patients."
    )
    cells = scores.assign(auc=interval_cells(scores, "auc", ".2f"), model=scores["model"].map(_model_name))
    wide, columns = _by_task(cells, "model", {"auc": "{}"}, titles)
    yield page.table(
        "diagnosis", "AUC of each model on uncompressed audio", wide, {"Model": "model", **columns}
    )
    if work.has("diagnose_peers", "answers"):  # which has the uncompressed answers
        yield from _after_codecs(work, page, tasks, titles, model=scores["model"].iloc[0])


def _after_codecs(
    work: Workspace, page: Page, tasks: Tasks, titles: dict[str, str], *, model: str
) -> Iterator[str]:
    stages = [stage for stage in ("diagnose_lung", "diagnose_peers") if work.has(stage, "answers")]
    answers, rates = (
        pd.concat([work.result(stage, name, text=_KEYS) for stage in stages], ignore_index=True)
        for name in ("answers", "rates")
    )
    if rates.empty:
        return
    every = page.tables["diagnosis_codecs"] = codec_table(answers, rates, tasks)
    rows = select(every, model=model)
    together = select(rows, task=ALL_TASKS)
    lowest = page.tables["diagnosis_rates"] = lowest_rates(together, most_changed=MOST_CHANGED)
    for row in together.dropna(subset="kbps").to_dict("records"):
        key, interval = row["codec"].replace(".", "_"), (row["changed_low"], row["changed_high"])
        page.record("diagnosis_codecs", key, "auc", value=round(row["auc"], 4))
        page.record("diagnosis_codecs", key, "changed", value=round(row["changed"], 4), interval=interval)
    heard, recordings = (
        answers.drop_duplicates(["patient", "diagnosis"]),
        len(work.result("diagnose", "coded")),
    )
    plot = page.figure(
        "diagnosis_rate",
        f"A model trained on uncompressed audio of other patients hears {recordings} recordings of "
        f"{len(heard)} patients after each codec. The AUC is the mean over the tasks: "
        f"{'; '.join(titles.values())}. The band is .lung's 95% interval over patients. Level lines have no "
        "rate: retrained is the same model from another deal of the folds, and the grey ones are floors.",
        rate_figure,
        rows,
    )
    page.answer(
        "At what rate does a diagnosis change?",
        _verdict(lowest),
        catch=_catch(together, heard),
        figure=plot,
        priority=60,
    )
    yield plot
    yield "### After each codec, by task"
    yield (
        f"{text(_model_name(model))}, on a seeded {recordings} recordings. Patients: {text(_counts(heard))}. "
        "So the uncompressed AUC here is not the one above."
    )
    caption = "The same for each task. The bands are .lung's 95% intervals over patients."
    yield page.figure("diagnosis_rate_by_task", caption, rate_figure_by_task, rows, titles)
    rows = rows.assign(place=pd.factorize(rows["family"])[0]).sort_values(["place", "kbps"], kind="stable")
    cells = rows.assign(
        name=rows["family"].map(level_name),
        auc=interval_cells(rows, "auc", ".2f"),
        changed=interval_cells(rows, "changed", ".0%"),
    )
    wide, columns = _by_task(cells, "codec", {"auc": "{}: AUC", "changed": "{}: changed"}, titles)
    title = "AUC, and answers changed, after each codec"
    yield page.table("diagnosis_codecs", title, wide, {"Codec": "name", "kbit/s": ("kbps", ".1f"), **columns})


def _verdict(lowest: pd.DataFrame) -> str:
    """Of `.lung` at its default tune, and of the peer that does best."""
    peers = lowest[~lowest["family"].str.startswith(OURS)]
    parts = [
        f"from {row['kbps']:.1f} kbit/s with {who}"
        if pd.notna(row["kbps"])
        else f"at no rate tried with {who} ({row['fewest_changed']:.0%} at best)"
        for rows, role in ((select(lowest, family=OURS), ""), (peers.head(1), "the best peer, "))
        for row in rows.to_dict("records")
        for who in [role + codec_name(row["family"])]
    ]
    return f"At most {MOST_CHANGED:.0%} of the answers change {', and '.join(parts)}."


def _catch(together: pd.DataFrame, heard: pd.DataFrame) -> str:
    rows = {row["codec"]: row for row in together.to_dict("records")}
    catch = (
        f"It rests on {len(heard)} patients ({_counts(heard)}), and on one model, whose AUC is "
        f"{rows[UNCOMPRESSED]['auc']:.2f} without any codec."
    )
    if row := rows.get(RETRAINED):
        share = interval_words(row["changed"], row["changed_low"], row["changed_high"], ".0%")
        catch += f" Training it again on other folds changes {share} of its answers."
    return catch


def _by_task(
    rows: pd.DataFrame, key: str, measures: dict[str, str], titles: dict[str, str]
) -> tuple[pd.DataFrame, Columns]:
    """A row for each value of `key`, with a column for each task and measure, and those columns' headings."""
    wide, columns = rows.drop_duplicates(key).set_index(key), {}
    for task, title in titles.items():
        for measure, heading in measures.items():
            columns[heading.format(title)] = column = f"{task} {measure}"
            wide[column] = select(rows, task=task).set_index(key)[measure]
    return wide.reset_index(), columns


def _model_name(key: str) -> str:
    if key.startswith(PAPER):
        return f"The paper's forest on {key.removeprefix(PAPER)}"
    return _MODELS.get(key, key)


def _counts(patients: pd.DataFrame) -> str:
    return ", ".join(f"{name} {count}" for name, count in patients["diagnosis"].value_counts().items())
