"""`lungpress test`: check `.lung` files without writing anything."""

import argparse
from collections import deque

from lungpress.base.errors import LungpressError
from lungpress.cli.batch import Converted, carry_out, with_progress
from lungpress.cli.jobs import Job, Plan, gather_files, open_input, path_or_pipe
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
    from lungpress.lung.container import is_lung

    if None in args.paths:
        if len(args.paths) > 1:
            raise LungpressError("Standard input cannot be tested beside files. Give - alone.")
        return carry_out(Plan([Job(None, None)]), _decode, verb="intact")
    files, skipped = gather_files(args.paths, is_lung, ".lung")
    plan = Plan([Job(file, None) for file in files], is_folder=files != args.paths[:1], skipped=skipped)
    return carry_out(plan, _decode, verb="intact")


def _decode(job: Job, *, progress: bool) -> Converted:
    from lungpress.lung.decoding import StreamDecoder

    with open_input(job.source) as file:
        decoder = StreamDecoder(file)
        deque(with_progress(decoder.coded(), frames=None, sample_rate=decoder.coding_rate, shown=progress), 0)
    return Converted(
        f"{job.source_name}: intact", tuple(f"{job.source_name}: {each}" for each in decoder.notices)
    )
