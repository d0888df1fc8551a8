"""The manifest: what every data set yields and every later step reads."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from lungpress.audio.read import read_audio
from lungpress.errors import LungpressError
from lungpress.parallel import parallel_map

SYNTHETIC_MARKER = "SYNTHETIC.txt"
TEXT_COLUMNS = [
    "recording",
    "patient",
    "diagnosis",
    "device",
    "site",
    "sex",
    "side",
    "path",
    "digest",
    "group",
]
CYCLE_COLUMNS = ["recording", "start_seconds", "end_seconds", "crackles", "wheezes"]
SEXES = {"f": "F", "female": "F", "m": "M", "male": "M"}
SIDES = {"train": "train", "test": "test"}


@dataclass(frozen=True)
class Manifest:
    """A data set's recordings.

    `recordings` has one row a recording: `TEXT_COLUMNS` ("" where unknown), `age` (NaN where unknown),
    `seconds` and the number of `cycles`. `side` is the official split's. `digest` identifies the samples.
    `group` is what splits keep whole: the patient, joined with any other who has the same audio.
    """

    name: str
    copy: str  # which copy of the data set: its folder's name, or "official"
    synthetic: bool
    recordings: pd.DataFrame
    cycles: pd.DataFrame
    notes: list[str]  # whatever was missing, repeated or left out

    @property
    def source(self) -> str:
        """The words that name the data beside any result."""
        return f"{self.copy} (synthetic)" if self.synthetic else self.copy

    def save(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.recordings.to_csv(folder / "recordings.csv", index=False)
        self.cycles.to_csv(folder / "cycles.csv", index=False)
        about = {"name": self.name, "copy": self.copy, "synthetic": self.synthetic, "notes": self.notes}
        (folder / "about.json").write_text(json.dumps(about, indent=2) + "\n", encoding="utf-8")

    @classmethod
    def load(cls, folder: Path) -> Self:
        about = json.loads((folder / "about.json").read_text(encoding="utf-8"))
        return cls(
            recordings=read_csv(folder / "recordings.csv"), cycles=read_csv(folder / "cycles.csv"), **about
        )


def read_csv(path: Path, *, text: Sequence[str] = ()) -> pd.DataFrame:
    """Read a table that lungpress wrote. Names stay text, even "007" or "NA"."""
    names = [*TEXT_COLUMNS, *text]
    header = pd.read_csv(path, nrows=0).columns
    missing = {column: [""] for column in header if column not in names}
    return pd.read_csv(path, dtype=dict.fromkeys(names, str), keep_default_na=False, na_values=missing)


def listing(names: Iterable[object], *, most: int = 10) -> str:
    """Names for a message: the first few, and how many more there are."""
    everything = [str(name) for name in names]
    more = f" and {len(everything) - most} more" if len(everything) > most else ""
    return ", ".join(everything[:most]) + more


def build_manifest(
    rows: list[dict[str, Any]],
    *,
    name: str,
    source: Path,
    cycles: Sequence[tuple[Any, ...]] = (),
    notes: Sequence[str] = (),
) -> Manifest:
    """Complete a reader's rows: read every recording once, and join patients who share audio."""
    table = pd.DataFrame(rows).sort_values("recording", ignore_index=True)
    table["path"] = table["path"].map(str)
    probes = list(parallel_map(_probe, list(table["path"]), label="Reading"))
    if problems := [probe for probe in probes if isinstance(probe, str)]:
        raise LungpressError(
            "\n".join([f"{len(problems)} of {len(table)} recordings cannot be read:", *problems])
        )
    table[["seconds", "digest"]] = probes
    cycle_table = pd.DataFrame(list(cycles), columns=CYCLE_COLUMNS)
    table["cycles"] = table["recording"].map(cycle_table["recording"].value_counts()).fillna(0).astype(int)
    table["group"] = _link_patients(table)
    table = table.reindex(columns=[*TEXT_COLUMNS, "age", "seconds", "cycles"])
    table[TEXT_COLUMNS] = table[TEXT_COLUMNS].astype(object).fillna("").astype(str)
    table = table.astype({"age": float, "seconds": float})
    copy = source.resolve().name.removesuffix(".zip")
    synthetic = any(
        (folder / SYNTHETIC_MARKER).exists() for folder in {Path(path).parent for path in table["path"]}
    )
    return Manifest(name, copy, synthetic, table, cycle_table, [*notes, *_duplicate_notes(table)])


def _probe(path: str) -> tuple[float, str] | str:
    try:
        samples, sample_rate = read_audio(Path(path))
    except LungpressError as error:
        return str(error)
    return len(samples) / sample_rate, hashlib.sha256(np.ascontiguousarray(samples).data).hexdigest()[:32]


def _link_patients(table: pd.DataFrame) -> pd.Series:
    """Name each connected set of patients and digests after its first patient."""
    patient, patients = pd.factorize(table["patient"])
    digest, digests = pd.factorize(table["digest"])
    size = len(patients) + len(digests)
    links = coo_array((np.ones(len(table)), (patient, len(patients) + digest)), shape=(size, size))
    _, component = connected_components(links, directed=False)
    return table["patient"].groupby(component[patient]).transform("min")


def _duplicate_notes(table: pd.DataFrame) -> list[str]:
    notes = []
    for _, same in table[table["digest"].duplicated(keep=False)].groupby("digest", sort=False):
        names = " = ".join(same["recording"])
        if same["patient"].nunique() > 1:
            patients = " and ".join(same["patient"].unique())
            notes.append(f"Identical audio under patients {patients}: {names}. Splits keep them on one side.")
        else:
            notes.append(f"Identical audio under one patient: {names}.")
    return notes
