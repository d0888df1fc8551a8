import os
import signal
import time

import pytest

from lungpress.base import parallel
from lungpress.base.errors import LungpressError


@pytest.fixture(autouse=True)
def two_workers(monkeypatch):
    monkeypatch.setenv("LUNGPRESS_WORKERS", "2")


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_results_keep_their_order(monkeypatch, method):
    monkeypatch.setattr(parallel, "START_METHOD", method)
    assert list(parallel.parallel_map(str, range(1000), label="")) == [str(number) for number in range(1000)]


def test_the_work_is_done_in_other_processes():
    assert os.getpid() not in set(parallel.parallel_map(lambda _: os.getpid(), range(4), label=""))


def test_results_do_not_pile_up_ahead_of_a_slow_caller(tmp_path):
    results = parallel.parallel_map(lambda n: (tmp_path / str(n)).touch(), range(5000), label="")
    next(results)
    time.sleep(0.3)
    assert len(list(tmp_path.iterdir())) <= 2 * parallel.BATCHES_AHEAD * parallel.LARGEST_BATCH
    results.close()


def test_a_workers_error_reaches_the_caller():
    with pytest.raises(ValueError, match="'x'"):
        list(parallel.parallel_map(int, ["1", "x", "3"], label=""))


def test_a_killed_worker_is_an_error_with_a_fix():
    with pytest.raises(LungpressError, match="lower LUNGPRESS_WORKERS"):
        list(parallel.parallel_map(signal.raise_signal, [signal.SIGKILL] * 2, label=""))


def test_a_wrong_worker_count_is_named(monkeypatch):
    monkeypatch.setenv("LUNGPRESS_WORKERS", "0")
    with pytest.raises(LungpressError, match="LUNGPRESS_WORKERS is '0'"):
        parallel.worker_count()
