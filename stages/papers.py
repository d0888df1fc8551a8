"""The two Albiges papers' tables and figures, from the stages `reconstruct`, `classify` and `tune` alone."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote

from lungpress.report.confusions import CELL_COLUMNS
from lungpress.report.layout import arrange
from lungpress.report.markdown import as_columns
from lungpress.report.page import Page
from lungpress.studies.disease import paper_section, paper_tables, roc
from lungpress.studies.disease.gathered import SPLITS, Gathered
from lungpress.studies.disease.summary import paper_metrics
from lungpress.studies.framework import section as framework
from lungpress.studies.recordings import section as recordings
from lungpress.workspace.artifacts import Unavailable, Workspace, write_json
from stages.common import open_workspace
from stages.pages import add_sections, clear, write_figures, write_pages, write_tables

PAGE, SCORES, TABLES = Path("metrics/papers"), Path("metrics/papers"), Path("metrics/papers_tables")
POINTS, IMAGES = Path("plots/papers"), Path("plots/papers_images")
PLOTS = {"confusion": CELL_COLUMNS, "roc": roc.POINT_COLUMNS, "roc_classes": roc.POINT_COLUMNS}


def main() -> None:
    work = open_workspace()
    source, page = work.manifest.source, Page(work.manifest.synthetic, images=f"../{IMAGES}", docs="../docs")
    stages = [*(f"reconstruct/{name}" for name in work.parameters["compress"]), "classify", "tune"]
    sections = {"recordings": recordings.write, "framework": framework.write, "disease": _classifiers}
    add_sections(page, work, sections.items())
    warnings = list(_left_out(work, stages))
    for name in PLOTS.keys() - page.plots.keys():
        page.plot(name, None, columns=PLOTS[name], needs="diagnoses, and the stage classify")

    write_tables(page.tables, TABLES, source=source)
    write_tables(page.plots, POINTS, source=source)
    clear(IMAGES, "png")
    write_figures(page, IMAGES, source=source)
    _write_scores(page, source=source)
    notes = [note for stage in stages for note in work.notes_of(stage)]
    blocks = arrange(page, notes=notes, warnings=warnings)
    write_pages(page, blocks, PAGE, title=f"lungpress: the two papers on {source}")

    for name in ["methods", *(f"{task}_{split}" for task in work.tasks for split in SPLITS)]:
        if table := page.printed.get(name):
            print(f"\n{table.caption}\n{as_columns(table)}")
    print("".join(f"\nNote: {warning}" for warning in warnings))
    print(f"These are on {source}. Every table and figure is in {PAGE}.html and {PAGE}.md")


def _left_out(work: Workspace, stages: list[str]) -> Iterator[str]:
    """Of these stages alone: the page must not change with the others' results."""
    for stage in stages:
        try:
            work.artifact(f"results/{stage}")
        except Unavailable as error:
            yield f"The results of {stage.replace('/', '@')} are left out. {error}"


def _classifiers(work: Workspace, page: Page) -> Iterator[str]:
    if not work.tasks:
        return
    found = Gathered.load(work)
    page.tables["classifiers"] = paper_tables.beside_the_paper(found).drop(columns="name")
    page.tables["classes"] = found.stacked("by_class").drop(columns="name")
    page.summary["classifiers"] = paper_metrics(found)
    page.plot(
        "confusion", paper_section.confusion_points(found, found.settings["models"]), columns=CELL_COLUMNS
    )
    for name, by_class in (("roc", False), ("roc_classes", True)):
        page.plot(name, roc.roc_points(found, by_class=by_class), columns=PLOTS[name])
    yield from paper_section.write(found, page)


def _write_scores(page: Page, *, source: str) -> None:
    """A small file for each method and classifier, so that `dvc metrics show` gives each a row."""
    methods = page.summary.get("reconstruction", {})
    scores = {(f"method_{name}",): {"mse": own["mse"]} for name, own in methods.items()}
    clear(SCORES, "json")
    for names, values in (scores | page.summary.get("classifiers", {})).items():
        path = SCORES / ("/".join(quote(name, safe="").replace(".", "%2E") for name in names) + ".json")
        path.parent.mkdir(parents=True, exist_ok=True)
        write_json(path, {"data": source, **values})
