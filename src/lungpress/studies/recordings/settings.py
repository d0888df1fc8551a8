"""Which recordings, which of their classes, and how they are cleaned."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import InstanceOf

from lungpress.audio.clean import Cleaning
from lungpress.base.settings import Settings
from lungpress.datasets.base import Dataset
from lungpress.datasets.tasks import WantedTasks


class LocalCopy(Settings):
    dataset: InstanceOf[Dataset]
    watch: str


SECTIONS = {
    "others": dict[str, LocalCopy],
    "dataset": InstanceOf[Dataset],
    "download": dict[str, str],
    "tasks": WantedTasks,
    "clean": Cleaning,
}


def disagreements(settings: dict[str, Any]) -> Iterator[str]:
    source = getattr(settings["dataset"], "source", None)
    if source and Path(source).resolve() != Path(settings["download"]["watch"]).resolve():
        yield f"Setting download.watch: would miss changes in dataset.source. Set it to {source}."
