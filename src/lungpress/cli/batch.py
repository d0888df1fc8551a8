"""Carry out a plan: one file here, a folder on every core, and one bad file never stops the rest."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from lungpress.cli.jobs import Job, Plan, describe_skipped
from lungpress.cli.terminal import Exit, explain, is_closed_pipe, say

if TYPE_CHECKING:
    from lungpress.base.arrays import Array

Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Converted:
    """What became of one file. `summary` is shown for a single file, `notes` always.

    A folder's run counts it under `counted_as`, if that is not its verb or "failed".
    """

    summary: str = ""
    notes: tuple[str, ...] = ()
    code: Exit = Exit.DONE
    counted_as: str = ""


Convert = Callable[..., Converted]
"""Called as `convert(job, progress=bool)`."""

ALREADY_THERE = Converted(counted_as="already there (--force replaces them)")


def not_as_asked(job: Job, reason: str, *, is_certain: bool = True) -> Converted:
    """For an output that exists, and is not what this run would make, or may not be."""
    note = f"{job.target_name}: was left as it is, but {reason}. --force replaces it."
    if is_certain:
        return Converted(notes=(note,), code=Exit.FAILED, counted_as="left though not what was asked for")
    return Converted(notes=(note,), counted_as="left though perhaps not what was asked for")


def carry_out(plan: Plan, convert: Convert, *, verb: str, review: Convert | None = None) -> Exit:
    """Convert every file and report. `verb` is in the past tense. `review` judges an output that exists."""
    if not plan.is_folder:
        outcome = attempt(plan.jobs[0], convert=convert, progress=sys.stderr.isatty())
        report([outcome])
        if outcome.summary:
            say(outcome.summary)
        return outcome.code

    outcomes = attempt_all(plan.jobs, convert, label=verb.capitalize())
    if review and plan.already_there:
        outcomes += attempt_all(plan.already_there, review, label="Checking those already there")
    report(outcomes)
    codes = [outcome.code for outcome in outcomes]
    counts = Counter({} if any(each.counted_as.startswith(verb) for each in outcomes) else {verb: 0})
    counts.update(each.counted_as or ("failed" if each.code == Exit.FAILED else verb) for each in outcomes)
    failed = counts.pop("failed", 0)
    parts = [f"{count} {name}" for name, count in counts.items()]
    parts += [describe_skipped(plan.skipped)] * bool(plan.skipped) + [f"{failed} failed"] * bool(failed)
    say(", ".join(parts) + ".")
    return Exit.FAILED if Exit.FAILED in codes else max(codes, default=Exit.DONE)


def attempt_all(
    jobs: Sequence[Job], convert: Callable[..., Outcome], *, label: str
) -> list[Outcome | Converted]:
    from lungpress.base.parallel import parallel_map

    return list(parallel_map(partial(attempt, convert=convert, progress=False), jobs, label=label))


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


def attempt(job: Job, *, convert: Callable[..., Outcome], progress: bool) -> Outcome | Converted:
    """Whatever goes wrong becomes a failed outcome, so that the other files go on."""
    try:
        return convert(job, progress=progress)
    except Exception as error:
        if isinstance(error, OSError) and error.filename is None:  # an output would have given its name
            error.filename = job.source_name
        if is_closed_pipe(error):
            raise
        is_of_target = str(error).startswith((f"{job.target_name}:", f"{job.target_file}:"))
        return Converted(
            notes=(explain(error, name="" if is_of_target else job.source_name),), code=Exit.FAILED
        )


def report(outcomes: Iterable[Converted]) -> None:
    for outcome in sorted(outcomes, key=lambda each: each.code == Exit.FAILED):  # failures last, in view
        for note in outcome.notes:
            say(f"lungpress: {note}")
