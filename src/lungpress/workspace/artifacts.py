"""One run's settings and artifacts. Studies pass results to each other through these files alone."""

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.datasets.manifest import Manifest, read_csv, source_name
from lungpress.datasets.tasks import Tasks, WantedTasks, resolve_tasks
from lungpress.workspace.packs import Packed, read_pack
from lungpress.workspace.parameters import read_setting

DIGITS = "%.6g"  # of a stored result: more would keep the last bits of a sum, which differ between processors
MANIFEST, COPY = "download/manifest", "download/copy.txt"
STAMP = "made_from.json"  # in each folder of artifacts


class Unavailable(LungpressError):
    """An artifact was never made, or was made from other data than the manifest lists."""


@dataclass(frozen=True)
class Workspace:
    """`root` holds the artifacts. Relative data paths start at `home`, where downloads are kept too."""

    parameters: Mapping[str, Any]
    root: Path
    home: Path = Path()

    def setting(self, key: str, kind: Any) -> Any:
        return read_setting(self.parameters, key, kind, home=self.home)

    def folder(self, name: str) -> Path:
        """A folder to write in, made if need be, and stamped with the data."""
        (folder := self.root / name).mkdir(parents=True, exist_ok=True)
        write_json(folder / STAMP, self._stamp)
        return folder

    def artifact(self, name: str) -> Path:
        """A `folder` that an earlier stage wrote from the same data."""
        if (stamp := _read_stamp(folder := self.root / name)) != self._stamp:
            cause = f"was made from other data, {stamp['data']}" if stamp else "is missing"
            raise Unavailable(f"{folder}: {cause}. Run `dvc repro` without -s, which makes it again.")
        return folder

    @property
    def external(self) -> Self | None:
        """The second data set's manifest and resampled audio, if one is chosen."""
        other = replace(self, root=self.root / "external")
        return other if (other.root / MANIFEST).exists() else None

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
        """Whether the stage saved that result from this data, and so was not skipped."""
        folder = self.root / "results" / stage
        return _read_stamp(folder) == self._stamp and any(folder.glob(f"{name}.*"))

    def result(self, stage: str, name: str, *, text: Sequence[str] = ()) -> Any:
        """What `save` kept. The columns in `text` stay text, as the manifest's do."""
        path = self.artifact(f"results/{stage}") / f"{name}.csv"
        return (
            read_csv(path, text=text) if path.exists() else json.loads(path.with_suffix(".json").read_bytes())
        )

    @property
    def notes(self) -> list[str]:
        return self.notes_of("**")

    def notes_of(self, stage: str) -> list[str]:
        """The data set's notes, and those of the stages that fit this pattern."""
        found = sorted(self.root.glob(f"results/{stage}/notes.json"))
        paths = (path for path in found if _read_stamp(path.parent) == self._stamp)
        return [*self.manifest.notes, *(note for path in paths for note in json.loads(path.read_bytes()))]

    @property
    def left_out(self) -> list[str]:
        """A sentence for each other data set whose results lie here, naming their stages."""
        stages: dict[str, list[str]] = {}
        for path in sorted((results := self.root / "results").rglob(STAMP)):
            if (stamp := _read_stamp(path.parent)) != self._stamp:
                stages.setdefault(stamp["data"], []).append("@".join(path.parent.relative_to(results).parts))
        return [
            f"Left out, because they were made from other data, {data}: the results of {', '.join(names)}. "
            "`dvc repro` makes them from this data."
            for data, names in stages.items()
        ]

    @cached_property
    def manifest(self) -> Manifest:
        """Its `copy` is stored apart, so that the name of the data's folder makes no stage run again."""
        if not (self.root / COPY).exists():
            raise Unavailable(f"{self.root / COPY}: is missing. Run `dvc repro` without -s, which makes it.")
        return replace(Manifest.load(self.root / MANIFEST), copy=(self.root / COPY).read_text("utf-8"))

    def save_manifest(self, manifest: Manifest) -> None:
        replace(manifest, copy=manifest.name).save(self.root / MANIFEST)
        (self.root / COPY).write_text(manifest.copy, "utf-8")

    @cached_property
    def _stamp(self) -> dict[str, str]:
        """The manifest holds a digest of each recording's samples, so its own digest identifies the data."""
        name = source_name(self.manifest.name, synthetic=self.manifest.synthetic)
        content = b"".join(path.read_bytes() for path in sorted((self.root / MANIFEST).iterdir()))
        data = f"{len(self.manifest.recordings):,} recordings of {name}"
        return {"data": data, "sha256": hashlib.sha256(content).hexdigest()}

    @cached_property
    def tasks(self) -> Tasks:
        return resolve_tasks(self.setting("tasks", WantedTasks), self.manifest)

    def resampled(self, recordings: pd.DataFrame | None = None) -> pd.DataFrame:
        """Rows of the manifest, by default all, with `path` naming their audio before cleaning.

        The files are numbered, since users' names are not safe on every file system.
        """
        rows = self.manifest.recordings if recordings is None else recordings
        folder = self.artifact("clean/resampled")
        return rows.assign(path=[folder / f"{index:06d}.npy" for index in rows.index])

    def original(self, recordings: pd.DataFrame) -> list[tuple[Packed, int]]:
        """Rows of the test half as one channel at their own rate. Only the compression track keeps those."""
        folder = self.artifact("clean/original")
        rates = json.loads((folder / "rates.json").read_bytes())
        kept = dict(zip(rates, zip(read_pack(folder), rates.values(), strict=True), strict=True))
        return [kept[name] for name in recordings["recording"]]

    def loader(self, sample_rate: int) -> Callable[[Path | Packed], Array]:
        """Reads such a path, or a clip, at `sample_rate`."""
        return partial(_load, from_hz=self.setting("clean.sample_rate", int), to_hz=sample_rate)


def write_json(path: Path, value: Any) -> None:
    path.write_text(json.dumps(value, indent=2, ensure_ascii=False, allow_nan=False) + "\n", encoding="utf-8")


def _read_stamp(folder: Path) -> dict[str, str]:
    return json.loads((folder / STAMP).read_bytes()) if (folder / STAMP).exists() else {}


def _load(item: Path | Packed, *, from_hz: int, to_hz: int) -> Array:
    return resample(item.load() if isinstance(item, Packed) else np.load(item), from_hz=from_hz, to_hz=to_hz)
