"""`lungpress demo`: write the synthetic cohort."""

import argparse
import tempfile
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.cli.jobs import Job, refuse_overwriting_inputs
from lungpress.cli.terminal import Exit, Subparsers, say


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "demo",
        help="write a synthetic cohort to try the other commands on",
        description="Write synthetic recordings in the ICBHI layout, with annotations and a labels.csv. "
        "No person was recorded, so results on them say nothing about real lungs.",
    )
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="a new or empty folder")
    parser.add_argument("-f", "--force", action="store_true", help="write even if FOLDER holds other files")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.datasets.demo import Demo

    if args.folder.exists() and not args.folder.is_dir():
        raise LungpressError(f"{args.folder}: is a file. Name a new or empty folder.")
    with tempfile.TemporaryDirectory() as scratch:
        Demo().write(Path(scratch))
        files = {path.name: path.read_bytes() for path in sorted(Path(scratch).iterdir())}
    jobs = {name: Job(None, args.folder / name, args.force) for name in files}
    refuse_overwriting_inputs(list(jobs.values()))
    for path in () if args.force else sorted(args.folder.glob("[!.]*")):
        if not (path.name in files and path.is_file() and path.read_bytes() == files[path.name]):
            raise LungpressError(f"{path}: is not part of the demo. Name an empty folder, or add --force.")
        del jobs[path.name]
    for name, job in jobs.items():
        with job.output_file() as file:
            file.write(files[name])
    say(f"{args.folder}: {sum(name.endswith('.wav') for name in files)} synthetic recordings.")
    return Exit.DONE
