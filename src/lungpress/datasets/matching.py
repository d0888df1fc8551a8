"""Find the file that a table's cell means, however a spreadsheet or another computer spelled it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from lungpress.datasets.tables import Row


class FileIndex:
    """The files below one folder. `notes` is told of every match that took more than case and suffix."""

    def __init__(self, paths: list[Path], folder: Path, notes: list[str]) -> None:
        self._folder, self._notes = folder, notes
        self._ways: dict[tuple[str, str], list[Path]] = defaultdict(list)
        for path in paths:
            relative = path.relative_to(folder).as_posix()
            plain = _plain(relative)
            self._ways["exact", relative].append(path)
            self._ways["path", plain.as_posix()].append(path)
            for name in {plain, plain.with_suffix("")}:
                for ending in _endings(name):
                    self._ways["ending", ending].append(path)
                    self._ways["number", _without_zeros(ending)].append(path)

    def locate(self, row: Row, column: str) -> Path | None:
        """The most exact way that fits any file must fit only one."""
        name = row.text(column)
        endings = list(_endings(_plain(name)))
        keys = [("exact", name), *(("path", endings[0]), ("ending", endings[0]))] if endings else []
        loose = [
            (way, each)
            for ending in endings
            for way, each in (("ending", ending), ("number", _without_zeros(ending)))
        ]
        # Only an absolute path may lose folders: in a relative one they tell one ward's a.wav from another's.
        for key in keys + (loose if re.match(r"[/\\~]|\w+:", name) else loose[:2]):
            if len(paths := list(dict.fromkeys(self._ways.get(key, [])))) > 1:
                raise row.error(
                    f"{name!r} could be {' or '.join(map(str, paths[:3]))}. Give its path and suffix."
                )
            if paths:
                if key not in keys:
                    self._notes.append(f"{name} as {paths[0].relative_to(self._folder).as_posix()}")
                return paths[0]
        return None


def essence(value: str) -> str:
    """Without case, spacing, a final full stop, or the zeros that spreadsheets add to numbers and drop."""
    text = " ".join(unicodedata.normalize("NFKC", value).casefold().split()).removesuffix(".")
    return number[1] if (number := re.fullmatch(r"0*(\d+)([.,]0+)?", text)) else text


def _plain(name: str) -> PurePosixPath:
    return PurePosixPath(unicodedata.normalize("NFC", name).replace("\\", "/").casefold())


def _endings(path: PurePosixPath) -> Iterator[str]:
    return ("/".join(path.parts[start:]) for start in range(len(path.parts)))


def _without_zeros(name: str) -> str:
    return re.sub(r"(?<![^/])0+(?=\d+(?![^./]))", "", re.sub(r"(?<=\d)[.,]0+$", "", name))
