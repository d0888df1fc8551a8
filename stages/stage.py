"""Run `configure`, `report`, or STUDY STAGE [KEY], which is a function in that study's `run.py`."""

import os
from contextlib import nullcontext
from importlib import import_module

from lungpress.cluster import on_cluster
from stages.common import open_workspace, run


def main(name: str, *arguments: str) -> None:
    address = os.environ.get("LUNGPRESS_SCHEDULER")
    with on_cluster(address) if address else nullcontext():
        if arguments:
            getattr(import_module(f"lungpress.studies.{name}.run"), arguments[0])(
                open_workspace(), *arguments[1:]
            )
        else:
            import_module(f"stages.{name}").main()


if __name__ == "__main__":
    run(main)
