"""Write every figure as SVG or PDF, and the tables as LaTeX, for a paper: python -m tools.export.

They come from whichever stages a workspace has run: this checkout, or a published data set's results/<copy>.
"""

import argparse
from contextlib import chdir
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.report.latex import as_latex
from lungpress.report.page import Page
from stages import report
from stages.common import PARAMS, open_workspace, run
from stages.pages import write_figures


def main(*arguments: str) -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.export", description=__doc__)
    parser.add_argument("workspace", nargs="?", type=Path, default=Path(), help=f"holds {PARAMS} and data/")
    parser.add_argument("--format", choices=("svg", "pdf"), default="svg", help="of the figures")
    parser.add_argument("--out", type=Path, default=Path("data/export"), help="gets figures/ and tables/")
    options = parser.parse_args(arguments)
    if not (options.workspace / PARAMS).is_file() or not (options.workspace / "data/download").is_dir():
        raise LungpressError(
            f"{options.workspace}: has no {PARAMS} with results in data/. Run `dvc repro papers` first, or "
            "name a published data set's folder, such as results/kauh."
        )
    with chdir(options.workspace):
        work = open_workspace()
        source, page = work.manifest.source, Page(work.manifest.synthetic, images="figures", docs="docs")
        report.fill(page, work)
        left_out = work.left_out
    if not page.figures and not page.printed:
        raise LungpressError(
            f"{options.workspace}: has no results on {source}. Run `dvc repro papers` first."
        )

    write_figures(page, options.out / "figures", source=source, kind=options.format)
    (options.out / "tables").mkdir(parents=True, exist_ok=True)
    for name, table in page.printed.items():
        latex = as_latex(table, label=name, source=source)
        (options.out / "tables" / f"{name}.tex").write_text(latex, encoding="utf-8")
    for sentence in left_out:
        print(f"Note: {sentence}")
    print(f"{len(page.figures)} figures and {len(page.printed)} tables of {source} are in {options.out}")


if __name__ == "__main__":
    run(main)
