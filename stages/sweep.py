"""Publish a sweep of the papers' stages: stages/run sweep FOLDER.

DVC's queue cannot run inside a stage, so each run of the setting `sweep` is done here, in a scratch folder.
"""

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from lungpress.report.page import Page
from lungpress.report.sweeps import SweptRun, write_sweep
from lungpress.studies.disease.classify import classify
from lungpress.studies.disease.section import write_classifiers
from lungpress.studies.framework import section as framework
from lungpress.studies.framework.augment import augment
from lungpress.studies.framework.compress import compress
from lungpress.studies.framework.reconstruct import reconstruct
from lungpress.studies.framework.transform import transform
from lungpress.studies.recordings import section as recordings
from lungpress.workspace.artifacts import Workspace
from stages.common import open_workspace


def main(folder: str) -> None:
    work = open_workspace()
    sweep = dict(work.parameters["sweep"])
    runs = {label: _run(work, settings) for label, settings in sweep.pop("runs").items()}
    print(write_sweep(runs, Path(folder), **sweep))


def _run(shared: Workspace, settings: dict[str, Any]) -> SweptRun:
    with tempfile.TemporaryDirectory(dir=shared.root) as scratch:
        work = replace(shared, parameters=settings, root=Path(scratch))
        for name in ("download", "clean"):
            (work.root / name).symlink_to(Path("..", name))
        augment(work)
        for name in settings["transform"]:
            transform(work, name)
        for name in settings["compress"]:
            compress(work, name)
            reconstruct(work, name)
        classify(work)
        page = Page(work.manifest.synthetic, images="", docs="")
        for write in (recordings.write, framework.write, write_classifiers):
            list(write(work, page))
    summary, flat = (pd.json_normalize(each).to_dict("records")[0] for each in (page.summary, settings))
    return SweptRun(summary, flat, pd.DataFrame(page.intervals, columns=["key", "low", "high"]))
