"""The report on `compress --keep-findings`."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from lungpress.report.markdown import Columns, interval_cells, select
from lungpress.report.names import codec_name
from lungpress.report.page import Page
from lungpress.scoring.detections import ALWAYS_NORMAL, FALSE_ALARMS, hearings, panel_table
from lungpress.scoring.paired import Patients, estimate
from lungpress.studies.examination import figures
from lungpress.studies.examination.keys import KEEP_FINDINGS, TEXT
from lungpress.studies.examination.shares import share
from lungpress.workspace.artifacts import Workspace


def rate_rows(work: Workspace) -> Iterator[dict[str, Any]]:
    if work.has("keep_findings", "rates"):
        own = select(work.result("keep_findings", "rates", text=TEXT), codec=KEEP_FINDINGS)
        about = {"measure": "keep findings kbps", "set": work.manifest.source, "recordings": len(own)}
        yield about | _mean_rate("value", own) | {"patients": own["group"].nunique()}


def write(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("keep_findings", "rates"):
        return
    rates, chances = (work.result("keep_findings", name, text=TEXT) for name in ("rates", "chances"))
    chosen = select(rates, codec=KEEP_FINDINGS)
    marked = chosen[chosen["marks"] > 0]
    yield "### Keeping the findings"
    yield (
        f"`compress --keep-findings` on {len(chosen)} test recordings of {work.manifest.source}, beside "
        f"fixed rates. {chosen['lossless'].sum()} ended in lossless. The {len(marked)} that have marks took "
        f"a mean of {marked['kbps'].mean():.2f} kbit/s. Two examinations agree if they have the same verdict "
        "and findings, and nine in ten of each other's marks."
    )
    sizes = page.tables["keep_findings"] = pd.DataFrame(
        {"codec": codec, **_mean_rate("kbps", own), "median_kbps": own["kbps"].median()}
        | {name.replace("value", "agrees"): value for name, value in share(own, own["agrees"]).items()}
        for codec, own in rates.groupby("codec", sort=False)
    )
    cells = {"Mean kbit/s": ("kbps", ".2f"), "Examination agrees": ("agrees", ".0%")}
    yield page.table("keep_findings", "Size, and the detector that chose it", *_cells(sizes, {}, cells))
    yield page.figure("keep_findings", "The rates that it took", figures.rates_figure, chosen["kbps"])
    if heard := list(hearings(chances)):
        panel = panel_table(heard, Patients(heard[0].cycles["group"]))
        panel = page.tables["keep_findings_panel"] = panel[panel["codec"] != ALWAYS_NORMAL]
        yield (
            "The shipped detector agrees by construction, so two others judge. Each flags "
            f"{FALSE_ALARMS:.0%} of the uncompressed events that lack its sound. "
            f"{_against_fixed(panel, sizes)}"
        )
        first: Columns = {"Sound": "sound", "Judge": "detector", "True detections": ("detections", "d")}
        cells = {
            "Kept": ("kept", ".0%"),
            "New alarms": ("new_alarms", ".1%"),
            "Change in AUC": ("auc_change", "+.3f"),
        }
        yield page.table("keep_findings_panel", "By the other detectors", *_cells(panel, first, cells))


def _mean_rate(name: str, rows: pd.DataFrame) -> dict[str, float]:
    return estimate(name, Patients(rows["group"]).ratio(rows["kbps"], np.ones(len(rows))))


def _against_fixed(panel: pd.DataFrame, sizes: pd.DataFrame) -> str:
    rates, means = sizes.set_index("codec")["kbps"], panel.groupby("codec")[["kept", "new_alarms"]].mean()
    return (
        "Over both sounds and both judges: "
        + "; ".join(
            f"{_name(codec)} takes {rates[codec]:.2f} kbit/s, keeps {means['kept'][codec]:.0%} of true "
            f"detections and raises {means['new_alarms'][codec]:.1%} new alarms"
            for codec in rates.index
        )
        + "."
    )


def _name(codec: str) -> str:
    return "--keep-findings" if codec == KEEP_FINDINGS else codec_name(codec)


def _cells(
    rows: pd.DataFrame, first: Columns, cells: dict[str, tuple[str, str]]
) -> tuple[pd.DataFrame, Columns]:
    words = {heading: interval_cells(rows, *column) for heading, column in cells.items()}
    columns = {"Codec": "name", **first, **{heading: heading for heading in cells}}
    return rows.assign(name=rows["codec"].map(_name), **words), columns
