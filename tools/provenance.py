"""What a published result carries: its command, commit and machine, and its inputs' names and hashes."""

import hashlib
import os
import platform
import re
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import pandas as pd

from lungpress.workspace.artifacts import write_json
from stages.common import code_version

FOOTER = (
    "[run.json](run.json) has the command, the commit and the machine, and [inputs.csv](inputs.csv) the name "
    "and hash of every file of the data.\n"
)


@dataclass(frozen=True)
class RunRecord:
    command: str
    overrides: Sequence[str] | None  # None if they are not known
    commit: str
    uncommitted: list[str]
    started: float

    @classmethod
    def begin(cls, command: str, overrides: Sequence[str] | None) -> Self:
        return cls(command, overrides, *code_version(), time.monotonic())

    def write(self, folder: Path, settings: dict[str, Any], **more: Any) -> None:
        about = {name: value for name, value in vars(self).items() if name != "started"}
        about |= {"machine": machine(), "minutes": round((time.monotonic() - self.started) / 60, 1)}
        write_json(folder / "run.json", without_paths(about | more))
        inputs = [row for each in (settings, settings["external"]) for row in _inputs(each["dataset"] or {})]
        pd.DataFrame(inputs, columns=["file", "bytes", "sha256"]).to_csv(folder / "inputs.csv", index=False)


def machine() -> str:
    about = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    found = dict(re.findall(r"(?m)^(model name|cpu family|model)\s*: (.*)", about))
    name = "{model name} (family {cpu family}, model {model})".format_map(found) if len(found) == 3 else ""
    return f"{name or platform.machine()}, {os.cpu_count()} cores"


def without_paths(value: Any, key: str = "") -> Any:
    """Settings or overrides, in which a local copy of the data has only its name."""
    if isinstance(value, dict):
        return {name: without_paths(each, name) for name, each in value.items()}
    if isinstance(value, list):
        return [without_paths(each, key) for each in value]
    if not isinstance(value, str):
        return value
    if key in ("source", "watch") and Path(value).is_absolute():
        return Path(value).name
    return re.sub(r"(?s)(?<=\.source=)'(?:.*/)?(.*)'$", r"\1", value)


def _inputs(dataset: dict[str, Any]) -> Iterator[tuple[str, int, str]]:
    """A download is verified against the hashes in its settings, and the demo has no inputs."""
    if not dataset.get("source"):
        yield from ((each["name"], each["size_bytes"], each["sha256"]) for each in dataset.get("files", []))
        return
    source = Path(dataset["source"]).expanduser().absolute()
    if source.suffix.lower() == ".zip":
        paths = [source, *source.parent.glob("*.txt")]
    else:  # a folder, or the table in one
        paths = list((source := source if source.is_dir() else source.parent).rglob("*"))
    for path in sorted(filter(Path.is_file, paths)):
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
        yield path.relative_to(source.parent).as_posix(), path.stat().st_size, digest
