import importlib
import os
import signal
import time
from pathlib import Path

import psutil
import pytest
from distributed import Client, LocalCluster
from threadpoolctl import threadpool_info

from lungpress import cluster
from lungpress.base import parallel
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def address():
    """One worker under a nanny, as `dask worker` starts it."""
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=1, **options) as local:
        yield local.scheduler_address


def mapped(address, function, items):
    with cluster.on_cluster(address):
        return list(parallel_map(function, items, label=""))


def test_nothing_connects_until_there_is_work():
    assert mapped("no address", str, []) == []


def test_work_streams_from_the_workers_in_the_callers_folder(address):
    def work(number):
        importlib.import_module("numpy")
        Path(f"{number}.done").touch()
        return number, os.getppid(), {pool["num_threads"] for pool in threadpool_info()}

    found = []
    with cluster.on_cluster(address):
        results = parallel_map(work, range(30), label="")
        found.append(next(results))
        time.sleep(0.3)
        assert 0 < len(list(Path().glob("*.done"))) <= parallel.BATCHES_AHEAD
        found.extend(results)
        with pytest.raises(ValueError, match="'x'"):
            list(parallel_map(int, ["1", "x"], label=""))

    with Client(address, set_as_default=False) as client:
        (worker,) = client.run(os.getpid).values()
    assert found == [(number, worker, {1}) for number in range(30)]


def test_overlapping_runs_each_get_their_own_code_in_processes_that_end_with_them(address):
    def read(_):
        return importlib.import_module("edited").ANSWER, os.getpid()

    Path("edited.py").write_text("ANSWER = 1")
    with cluster.on_cluster(address):
        ((first, process),) = parallel_map(read, [0], label="")
        Path("edited.py").write_text("ANSWER = 22")
        assert (first, mapped(address, read, [0])[0][0]) == (1, 22)
        assert list(parallel_map(read, [0], label="")) == [(1, process)]
    deadline = time.monotonic() + 20
    while psutil.pid_exists(process):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_killed_process_is_an_error_with_a_fix(address):
    with pytest.raises(LungpressError, match="lack of memory"):
        mapped(address, signal.raise_signal, [signal.SIGKILL])


@pytest.mark.slow
def test_a_lost_workers_tasks_are_repeated_until_there_is_no_worker(dask_cluster, monkeypatch):
    def kill_once(number):
        if number == 5 and not Path("killed").exists():
            Path("killed").touch()
            os.kill(os.getppid(), signal.SIGKILL)
            time.sleep(60)
        return number

    assert mapped(dask_cluster.address, kill_once, range(40)) == list(range(40))
    monkeypatch.setattr(cluster, "WAIT_SECONDS", 3)
    Path("killed").unlink()
    with pytest.raises(LungpressError, match="has no workers"):
        mapped(dask_cluster.address, kill_once, [5])


@pytest.mark.slow
def test_a_lost_scheduler_is_named(dask_cluster, monkeypatch):
    scheduler = dask_cluster.scheduler.pid
    with pytest.raises(LungpressError, match="scheduler went away"):
        mapped(dask_cluster.address, lambda _: os.kill(scheduler, signal.SIGKILL), [0])
    monkeypatch.setattr(cluster, "WAIT_SECONDS", 1)
    with pytest.raises(LungpressError, match=f"No Dask scheduler answers at {dask_cluster.address}"):
        mapped(dask_cluster.address, str, [0])
