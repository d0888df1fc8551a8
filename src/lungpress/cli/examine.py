"""`lungpress examine`: for each recording, whether it is usable, its breathing rate and its findings."""

import argparse
import json
import sys
from collections.abc import Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from lungpress.base.errors import LungpressError
from lungpress.cli import examination_tables
from lungpress.cli.jobs import (
    Job,
    describe_skipped,
    gather_files,
    path_or_pipe,
    refuse_existing,
    refuse_overwriting_inputs,
)
from lungpress.cli.terminal import STANDARD_INPUT, Exit, Subparsers, as_text, explain, say
from lungpress.cli.train import NO_DIAGNOSIS

PAGE_KBPS, MAX_PAGE_SECONDS = 8, 1800  # of the sound that a page holds for one recording


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "examine",
        help="say whether recordings are usable, how fast the breathing is, and what is heard",
        description="For each recording: usable or record again, the breaths and their rate, and crackles "
        "and wheezes with their chances. A recording that must be made again is an answer, so the exit code "
        "is still 0. " + NO_DIAGNOSIS,
        epilog="example: lungpress examine visit --csv visit.csv -o visit.html",
    )
    about = "an audio or .lung file, a folder of them, or - for standard input"
    parser.add_argument("paths", metavar="PATH", nargs="+", type=path_or_pipe, help=about)
    parser.add_argument("--json", action="store_true", help="print JSON, with every breath and mark")
    parser.add_argument("--csv", metavar="FILE", help="write a row for each recording; - prints them")
    parser.add_argument("-o", "--output", metavar="PAGE", help="write a web page to see and hear them in")
    about = "the channel to hear, from 1 (default: the first that has sound)"
    parser.add_argument("--channel", metavar="N", type=int, help=about)
    parser.add_argument("-f", "--force", action="store_true", help="replace outputs that exist")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.base.parallel import parallel_map
    from lungpress.datasets.manifest import SYNTHETIC_MARKER
    from lungpress.shipped import shipped_detector

    sources, skipped = _sources(args.paths)
    outputs = _outputs(args, sources)
    trained_on = shipped_detector().training.source  # before the workers start, so that they share it
    work = partial(_examine, channel=args.channel, with_sound="page" in outputs)
    files, sounds = zip(*parallel_map(work, sources, label="Examining"), strict=True)
    report = {
        "detector": f"Detector trained on {trained_on}.",
        "caution": NO_DIAGNOSIS,
        "synthetic": any((each.parent / SYNTHETIC_MARKER).exists() for each in sources if each),
        "files": list(files),
    }
    if "csv" in outputs:
        with outputs["csv"].output_file() as file:
            file.write(examination_tables.as_csv(files))
    if "page" in outputs:
        from lungpress.cli.visit import examination_page

        with outputs["page"].output_file() as file:
            file.write(examination_page(report, sounds))
    if args.json:
        json.dump(report, sys.stdout, indent=2)
        print()
    elif all(job.target for job in outputs.values()):
        for line in examination_tables.summary(files, synthetic=bool(report["synthetic"])):
            print(as_text(line))
    sys.stdout.flush()
    failures = [each["error"] for each in files if "error" in each]
    for line in (*(note for each in files for note in each.get("notes", ())), *failures):
        say(f"lungpress: {line}")
    if skipped:
        say(f"{len(files)} files read, {describe_skipped(skipped)}.")
    say(NO_DIAGNOSIS)
    return Exit.FAILED if failures else Exit.DONE


def _sources(paths: Sequence[Path | None]) -> tuple[Sequence[Path | None], list[str]]:
    """The files, or None for standard input, and the names of a folder's other files."""
    from lungpress.lung.recording import is_recording

    if len(named := [path for path in paths if path]) == len(paths):
        return gather_files(named, is_recording, "audio or .lung")
    if len(paths) > 1:
        raise LungpressError("Standard input cannot be read beside files. Give - alone.")
    if sys.stdin.isatty():
        raise LungpressError("Standard input is a terminal. Pipe a file into it, or name one.")
    return paths, []


def _outputs(args: argparse.Namespace, sources: Sequence[Path | None]) -> dict[str, Job]:
    """Refuses, before any work, what could not be written or would lose a file."""
    from lungpress.lung.recording import is_recording

    asked = {"csv": args.csv, "page": args.output}
    jobs = {key: Job(None, path_or_pipe(text), args.force) for key, text in asked.items() if text is not None}
    places = [job.target and job.target.resolve() for job in jobs.values()] + [None] * args.json
    if len(set(places)) < len(places):
        raise LungpressError("Two of --json, --csv and -o would write to one place. Give each its own file.")
    refuse_overwriting_inputs([*(Job(each, None) for each in sources), *jobs.values()])
    for target in (job.target for job in jobs.values() if job.target):
        if target.is_dir():
            raise LungpressError(f"{target}: is a folder. Name a file.")
        if target.is_file() and is_recording(target):
            raise LungpressError(f"{target}: is a recording, which is never replaced. Name another file.")
        if not args.force:
            refuse_existing(target)
    return jobs


def _examine(
    source: Path | None, *, channel: int | None, with_sound: bool
) -> tuple[dict[str, Any], bytes | None]:
    """A file's row of the JSON, and its sound for the page."""
    from lungpress.cli.rereading import as_file
    from lungpress.examination.whole import examine_blocks
    from lungpress.lung.recording import open_recording

    name, notes, sound = str(source or STANDARD_INPUT), list[str](), None
    try:
        with as_file(source) as path:
            with open_recording(path, name=name, notify=notes.append) as audio:
                tags, result = audio.tags(), examine_blocks(audio.blocks, audio.sample_rate, channel)
            if with_sound and result.seconds <= MAX_PAGE_SECONDS:
                sound = _page_sound(path, result.channel)
            elif with_sound:
                notes.append(f"{name}: lasts over {MAX_PAGE_SECONDS // 60} min, so the page lacks its sound.")
    except Exception as error:  # whatever it is, the other files go on
        return {"file": name, "error": explain(error, name=name)}, None
    row = {"file": name, "seconds": result.seconds, "tags": tags} | asdict(result)
    return row | ({"notes": notes} if notes else {}), sound


def _page_sound(path: Path, channel: int) -> bytes:
    """The examined channel as a small `.lung` file. One that is such already is not coded twice."""
    from lungpress import info
    from lungpress.cli.rereading import read_channel
    from lungpress.lung.container import is_lung
    from lungpress.lung.options import Options
    from lungpress.lung.whole import encode_array
    from lungpress.models.features.base import SAMPLE_RATE

    if is_lung(path) and path.stat().st_size < 2 * MAX_PAGE_SECONDS * PAGE_KBPS * 125:
        about = info(data := path.read_bytes())
        if about.channels == 1 and about.kbps <= PAGE_KBPS + 0.5:
            return data
    return encode_array(read_channel(path, channel), SAMPLE_RATE, Options(kbps=PAGE_KBPS))[0]
