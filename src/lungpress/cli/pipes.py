"""What a live recording needs that a file does not: it ends by Ctrl-C, and cannot be made again."""

import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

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
def growing_file(path: Path) -> Iterator[BinaryIO]:
    """Written in place, so that it holds what came before a kill. One that stays empty is removed."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        try:
            yield file
        finally:
            if not file.tell():
                path.unlink()
