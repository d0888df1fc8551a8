"""SPRSound 2022, the children's recordings of Zhang et al., in any of the layouts it was published in."""

import filecmp
import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from lungpress.audio.read import find_audio
from lungpress.base.errors import LungpressError
from lungpress.base.files import find_files
from lungpress.datasets.annotations import meaning_of
from lungpress.datasets.archive import unpack
from lungpress.datasets.assemble import build_manifest
from lungpress.datasets.base import Dataset
from lungpress.datasets.checkout import PinnedFolder
from lungpress.datasets.label_files import read_sprsound_labels
from lungpress.datasets.label_words import CRACKLES, WHEEZES
from lungpress.datasets.manifest import NORMAL, POOR_QUALITY, SEEN, Manifest, listing
from lungpress.datasets.sprsound_diagnoses import read_diagnoses

PUBLISHED_TRAINING = {"recordings": 1949, "patients": 251}
DEVICE = "Yunting II"

_NAME = re.compile(r"(?P<patient>\d+)_(?P<age>[\d.]*)_(?P<sex>\d?)_(?P<site>p\d+)_\d+")
_HEARD = {  # continuous and discontinuous adventitious sounds
    "normal": NORMAL,
    "poor quality": POOR_QUALITY,
    "cas": "wheezes",
    "das": "crackles",
    "cas & das": "crackles wheezes",
}
_OTHER_YEAR = re.compile(r"(biocas|test|train|valid)[-_ ]?20(?!22)\d\d", re.IGNORECASE)


class Sprsound(Dataset):
    """A local folder or zip archive, or with no `source` a download of `repository`."""

    source: str | None = None
    repository: PinnedFolder | None = None

    def load(self, *, workspace: Path, downloads: Path) -> Manifest:
        if self.source and (archive := Path(self.source)).is_file():
            unpack(archive, workspace)
            return replace(read_sprsound(workspace), copy=archive.stem)
        if self.source:
            return read_sprsound(Path(self.source))
        if not self.repository:
            raise LungpressError("SPRSound has neither a source nor a repository. Give DATA=folder.")
        folder = self.repository.fetch(checkout := downloads / "sprsound")
        manifest = read_sprsound(folder, beside=[checkout / name for name in self.repository.extras])
        return replace(manifest, copy=f"sprsound-{self.repository.commit[:7]}")


def has_sprsound_name(path: Path) -> bool:
    return bool(_NAME.fullmatch(path.stem))


def read_sprsound(folder: Path, *, beside: Iterable[Path] = ()) -> Manifest:
    """Pair audio and labels by name, wherever they lie. The labels' folder says which part they are of.

    The table of diagnoses may also lie in one of the folders `beside`.
    """
    notes: list[str] = []
    everything = find_audio(folder)
    if strangers := [path.name for path in everything if not has_sprsound_name(path)]:
        notes.append(
            f"{len(strangers)} audio files without an SPRSound name are left out: {listing(strangers)}."
        )
    audio = _by_name(everything, folder, notes, "recordings")
    labels = _by_name(
        find_files(folder, lambda path: path.suffix.lower() == ".json"), folder, notes, "labels"
    )
    if not audio:
        raise LungpressError(
            f"{folder}: holds no recordings named like 40138127_14.7_0_p1_137.wav. "
            "Give the folder that holds SPRSound's audio and its JSON labels."
        )
    for lacking, paths, others in (("JSON labels are", audio, labels), ("audio is", labels, audio)):
        if alone := [path for name, path in paths.items() if name not in others]:
            raise LungpressError(f"The {lacking} missing for {listing(alone)}. Restore or remove them.")
    rows: list[dict[str, Any]] = []
    cycles, kinds = [], Counter[str]()
    for name, path in audio.items():
        record, events = _read_labels(labels[name])
        kinds.update([f"record {record}", *(kind for _, _, kind, *_ in events)])
        cycles += [(name, start, end, *sounds) for start, end, _, *sounds in events]
        rows.append(_row(path, side=_side(labels[name].relative_to(folder))) | {"heard": _HEARD.get(record)})
    trained = {row["patient"] for row in rows if row["side"] == "train"}
    for row in rows:
        row["side"] = SEEN if row["side"] == "test" and row["patient"] in trained else row["side"]
    notes += _notes(rows, kinds)
    diagnoses = read_diagnoses([folder, *beside], {row["patient"] for row in rows}, notes)
    rows = [row | {"diagnosis": diagnoses.get(row["patient"], "")} for row in rows]
    return build_manifest(rows, name="sprsound", source=folder, cycles=cycles, notes=notes)


def _by_name(paths: Iterable[Path], folder: Path, notes: list[str], what: str) -> dict[str, Path]:
    """The 2022 files. Of two that share a name, the compression track's may lie beside the labelled one."""
    found: dict[str, Path] = {}
    later = repeats = 0
    for path in filter(has_sprsound_name, paths):
        if _OTHER_YEAR.search(str(path.relative_to(folder))):
            later += 1
        elif (first := found.setdefault(path.stem, path)) != path:
            if not filecmp.cmp(path, first, shallow=False):
                raise LungpressError(
                    f"{path} and {first} differ, under one name. Give a folder with one copy."
                )
            repeats += 1
    notes += [f"{later} {what} of the challenge's later years are left out."] * bool(later)
    notes += [f"{repeats} {what} are in the copy twice, byte for byte. Each is used once."] * bool(repeats)
    return found


def _side(labels: Path) -> str:
    for part in (name.casefold() for name in reversed(labels.parts[:-1])):
        for word, side in (("intra_", SEEN), ("test", "test"), ("valid", "test"), ("train", "train")):
            if word in part:
                return side
    return ""


def _row(path: Path, *, side: str) -> dict[str, Any]:
    name = _NAME.fullmatch(path.stem)
    assert name
    age = float(name["age"]) if re.fullmatch(r"\d+(\.\d+)?", name["age"]) else math.nan
    person = {"patient": name["patient"], "age": age, "sex": {"0": "M", "1": "F"}.get(name["sex"], "")}
    return {
        "recording": path.stem,
        "path": path,
        "site": name["site"],
        "device": DEVICE,
        "side": side,
    } | person


def _read_labels(path: Path) -> tuple[str, list[tuple[float, float, str, bool, bool]]]:
    """The recording's own label, and each event's start, end, kind, crackles and wheezes, in order."""
    record, spans = read_sprsound_labels(path, path.read_bytes())
    events = []
    for span in spans:
        if span.start == span.end:
            raise LungpressError(
                f"{path}: an event cannot run from {span.start} s to {span.end} s. Correct or remove it."
            )
        meaning = meaning_of(path, span)
        events.append((span.start, span.end, _spelling(span.label), CRACKLES in meaning, WHEEZES in meaning))
    return _spelling(record), sorted(events)


def _spelling(label: object) -> str:
    return " ".join(str(label).casefold().split())


def _notes(rows: list[dict[str, Any]], kinds: Counter[str]) -> list[str]:
    training = [row["patient"] for row in rows if row["side"] == "train"]
    recordings, patients = PUBLISHED_TRAINING.values()
    seen, unsided = (sum(row["side"] == side for row in rows) for side in (SEEN, ""))
    poor, continuous = kinds["record poor quality"], kinds["rhonchi"] + kinds["stridor"]
    notes = {
        f"This copy is partial: its training set has {len(training):,} of the published {recordings:,} "
        f"recordings, and {len(set(training))} of the {patients} patients.": len(training) < recordings,
        f"{seen} test recordings are of training patients (the intra set), and in neither half.": seen,
        f"{unsided} recordings have no side: no folder above their labels says train or test.": unsided,
        f"{poor} recordings are labelled Poor Quality. They are kept, with whatever events they have.": poor,
        f"{continuous} events of rhonchi or stridor count as wheezes.": continuous,
    }
    return [note for note, holds in notes.items() if holds]
