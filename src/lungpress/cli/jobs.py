"""Turn IN and OUT into pairs of files, and refuse what would lose data before any work starts."""

import argparse
import errno
import os
import shutil
import stat
import sys
import tempfile
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from lungpress.base.errors import LungpressError
from lungpress.base.files import (
    atomic_write,
    errors_of,
    find_files,
    is_regular,
    nearest_folder,
    open_output,
    scratch_file,
    with_name,
)
from lungpress.cli.terminal import STANDARD_INPUT, STANDARD_OUTPUT, Exit, as_text


@dataclass(frozen=True)
class Job:
    """One file to convert. None is standard input or output. Every command writes its outputs through this.

    Without `force`, a file at `target` is never replaced, even one that another run has made meanwhile.
    """

    source: Path | None
    target: Path | None
    force: bool = False

    @property
    def source_name(self) -> str:
        return str(self.source or STANDARD_INPUT)

    @property
    def target_name(self) -> str:
        return str(self.target or STANDARD_OUTPUT)

    @property
    def reads_a_stream(self) -> bool:
        return _is_stream(self.source) if self.source else not is_regular(sys.stdin.buffer)

    @property
    def target_file(self) -> Path | None:
        """The path to write. None for what must not be replaced: standard output, a pipe or a device."""
        if self.target is None or _is_stream(self.target):
            return None
        return self.target.resolve() if self.target.is_symlink() else self.target

    @contextmanager
    def output_file(self, *, held_back: bool = False) -> Iterator[BinaryIO]:
        """The output, open. A file appears whole or not at all, with its source's permissions and times.

        So does a stream that is `held_back`, and either can be read again before it is let go.
        """
        if path := self.target_file:
            with atomic_write(path, like=self.source, replace=self.force) as file:
                yield file
        elif held_back:
            with scratch_file() as file:
                yield file
                file.seek(0)
                with self.output_file() as stream:
                    shutil.copyfileobj(file, stream)
        elif self.target:
            with open_output(self.target, "wb") as stream:
                yield stream
        else:
            yield (stream := with_name(sys.stdout.buffer, STANDARD_OUTPUT))
            stream.flush()

    def write_by(self, save: Callable[[Path], object]) -> None:
        """Write the output with a function that wants a path."""
        with tempfile.TemporaryDirectory() as folder, errors_of(self.target_name):
            save(path := Path(folder, "output"))
            with self.output_file() as file:
                file.write(path.read_bytes())


@dataclass(frozen=True)
class Plan:
    jobs: list[Job]
    is_folder: bool = False
    already_there: Sequence[Job] = ()  # a folder's files whose outputs exist
    skipped: Sequence[str] = ()  # a folder's files of other kinds


def path_or_pipe(text: str) -> Path | None:
    """None for `-`."""
    return None if text == "-" else Path(text)


def open_input(source: Path | None) -> AbstractContextManager[BinaryIO]:
    return source.open("rb") if source else nullcontext(sys.stdin.buffer)


def add_paths(parser: argparse.ArgumentParser, *, source: str, target: str) -> None:
    """The arguments that `make_plan` reads. `source` and `target` describe one file of each kind."""
    parser.add_argument("input", metavar="IN", help=f"{source}, a folder of them, or - for standard input")
    parser.add_argument(
        "-o", "--output", metavar="OUT", required=True, help=f"{target}, a folder, or - for standard output"
    )
    parser.add_argument(
        "-f",
        "--force",
        action="store_true",
        help="replace outputs that exist; without it, a folder's run does only the missing ones",
    )


def add_lung_paths(parser: argparse.ArgumentParser) -> None:
    """The argument that `plan_reading` takes."""
    about = "a .lung file, a folder, or - for standard input"
    parser.add_argument("paths", metavar="PATH", nargs="+", type=path_or_pipe, help=about)


def plan_reading(paths: Sequence[Path | None]) -> Plan:
    """For `.lung` files that are only read."""
    from lungpress.lung.container import is_lung

    if len(named := [path for path in paths if path]) == len(paths):
        files, skipped = gather_files(named, is_lung, ".lung")
        return Plan([Job(file, None) for file in files], is_folder=files != named[:1], skipped=skipped)
    if len(paths) > 1:
        raise LungpressError("Standard input cannot be read beside files. Give - alone.")
    refuse_overwriting_inputs([job := Job(None, None)])
    return Plan([job])


def make_plan(
    args: argparse.Namespace, *, wanted: Callable[[Path], bool], kind: str, new_suffix: str
) -> Plan:
    """A folder's `wanted` files, which are of that `kind`, map to the same stems and subfolders under OUT."""
    if not args.input or not args.output:
        raise LungpressError("IN or OUT is empty. Name a file, a folder or -.")
    source, target = path_or_pipe(args.input), path_or_pipe(args.output)
    if source and not source.exists():
        raise LungpressError(f"{source}: there is no such file or folder. Check the path.")
    if source and source.is_dir():
        paths, skipped = sort_folder(source, wanted, kind)
        jobs = _folder_jobs(source, target, paths, new_suffix, force=args.force)
        refuse_overwriting_inputs(jobs)
        there = dict.fromkeys(job for job in jobs if not job.force and job.target and job.target.is_file())
        return Plan([job for job in jobs if job not in there], True, list(there), skipped)

    if target and (target.is_dir() or args.output.endswith(("/", os.sep))):
        if source is None:
            raise LungpressError(f"{target}: is a folder, and standard input has no name. Name a file.")
        target /= source.with_suffix(new_suffix).name
    if source is None and sys.stdin.isatty():
        raise LungpressError("Standard input is a terminal. Pipe a file into it, or name one.")
    if target is None and sys.stdout.isatty():
        raise LungpressError("Standard output is a terminal. Pipe it somewhere, or name a file after -o.")
    job = Job(source, target, args.force)
    refuse_overwriting_inputs([job])
    if not args.force:
        refuse_existing(target)
    return Plan([job])


def refuse_existing(*targets: Path | None) -> None:
    for target in targets:
        if target and target.is_file():
            raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST), str(target))


def sort_folder(folder: Path, wanted: Callable[[Path], bool], kind: str) -> tuple[list[Path], list[str]]:
    """The `wanted` files, and the names of the others."""
    verdicts = {path: wanted(path) for path in find_files(folder)}
    if not any(verdicts.values()):
        raise LungpressError(f"{folder}: holds no file of {kind}. Check the path.")
    others = [str(path.relative_to(folder)) for path, is_wanted in verdicts.items() if not is_wanted]
    return [path for path, is_wanted in verdicts.items() if is_wanted], others


def gather_files(
    paths: Sequence[Path], wanted: Callable[[Path], bool], kind: str
) -> tuple[list[Path], list[str]]:
    """`paths`, with each folder's `wanted` files in its place, and the names of the others there."""
    parts = [sort_folder(path, wanted, kind) if path.is_dir() else ([path], []) for path in paths]
    found = [path for files, _ in parts for path in files]
    refuse_overwriting_inputs([Job(path, None) for path in found])
    return found, [name for _, names in parts for name in names]


def describe_skipped(names: Sequence[str]) -> str:
    return f"{len(names)} of other kinds skipped ({', '.join(names[:3])}{', …' * (len(names) > 3)})"


def _folder_jobs(
    source: Path, target: Path | None, paths: Sequence[Path], new_suffix: str, *, force: bool
) -> list[Job]:
    if target is None or (target.exists() and not target.is_dir()):
        raise LungpressError(f"{source}: is a folder, so the output must be one too. Name a folder after -o.")
    jobs = [Job(path, target / path.relative_to(source).with_suffix(new_suffix), force) for path in paths]
    refuse_clashes(jobs, target)
    return jobs


def refuse_clashes(jobs: Sequence[Job], folder: Path) -> None:
    clashes = _clashes(jobs, key=lambda name: unicodedata.normalize("NFC", name).casefold())
    if clashes and not _ignores_case(folder):
        clashes = _clashes(jobs, key=str)
    if clashes:
        raise LungpressError("\n".join(["Nothing was written. Rename or move one of each:", *clashes]))


def _clashes(jobs: Sequence[Job], *, key: Callable[[str], str]) -> list[str]:
    by_target = defaultdict(list)
    for job in jobs:
        by_target[key(job.target_name)].append(job)
    return [
        as_text(f"{' and '.join(job.source_name for job in same)} would share the output {same[0].target}")
        for same in by_target.values()
        if len(same) > 1
    ]


def _ignores_case(folder: Path) -> bool:
    """Whether A and a are one name there, as on macOS, Windows and memory cards."""
    with tempfile.NamedTemporaryFile(prefix=".lungpress-", dir=nearest_folder(folder)) as file:
        probe = Path(file.name)
        return probe.with_name(probe.name.upper()).exists()


def refuse_overwriting_inputs(jobs: Sequence[Job]) -> None:
    """No output may be an input, by any name. The files that the shell has opened count as both."""
    inputs = {_identity(0): STANDARD_INPUT} | {
        _identity(job.source): job.source_name for job in jobs if job.source
    }
    inputs.pop(None, None)
    if _identity(2) in inputs:  # where even the refusal must not go
        raise SystemExit(Exit.FAILED)
    if name := inputs.get(_identity(1)):
        raise LungpressError(
            f"{name}: is an input, and the shell has opened it as standard output too. Nothing was written, "
            "but a > will have emptied it. Send the output elsewhere."
        )
    for job in jobs:
        if job.target and _identity(job.target) in inputs:
            raise LungpressError(
                f"{job.target}: is an input, which is never replaced. Choose another output."
            )


def _identity(file: Path | int) -> tuple[int, int] | None:
    """The same for every name, link and descriptor of one regular file."""
    with suppress(OSError):
        status = file.stat() if isinstance(file, Path) else os.fstat(file)
        if stat.S_ISREG(status.st_mode):
            return status.st_dev, status.st_ino
    return None


def _is_stream(path: Path) -> bool:
    return path.exists() and not path.is_file() and not path.is_dir()
