"""The report on what survives each codec."""

from collections.abc import Iterator

import pandas as pd

from lungpress.report.markdown import select
from lungpress.report.page import Page
from lungpress.report.peers import difference_section, settings_section
from lungpress.scoring.added_sounds import STANDARD_LEVEL_DB
from lungpress.scoring.paired import OURS, Patients, against_peers
from lungpress.studies.survival import kept, tables
from lungpress.studies.survival.agreement import integrity_table
from lungpress.studies.survival.answers import CYCLES, UNCOMPRESSED
from lungpress.studies.survival.detections import FALSE_ALARMS, hearings, panel_table
from lungpress.studies.survival.figures import kept_figure
from lungpress.workspace.artifacts import Workspace

ORDER = 10
_NAMES = ["codec", "question", "detector", "kind"]


def write(work: Workspace, page: Page) -> Iterator[str]:
    answers, sizes, chances = (
        work.result("integrity", key, text=_NAMES) for key in ("answers", "sizes", "chances")
    )
    rates = sizes[sizes["recording"].isin(chances["recording"])].groupby("codec")["kbps"].mean()
    yield from _judges(work, page, chances, rates)
    yield from _agreement(work, page, integrity_table(answers, sizes, work.tasks))


def _judges(work: Workspace, page: Page, chances: pd.DataFrame, rates: pd.Series) -> Iterator[str]:
    counts, heard = work.result("added", "counts", text=_NAMES), list(hearings(chances))
    judges = [kept.added_findings(counts)] if len(counts) else []
    judges += [kept.detected_findings(heard, rates)] if heard else []
    if not judges:
        return page.plot("sounds_kept", None, columns=["line", "kbps", "kept"], needs="longer recordings")
    rows = kept.kept_table(*judges)
    _record(rows, page)
    yield page.heading("What survives")
    yield (
        f"The lowest rate in kbit/s from which each codec keeps {kept.WANTED_SHARE:.0%} of each sound "
        f"({page.link('method', 'evidence.md#what-survives')}). In brackets, the rate from which the whole "
        "95% interval over patients does. A codec can keep detections by raising alarms everywhere, so read "
        "what it invents too."
    )
    yield tables.lowest_table(rows)
    yield page.figure("survival", "Sounds kept and made up, against rate", kept_figure, rows)
    page.tables["survival_differences"] = against_peers(
        {k: v for each in judges for k, v in each.measures.items()}
    )
    names = {key: (name, "+.0%") for key, name in kept.SHARES.items()}
    yield from difference_section(page.tables["survival_differences"], names)
    stages = {"Added sounds": "added", "The panel": "integrity"}
    trials = [work.result(stage, "peers", text=_NAMES).assign(judge=judge) for judge, stage in stages.items()]
    page.tables["survival_peers"] = pd.concat([each for each in trials if len(each)] or trials)
    yield from settings_section(page.tables["survival_peers"])

    if len(counts):
        levels = [
            kept.kept_table(kept.added_findings(counts, level_db=level)).assign(level_db=level)
            for level in sorted(set(counts["level_db"]))
        ]
        page.tables["added_sounds"] = pd.concat(levels)
        yield "### Added sounds"
        yield (
            f"{judges[0].counts['added_fine']} of each kind, in {counts['recording'].nunique()} recordings "
            f"of {counts['group'].nunique()} patients, at {STANDARD_LEVEL_DB:g} dB. The last rows are floors."
        )
        yield tables.judge_table(rows, "added")
        yield "Per cent of fine crackles / coarse crackles / wheezes kept at each level:"
        yield tables.level_table(page.tables["added_sounds"])
    if heard:
        page.tables["panel"] = panel_table(heard, Patients(heard[0].cycles["group"]))
        yield "### A panel of detectors"
        yield (
            f"Each detector's threshold gives {FALSE_ALARMS:.0%} false alarms before any codec. First the "
            "worst detector's share of true detections kept and of new false alarms, then each detector's, "
            "with Cohen's κ and the change in AUC against the data set's labels."
        )
        yield tables.judge_table(rows, "detected")
        yield from tables.detector_section(page.tables["panel"])
    devices = page.tables["survival_by_stethoscope"] = pd.concat(kept.by_stethoscope(counts, heard, rates))
    if devices["device"].nunique() > 1:
        yield "### By stethoscope"
        yield from tables.stethoscope_section(devices)


def _record(rows: pd.DataFrame, page: Page) -> None:
    lowest = kept.lowest_rates(rows)
    side_by_side = tables.wide(rows, "measure", "value").join(rows.groupby("codec")["kbps"].first())
    page.tables |= {"survival": rows, "sounds_kept": side_by_side.reset_index(), "lowest_rates": lowest}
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
    for ours in select(lowest, family=OURS).to_dict("records"):
        for key in (key for key in kept.SHARES if key in ours):
            peers = (
                lowest[lowest["family"] != OURS].dropna(subset=key).sort_values(key, kind="stable").head(3)
            )
            beside = "; ".join(f"{name}: {rate:,.1f}" for name, rate in peers[["family", key]].to_numpy())
            what = f"{kept.SHARES[key]}: kbit/s from which .lung keeps {kept.WANTED_SHARE:.0%}"
            page.headlines.append((what, tables.rate_words(ours[key]), beside or "No peer does"))


def _agreement(work: Workspace, page: Page, rows: pd.DataFrame) -> Iterator[str]:
    if rows.empty:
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
