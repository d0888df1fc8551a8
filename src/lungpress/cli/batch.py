"""Carry out a plan: one file here, a folder on every core, and one bad file never stops the rest."""

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from lungpress.cli.jobs import Job, Plan, describe_skipped
from lungpress.cli.terminal import Exit, explain, say

if TYPE_CHECKING:
    from lungpress.base.arrays import Array


@dataclass(frozen=True)
class Converted:
    """What became of one file. `summary` is shown for a single file, `notes` always."""

    summary: str = ""
    notes: tuple[str, ...] = ()
    code: Exit = Exit.DONE


Convert = Callable[..., Converted]
"""Called as `convert(job, progress=bool)`."""


def carry_out(plan: Plan, convert: Convert, *, verb: str) -> Exit:
    """Convert every file and report. `verb` is in the past tense."""
    if not plan.is_folder:
        outcome = _attempt(plan.jobs[0], convert=convert, progress=sys.stderr.isatty())
        _report([outcome])
        if outcome.summary:
            say(outcome.summary)
        return outcome.code

    from lungpress.base.parallel import parallel_map

    attempt = partial(_attempt, convert=convert, progress=False)
    outcomes = list(parallel_map(attempt, plan.jobs, label=verb.capitalize()))
    _report(outcomes)
    codes = [outcome.code for outcome in outcomes]
    failed = codes.count(Exit.FAILED)
    counts = [f"{len(codes) - failed} {verb}"]
    if plan.already_there:
        counts.append(f"{plan.already_there} already there (--force replaces them)")
    if plan.skipped:
        counts.append(describe_skipped(plan.skipped))
    if failed:
        counts.append(f"{failed} failed")
    say(", ".join(counts) + ".")
    return Exit.FAILED if failed else max(codes, default=Exit.DONE)


def with_progress(
    blocks: Iterable["Array"], *, frames: int | None, sample_rate: int, shown: bool
) -> Iterator["Array"]:
    """Pass `blocks` on, with a bar in seconds of audio once they have taken a second."""
    if not shown:
        yield from blocks
        return
    from tqdm import tqdm

    with tqdm(total=frames and frames // sample_rate, unit=" s of audio", delay=1, leave=False) as bar:
        done = 0
        for block in blocks:
            yield block
            done += len(block)
            bar.update(done // sample_rate - bar.n)


def _attempt(job: Job, *, convert: Convert, progress: bool) -> Converted:
    try:
        return convert(job, progress=progress)
    except BrokenPipeError:
        raise
    except Exception as error:  # whatever it is, the other files go on
        unreadable = isinstance(error, OSError) and error.filename == job.source_name
        message = explain(error, name=job.source_name if unreadable else job.target_name)
        if not message.startswith((f"{job.source_name}:", f"{job.target_name}:")):
            message = f"{job.source_name}: {message}"
        return Converted(notes=(message,), code=Exit.FAILED)


def _report(outcomes: Iterable[Converted]) -> None:
    for outcome in sorted(outcomes, key=lambda each: each.code == Exit.FAILED):  # failures last, in view
        for note in outcome.notes:
            say(f"lungpress: {note}")
