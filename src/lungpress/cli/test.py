"""`lungpress test`: check `.lung` files without writing anything."""

import argparse
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.cli.batch import Converted, carry_out
from lungpress.cli.jobs import Job, add_lung_paths, open_input, plan_reading
from lungpress.cli.terminal import Subparsers


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "test",
        help="check .lung files by decoding them, and against their sources",
        description="Decode .lung files and check every checksum, that of lossless audio too. "
        "Nothing is written. The exit code is 1 if any file fails.",
        epilog="example: lungpress test archive --against recordings",
    )
    add_lung_paths(parser)
    parser.add_argument(
        "--against",
        metavar="SOURCES",
        type=Path,
        nargs="+",
        action="extend",
        help="recordings or folders: fail unless each has a file that was made from it as it is now, and say "
        "which of those are lossless",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    if not args.against:
        return carry_out(plan_reading(args.paths), _decode, verb="intact")
    if None in args.paths:
        raise LungpressError("--against needs to read the archive more than once. Name it, in place of -.")
    from lungpress.cli.against import check_against

    return check_against(args.paths, args.against)


def _decode(job: Job, *, progress: bool) -> Converted:
    from lungpress.cli.proof import prove

    with open_input(job.source) as file:
        proof = prove(file, progress=progress)
    notes = tuple(f"{job.source_name}: {each}" for each in proof.notices)
    verdict = "intact" if proof.samples else "intact and lossy"
    return Converted(f"{job.source_name}: {verdict}", notes, counted_as=verdict)
