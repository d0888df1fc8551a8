"""The ICBHI 2017 respiratory sound database, in the official layout, Kaggle's, or as a zip archive."""

import filecmp
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from lungpress.audio.read import find_audio
from lungpress.base.errors import LungpressError
from lungpress.datasets.annotations import read_cycles
from lungpress.datasets.archive import unpack
from lungpress.datasets.assemble import build_manifest
from lungpress.datasets.base import Dataset
from lungpress.datasets.details import Details
from lungpress.datasets.fetch import RemoteFile, fetch_all
from lungpress.datasets.manifest import SIDES, Manifest, listing
from lungpress.datasets.tables import Row, read_numbered_table

ARCHIVE = "ICBHI_final_database.zip"
DIAGNOSIS_FILES = ("ICBHI_Challenge_diagnosis.txt", "patient_diagnosis.csv")
DEMOGRAPHIC_FILES = ("ICBHI_Challenge_demographic_information.txt", "demographic_info.txt")
SPLIT_FILES = ("ICBHI_challenge_train_test.txt",)
DIAGNOSES = ("Asthma", "Bronchiectasis", "Bronchiolitis", "COPD", "Healthy", "LRTI", "Pneumonia", "URTI")

_ALIASES = {
    **dict.fromkeys(("patient id", "patient number", "patient no", "pid", "subject"), "patient"),
    **dict.fromkeys(("disease", "label", "class"), "diagnosis"),
    **dict.fromkeys(("file", "filename", "file name"), "recording"),
    **dict.fromkeys(("set", "split"), "side"),
    **{"age years": "age", "gender": "sex", "adult bmi": "BMI", "adult bmi kg m2": "BMI"},
    **{
        f"{child}{name}{unit}": name
        for name, own in (("weight", " kg"), ("height", " cm"))
        for child in ("", "child ")
        for unit in ("", own)
    },
}
_NAME = re.compile(r"(?P<key>(?P<patient>\d+)_[^_]+_(?P<site>[^_]+)_[^_]+)_(?P<device>[^_]+)")
Value = TypeVar("Value")


class Icbhi(Dataset):
    """A local copy, or with no `source` a download of `files`."""

    source: str | None = None
    files: list[RemoteFile] = []  # noqa: RUF012 (pydantic copies it)

    def load(self, *, workspace: Path, downloads: Path) -> Manifest:
        source = Path(self.source) if self.source else downloads
        if not self.source:
            fetch_all(self.files, downloads)
        archive = source if source.is_file() else source / ARCHIVE
        if archive.is_file() and (source.is_file() or not find_audio(source)):
            unpack(archive, workspace)
            manifest = read_icbhi(workspace, beside=archive.parent)
            return replace(manifest, copy=source.resolve().stem if self.source else "official")
        return read_icbhi(source)


def read_icbhi(folder: Path, *, beside: Path | None = None) -> Manifest:
    """Read an unpacked copy, or part of one. The side files are looked for below `folder` and in `beside`."""
    if not folder.is_dir():
        raise LungpressError(f"{folder}: is not a folder. Give the folder that holds the ICBHI database.")
    files = [*sorted(folder.rglob("*")), *(sorted(beside.iterdir()) if beside else [])]
    notes: list[str] = []
    audio = _recordings(folder, files, notes)
    diagnoses = _diagnoses(_find(files, DIAGNOSIS_FILES), beside or folder)
    people = _demographics(_find(files, DEMOGRAPHIC_FILES), notes)
    sides = _sides(_find(files, SPLIT_FILES))
    rows: list[dict[str, Any]] = []
    cycles = []
    for key, (name, path, annotations) in audio.items():
        age, sex = people.get(name["patient"], (math.nan, ""))
        fields = {column: name[column] for column in ("patient", "site", "device")}
        diagnosis = diagnoses.get(name["patient"], "")
        rows.append(
            {"recording": path.stem, "path": path, "diagnosis": diagnosis, "side": sides.get(key, "")}
            | {"age": age, "sex": sex, "annotations": annotations, **fields}
        )
        cycles += [(path.stem, *cycle) for cycle in read_cycles(annotations)]
    if unlabelled := sorted({row["patient"] for row in rows if not row["diagnosis"]}):
        raise LungpressError(
            f"{_find(files, DIAGNOSIS_FILES)}: has no diagnosis for patients {listing(unlabelled)}. "
            "Add them, or remove their recordings."
        )
    if absent := len(sides.keys() - audio.keys()):
        notes.append(
            f"This copy is partial: {absent} of the {len(sides)} recordings in the split are not in it."
        )
    return build_manifest(rows, name="icbhi", source=folder, cycles=cycles, notes=notes + _gaps(rows))


def _key(stem: str) -> str | None:
    """A name without its device, which the split and an older release get wrong."""
    name = _NAME.fullmatch(stem)
    return name["key"].casefold() if name else None


def _recordings(
    folder: Path, files: list[Path], notes: list[str]
) -> dict[str, tuple[re.Match[str], Path, Path]]:
    annotations = {(path.parent, _key(path.stem)): path for path in files if path.suffix.lower() == ".txt"}
    annotations = {
        place: path for place, path in annotations.items() if place[1] and path.is_relative_to(folder)
    }
    found: dict[str, tuple[re.Match[str], Path, Path]] = {}
    strangers, repeats = [], 0
    for path in find_audio(folder):
        if not (name := _NAME.fullmatch(path.stem)):
            strangers.append(path.name)
        elif (key := name["key"].casefold()) in found:
            if not filecmp.cmp(path, found[key][1], shallow=False):
                raise LungpressError(
                    f"{path} and {found[key][1]} are different copies of one recording. "
                    "Give a folder with one copy."
                )
            repeats += 1
        elif (path.parent, key) not in annotations:
            raise LungpressError(
                f"{path.with_suffix('.txt')}: is missing. Restore it, or remove its recording."
            )
        else:
            found[key] = (name, path, annotations[path.parent, key])
    if not found:
        raise LungpressError(
            f"{folder}: holds no recordings named like 101_1b1_Al_sc_Meditron.wav. "
            f"Give the folder that holds the ICBHI database, or {ARCHIVE}."
        )
    if orphans := [path for (_, key), path in annotations.items() if key not in found]:
        raise LungpressError(
            f"The audio is missing for {listing(orphans)}. Restore it, or remove these annotations."
        )
    if strangers:
        notes.append(
            f"{len(strangers)} audio files without an ICBHI name are left out: {listing(strangers)}."
        )
    if repeats:
        notes.append(f"{repeats} recordings are in the copy twice, byte for byte. Each is used once.")
    return found


def _find(files: list[Path], names: Sequence[str]) -> Path | None:
    wanted = {name.casefold() for name in names}
    return next((path for path in files if path.name.casefold() in wanted), None)


def _mapping(rows: list[Row], key: Callable[[Row], str], value: Callable[[Row], Value]) -> dict[str, Value]:
    """Rows by key. A key may be repeated, but not with another value."""
    values: dict[str, Value] = {}
    for row in rows:
        if repr(values.setdefault(key(row), value(row))) != repr(value(row)):
            raise row.error(f"contradicts an earlier row for {key(row)}. Keep one of them.")
    return values


def _patient(row: Row) -> str:
    number = row.number("patient")
    if not number.is_integer():
        raise row.error(f"{row.text('patient')!r} is not a patient's number. Write it like 101.")
    return str(int(number))


def _diagnoses(path: Path | None, folder: Path) -> dict[str, str]:
    if path is None:
        raise LungpressError(
            f"{folder}: has no {' or '.join(DIAGNOSIS_FILES)}. It is not in the official archive: "
            "fetch it from https://bhichallenge.med.auth.gr and put it there."
        )
    spellings = {diagnosis.casefold(): diagnosis for diagnosis in DIAGNOSES}
    rows = read_numbered_table(path, ("patient", "diagnosis"), aliases=_ALIASES)
    return _mapping(rows, _patient, lambda row: row.choice("diagnosis", spellings))


def _demographics(path: Path | None, notes: list[str]) -> dict[str, tuple[float, str]]:
    columns = ("patient", "age", "sex", "BMI", "weight", "height")
    rows = read_numbered_table(path, columns, required=1, aliases=_ALIASES) if path else []
    details = Details()
    people = _mapping(rows, _patient, lambda row: (details.age(row), details.choice(row, "sex")))
    notes += details.notes()
    return people


def _sides(path: Path | None) -> dict[str, str]:
    def key(row: Row) -> str:
        if found := _key(row.text("recording")):
            return found
        raise row.error(f"{row.text('recording')!r} is not a name like 101_1b1_Al_sc_Meditron. Correct it.")

    rows = read_numbered_table(path, ("recording", "side"), aliases=_ALIASES) if path else []
    return _mapping(rows, key, lambda row: row.choice("side", SIDES))


def _gaps(rows: list[dict[str, Any]]) -> list[str]:
    notes = []
    if ageless := sorted({row["patient"] for row in rows if math.isnan(row["age"])}):
        notes.append(f"No age is known for patients {listing(ageless)}.")
    if unsided := [row["recording"] for row in rows if not row["side"]]:
        notes.append(
            f"{len(unsided)} recordings have no official side: {SPLIT_FILES[0]} is missing or omits them."
        )
    train, test = ({row["patient"] for row in rows if row["side"] == side} for side in SIDES)
    if both := sorted(train & test):
        notes.append(f"Patients {listing(both)} are in both halves of the official split.")
    return notes
