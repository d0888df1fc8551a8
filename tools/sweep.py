"""Run a file of sweeps/ through DVC's queue, and end in a table and a plot: NAME FOLDER [OVERRIDE...]."""

import io
import os
import re
import subprocess
import sys
import sysconfig
import threading
import time
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any, TextIO

import pandas as pd
import psutil
import yaml
from pydantic import Field, ValidationError

from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings
from lungpress.report.sweeps import SweptRun, write_sweep
from stages.common import PARAMS, SUMMARY, git, run
from stages.configure import check, compose
from tools.compose import quote_source
from tools.provenance import FOOTER, RunRecord
from tools.revisions import DVC, flat_file

SWEEPS = Path("sweeps")
EXP_RUN = [*DVC, "exp", "run"]
PATIENCE_SECONDS = 20


class Sweep(Settings):
    """Each of `vary` maps labels to overrides, and every combination of them is a run, after `fixed`."""

    title: str
    note: str = ""
    fixed: list[str]
    vary: list[dict[str, list[str]]] = Field(min_length=1)
    show: dict[str, str] = Field(min_length=1)  # a heading, and a key of the summary; <a.b> is that setting

    def runs(self, overrides: list[str]) -> Iterator[tuple[str, list[str]]]:
        for choices in product(*(axis.items() for axis in self.vary)):
            own = [override for _, each in choices for override in each]
            yield ", ".join(label for label, _ in choices), [*self.fixed, *overrides, *own]


def main(name: str, folder: str, *overrides: str) -> None:
    sweep, target = load_sweep(name), Path(folder)
    if any(target.glob("*")) and not (target / "table.csv").exists():
        raise LungpressError(f"{target}: holds something other than a sweep. Give another OUT.")
    given = [*map(quote_source, overrides)]
    runs = dict(sweep.runs(given))
    for label, settings in runs.items():
        _checked(label, settings)
    record = RunRecord.begin(f"make sweep NAME={name}", given)
    started = time.strftime("%m%d-%H%M%S")
    names = {label: f"{name}-{started}-{number}" for number, label in enumerate(runs, 1)}
    for label, settings in runs.items():
        _queue(names[label], settings)
    _run_queue(len(runs))
    refs = {
        label: git("for-each-ref", "--format=%(refname)", f"refs/exps/*/*/{names[label]}") for label in runs
    }
    if finished := {label: ref for label, ref in refs.items() if ref}:
        _write(sweep, finished, target)
        record.write(target, runs=runs)
    if failed := [f"{label} ({names[label]})" for label in runs if label not in finished]:
        raise LungpressError(f"These runs failed: {'; '.join(failed)}. `dvc queue logs NAME` says why.")


def load_sweep(name: str) -> Sweep:
    if not (path := SWEEPS / f"{name}.yaml").is_file():
        known = ", ".join(sorted(each.stem for each in SWEEPS.glob("*.yaml")))
        raise LungpressError(f"{path}: there is no such sweep. Give NAME as one of {known}.")
    try:
        return Sweep.model_validate(yaml.safe_load(path.read_text(encoding="utf-8")))
    except (yaml.YAMLError, ValidationError) as error:
        raise LungpressError(f"{path}: is not a sweep. Write it like the others there.\n{error}") from error


def _checked(label: str, overrides: list[str]) -> None:
    try:
        check(compose(overrides))
    except LungpressError as error:
        raise LungpressError(f"Nothing was queued, because of the run {label!r}. {error}") from error


def _write(sweep: Sweep, refs: dict[str, str], target: Path) -> None:
    runs = {}
    for label, ref in refs.items():
        intervals = pd.read_csv(io.StringIO(git("show", f"{ref}:metrics/tables/intervals.csv")))
        runs[label] = SweptRun(flat_file(SUMMARY, ref), flat_file(PARAMS, ref), intervals)
    table = write_sweep(runs, target, title=sweep.title, note=sweep.note, show=sweep.show, footer=FOOTER)
    print("", table, f"The table and the plot are in {target}.", sep="\n\n")


def _queue(name: str, overrides: list[str]) -> None:
    command = [*EXP_RUN, "--queue", "--name", name, *(f"--set-param={each}" for each in overrides)]
    if subprocess.run(command, check=False).returncode:
        raise LungpressError(f"DVC could not queue {name}; its message is above. See `dvc queue status`.")


def _run_queue(runs: int) -> None:
    """Start the queue and wait for it, showing its steps and errors. DVC keeps the whole logs.

    DVC's worker stops if it reads a message that is still being written, and `--run-all` then waits for ever.
    """
    pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "errors": "replace"}
    # DVC starts its worker as `dvc`, and never gets one if that is not on PATH.
    path = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
    for _ in range(runs + 1):
        process = subprocess.Popen([*EXP_RUN, "--run-all"], env=os.environ | {"PATH": path}, **pipes)
        (reader := threading.Thread(target=_show_steps, args=[process.stdout], daemon=True)).start()
        if _finishes(process):
            reader.join(PATIENCE_SECONDS)
            return
        process.kill()
        process.wait()
        print("DVC's worker stopped early, so the rest of the queue gets a new one.", file=sys.stderr)


def _finishes(process: subprocess.Popen[Any]) -> bool:
    """Wait for it. False if it goes on waiting for a worker that has ended."""
    while True:
        try:
            ended = [each.status() == psutil.STATUS_ZOMBIE for each in psutil.Process(process.pid).children()]
        except psutil.NoSuchProcess:
            ended = []
        try:
            process.wait(PATIENCE_SECONDS)
            return True
        except subprocess.TimeoutExpired:
            if ended and all(ended):
                return False


def _show_steps(output: TextIO) -> None:
    with output:
        for line in output:
            if re.match(r"(?i)reproducing experiment|running stage|error", line):
                print(line, end="", file=sys.stderr)


if __name__ == "__main__":
    run(main)
