"""Write a workspace's report for the manual: stages/run publish FOLDER [SECTION...].

FOLDER is docs/results/<copy>, and gets README.md, tables/ and plots/. A study that did not run is omitted.
A SECTION is a study, such as `survival`, or one of its parts, such as `disease.control`.
"""

import os
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.report.layout import arrange, as_markdown
from lungpress.report.markdown import text
from lungpress.report.page import Page
from lungpress.workspace.artifacts import Workspace
from stages.common import open_workspace
from stages.pages import clear, write_figures, write_tables
from stages.report import fill

LARGEST_TABLE_BYTES = 300_000


def main(folder: str = "", *sections: str) -> None:
    if not folder:
        raise LungpressError("Name the folder to write: stages/run publish FOLDER [SECTION...].")
    work, target = open_workspace(), Path(folder)
    source, page = work.manifest.source, Page(work.manifest.synthetic, "plots", "../..", published=True)
    left_out = fill(page, work, sections)
    if not any(page.sections[1:]):
        advice = "Run a study's stages first."
        raise LungpressError(
            " ".join([f"Nothing was published, as {source} has no results.", *left_out, advice])
        )
    if page.other_sources:
        page.sections[0][0] += f", with {text(', '.join(page.other_sources))}"
        page.sections[0][-1] = f"The first has {page.sections[0][-1]}"
        source = ", ".join([source, *page.other_sources])
    page.sections[0].append("Every figure is also in [tables](tables).")

    write_tables(page.tables, target / "tables", source=source)
    notes = work.notes
    for path in sorted((target / "tables").glob("*.csv")):
        if (size := path.stat().st_size) > LARGEST_TABLE_BYTES:
            path.unlink()
            notes.append(f"The table {path.name} is not published: it takes {size // 1000:,} kB.")
    clear(target / "plots", "png")
    write_figures(page, target / "plots", source=source)
    blocks = arrange(
        page, notes=_without_folders(notes, work), warnings=_without_folders(work.left_out, work)
    )
    (target / "README.md").write_text(as_markdown(blocks, synthetic=page.synthetic), encoding="utf-8")
    print(f"The results on {source} are in {target / 'README.md'}")


def _without_folders(lines: list[str], work: Workspace) -> list[str]:
    """A note may name a file, but not where this machine keeps its data or this checkout."""
    datasets = (work.parameters.get("dataset"), work.parameters.get("external", {}).get("dataset"))
    sources = [
        work.home / Path(each["source"]).expanduser() for each in datasets if each and each.get("source")
    ]
    places = [work.home, Path(), *(source.parent for source in sources)]
    folders = {str(form) for place in places for form in (place.absolute(), place.resolve())} - {os.sep}
    for each in sorted(folders, key=len, reverse=True):
        lines = [line.replace(each + os.sep, "") for line in lines]
    return lines
