"""`lungpress test`: check `.lung` files without writing anything."""

import argparse
from collections import deque
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.base.files import find_files
from lungpress.cli.batch import Converted, carry_out, with_progress
from lungpress.cli.jobs import Job, Plan, open_input, path_or_pipe
from lungpress.cli.terminal import Subparsers


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "test",
        help="check .lung files by decoding them, without writing",
        description="Decode .lung files and check every checksum, that of lossless audio too. "
        "Nothing is written. The exit code is 1 if any file fails.",
        epilog="example: lungpress test archive",
    )
    parser.add_argument(
        "paths",
        metavar="PATH",
        nargs="+",
        type=path_or_pipe,
        help="a .lung file, a folder, or - for standard input",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    jobs = [Job(file, None) for path in args.paths for file in _files(path)]
    if len(jobs) > 1 and None in args.paths:
        raise LungpressError("Standard input cannot be tested beside files. Give - alone.")
    return carry_out(Plan(jobs, is_folder=len(jobs) > 1), _decode, verb="intact")


def _files(path: Path | None) -> list[Path] | list[None]:
    if path is None:
        return [None]
    if not (files := find_files(path, {".lung"}) if path.is_dir() else [path]):
        raise LungpressError(f"{path}: holds no file that ends in .lung. Check the path.")
    return files


def _decode(job: Job, *, progress: bool) -> Converted:
    from lungpress.lung.decoding import StreamDecoder

    with open_input(job.source) as file:
        decoder = StreamDecoder(file)
        deque(with_progress(decoder.coded(), frames=None, sample_rate=decoder.coding_rate, shown=progress), 0)
    return Converted(f"{job.source_name}: intact")
