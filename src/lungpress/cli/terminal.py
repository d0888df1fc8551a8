"""Messages and exit codes. Messages go to standard error, so that standard output can carry data."""

import argparse
import errno
import sys
import unicodedata
from enum import IntEnum
from typing import TypeAlias

from lungpress.base.errors import LungpressError

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

STANDARD_INPUT, STANDARD_OUTPUT = "standard input", "standard output"

_CONTROLS = ("Cc", "Cf", "Cs", "Zl", "Zp")  # Cf has those that turn the direction of writing
_JOINERS = "\u200c\u200d"  # which Persian and the scripts of India need, and which move nothing
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO)


class Exit(IntEnum):
    """The exit codes. argparse gives 2 for a wrong command line."""

    DONE = 0
    FAILED = 1
    SALVAGED = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def as_text(line: str) -> str:
    """Spell out control characters, so that a file's name cannot steer the terminal or fake a line."""
    return "".join(
        ascii(each)[1:-1] if unicodedata.category(each) in _CONTROLS and each not in _JOINERS else each
        for each in line
    )


def aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def say(line: str) -> None:
    print(as_text(line), file=sys.stderr)


def is_closed_pipe(error: BaseException) -> bool:
    """Whether the reader of an output went away. Windows calls that an invalid argument."""
    if isinstance(error, OSError) and error.errno == errno.EINVAL and sys.platform == "win32":
        return error.filename in (None, STANDARD_OUTPUT)
    return isinstance(error, BrokenPipeError)


def explain(error: Exception, *, name: str = "") -> str:
    """A message with the cause and the fix. It starts with the file that the error gives, or with `name`.

    Whatever is written gives its own name to its errors, so `name` is that of the input.
    """
    if isinstance(error, OSError) and isinstance(error.filename, str):
        name = error.filename
    if isinstance(error, MemoryError):
        cause = "Out of memory. Close other programs, or set LUNGPRESS_WORKERS=1."
    elif isinstance(error, IsADirectoryError):
        cause = "is a folder. Name a file."
    elif isinstance(error, FileExistsError):
        cause = "already exists. Choose another name, or add --force to replace it."
    elif isinstance(error, OSError):
        fix = (
            "Free some space on the disk" if error.errno in _NO_ROOM else "Check the path and its permissions"
        )
        cause = f"{error.strerror or error}. {fix}, then run this again."
    elif isinstance(error, LungpressError):
        cause = str(error)
    else:
        cause = f"lungpress failed here, with {error!r}. That is a bug: please report it."
    return f"{name}: {cause}" if name and not cause.startswith(f"{name}:") else cause
