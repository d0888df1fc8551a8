"""One run's settings and artifacts. Studies pass results to each other through these files alone."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.datasets.manifest import Manifest, read_csv
from lungpress.datasets.tasks import Tasks, WantedTasks, resolve_tasks
from lungpress.workspace.packs import Packed
from lungpress.workspace.parameters import read_setting

DIGITS = "%.6g"  # of a stored result: more would keep the last bits of a sum, which differ between processors


@dataclass(frozen=True)
class Workspace:
    """`root` holds the artifacts. Relative data paths start at `home`, where downloads are kept too."""

    parameters: Mapping[str, Any]
    root: Path
    home: Path = Path()

    def setting(self, key: str, kind: Any) -> Any:
        return read_setting(self.parameters, key, kind, home=self.home)

    def folder(self, name: str) -> Path:
        """A folder to write in, made if need be."""
        (folder := self.root / name).mkdir(parents=True, exist_ok=True)
        return folder

    @property
    def downloads(self) -> Path:
        """No stage's output, so that a download can resume."""
        return self.home / self.root / "downloads"

    def save(self, stage: str, notes: Iterable[str] = (), **results: Any) -> None:
        """Keep a stage's results for the report: tables as CSV, anything else as JSON.

        `notes` say what was skipped or left out. They are printed, and end the report.
        """
        folder, notes = self.folder(f"results/{stage}"), list(notes)
        for note in notes:
            print(f"Note: {note}")
        for name, value in (results | {"notes": notes}).items():
            if isinstance(value, pd.DataFrame):
                value.to_csv(folder / f"{name}.csv", index=False, float_format=DIGITS)
            else:
                write_json(folder / f"{name}.json", value)

    def has(self, stage: str, name: str) -> bool:
        """Whether the stage saved that result, and so was not skipped."""
        return any((self.root / "results" / stage).glob(f"{name}.*"))

    def result(self, stage: str, name: str, *, text: Sequence[str] = ()) -> Any:
        """What `save` kept. The columns in `text` stay text, as the manifest's do."""
        path = self.root / "results" / stage / f"{name}.csv"
        return (
            read_csv(path, text=text) if path.exists() else json.loads(path.with_suffix(".json").read_bytes())
        )

    @property
    def notes(self) -> list[str]:
        return self.notes_of("**")

    def notes_of(self, stage: str) -> list[str]:
        """The data set's notes, and those of the stages that fit this pattern."""
        paths = sorted(self.root.glob(f"results/{stage}/notes.json"))
        return [*self.manifest.notes, *(note for path in paths for note in json.loads(path.read_bytes()))]

    @cached_property
    def manifest(self) -> Manifest:
        return Manifest.load(self.root / "download/manifest")

    @cached_property
    def tasks(self) -> Tasks:
        return resolve_tasks(self.setting("tasks", WantedTasks), self.manifest)

    def resampled(self, recordings: pd.DataFrame | None = None) -> pd.DataFrame:
        """Rows of the manifest, by default all, with `path` naming their audio before cleaning.

        The files are numbered, since users' names are not safe on every file system.
        """
        rows = self.manifest.recordings if recordings is None else recordings
        return rows.assign(path=[self.root / f"clean/resampled/{index:06d}.npy" for index in rows.index])

    def loader(self, sample_rate: int) -> Callable[[Path | Packed], Array]:
        """Reads such a path, or a clip, at `sample_rate`."""
        return partial(_load, from_hz=self.setting("clean.sample_rate", int), to_hz=sample_rate)


def write_json(path: Path, value: Any) -> None:
    path.write_text(json.dumps(value, indent=2, ensure_ascii=False, allow_nan=False) + "\n", encoding="utf-8")


def _load(item: Path | Packed, *, from_hz: int, to_hz: int) -> Array:
    return resample(item.load() if isinstance(item, Packed) else np.load(item), from_hz=from_hz, to_hz=to_hz)
