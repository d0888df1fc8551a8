"""The report on what survives each codec."""

from collections.abc import Iterator

import pandas as pd

from lungpress.report.bench import counted, search_section, whose
from lungpress.report.markdown import select
from lungpress.report.page import Page
from lungpress.report.peers import difference_section
from lungpress.scoring.added_sounds import STANDARD_LEVEL_DB
from lungpress.scoring.detections import FALSE_ALARMS, Hearing, hearings, panel_table
from lungpress.scoring.paired import Patients, against_peers
from lungpress.studies.survival import kept, tables
from lungpress.studies.survival.agreement import integrity_table
from lungpress.studies.survival.figures import kept_figure, leading_measures
from lungpress.studies.survival.keys import CYCLES, UNCOMPRESSED
from lungpress.studies.survival.question import answer_and_catch
from lungpress.studies.survival.rates import WANTED_SHARE, lowest_rates
from lungpress.workspace.artifacts import Workspace

ORDER = 10
_NAMES = ["codec", "question", "detector", "kind"]


def write_kept(work: Workspace, page: Page) -> Iterator[str]:
    """Either stage may be missing."""
    counts, heard, rates = pd.DataFrame(columns=["device"]), list[Hearing](), pd.Series()
    if work.has("integrity", "chances"):
        sizes, chances = (work.result("integrity", key, text=_NAMES) for key in ("sizes", "chances"))
        rates = sizes[sizes["recording"].isin(chances["recording"])].groupby("codec")["kbps"].mean()
        heard = list(hearings(chances))
    if work.has("added", "counts"):
        counts = work.result("added", "counts", text=_NAMES)
    judges = [kept.detected_findings(heard, rates)] if heard else []
    judges += [kept.added_findings(counts)] if len(counts) else []
    if not judges:
        return page.plot("sounds_kept", None, columns=["line", "kbps", "kept"], needs="longer recordings")
    rows = kept.kept_table(*judges)
    _record(rows, page)
    yield page.heading("What survives")
    yield from _opening(page, rows, counts, heard)
    if len(lowest := lowest_rates(*judges)):
        page.tables["lowest_rates"] = lowest
        title = f"The rate in kbit/s from which each codec keeps {WANTED_SHARE:.0%} of each sound"
        yield page.table("lowest_rates", title, lowest, tables.lowest_columns(lowest))
        yield (
            "Rates are interpolated between those tried, with a 95% interval over patients. ≤ means that "
            "even the lowest rate tried keeps so much, and > that even the highest does not."
        )
    yield "### Every sound, and what is made up"
    caption = (
        "The share kept of each sound, and the false alarms and events that a codec adds, against its rate"
    )
    yield page.figure("survival", caption, kept_figure, rows, list(kept.SHARES | kept.MADE_UP))
    page.tables["survival_differences"] = against_peers(
        {k: v for each in judges for k, v in each.on_all.items()}
    )
    names = {key: (name, "+.0%") for key, name in kept.SHARES.items()}
    yield from difference_section(page.tables["survival_differences"], names)
    if heard:
        yield from _panel(page, rows, heard)
    if len(counts):
        yield from _added(page, rows, counts)
    devices = page.tables["survival_by_stethoscope"] = pd.concat(kept.by_stethoscope(counts, heard, rates))
    if devices["device"].nunique() > 1:
        yield "### By stethoscope"
        yield from tables.stethoscope_section(devices)
    yield "### The peers' settings for these judges"
    yield from search_section(work, page, "survival_peers", "added", "panel")


def _opening(page: Page, rows: pd.DataFrame, counts: pd.DataFrame, heard: list[Hearing]) -> Iterator[str]:
    sounds, parts = rows.groupby("measure")["sounds"].max(), []
    if heard:
        cycles = heard[0].cycles
        parts.append(f"Detectors hear {counted(len(cycles), 'labelled cycle')} in {whose(cycles)}.")
    if len(counts):
        runs = sum(sounds.get(key, 0) for key in ("run_pop", "run_fine"))
        parts.append(
            f"A matched filter looks for faint sounds added to {whose(counts)}: {runs:,.0f} crackles in runs "
            f"inside the breath and, more easily, {sounds['added_fine']:,.0f} single sounds of each kind."
        )
    page.define("matched filter", "the best detector of a sound whose exact shape is known.")
    method = page.link("method", "evidence.md#what-survives")
    yield f"{' '.join(parts)} Each is asked before and after each codec ({method})."
    caption = "The share kept against rate. Bars are 95% intervals over patients, and grey lines are floors"
    plot = page.figure("survival_headline", caption, kept_figure, rows, leading_measures(rows))
    if words := answer_and_catch(rows):
        page.answer(
            "Do crackles and wheezes survive compression?", words[0], catch=words[1], figure=plot, priority=30
        )
    yield plot


def _panel(page: Page, rows: pd.DataFrame, heard: list[Hearing]) -> Iterator[str]:
    page.tables["panel"] = panel_table(heard, Patients(heard[0].cycles["group"]))
    yield "### A panel of detectors"
    yield (
        f"Each detector's threshold gives {FALSE_ALARMS:.0%} false alarms before any codec. A codec can keep "
        "detections by raising alarms everywhere, so read both, and the change in AUC against the labels."
    )
    title = "True detections kept and new false alarms, by the worst detector"
    yield page.table("detections_kept", title, *tables.judge_table(rows, "detected"))
    yield from tables.detector_section(page.tables["panel"])


def _added(page: Page, rows: pd.DataFrame, counts: pd.DataFrame) -> Iterator[str]:
    energy = page.tables["survival_by_energy"] = kept.kept_table(
        kept.added_findings(counts, column="kept_by_energy")
    )
    yield "### Added sounds"
    yield f"At {STANDARD_LEVEL_DB:g} dB. The last rows are floors."
    yield page.table(
        "added_kept", "Added sounds kept, by a matched filter", *tables.judge_table(rows, "run", "added")
    )
    yield (
        "A matched filter cannot credit a codec that keeps a sound and not its phase, such as Codec2. For "
        "such a codec, read the next table: it asks only for the sound's energy at its time and pitch, so "
        "its floors are higher."
    )
    yield page.table(
        "added_by_energy", "Added sounds kept, by energy", *tables.judge_table(energy, "run", "added")
    )
    levels = sorted(set(counts["level_db"]))
    page.tables["added_sounds"] = _by_level(counts, levels)
    if len(levels) > 1:
        few = counts[counts["recording"].isin(counts["recording"][counts["level_db"] != STANDARD_LEVEL_DB])]
        title = f"Per cent of single fine / coarse crackles / wheezes kept at each level, in {whose(few)}"
        yield page.table("added_levels", title, *tables.level_table(_by_level(few, levels)))


def _by_level(counts: pd.DataFrame, levels: list[float]) -> pd.DataFrame:
    return pd.concat(
        kept.kept_table(kept.added_findings(counts, level_db=level)).assign(level_db=level)
        for level in levels
    )


def _record(rows: pd.DataFrame, page: Page) -> None:
    side_by_side = tables.wide(rows, "measure", "value").join(rows.groupby("codec")["kbps"].last())
    page.tables |= {"survival": rows, "sounds_kept": side_by_side.reset_index()}
    shares = rows[rows["measure"].isin(kept.SHARES) & rows["kbps"].notna() & rows["value"].notna()]
    for row in shares.itertuples():
        interval = row.value_low, row.value_high
        page.record(
            "survival", row.codec, *row.measure.split("_"), value=round(row.value, 4), interval=interval
        )
    points = shares.assign(
        panel=shares["measure"].map(kept.SHARES), line=shares["family"], kept=shares["value"]
    )
    page.plot("sounds_kept", points, columns=["line", "kbps", "kept"])


def write_agreement(work: Workspace, page: Page) -> Iterator[str]:
    answers, sizes = (work.result("integrity", key, text=_NAMES) for key in ("answers", "sizes"))
    if (rows := integrity_table(answers, sizes, work.tasks)).empty:
        return
    page.tables["integrity"] = rows
    for row in select(
        rows[rows["kbps"].notna() & (rows["codec"] != UNCOMPRESSED)], question=CYCLES
    ).itertuples():
        interval = row.agreement_low, row.agreement_high
        page.record("codecs", row.codec, "agreement", value=round(row.agreement, 4), interval=interval)
    yield page.heading("Diagnostic integrity")
    yield (
        "The answers of the models that `lungpress train` makes, before and after each codec. Most "
        "answers stay whatever is lost, so compare each row with the floors "
        f"({page.link('method', 'evidence.md#agreement')})."
    )
    for question in (name for name in (CYCLES, *work.tasks) if name in set(rows["question"])):
        yield from tables.question_section(rows, question, work.tasks)


PARTS = (write_kept, write_agreement)
