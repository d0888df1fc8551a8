"""What every stage needs: its parameters, its folders, and a way to fail without a traceback."""

import json
import os
import pkgutil
import sys
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from pydantic import TypeAdapter, ValidationError

from lungpress.base.errors import LungpressError
from lungpress.cluster import on_cluster

PARAMS = Path("params.yaml")
DATA = Path("data")
SUMMARY = Path("metrics/summary.json")
MANIFEST = DATA / "download" / "manifest"
# A queued experiment runs in a folder of its own, which lacks whatever git ignores.
WORKSPACE = Path(os.environ.get("DVC_ROOT", ""))
DOWNLOADS = WORKSPACE / DATA / "downloads"  # no stage's output, or DVC would delete what could resume


@cache
def params(file: Path = PARAMS) -> dict[str, Any]:
    try:
        return dict(yaml.safe_load(file.read_text(encoding="utf-8")))
    except (yaml.YAMLError, TypeError, ValueError) as error:
        raise LungpressError(
            f"{file}: is not a YAML mapping ({error}). `make repro` writes it anew."
        ) from error


def section(key: str, kind: Any, file: Path = PARAMS) -> Any:
    """The parameters at a dotted `key` as a checked `kind`. Entries with a `_target_` become its class."""
    value: Any = params(file)
    for name in key.split("."):
        if not isinstance(value, dict) or name not in value:
            raise LungpressError(f"{PARAMS}: {key} is missing. `make repro` writes the file anew from conf/.")
        value = value[name]
    return _checked(key, lambda: TypeAdapter(kind).validate_python(_build(key, value)))


def output(*names: str) -> Path:
    """A folder under data/, made if need be."""
    folder = DATA.joinpath(*names)
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def item(folder: Path, index: int, suffix: str = ".npy") -> Path:
    """The file of one row of a table. Numbers, unlike users' names, are safe on every file system."""
    return folder / f"{index:06d}{suffix}"


def write_json(path: Path, value: Any) -> None:
    path.write_text(json.dumps(value, indent=2, ensure_ascii=False, allow_nan=False) + "\n", encoding="utf-8")


def write_notes(folder: Path, notes: Iterable[str]) -> None:
    """Say what was skipped or left out, and keep it for the report."""
    kept = list(notes)
    for note in kept:
        print(f"Note: {note}")
    write_json(folder / "notes.json", kept)


def run(main: Callable[..., None]) -> None:
    """Call a stage's `main` with the command's arguments, on the cluster if one is named."""
    address = os.environ.get("LUNGPRESS_SCHEDULER")
    try:
        with on_cluster(address, scratch=DATA) if address else nullcontext():
            main(*sys.argv[1:])
    except LungpressError as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        sys.exit(f"error: {error}. Check the path and the free disk space, then run again.")
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run again to go on from this stage.")


def _build(key: str, value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    fields = {name: _build(f"{key}.{name}", each) for name, each in value.items()}
    if (target := fields.pop("_target_", None)) is None:
        return fields
    if isinstance(fields.get("source"), str):
        fields["source"] = str(WORKSPACE / Path(fields["source"]).expanduser())
    try:
        kind = pkgutil.resolve_name(str(target))
    except (ImportError, ValueError, AttributeError) as error:
        raise LungpressError(
            f"Setting {key}._target_: {target!r} is not a class. Correct it in conf/."
        ) from error
    return _checked(key, lambda: kind(**fields))


def _checked(key: str, make: Callable[[], Any]) -> Any:
    try:
        return make()
    except ValidationError as error:
        raise LungpressError("\n".join(_problem(key, problem) for problem in error.errors())) from error
    except (TypeError, LungpressError) as error:
        named = str(error).startswith("Setting ")
        raise LungpressError(str(error) if named else f"Setting {key}: {error}") from error


def _problem(key: str, problem: Any) -> str:
    name = ".".join([key, *map(str, problem["loc"])])
    if problem["type"] == "extra_forbidden":
        return f"Setting {name}: there is no such setting. Check its spelling against conf/."
    if problem["type"] == "value_error":
        return f"Setting {name}: {problem['ctx']['error']}."
    found = "" if problem["type"] == "missing" else f", not {problem['input']!r}"
    return f"Setting {name}: {problem['msg']}{found}. Correct it in conf/ or on the command line."
