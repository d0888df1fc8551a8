"""A user's own recordings, with a table of file, patient and label."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

from lungpress.audio.read import find_audio
from lungpress.base.errors import LungpressError
from lungpress.base.files import find_files
from lungpress.datasets.annotations import read_cycles
from lungpress.datasets.assemble import build_manifest
from lungpress.datasets.base import Dataset
from lungpress.datasets.details import Details
from lungpress.datasets.manifest import Manifest, listing
from lungpress.datasets.matching import FileIndex, essence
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
    notes: list[str] = []
    rows = read_named_table(table, required=("file", "patient", "label"), aliases=_ALIASES, notes=notes)
    audio = find_audio(folder)
    guesses: list[str] = []
    index, details = FileIndex(audio, folder, guesses), Details()
    others = cache(lambda: FileIndex(sorted(set(find_files(folder)) - set(audio)), folder, guesses))
    spell = {
        column: _commonest_spellings(row.optional(column) for row in rows)
        for column in ("patient", "label", "device")
    }
    found: dict[Path, dict[str, Any]] = {}
    absent = []
    for row in rows:
        if not (path := index.locate(row, "file")):
            absent.append(row.text("file"))
        elif row.optional("label"):
            record = {
                "patient": spell["patient"][row.text("patient")],
                "diagnosis": spell["label"][row.text("label")],
                "device": spell["device"][row.optional("device")],
                "site": row.optional("site"),
                "age": details.age(row),
                "sex": details.choice(row, "sex"),
                "side": details.choice(row, "side"),
                "annotations": _annotations(row, folder, others),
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
    notes += details.notes()
    notes += (
        [f"{len(guesses)} names are read as the one file that fits: {listing(guesses)}."] if guesses else []
    )
    notes += [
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


def _annotations(row: Row, folder: Path, others: Callable[[], FileIndex]) -> Path | None:
    if not (name := row.optional("annotations")):
        return None
    if (path := folder / name.replace("\\", "/")).is_file():
        return path
    if not (found := others().locate(row, "annotations")):
        raise row.error(f"there is no file {path}. Give its path from the table's folder, or leave it empty.")
    return found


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


def _commonest_spellings(values: Iterable[str]) -> dict[str, str]:
    """Map the spellings of one value to the commonest. One patient under two names could cross a split."""
    common: dict[str, str] = {}
    return {value: common.setdefault(essence(value), value) for value, _ in Counter(values).most_common()}
