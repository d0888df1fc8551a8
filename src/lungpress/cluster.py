"""Send `parallel_map`'s work to a Dask cluster that shares this machine's folders.

A Dask worker outlives any one run, so code that it imported would go stale, and its threads would share one
working folder. So each worker thread relays its tasks to a process of its own, which starts in the run's
folder, imports the run's code, and ends with the run.
"""

import os
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from pathlib import Path
from traceback import format_exc
from typing import Any

from lungpress.base import parallel
from lungpress.base.errors import LungpressError

WAIT_SECONDS = 60  # for the scheduler, and for a worker while there is none
BATCHES_PER_THREAD = 20

_relays: dict[tuple[str, int], subprocess.Popen[bytes]] = {}  # in a worker: by run and thread


@dataclass(frozen=True)
class _Run:
    scratch: str
    folder: str
    python_path: str


@contextmanager
def on_cluster(address: str, *, scratch: Path) -> Iterator[None]:
    """Inside the block, `parallel_map` runs on the workers of the scheduler at `address`.

    The work waits in `scratch`, which they must see. Nothing connects until there is work.
    """
    with ExitStack() as cleanup:
        connect = cache(lambda: cleanup.enter_context(_connected(address, scratch)))
        with parallel.mapped_by(lambda function, items: _map(function, items, *connect())):
            yield


@contextmanager
def _connected(address: str, scratch: Path) -> Iterator[tuple[Any, _Run]]:
    try:
        from distributed import Client
    except ImportError as error:
        raise LungpressError("A cluster needs Dask. In the checkout, run: pip install '.[dask]'") from error
    try:
        client = Client(address, timeout=WAIT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise LungpressError(
            f"No Dask scheduler answers at {address} ({error}). Start one, or correct the address."
        ) from error
    scratch.mkdir(exist_ok=True)
    with client, tempfile.TemporaryDirectory(prefix=".cluster-", dir=scratch.absolute()) as folder:
        run = _Run(folder, str(Path.cwd()), str(Path(__file__).parents[1]))
        try:
            yield client, run
        finally:
            if client.status == "running":
                client.run(_end_relays, run, on_error="ignore")


def _map(function: Callable[[Any], Any], items: Sequence[Any], client: Any, run: _Run) -> Iterator[Any]:
    import cloudpickle
    from distributed import KilledWorker

    with tempfile.NamedTemporaryFile(dir=run.scratch, delete=False) as file:
        cloudpickle.dump((function, items), file)
    size = 1 + len(items) // (_wait_for_threads(client) * BATCHES_PER_THREAD)
    tasks = [(file.name, start, start + size) for start in range(0, len(items), size)]
    batches = deque(client.map(partial(_relay, run=run), tasks, key="lungpress", pure=False))
    try:
        while batches:
            try:
                results, error = pickle.loads(batches[0].result(timeout=WAIT_SECONDS))
            except TimeoutError:
                _wait_for_threads(client)
                continue
            if error:
                raise error
            batches.popleft()
            yield from results
    except KilledWorker as error:
        raise LungpressError("One task keeps killing its workers. Give each more memory.") from error
    except (OSError, CancelledError) as error:
        if client.status == "running":
            raise
        raise LungpressError("The Dask scheduler went away. Start it, and run this again.") from error


def _wait_for_threads(client: Any) -> int:
    try:
        client.wait_for_workers(1, timeout=WAIT_SECONDS)
    except TimeoutError as error:
        address = client.scheduler.address
        raise LungpressError(f"The Dask cluster has no workers. Start some: dask worker {address}") from error
    return max(1, sum(client.nthreads().values()))


def _relay(task: tuple[str, int, int], *, run: _Run) -> bytes:
    """In a worker: a batch's results and error, still pickled."""
    if not Path(task[0]).exists():
        raise LungpressError(f"{run.folder}: a Dask worker cannot see it. Share it under the same path.")
    key = run.scratch, threading.get_ident()
    if key not in _relays:
        environment = os.environ | parallel.ONE_THREAD | {"PYTHONPATH": run.python_path}
        command, pipe = [sys.executable, "-m", __name__], subprocess.PIPE
        _relays[key] = subprocess.Popen(command, stdin=pipe, stdout=pipe, cwd=run.folder, env=environment)
    process = _relays[key]
    assert process.stdin
    assert process.stdout
    try:
        process.stdin.write(pickle.dumps(task))
        process.stdin.flush()
        return bytes(pickle.load(process.stdout))
    except (EOFError, OSError, pickle.UnpicklingError) as error:
        _relays.pop(key, None)
        raise LungpressError(
            "A Dask worker's process ended, perhaps for lack of memory. See that worker's log, and run again."
        ) from error


def _end_relays(run: _Run) -> None:
    for key in [key for key in list(_relays) if key[0] == run.scratch]:
        process = _relays.pop(key)
        process.kill()
        process.wait()


@lru_cache(maxsize=1)
def _work(path: str) -> Any:
    return pickle.loads(Path(path).read_bytes())


def _serve() -> None:
    """In a relay's process: answer tasks until the worker goes away."""
    import cloudpickle

    answers, tasks = os.fdopen(os.dup(1), "wb"), queue.SimpleQueue[tuple[str, int, int]]()
    os.dup2(2, 1)  # what the work prints goes to the worker's log

    def listen() -> None:
        with suppress(EOFError):
            while True:
                tasks.put(pickle.load(sys.stdin.buffer))
        os._exit(1)  # at once, since another worker will now write this batch's files

    threading.Thread(target=listen, daemon=True).start()
    for path, start, stop in iter(tasks.get, None):
        try:
            function, items = _work(path)
            answer = cloudpickle.dumps(([function(item) for item in items[start:stop]], None))
        except Exception as error:
            error.add_note(f"On a Dask worker: {format_exc()}")
            answer = cloudpickle.dumps(([], error))
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    _serve()
