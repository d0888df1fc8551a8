"""What `lungpress classify` makes of a detector's marks: a table, Audacity labels and spectrograms."""

import argparse
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lungpress.base.errors import LungpressError
from lungpress.cli.jobs import Job, refuse_clashes, refuse_existing, refuse_overwriting_inputs
from lungpress.cli.terminal import as_text

if TYPE_CHECKING:
    from lungpress.base.arrays import Array
    from lungpress.examination.results import Examination
    from lungpress.models.cycles.model import MarkingModel

Samples = Callable[[], "Array"]  # reads the recording whole, which the detector that ships does not need
LABELS, SPECTROGRAM = ".labels.txt", ".png"  # a.txt would be ICBHI's own annotation of a.wav


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("with a detector")
    group.add_argument("--labels", metavar="FOLDER", type=Path, help=f"write NAME{LABELS} for Audacity")
    group.add_argument("--spectrogram", metavar="FOLDER", type=Path, help=f"draw marks in NAME{SPECTROGRAM}")
    group.add_argument("-f", "--force", action="store_true", help="replace outputs that exist")


def folders(args: argparse.Namespace) -> dict[str, Path]:
    """Where each suffix that was asked for is written."""
    asked = {LABELS: args.labels, SPECTROGRAM: args.spectrogram}
    return {suffix: folder for suffix, folder in asked.items() if folder}


def _name(path: Path, suffix: str, roots: list[Path]) -> Path:
    """A file from one of the folders `roots` keeps its subfolders."""
    root = next(filter(path.is_relative_to, roots), path.parent)
    return path.relative_to(root).with_name(path.stem + suffix)


def check_outputs(args: argparse.Namespace, roots: list[Path]) -> None:
    for suffix, folder in folders(args).items():
        if folder.exists() and not folder.is_dir():
            raise LungpressError(f"{folder}: is a file. Name a folder.")
        jobs = [Job(path, folder / _name(path, suffix, roots)) for path in dict.fromkeys(args.files)]
        refuse_clashes(jobs, folder)
        refuse_overwriting_inputs([*jobs, Job(args.model, None)])
        if not args.force:
            refuse_existing(*(job.target for job in jobs))


def answer(
    path: Path,
    examination: "Examination",
    samples: Samples,
    *,
    model: "MarkingModel",
    folders: dict[str, Path],
    roots: list[Path],
    force: bool,
) -> dict[str, Any]:
    from lungpress.examination.whole import marks_by

    marks = marks_by(model, examination, samples)
    jobs = {
        suffix: Job(None, folder / _name(path, suffix, roots), force) for suffix, folder in folders.items()
    }
    if LABELS in folders:
        whose = "model-labelled" + ", synthetic training data" * model.training.synthetic
        with jobs[LABELS].output_file() as file:
            for mark in marks:
                line = f"{mark.start_seconds:.6f}\t{mark.end_seconds:.6f}\t{mark.sound} ({whose})\n"
                file.write(line.encode())
    if SPECTROGRAM in folders:
        from lungpress.report.figures import save_figure
        from lungpress.report.spectrogram import marks_figure

        figure = marks_figure(samples(), marks, title=as_text(path.name))
        source = f"a detector trained on {model.training.source}"
        jobs[SPECTROGRAM].write_by(lambda own: save_figure(figure, own, source=source))
    return {"marks": [asdict(mark) for mark in marks]}


def rows(results: list[dict[str, Any]]) -> list[list[str]]:
    table = [["file", "sound", "start s", "end s", "chance"]]
    for result in results:
        cells = [
            [mark["sound"], *(f"{mark[name]:.2f}" for name in ("start_seconds", "end_seconds", "chance"))]
            for mark in result["marks"]
        ]
        table += [[result["file"], *each] for each in cells or [["none", "", "", ""]]]
    return table
