"""The King Abdullah University Hospital recordings of Fraiwan et al. (2021), from a local copy."""

import re
from pathlib import Path
from typing import Any

from lungpress.audio.read import find_audio
from lungpress.base.errors import LungpressError
from lungpress.datasets.assemble import build_manifest
from lungpress.datasets.base import Dataset
from lungpress.datasets.manifest import NORMAL, Manifest, listing

_NAME = re.compile(
    r"(?P<mode>[BDE])P(?P<subject>\d+)_(?P<diagnosis>[^,]+),(?P<sound>[^,]*),(?P<site>[^,]*),"
    r" *(?P<age>\d+) *, *(?P<sex>[FM]) *",
    re.IGNORECASE,
)
_SPELLINGS = {
    "n": "Healthy",
    "copd": "COPD",
    "bron": "Bronchitis",
    "plueral effusion": "Pleural effusion",
}


class Kauh(Dataset):
    """A folder of the published files."""

    source: str

    def load(self, *, workspace: Path, downloads: Path) -> Manifest:
        return read_kauh(Path(self.source))


def has_kauh_name(path: Path) -> bool:
    return bool(_NAME.fullmatch(path.stem))


def read_kauh(folder: Path) -> Manifest:
    """Read labels from the names. B, D and E are three filterings of one recording by one stethoscope."""
    rows: dict[str, dict[str, Any]] = {}
    strangers = []
    for path in find_audio(folder):
        if not (name := _NAME.fullmatch(path.stem)):
            strangers.append(path.name)
            continue
        recording = f"{name['mode'].upper()}P{name['subject']}"
        if recording in rows:
            raise LungpressError(
                f"{path} and {rows[recording]['path']} are both {recording}. Keep one of them."
            )
        rows[recording] = {
            "recording": recording,
            "patient": name["subject"],
            "diagnosis": _diagnosis(name["diagnosis"]),
            "site": "".join(name["site"].upper().split()),
            "age": float(name["age"]),
            "sex": name["sex"].upper(),
            "heard": _heard(name["sound"]),
            "path": path,
        }
    if not rows:
        raise LungpressError(
            f"{folder}: holds no recordings named like 'BP1_Asthma,I E W,P L L,70,M.wav'. "
            "Fetch them from https://data.mendeley.com/datasets/jwyy9np4gv/3 and give their folder."
        )
    notes = [f"{len(strangers)} audio files without a KAUH name are left out: {listing(strangers)}."]
    return build_manifest(list(rows.values()), name="kauh", source=folder, notes=notes if strangers else [])


def _heard(text: str) -> str:
    """The other words are I and E, for the phase of the breath, and B or Bronchial."""
    meanings = {"n": NORMAL, "c": "crackles", "crep": "crackles", "w": "wheezes"}
    return " ".join(sorted({meanings[word] for word in text.casefold().split() if word in meanings}))


def _diagnosis(text: str) -> str:
    parts = (" ".join(part.split()) for part in re.split(r"\+| and ", text.casefold()))
    return " + ".join(_SPELLINGS.get(part, part.capitalize()) for part in parts)
