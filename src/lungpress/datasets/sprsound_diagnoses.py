"""SPRSound's table of each child's diagnosis, which is published apart from the recordings."""

import re
from collections.abc import Collection, Iterable
from pathlib import Path

from lungpress.base.files import find_files
from lungpress.datasets.manifest import listing
from lungpress.datasets.tables import Row, read_named_table

TABLE = "Patient Summary/SPRSound_patient_summary.csv"
DIAGNOSES = {
    "pneumonia non severe": "Pneumonia",
    "pneumonia severe": "Pneumonia",
    "pneumonia": "Pneumonia",
    "asthma": "Asthma",
    "bronchitis": "Bronchitis",
    "control group": "Control",
    "control": "Control",
    "other respiratory diseases": "Other",
}
_ALIASES = {
    **dict.fromkeys(("patient num", "patientnum", "patient number", "patient id", "patient"), "patient_num"),
    "diagnosis": "disease",
}


def read_diagnoses(folders: Iterable[Path], patients: Collection[str], notes: list[str]) -> dict[str, str]:
    """The diagnosis of each of `patients` who has one, from every such table in or below `folders`."""
    tables = [path for folder in folders for path in find_files(folder, _is_table)]
    if not tables:
        notes.append(f"This copy has no diagnoses: it lacks {TABLE}.")
        return {}
    rows: dict[int, Row] = {}
    for path in tables:
        for row in read_named_table(path, required=("patient_num", "disease"), aliases=_ALIASES, notes=notes):
            first = rows.setdefault(_patient(row), row)
            if _words(first.optional("disease")) != _words(row.optional("disease")):
                raise row.error(
                    f"patient {_patient(row)} has another diagnosis in {first.path}, line {first.line}. "
                    "Remove the wrong one."
                )
    given = {name: rows[int(name)] for name in sorted(patients) if int(name) in rows}
    written = {name: cell for name, row in given.items() if (cell := row.optional("disease"))}
    found = {name: DIAGNOSES.get(_words(cell), cell) for name, cell in written.items()}
    strange = sorted(set(found.values()) - set(DIAGNOSES.values()))
    severe = sum(_words(cell) == "pneumonia severe" for cell in written.values())
    absent, lacking = len(rows.keys() - set(map(int, given))), sorted(set(patients) - set(found))
    told = {
        f"Diagnoses that SPRSound is not known to have are kept as written: {listing(strange)}.": strange,
        f"{severe} children's severe pneumonia counts as Pneumonia.": severe,
        f"{absent} children in the table of diagnoses have no recordings in this copy.": absent,
        f"{len(lacking)} children have no diagnosis, and are in no class: {listing(lacking)}.": lacking,
    }
    notes += [note for note, holds in told.items() if holds]
    return found


def _is_table(path: Path) -> bool:
    """The later challenges' tables lie beside it, and are of other children."""
    return _words(path.stem) == _words(Path(TABLE).stem) and path.suffix.lower() in {".csv", ".tsv", ".xlsx"}


def _patient(row: Row) -> int:
    """A number, since a spreadsheet drops leading zeros."""
    if not (found := re.fullmatch(r"(\d+)([.,]0{1,2})?", cell := row.text("patient_num"))):
        raise row.error(f"patient_num is {cell!r}. Write the digits that begin the child's file names.")
    return int(found[1])


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))
