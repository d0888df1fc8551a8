"""Run one function over many items on every core, with a progress bar."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import wait
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits
from tqdm import tqdm

from lungpress.base.errors import LungpressError

Item = TypeVar("Item")
Result = TypeVar("Result")

# A forked worker starts at once and shares the parent's imports and arrays. Forking is safe only on Linux.
# joblib's workers import everything anew, which costs each stage seconds.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"
BATCHES_PER_WORKER = 200
LARGEST_BATCH = 8
MOST_WORKERS_ON_WINDOWS = 61  # a process pool refuses more
BATCHES_AHEAD = 8  # of the caller, for each worker: enough to keep busy behind a slow item
ONE_THREAD = {"LUNGPRESS_WORKERS": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

Map = Callable[[Callable[[Any], Any], Sequence[Any]], Iterator[Any]]

_maps: list[Map] = []  # the last one, if any, does the work
_work: dict[str, Any] = {}  # in a worker: the function and the items


def worker_count() -> int:
    """Every core that this process may use, unless LUNGPRESS_WORKERS says otherwise."""
    wanted = os.environ.get("LUNGPRESS_WORKERS", "")
    if not wanted:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        wanted = str(cores)
    if not wanted.isdecimal() or int(wanted) < 1:
        raise LungpressError(
            f"LUNGPRESS_WORKERS is {wanted!r}. Set it to a whole number from 1, or unset it."
        )
    return min(int(wanted), MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else int(wanted)


def parallel_map(
    function: Callable[[Item], Result], items: Sequence[Item], *, label: str
) -> Iterator[Result]:
    """Yield `function(item)` in the order of `items`. Both must be picklable.

    Every call gets one BLAS thread, so sums keep their order and results do not depend on the worker count.
    """
    with threadpool_limits(1):
        results = (_maps[-1] if _maps and items else _on_this_machine)(function, items)
        yield from tqdm(results, total=len(items), desc=label, delay=1, mininterval=1)


@contextmanager
def mapped_by(other: Map) -> Iterator[None]:
    """Inside the block, `other` does the work in place of this machine's cores."""
    _maps.append(other)
    try:
        yield
    finally:
        _maps.pop()


def submitted(submit: Callable[[slice], Result], count: int, workers: Callable[[], int]) -> Iterator[Result]:
    """Submit `count` items in batches and yield the futures, staying only a little ahead of the caller."""
    size = min(1 + count // (workers() * BATCHES_PER_WORKER), LARGEST_BATCH)
    ahead: deque[Result] = deque()
    for start in range(0, count, size):
        ahead.append(submit(slice(start, start + size)))
        if len(ahead) >= workers() * BATCHES_AHEAD:
            yield ahead.popleft()
    while ahead:
        yield ahead.popleft()


def _on_this_machine(function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    workers = min(worker_count(), len(items))
    return _in_workers(function, items, workers) if workers > 1 else map(function, items)


def _in_workers(function: Callable[[Item], Result], items: Sequence[Item], workers: int) -> Iterator[Result]:
    context = multiprocessing.get_context(START_METHOD)
    before = set(multiprocessing.active_children())
    with ProcessPoolExecutor(workers, context, _start_with, (function, items)) as pool:
        try:
            # On an interrupt pool.map would cancel its futures, which makes Python 3.11 print a traceback.
            for batch in submitted(lambda span: pool.submit(_call, span), len(items), lambda: workers):
                yield from batch.result()
        except BrokenExecutor as error:
            raise LungpressError(
                "A worker process was killed, perhaps for lack of memory. "
                "Run again with a lower LUNGPRESS_WORKERS."
            ) from error
        except BaseException:
            for worker in set(multiprocessing.active_children()) - before:
                worker.terminate()  # or the pool would wait for work that nobody wants
            raise


def _start_with(function: Callable[[Any], Any], items: Sequence[Any]) -> None:
    _work.update(function=function, items=items)
    parent = multiprocessing.parent_process()
    assert parent
    start_worker(parent.sentinel)


def start_worker(lifeline: Any) -> None:
    """Keep this process to one thread of work, and end it when the other end of `lifeline` closes."""
    os.environ.update(ONE_THREAD)
    threadpool_limits(1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with, args=[lifeline], daemon=True).start()


def _end_with(lifeline: Any) -> None:
    wait([lifeline])
    os._exit(1)


def _call(span: slice) -> list[Any]:
    return [_work["function"](item) for item in _work["items"][span]]
