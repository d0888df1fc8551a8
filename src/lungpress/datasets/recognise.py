"""Tell which kind of data set a path holds."""

from pathlib import Path

from lungpress.audio.read import find_audio
from lungpress.datasets.folder import find_tables, read_folder
from lungpress.datasets.icbhi import DIAGNOSIS_FILES, read_icbhi
from lungpress.datasets.kauh import has_kauh_name, read_kauh
from lungpress.datasets.manifest import Manifest
from lungpress.datasets.sprsound import has_sprsound_name, read_sprsound


def read_any(source: Path) -> Manifest:
    """A labels table or its folder, else an unpacked copy of ICBHI, KAUH or SPRSound."""
    if source.is_dir() and not find_tables(source):
        if {name.casefold() for name in DIAGNOSIS_FILES} & {
            path.name.casefold() for path in source.rglob("*")
        }:
            return read_icbhi(source)
        if any(map(has_kauh_name, find_audio(source))):
            return read_kauh(source)
        if any(map(has_sprsound_name, find_audio(source))):
            return read_sprsound(source)
    return read_folder(source)
