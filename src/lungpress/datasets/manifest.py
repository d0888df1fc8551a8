"""The manifest: what every data set yields and every later step reads."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import pandas as pd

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
    "heard",
]
CYCLE_COLUMNS = ["recording", "start_seconds", "end_seconds", "crackles", "wheezes"]
SEXES = {"f": "F", "female": "F", "m": "M", "male": "M"}
SIDES = {"train": "train", "test": "test"}
NORMAL, POOR_QUALITY = "normal", "poor quality"  # of `heard`
SPEECH, CRYING, HEARTS = "speech", "crying", "hearts"  # the `diagnosis` of sounds that are not lungs
SEEN = "seen"  # the side of a test recording whose patient also trains: it is in neither half


@dataclass(frozen=True)
class Manifest:
    """A data set's recordings.

    `recordings` has one row a recording: `TEXT_COLUMNS` ("" where unknown), `age` (NaN where unknown),
    `seconds` and the number of `cycles`. `side` is the official split's. `digest` identifies the samples.
    `group` is what splits keep whole: the patient, joined with any other who has the same audio.
    `heard` is a label of the whole recording: `NORMAL`, `POOR_QUALITY`, "crackles", "wheezes" or both words.
    """

    name: str
    copy: str  # which copy of the data set: its folder's name, or "official"
    synthetic: bool
    recordings: pd.DataFrame
    cycles: pd.DataFrame
    notes: list[str]  # whatever was missing, repeated or left out

    @property
    def source(self) -> str:
        return source_name(self.copy, synthetic=self.synthetic)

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


def source_name(copy: str, *, synthetic: bool) -> str:
    """The words that name the data beside any result."""
    return f"{copy} (synthetic)" if synthetic else copy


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
