"""What `report`, `papers` and `publish` share: gathering sections, and writing a page's files."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.figure import Figure

from lungpress.base.errors import LungpressError
from lungpress.base.files import atomic_write
from lungpress.base.parallel import parallel_map
from lungpress.report.figures import save_figure
from lungpress.report.html import document
from lungpress.report.layout import Block, as_markdown
from lungpress.report.markdown import write_csv
from lungpress.report.page import Page
from lungpress.report.render import as_html
from lungpress.workspace.artifacts import Unavailable, Workspace

Write = Callable[[Workspace, Page], Iterable[str]]


def add_sections(page: Page, work: Workspace, sections: Iterable[tuple[str, Write]]) -> list[str]:
    """Add each named section whose results are there. Returns a sentence for each of the others."""
    left_out = []
    for name, write in sections:
        try:
            page.add(partial(write, work))
        except Unavailable as error:
            if not page.sections:  # without the opening, a page would not say which data it shows
                raise LungpressError(str(error)) from error
            left_out.append(f"The section {name} is left out. {error}")
    return left_out


def write_tables(tables: Mapping[str, pd.DataFrame], folder: Path, *, source: str) -> None:
    clear(folder, "csv")
    for name, rows in tables.items():
        write_csv(rows, folder / f"{name}.csv", source=source)


def write_figures(page: Page, folder: Path, *, source: str, kind: str = "png") -> None:
    draw = partial(_draw, folder=folder, source=source, kind=kind)
    list(parallel_map(draw, list(page.figures.items()), label="Plots"))


def write_pages(page: Page, blocks: Sequence[Block], stem: Path, *, title: str) -> None:
    """Write the page's PNG files first. This writes `stem` as Markdown and as HTML."""
    body = as_html(blocks, images=stem.parent / page.images)
    texts = {".md": as_markdown(blocks, synthetic=page.synthetic).encode(), ".html": document(title, body)}
    for suffix, content in texts.items():
        with atomic_write(stem.with_suffix(suffix)) as file:  # the old file may be a link into DVC's cache
            file.write(content)


def clear(folder: Path, suffix: str) -> None:
    """Delete an earlier run's files, or a section that is now left out would seem to have made them."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in list(folder.rglob(f"*.{suffix}")):
        path.unlink()


def _draw(figure: tuple[str, Callable[[], Figure]], *, folder: Path, source: str, kind: str) -> None:
    name, draw = figure
    matplotlib.rcdefaults()  # a user's own style would change every image's hash
    save_figure(draw(), folder / f"{name}.{kind}", source=source, kind=kind)
