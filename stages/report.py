"""Gather every study's section, and write the summary, the tables, the plots and the pages."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import yaml

from lungpress.base.errors import LungpressError
from lungpress.report.layout import arrange
from lungpress.report.page import Page
from lungpress.studies import of_every_study
from lungpress.workspace.artifacts import Workspace, write_json
from stages.common import SUMMARY, open_workspace
from stages.pages import Write, add_sections, clear, write_figures, write_pages, write_tables

METRICS, POINTS, IMAGES = Path("metrics"), Path("plots/data"), Path("plots/images")
OPENING = "recordings"
ELSEWHERE = (
    "[Listen](listen.html) to recordings before and after each codec, or see "
    "[the two papers' tables](papers.html) by themselves."
)


def main() -> None:
    work = open_workspace()
    source, page = work.manifest.source, Page(work.manifest.synthetic, images=f"../{IMAGES}", docs="../docs")
    left_out = fill(page, work)
    page.sections[0].append(ELSEWHERE)
    for name, columns in _plots_in(Path("dvc.yaml")).items():
        if name not in page.plots:
            page.plot(name, None, columns=columns, needs="a stage that has not run on this data")

    write_tables(page.tables, METRICS / "tables", source=source)
    write_tables(page.plots, POINTS, source=source)
    clear(IMAGES, "png")
    write_figures(page, IMAGES, source=source)
    write_json(SUMMARY, page.summary)
    write_json(METRICS / "headline.json", page.brief)
    warnings = [*work.left_out, *left_out]
    blocks = arrange(page, notes=work.notes, warnings=warnings)
    write_pages(page, blocks, METRICS / "report", title=f"lungpress: results on {source}")
    for warning in warnings:
        print(f"Note: {warning}")
    print(f"The results on {source} are in {METRICS / 'report.html'} and {METRICS / 'report.md'}")


def fill(page: Page, work: Workspace, sections: Sequence[str] = ()) -> list[str]:
    """Add these sections, by default all. Returns a sentence for each that lacks its results."""
    left_out = add_sections(page, work, _sections(sections))
    page.tables["intervals"] = pd.DataFrame(page.intervals, columns=["key", "low", "high"])
    return left_out


def _sections(wanted: Sequence[str]) -> list[tuple[str, Write]]:
    """A section is named as its study, and one of several parts as `disease.control`."""
    sections: list[tuple[str, Write]] = []
    for module in sorted(of_every_study("section"), key=lambda module: module.ORDER):
        study = module.__name__.split(".")[-2]
        parts = {
            f"{study}.{part.__name__.removeprefix('write_')}": part for part in getattr(module, "PARTS", ())
        }
        sections += parts.items() or [(study, module.write)]
    names = dict.fromkeys(each for name, _ in sections for each in (name.split(".")[0], name))
    if unknown := [name for name in wanted if name not in names]:
        raise LungpressError(f"There is no section {', '.join(unknown)}. Choose from {', '.join(names)}.")
    chosen = {OPENING, *(wanted or names)}
    return [(name, write) for name, write in sections if chosen & {name, name.split(".")[0]}]


def _plots_in(pipeline: Path) -> dict[str, list[str]]:
    """The columns that the pipeline's plots read from each file of `POINTS`."""
    entries = yaml.safe_load(pipeline.read_bytes()).get("plots", []) if pipeline.exists() else []
    columns: dict[str, list[str]] = {}
    for plot in (plot for entry in entries if isinstance(entry, dict) for plot in entry.values()):
        files = (plot or {}).get("y")
        for file, column in files.items() if isinstance(files, dict) else ():
            if Path(file).parent == POINTS:
                own = columns.setdefault(Path(file).stem, [])
                own += [name for name in (plot.get("x"), column) if isinstance(name, str) and name not in own]
    return columns
