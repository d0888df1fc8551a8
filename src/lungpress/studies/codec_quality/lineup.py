"""The stage `lineup`."""

import hashlib
import inspect
import pkgutil
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from lungpress.bench.lineup import FILE, FILE_CODECS, JUDGES, LUNG, OWN_JUDGES, PACKET_CODECS, PEERS
from lungpress.workspace.artifacts import Workspace, write_json

_CALLS_LUNG = re.compile(
    rb"^\s*(from|import) lungpress\.(codecs\.)?lung"
    rb"|\blungpress\.(compress|Encoder)\("
    rb"|^\s*from lungpress import .*\b(compress|Encoder)\b",
    re.MULTILINE,
)


def lineup(work: Workspace) -> None:
    """Sort the entries by whether their code calls `.lung`. A digest of that code makes an edit show."""
    files: dict[str, dict[str, Any]] = {side: {FILE_CODECS: {}, PACKET_CODECS: {}} for side in (LUNG, PEERS)}
    files[JUDGES] = {OWN_JUDGES: {}}
    for setting in (FILE_CODECS, PACKET_CODECS, OWN_JUDGES):
        section, key = setting.split(".")
        for name, entry in work.parameters[section][key].items():
            code = _code(entry)
            folder = JUDGES if setting == OWN_JUDGES else LUNG if _CALLS_LUNG.search(code) else PEERS
            files[folder][setting][name] = entry
            files[folder].setdefault("code", {})[f"{setting}.{name}"] = hashlib.sha256(code).hexdigest()
    for folder, content in files.items():
        write_json(work.folder(f"lineup/{folder}") / FILE, content)


def _code(entry: object) -> bytes:
    """The source files of an entry's `_target_`, and of any within it."""
    if not isinstance(entry, Mapping):
        return b""
    module = inspect.getmodule(pkgutil.resolve_name(entry["_target_"])) if "_target_" in entry else None
    own = Path(file).read_bytes() if (file := getattr(module, "__file__", None)) else b""
    return own + b"".join(map(_code, entry.values()))
