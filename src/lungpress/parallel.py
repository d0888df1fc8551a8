"""Run one function over many items on every core, with a progress bar."""

import os
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from joblib import Parallel, cpu_count, delayed, parallel_config
from threadpoolctl import threadpool_limits
from tqdm import tqdm

from lungpress.errors import LungpressError

Item = TypeVar("Item")
Result = TypeVar("Result")


def worker_count() -> int:
    """Every core, unless LUNGPRESS_WORKERS says otherwise."""
    wanted = os.environ.get("LUNGPRESS_WORKERS", "")
    if not wanted:
        return int(cpu_count())
    if not wanted.isdecimal() or int(wanted) < 1:
        raise LungpressError(
            f"LUNGPRESS_WORKERS is {wanted!r}. Set it to a whole number from 1, or unset it."
        )
    return int(wanted)


def parallel_map(
    function: Callable[[Item], Result], items: Sequence[Item], *, label: str
) -> Iterator[Result]:
    """Yield `function(item)` in the order of `items`.

    Every call gets one BLAS thread, so sums keep their order and results do not depend on the worker count.
    """
    workers = min(worker_count(), len(items))
    with tqdm(total=len(items), desc=label, delay=1, mininterval=1) as progress:
        if workers <= 1:
            with threadpool_limits(1):
                for item in items:
                    yield function(item)
                    progress.update()
            return
        with parallel_config(backend="loky", inner_max_num_threads=1):
            results = Parallel(workers, return_as="generator")(delayed(function)(item) for item in items)
        for result in results:
            yield result
            progress.update()
