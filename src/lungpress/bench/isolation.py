"""Run codecs in a process of their own, so that one which crashes or hangs takes nothing else with it."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from threadpoolctl import threadpool_limits

from lungpress.base.errors import LungpressError
from lungpress.base.parallel import ONE_THREAD, START_METHOD

TIMEOUT_SECONDS = 60.0


class CodecFailed(LungpressError):
    pass


class Isolated:
    """Each worker starts one such process when it first needs it, and another after a failure.

    With no `timeout_seconds`, the codecs run in the caller's process.
    """

    def __init__(self, codecs: Mapping[str, Any], timeout_seconds: float | None) -> None:
        self._codecs, self._timeout_seconds = codecs, timeout_seconds
        self._child: Any = None
        self._connection: Any = None

    def call(self, function: Callable[..., Any], name: str, *arguments: Any) -> Any:
        """`function(codecs[name], *arguments)`, or `CodecFailed` with the reason."""
        if self._timeout_seconds is None:
            result, failure = _attempt(function, self._codecs[name], arguments)
        else:
            # A codec with a limit of its own gets the time to meet it twice, and to say which step was late.
            own = getattr(self._codecs[name], "timeout_seconds", None)
            seconds = 2 * own + 5 if own else self._timeout_seconds
            result, failure = self._ask((function, name, arguments), seconds)
        if failure:
            self.close()
            raise CodecFailed(failure)
        return result

    def close(self) -> None:
        if self._child:
            _kill_group(self._child.pid)
            self._child.kill()
            self._child.join()
            self._connection.close()
        self._child = self._connection = None

    def _ask(self, request: object, seconds: float) -> tuple[Any, str]:
        try:
            if not self._child:
                self._start()
            self._connection.send(request)
            if not (ready := wait([self._connection, self._child.sentinel], seconds)):
                return None, f"It gave no answer in {seconds:g} s, and was stopped."
            if self._connection in ready:
                return self._connection.recv()
        except (EOFError, ConnectionError):
            pass
        self._child.join(5)
        return None, f"It crashed: its process {ending(self._child.exitcode or 0)}."

    def _start(self) -> None:
        context: Any = multiprocessing.get_context(START_METHOD)
        self._connection, theirs = context.Pipe()
        child = context.Process(target=_serve, args=(self._codecs, theirs, self._connection), daemon=True)
        child.start()
        self._child = child
        theirs.close()
        self._connection.recv()  # so that starting up does not count against the first codec


def ending(code: int) -> str:
    """Words for a process's return code."""
    if code < 0:
        return f"was ended by signal {-code} ({signal.strsignal(-code)})"
    return f"ended with status {code}"


def _attempt(function: Callable[..., Any], codec: Any, arguments: tuple[Any, ...]) -> tuple[Any, str]:
    try:
        return function(codec, *arguments), ""
    except LungpressError as error:
        return None, str(error) or type(error).__name__
    except (Exception, SystemExit) as error:
        return None, f"It raised {type(error).__name__}: {error}"


def _serve(codecs: Mapping[str, Any], connection: Any, parents_end: Any) -> None:
    parents_end.close()
    if hasattr(os, "setsid"):
        os.setsid()  # whatever a codec starts can then be ended with it
    multiprocessing.current_process().daemon = False  # or a codec could start no process
    signal.signal(signal.SIGTERM, lambda *_: _end())
    threading.Thread(target=_end_with_parent, daemon=True).start()
    os.environ.update(ONE_THREAD)
    threadpool_limits(1)
    with suppress(EOFError, ConnectionError):
        connection.send("ready")
        while True:
            function, name, arguments = connection.recv()
            connection.send(_attempt(function, codecs[name], arguments))


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    wait([parent.sentinel])
    _end()


def _end() -> None:
    _kill_group(os.getpid())
    os._exit(1)


def _kill_group(leader: int) -> None:
    if hasattr(os, "killpg"):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)
