"""Messages and exit codes. Messages go to standard error, so that standard output can carry data."""

import argparse
import errno
import sys
import unicodedata
from enum import IntEnum
from typing import TypeAlias

from lungpress.base.errors import LungpressError

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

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
    return "".join(ascii(each)[1:-1] if unicodedata.category(each) in ("Cc", "Cs") else each for each in line)


def aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def say(line: str) -> None:
    print(as_text(line), file=sys.stderr)


def explain(error: Exception, *, name: str = "") -> str:
    """A message with the cause and the fix. A system error is blamed on `name`, or the file it gives."""
    if isinstance(error, MemoryError):
        cause = "Out of memory. Close other programs, or set LUNGPRESS_WORKERS=1."
    elif isinstance(error, IsADirectoryError):
        name, cause = name or error.filename, "is a folder. Name a file."
    elif isinstance(error, OSError):
        fix = (
            "Free some space on the disk" if error.errno in _NO_ROOM else "Check the path and its permissions"
        )
        name, cause = name or error.filename, f"{error.strerror or error}. {fix}, then run this again."
    elif isinstance(error, LungpressError):
        return str(error)
    else:
        cause = f"lungpress failed here, with {error!r}. That is a bug: please report it."
    return f"{name}: {cause}" if name else cause
