"""The stages `download` and `clean`."""

from functools import partial
from pathlib import Path

import numpy as np

from lungpress.audio.clean import Cleaning
from lungpress.audio.clean import clean as clean_audio
from lungpress.audio.read import read_mono
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.studies.recordings.settings import SECTIONS
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import write_pack


def download(work: Workspace) -> None:
    """Fetch, unpack or make the data set, and list it in a manifest."""
    audio = work.folder("download/audio")
    manifest = work.setting("dataset", SECTIONS["dataset"]).load(workspace=audio, downloads=work.downloads)
    manifest.save(work.folder("download/manifest"))
    if not any(audio.iterdir()):  # an empty folder cannot be cached
        (audio / "EMPTY.txt").write_text("The recordings are read where they are.\n")
    for note in manifest.notes:
        print(f"Note: {note}")
    table = manifest.recordings
    print(f"{manifest.source}: {len(table)} recordings of {table['patient'].nunique()} patients")


def clean(work: Workspace) -> None:
    """Bring every recording to one rate and one channel, and clean it. Both forms are kept."""
    work.folder("clean/resampled")
    paths = list(zip(work.manifest.recordings["path"], work.resampled()["path"], strict=True))
    cleaned = parallel_map(partial(_clean, cleaning=work.setting("clean", Cleaning)), paths, label="Cleaning")
    write_pack(work.folder("clean/cleaned"), cleaned)


def _clean(paths: tuple[str, Path], *, cleaning: Cleaning) -> Array:
    samples = read_mono(Path(paths[0]), sample_rate=cleaning.sample_rate)
    np.save(paths[1], samples)
    return clean_audio(samples, cleaning)
