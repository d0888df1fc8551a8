"""What a page carries that no pipeline's lock vouches for: its command, commit and machine."""

import os
import platform
import re
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from lungpress.workspace.artifacts import write_json
from stages.common import code_version

FOOTER = "[run.json](run.json) has the command, the commit and the machine.\n"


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

    def write(self, folder: Path, **more: Any) -> None:
        about = {name: value for name, value in vars(self).items() if name != "started"}
        about |= {"machine": machine(), "minutes": round((time.monotonic() - self.started) / 60, 1)}
        write_json(folder / "run.json", without_paths(about | more))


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
