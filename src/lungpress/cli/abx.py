"""`lungpress abx`: score the answers of blind listening tests."""

import argparse
import json
from pathlib import Path

from lungpress.base.errors import LungpressError
from lungpress.cli.jobs import Job, refuse_overwriting_inputs
from lungpress.cli.terminal import Exit, Subparsers, aligned, as_text, say

_KEY = """Guessing gets 50%, and p is its chance of doing as well. A small p shows an audible difference.
A large p does not show that there is none: the interval says how much is ruled out."""


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "abx",
        help="score the answers of blind listening tests",
        description="Say how often listeners told each codec from the original. " + _KEY,
    )
    parser.add_argument(
        "files", metavar="FILE", type=Path, nargs="+", help="answers saved by the page of `lungpress compare`"
    )
    parser.add_argument("--json", action="store_true", help="print the table as JSON")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.scoring.abx import read_tests, score_tests

    refuse_overwriting_inputs([Job(path, None) for path in args.files])
    tests, notes = read_tests(args.files)
    if not (rows := score_tests(tests)):
        raise LungpressError(f"{args.files[0]}: holds no answered trial. Take a test, then save again.")
    if args.json:
        print(json.dumps({"codecs": rows, "notes": notes}, indent=2))
    else:
        table = [["codec", "tests", "correct", "share (95%)", "p"]] + [
            [
                as_text(row["codec"]) + " (synthetic)" * row["synthetic"],
                str(row["tests"]),
                "{correct} of {trials}".format(**row),
                "{share:.0%} ({low:.0%} to {high:.0%})".format(**row),
                f"{row['p']:.2g}",
            ]
            for row in rows
        ]
        print(*aligned(table), "", _KEY, sep="\n")
    for note in notes:
        say(note)
    return Exit.DONE
