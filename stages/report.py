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

    page.tables["intervals"] = pd.DataFrame(page.intervals, columns=["key", "low", "high"])
    write_tables_and_figures(page, tables=METRICS / "tables", images=IMAGES, source=source)
    for name, rows in page.plots.items():
        write_csv(rows, POINTS / f"{name}.csv", source=source)
    write_json(SUMMARY, page.summary)
    write_json(METRICS / "headline.json", page.brief)
    (METRICS / "report.md").write_text(markdown, encoding="utf-8")
    commit, changes = code_version()
    code = f"commit {commit[:10]}" + ", with changes" * bool(changes) if commit else "not committed"
    body = report_body(markdown, folder=METRICS, listening=page.listening, commit=code)
    (METRICS / "report.html").write_bytes(document(f"lungpress: results on {source}", body))
    print(f"The results on {source} are in {METRICS / 'report.html'} and {METRICS / 'report.md'}")


def write_tables_and_figures(page: Page, *, tables: Path, images: Path, source: str) -> None:
    for name, rows in page.tables.items():
        write_csv(rows, tables / f"{name}.csv", source=source)
    list(
        parallel_map(partial(_draw, images=images, source=source), list(page.figures.items()), label="Plots")
    )


def _draw(figure: tuple[str, Callable[[], Figure]], *, images: Path, source: str) -> None:
    name, draw = figure
    matplotlib.rcdefaults()  # a user's own style would change every image's hash
    save_figure(draw(), images / f"{name}.png", source=source)
