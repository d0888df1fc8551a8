"""Speech, infants' crying and heart sounds: what an examination must not take for a finding."""

from pathlib import Path

from lungpress.audio.read import find_audio
from lungpress.base.errors import LungpressError
from lungpress.datasets.assemble import build_manifest
from lungpress.datasets.base import Dataset
from lungpress.datasets.manifest import CRYING, HEARTS, SPEECH, Manifest

KINDS = (SPEECH, CRYING, HEARTS)


class NotLungs(Dataset):
    """A folder that holds one for each of `KINDS`. A file's name gives its person, up to the first `_`.

    `diagnosis` is the kind. In each folder the second person, the fourth and so on are the test half, but of
    speakers, who are few, all after the first.
    """

    source: str

    def load(self, *, workspace: Path, downloads: Path) -> Manifest:
        folder, rows = Path(self.source), []
        for kind in KINDS:
            if not (paths := find_audio(folder / kind) if (folder / kind).is_dir() else []):
                raise LungpressError(
                    f"{folder / kind}: holds no audio. Give a folder that has {', '.join(KINDS)} in it."
                )
            people: dict[Path, list[str]] = {}
            for path in paths:
                person, others = path.stem.partition("_")[0], people.setdefault(path.parent, [])
                others += [person] * (person not in others)
                place = others.index(person)
                rows.append(
                    {
                        "recording": path.relative_to(folder).with_suffix("").as_posix(),
                        "patient": f"{kind} {person}",
                        "diagnosis": kind,
                        "side": "test" if (place if kind == SPEECH else place % 2) else "train",
                        "path": path,
                    }
                )
        return build_manifest(rows, name="not-lungs", source=folder)
