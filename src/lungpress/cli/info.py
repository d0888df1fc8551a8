"""`lungpress info`: what a `.lung` file holds."""

import argparse
import json
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from lungpress.cli.batch import Converted, attempt, report
from lungpress.cli.jobs import Job, add_lung_paths, describe_skipped, open_input, plan_reading
from lungpress.cli.terminal import Exit, Subparsers, as_text, say

if TYPE_CHECKING:
    from lungpress.lung.description import Info


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "info",
        help="describe .lung files and check them for damage",
        description="Check every block of .lung files, and say what each holds, with its band and tags.",
    )
    add_lung_paths(parser)
    parser.add_argument(
        "--json",
        action="store_true",
        help='print JSON; for a folder or several files, {"files": [...]}, each with its file, '
        "and its error if it failed",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    plan = plan_reading(args.paths)
    found = [(job.source_name, attempt(job, convert=_read, progress=False)) for job in plan.jobs]
    failures = [each for _, each in found if isinstance(each, Converted)]
    intact = [(name, each) for name, each in found if not isinstance(each, Converted)]
    if args.json and plan.is_folder:
        files = [
            {"file": name, **({"error": each.notes[0]} if isinstance(each, Converted) else _fields(each))}
            for name, each in found
        ]
        print(json.dumps({"files": files}, indent=2))
    elif intact:
        texts = (
            json.dumps(_fields(info), indent=2) if args.json else _table(name, info) for name, info in intact
        )
        print(*texts, sep="\n\n")
    if plan.skipped:
        say(f"{len(found)} files read, {describe_skipped(plan.skipped)}.")
    report(failures)
    return Exit.FAILED if failures else Exit.DONE


def _read(job: Job, *, progress: bool) -> "Info":
    from lungpress.lung.description import read_info

    with open_input(job.source) as file:
        return read_info(file)


def _fields(info: "Info") -> dict[str, Any]:
    from lungpress.examination.record import describe

    return asdict(info) | {"findings": info.findings_record and describe(info.findings_record)}


def _table(name: str, info: "Info") -> str:
    lossless = (
        f"lossless, {info.depth} bits{' as floats' * info.floats}{', a whole WAV file' * info.whole_wav}"
    )
    coding = lossless if info.lossless else f"coded at {info.coding_rate:,} Hz"
    rows = {
        "file": name,
        "duration": f"{info.seconds:,.3f} s ({info.frames:,} frames)",
        "sample rate": f"{info.sample_rate:,} Hz",
        "channels": info.channels,
        "band kept": describe_band(info),
        "size": describe_size(info),
        "packets" if info.live else "blocks": f"{info.blocks:,}, all intact",
        "format": f"version {info.version}, {'live, ' * info.live}{coding}",
    }
    rows |= {"findings": describe_findings(info)} if info.findings_record else {}
    tags = [("tag", f"{key}={value}") for key, value in info.tags.items()]
    return "\n".join(as_text(f"{label:<13}{value}") for label, value in [*rows.items(), *tags])


def describe_size(info: "Info") -> str:
    return f"{info.bytes:,} bytes, {info.kbps:.2f} kbit/s a channel"


def describe_band(info: "Info") -> str:
    return f"{info.band} ({info.low_hz:g} to {info.high_hz:,g} Hz)"


def describe_findings(info: "Info") -> str:
    from lungpress.examination.record import in_words

    return in_words(info.findings_record or "")
