"""Run STUDY STAGE [KEY], or one of this folder's own stages, such as `configure` or `report`.

A study's stage is a function in a module of the same name, or else in the study's `run.py`.
"""

import os
from contextlib import nullcontext
from importlib import import_module
from importlib.util import find_spec

from lungpress.cluster import on_cluster
from stages.common import open_workspace, run


def main(name: str, *arguments: str) -> None:
    address = os.environ.get("LUNGPRESS_SCHEDULER")
    with on_cluster(address) if address else nullcontext():
        if find_spec(f"stages.{name}"):
            return import_module(f"stages.{name}").main(*arguments)
        stage, *keys = arguments
        own = f"lungpress.studies.{name}.{stage}"
        module = import_module(own) if find_spec(own) else None
        if not hasattr(module, stage):
            module = import_module(f"lungpress.studies.{name}.run")
        getattr(module, stage)(open_workspace(), *keys)


if __name__ == "__main__":
    run(main)
