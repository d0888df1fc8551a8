"""Send `parallel_map`'s work to a Dask cluster that shares this machine's folders.

A Dask worker outlives any one run, so code that it imported would go stale. So each run gives every worker a
pool of fresh processes, as a Dask executor, and the worker itself sees only bytes.

Each thread's process starts anew for each stage, so workers need no restart after an edit, and can serve
queued experiments. If a worker dies, another repeats its tasks. A stage stops with a message if the
scheduler goes away, or if it has had no worker for a minute. Workers choose their own vector instructions,
so the results are the same but dvc.lock may not be.
"""

import multiprocessing
import pickle
import uuid
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from traceback import format_exc
from typing import Any

from lungpress.base import parallel
from lungpress.base.errors import LungpressError

WAIT_SECONDS = 60  # for the scheduler, and for a worker while there is none

_START = """import os, sys; os.chdir(folder); sys.path[:0] = path
from lungpress.base.parallel import start_worker; start_worker(lifeline)"""


@contextmanager
def on_cluster(address: str) -> Iterator[None]:
    """Inside the block, `parallel_map` runs on the scheduler's workers. Nothing connects until then."""
    run = f"lungpress-{uuid.uuid4().hex}"
    with ExitStack() as cleanup:
        connect = cache(lambda: cleanup.enter_context(_connected(address, run)))
        with parallel.mapped_by(lambda function, items: _map(function, items, connect(), run)):
            yield


@contextmanager
def _connected(address: str, run: str) -> Iterator[Any]:
    try:
        from distributed import Client, WorkerPlugin
    except ImportError as error:
        raise LungpressError("A cluster needs Dask. In the checkout, run: pip install '.[dask]'") from error
    path = [str(each) for each in (Path.cwd(), Path(__file__).parents[1])]

    class Pool(WorkerPlugin):  # local, so that it travels whole to workers that cannot import this file
        def setup(self, worker: Any) -> None:
            multiprocessing.current_process().daemon = False  # or it may have no children
            lifeline, self.held = multiprocessing.Pipe(duplex=False)
            start = partial(exec, _START, {"folder": path[0], "path": path, "lifeline": lifeline})
            spawn = multiprocessing.get_context("spawn")
            worker.executors[run] = ProcessPoolExecutor(worker.state.nthreads, spawn, start)

        def teardown(self, worker: Any) -> None:
            self.held.close()
            worker.executors.pop(run).shutdown(wait=False)

    try:
        client = Client(address, timeout=WAIT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise LungpressError(
            f"No Dask scheduler answers at {address} ({error}). Start one, or correct the address."
        ) from error
    with client:
        client.register_plugin(Pool(), name=run)
        try:
            yield client
        finally:
            if client.status == "running":
                with suppress(OSError):
                    client.unregister_worker_plugin(run)


def _map(function: Callable[[Any], Any], items: Sequence[Any], client: Any, run: str) -> Iterator[Any]:
    # Not joblib's Dask backend: it keeps every result that the caller has not yet taken, and waits for ever
    # once the last worker is lost.
    import cloudpickle
    import dask
    from distributed import KilledWorker

    def threads() -> int:
        try:
            client.wait_for_workers(1, timeout=WAIT_SECONDS)
        except TimeoutError as error:
            address = client.scheduler.address
            raise LungpressError(
                f"The Dask cluster has no workers. Start some: dask worker {address}"
            ) from error
        return max(1, sum(client.nthreads().values()))

    def submit(span: slice) -> Any:
        with dask.annotate(executor=run):
            return client.submit(pickle.loads, cloudpickle.dumps(_Batch(function, items[span])), pure=False)

    try:
        for batch in parallel.submitted(submit, len(items), threads):
            answer = None
            while answer is None:
                try:
                    answer = batch.result(timeout=WAIT_SECONDS)
                except TimeoutError:
                    threads()
            results, failure = pickle.loads(answer)
            if failure:
                raise failure
            yield from results
    except (BrokenExecutor, KilledWorker) as error:
        raise LungpressError(
            f"A Dask worker's process ended, for lack of memory or because it cannot see {Path.cwd()}. "
            "See that worker's log, and run again."
        ) from error
    except Exception as error:
        if client.status == "running":
            raise
        raise LungpressError("The Dask scheduler went away. Start it, and run this again.") from error


class _Batch:
    """Unpickling this does the work."""

    def __init__(self, *work: Any) -> None:
        self.work = work

    def __reduce__(self) -> tuple[Any, ...]:
        return _answer, self.work


def _answer(function: Callable[[Any], Any], items: Sequence[Any]) -> bytes:
    import cloudpickle

    try:
        return cloudpickle.dumps(([function(item) for item in items], None))
    except Exception as error:
        error.add_note(f"On a Dask worker: {format_exc()}")
        return cloudpickle.dumps(([], error))
