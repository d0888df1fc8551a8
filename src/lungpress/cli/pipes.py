"""What a live recording needs that a file does not: it ends by Ctrl-C, and cannot be made again."""

import os
import signal
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO, cast

from lungpress.base.files import open_output
from lungpress.cli.jobs import Job

_INTERRUPTS = (signal.SIGINT, signal.SIGTERM)


@contextmanager
def interrupt_ends(file: BinaryIO) -> Iterator[None]:
    """The first Ctrl-C or SIGTERM makes `file` end there, so that what came is finished and kept."""
    before = {number: signal.getsignal(number) for number in _INTERRUPTS}

    def restore() -> None:
        for number, handler in before.items():
            signal.signal(number, handler)

    def end(*_: object) -> None:
        restore()
        with Path(os.devnull).open("rb") as empty:
            os.dup2(empty.fileno(), file.fileno())

    for number in _INTERRUPTS:
        signal.signal(number, end)
    try:
        yield
    finally:
        restore()


@contextmanager
def growing_file(job: Job) -> Iterator[BinaryIO]:
    """The job's output, which holds what came before a kill. It is not touched until the first write."""
    with ExitStack() as cleanup:
        if path := job.target_file:
            yield cast(BinaryIO, _Growing(job, path, cleanup))
        else:
            yield cleanup.enter_context(job.output_file())


class _Growing:
    def __init__(self, job: Job, path: Path, cleanup: ExitStack) -> None:
        self._job, self._path, self._cleanup = job, path, cleanup
        self._file: BinaryIO | None = None

    def write(self, data: bytes) -> int:
        if self._file:
            return self._file.write(data)
        with self._job.output_file() as first:
            first.write(data)
        self._file = self._cleanup.enter_context(open_output(self._path, "ab"))
        return len(data)

    def flush(self) -> None:
        if self._file:
            self._file.flush()
