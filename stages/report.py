"""Gather every study's section, and write the summary, the tables, the plots and the pages."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.figure import Figure

from lungpress.base.parallel import parallel_map
from lungpress.report.figures import save_figure
from lungpress.report.html import document, report_body
from lungpress.report.markdown import write_csv
from lungpress.report.page import Page
from lungpress.studies import of_every_study
from lungpress.workspace.artifacts import write_json
from stages.common import SUMMARY, code_version, open_workspace

METRICS, POINTS, IMAGES = Path("metrics"), Path("plots/data"), Path("plots/images")


def main() -> None:
    work = open_workspace()
    source, page = work.manifest.source, Page(work.manifest.synthetic, images=f"../{IMAGES}", docs="../docs")
    sections = sorted(of_every_study("section"), key=lambda section: section.ORDER)
    markdown = page.markdown([section.write(work, page) for section in sections], notes=work.notes)

    intervals = pd.DataFrame(page.intervals, columns=["key", "low", "high"])
    for folder, tables in (
        (METRICS / "tables", page.tables | {"intervals": intervals}),
        (POINTS, page.plots),
    ):
        for name, rows in tables.items():
            write_csv(rows, folder / f"{name}.csv", source=source)
    write_json(SUMMARY, page.summary)
    write_json(METRICS / "headline.json", page.brief)
    list(parallel_map(partial(_draw, source=source), list(page.figures.items()), label="Plots"))
    (METRICS / "report.md").write_text(markdown, encoding="utf-8")
    commit, changes = code_version()
    code = f"commit {commit[:10]}" + ", with changes" * bool(changes) if commit else "not committed"
    body = report_body(markdown, folder=METRICS, listening=page.listening, commit=code)
    (METRICS / "report.html").write_bytes(document(f"lungpress: results on {source}", body))
    print(f"The results on {source} are in {METRICS / 'report.html'} and {METRICS / 'report.md'}")


def _draw(figure: tuple[str, Callable[[], Figure]], *, source: str) -> None:
    name, draw = figure
    matplotlib.rcdefaults()  # a user's own style would change every image's hash
    save_figure(draw(), IMAGES / f"{name}.png", source=source)
