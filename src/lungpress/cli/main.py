"""The `lungpress` command.

A subcommand is a module with `add_parser(subparsers)`, which sets `run=callable(args) -> int`. It imports
what is heavy inside that function, because `--help` imports every module listed here.
"""

import argparse
import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from lungpress import __version__
from lungpress.base.errors import LungpressError
from lungpress.base.files import errors_of
from lungpress.cli.terminal import STANDARD_OUTPUT, Exit, as_text, explain, is_closed_pipe, say

COMMANDS = (
    *("compress", "decompress", "info", "test", "examine", "player", "compare", "abx", "demo"),
    *("train", "classify"),
)

_EXIT_CODES = """exit codes:
  0    done
  1    a file or setting was refused, or could not be read or written
  2    the command line is wrong
  3    audio was written with parts missing, by --salvage or from a live pipe
  130  interrupted
  141  the reader of standard output went away"""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code. Only a bug in lungpress gives a traceback."""
    _collect_less_garbage()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name need not fit the terminal's encoding
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)  # tidy up as on Ctrl-C
    try:
        arguments = sys.argv[1:] if arguments is None else arguments
        if arguments[:1] in (["compress"], ["decompress"]) and "numpy" not in sys.modules:
            os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # starting more would only delay these
        args = build_parser([each for each in COMMANDS if each in arguments[:1]] or COMMANDS).parse_args(
            arguments
        )
        if arguments[0] not in ("compress", "decompress", "info", "test"):  # which start sooner without
            _say_what_is_logged()
        code = args.run(args)
        with errors_of(STANDARD_OUTPUT):
            sys.stdout.flush()
        return int(code)
    except (LungpressError, OSError, MemoryError) as error:
        if is_closed_pipe(error):
            _drop_unwritten_output()
            return Exit.BROKEN_PIPE
        for line in f"lungpress: {explain(error)}".split("\n"):
            say(line)
        _drop_unwritten_output()
        return Exit.FAILED
    except KeyboardInterrupt:
        say("lungpress: interrupted. Finished files are kept; run the same command to do the rest.")
        return Exit.INTERRUPTED
    finally:
        signal.signal(signal.SIGTERM, before)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(as_text(message))  # it may quote a file's name


def build_parser(commands: Sequence[str] = COMMANDS) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="lungpress",
        description="Compress lung sounds and measure what survives.",
        epilog=_EXIT_CODES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"lungpress {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in commands:
        import_module(f"lungpress.cli.{command}").add_parser(subparsers)
    return parser


def _say_what_is_logged() -> None:
    """The readers' notices quote files' names, which Python would print as they are."""
    import logging

    class Say(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            say(self.format(record))

    logging.lastResort = Say(logging.WARNING)


def _collect_less_garbage() -> None:
    """Searching the objects that imports make, again and again and at exit, takes a fifth of a short run."""
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def _drop_unwritten_output() -> None:
    """Python would otherwise try standard output again as it exits, and print the error a second time."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
