"""A user's own recordings, with a table of file, patient and label."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path, PurePosixPath
from typing import Any

from lungpress.audio.read import find_audio
from lungpress.base.errors import LungpressError
from lungpress.datasets.annotations import read_cycles
from lungpress.datasets.assemble import build_manifest
from lungpress.datasets.base import Dataset
from lungpress.datasets.manifest import SEXES, SIDES, Manifest
from lungpress.datasets.tables import Row, read_named_table

TABLE_NAMES = ("labels.csv", "labels.tsv", "labels.txt", "labels.xlsx")
_ALIASES = {
    **dict.fromkeys(("filename", "file name", "path", "recording"), "file"),
    **dict.fromkeys(("patient id", "subject", "subject id"), "patient"),
    **dict.fromkeys(("diagnosis", "class"), "label"),
    "stethoscope": "device",
    "age years": "age",
    "gender": "sex",
    "annotation": "annotations",
}


class Folder(Dataset):
    """A folder that holds a labels table, or the table itself."""

    source: str

    def load(self, *, workspace: Path, downloads: Path) -> Manifest:
        return read_folder(Path(self.source))


def find_tables(folder: Path) -> list[Path]:
    """The labels tables directly in `folder`."""
    return sorted(path for path in folder.glob("*") if path.name.casefold() in TABLE_NAMES)


def read_folder(source: Path) -> Manifest:
    """Read the recordings that the table names.

    `device`, `age`, `sex`, `site`, `side` and `annotations` columns are optional.
    """
    table = _table(source)
    folder = table.parent
    rows = read_named_table(table, required=("file", "patient", "label"), aliases=_ALIASES)
    audio = find_audio(folder)
    index = _index(audio, folder)
    spell = {
        column: _commonest_spellings(row.optional(column) for row in rows)
        for column in ("patient", "label", "device")
    }
    found: dict[Path, dict[str, Any]] = {}
    absent = []
    for row in rows:
        if not (path := _locate(row, index)):
            absent.append(row.text("file"))
        elif row.optional("label"):
            record = {
                "patient": spell["patient"][row.text("patient")],
                "diagnosis": spell["label"][row.text("label")],
                "device": spell["device"][row.optional("device")],
                "site": row.optional("site"),
                "age": row.number("age", required=False),
                "sex": row.choice("sex", SEXES | {"other": "X", "x": "X", "unknown": ""}),
                "side": row.choice("side", SIDES),
                "annotations": _annotations(row, folder),
            }
            if repr(found.setdefault(path, record)) != repr(record):
                raise row.error(f"contradicts an earlier row for {path.name}. Keep one of them.")
    if not found:
        raise LungpressError(
            f"{table}: none of its {len(rows)} rows gives a label to one of the {len(audio)} "
            f"recordings in {folder}. "
            "The file column should hold their names, or their paths from that folder."
        )
    unlabelled = [path.relative_to(folder).as_posix() for path in audio if path not in found]
    notes = [
        f"{len(names)} {what} are left out: {'; '.join(names)}."
        for what, names in (
            ("recordings without a label", unlabelled),
            ("labels without a recording", absent),
        )
        if names
    ]
    notes += [
        f"{column.capitalize()} {other!r} is read as {common!r}."
        for column, spellings in spell.items()
        for other, common in spellings.items()
        if other != common
    ]
    records = [
        {"recording": path.relative_to(folder).as_posix(), "path": path, **record}
        for path, record in found.items()
    ]
    cycles = [
        (record["recording"], *cycle)
        for record in records
        if record["annotations"]
        for cycle in read_cycles(record["annotations"])
    ]
    return build_manifest(records, name="folder", source=folder, cycles=cycles, notes=notes)


def _annotations(row: Row, folder: Path) -> Path | None:
    if not (name := row.optional("annotations")):
        return None
    if not (path := folder / name.replace("\\", "/")).is_file():
        raise row.error(f"there is no file {path}. Give its path from the table's folder, or leave it empty.")
    return path


def _table(source: Path) -> Path:
    if source.is_file():
        return source
    if not source.is_dir():
        raise LungpressError(f"{source}: does not exist. Give a folder of recordings, or its labels table.")
    tables = find_tables(source)
    if len(tables) > 1:
        raise LungpressError(
            f"{source}: holds {' and '.join(t.name for t in tables)}. Give the path of the one to use."
        )
    if not tables:
        raise LungpressError(
            f"{source}: has no labels.csv or labels.xlsx. Add one with the columns file, patient and label."
        )
    return tables[0]


def _plain(name: str) -> str:
    return PurePosixPath(unicodedata.normalize("NFC", name).replace("\\", "/").casefold()).as_posix()


def _index(audio: list[Path], folder: Path) -> list[dict[str, list[Path]]]:
    """Ways to name a file, the most exact first: its path, in any case, without suffix, by name alone."""
    ways: list[dict[str, list[Path]]] = [defaultdict(list) for _ in range(5)]
    for path in audio:
        relative = path.relative_to(folder)
        loose = (relative.as_posix(), relative.with_suffix("").as_posix(), path.name, path.stem)
        for way, name in zip(ways, (relative.as_posix(), *map(_plain, loose)), strict=True):
            way[name].append(path)
    return ways


def _locate(row: Row, index: list[dict[str, list[Path]]]) -> Path | None:
    name = row.text("file")
    for way, key in zip(index, (name, *[_plain(name)] * 4), strict=True):
        if len(paths := way.get(key, [])) > 1:
            raise row.error(
                f"{name!r} could be {' or '.join(map(str, paths[:3]))}. Give its path and suffix."
            )
        if paths:
            return paths[0]
    return None


def _commonest_spellings(values: Iterable[str]) -> dict[str, str]:
    """Map the spellings of one value to the commonest. One patient under two names could cross a split."""
    common: dict[str, str] = {}
    return {value: common.setdefault(_essence(value), value) for value, _ in Counter(values).most_common()}


def _essence(value: str) -> str:
    """Without case, spacing, a final full stop, or the zeros that spreadsheets add to numbers and drop."""
    text = " ".join(unicodedata.normalize("NFKC", value).casefold().split()).removesuffix(".")
    return number[1] if (number := re.fullmatch(r"0*(\d+)([.,]0+)?", text)) else text
