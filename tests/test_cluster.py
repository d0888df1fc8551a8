import importlib
import os
import signal
from pathlib import Path

import pytest

from lungpress import cluster
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from stages.common import run


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def mapped(address, function, items):
    with cluster.on_cluster(address, scratch=Path("data")):
        return list(parallel_map(function, items, label=""))


def test_the_setting_sends_a_stages_work_to_the_workers_in_its_folder(dask_cluster, monkeypatch):
    monkeypatch.setenv("LUNGPRESS_SCHEDULER", dask_cluster.address)
    monkeypatch.setattr("sys.argv", ["stage"])
    results = []
    run(lambda: results.extend(parallel_map(lambda n: (n, Path.cwd(), os.getppid()), range(99), label="")))
    assert [each[:2] for each in results] == [(number, Path.cwd()) for number in range(99)]
    assert {each[2] for each in results} <= {worker.pid for worker in dask_cluster.workers}
    assert not any(Path("data").iterdir())

    for answer in (1, 22):  # the workers live on, and must not answer from the code that they saw first
        Path("edited.py").write_text(f"ANSWER = {answer}")
        read = lambda _: importlib.import_module("edited").ANSWER  # noqa: E731
        assert set(mapped(dask_cluster.address, read, range(20))) == {answer}


def test_each_fault_is_an_error_with_a_fix(dask_cluster, monkeypatch):
    address = dask_cluster.address
    with pytest.raises(ValueError, match="'x'"):
        mapped(address, int, ["1", "x"])
    with pytest.raises(LungpressError, match="lack of memory"):
        mapped(address, signal.raise_signal, [signal.SIGKILL])

    monkeypatch.setattr(cluster, "WAIT_SECONDS", 3)
    workers = [worker.pid for worker in dask_cluster.workers]
    with pytest.raises(LungpressError, match="has no workers"):
        mapped(address, lambda _: [os.kill(pid, signal.SIGKILL) for pid in workers], [0])


def test_a_lost_scheduler_is_named(dask_cluster, monkeypatch):
    scheduler = dask_cluster.scheduler.pid
    with pytest.raises(LungpressError, match="scheduler went away"):
        mapped(dask_cluster.address, lambda _: os.kill(scheduler, signal.SIGKILL), [0])
    monkeypatch.setattr(cluster, "WAIT_SECONDS", 1)
    with pytest.raises(LungpressError, match=f"No Dask scheduler answers at {dask_cluster.address}"):
        mapped(dask_cluster.address, str, [0])
