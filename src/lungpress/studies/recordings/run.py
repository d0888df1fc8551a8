"""The stages that download and clean: the only ones that read audio or labels."""

import os
import shutil
from dataclasses import replace
from functools import partial, reduce
from pathlib import Path

import numpy as np
from pydantic import InstanceOf

from lungpress.audio.channels import one_channel
from lungpress.audio.clean import Cleaning
from lungpress.audio.clean import clean as clean_audio
from lungpress.audio.read import read_audio, read_mono
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.datasets.base import Dataset
from lungpress.datasets.halves import with_halves
from lungpress.workspace.artifacts import Workspace, write_json
from lungpress.workspace.packs import write_pack

UNPACKED, EMPTY = "download/audio", "EMPTY.txt"  # DVC cannot cache an empty folder


def download(work: Workspace) -> None:
    """Fetch, unpack or make the data set, and list it in a manifest."""
    _list(work, "dataset", into=work)


def clean(work: Workspace) -> None:
    """Bring every recording to one rate and one channel, and clean it. Both forms are kept.

    The manifest's digests stand for the audio, so the stage does not depend on where that lies.
    """
    files = _with_targets(work, _origin(work, work.root, "dataset"))
    cleaning = partial(_clean, cleaning=work.setting("clean", Cleaning))
    cleaned = parallel_map(cleaning, files, label="Cleaning")
    write_pack(work.folder("clean/cleaned"), cleaned)

    tested = with_halves(work.manifest.recordings)[0].query("side == 'test'")
    if work.parameters["track"]["recordings"] == 0:
        tested = tested[:0]
    rates = {}

    def original(index: int, name: str) -> Array:
        samples, rates[name] = read_audio(files[index][0])
        return one_channel(samples)

    write_pack(folder := work.folder("clean/original"), map(original, tested.index, tested["recording"]))
    write_json(folder / "rates.json", rates)


def download_external(work: Workspace) -> None:
    """List and resample the second data set."""
    (root := work.root / "external").mkdir(parents=True, exist_ok=True)
    if work.parameters["external"]["dataset"] is None:
        (root / EMPTY).write_text("No second data set is chosen.\n")
        return
    _download_beside(work, "external.dataset", root)


def download_other(work: Workspace, name: str) -> None:
    """The same for one of `others`."""
    _download_beside(work, f"others.{name}.dataset", work.root / "others" / name)


def _download_beside(work: Workspace, key: str, root: Path) -> None:
    _list(work, key, into=(other := replace(work, root=root)))
    files = _with_targets(other, _origin(work, root, key))
    resample = partial(_resample, sample_rate=work.setting("clean.sample_rate", int))
    for _ in parallel_map(resample, files, label="Resampling"):
        pass
    shutil.rmtree(root / UNPACKED)


def _list(work: Workspace, key: str, *, into: Workspace) -> None:
    (audio := into.root / UNPACKED).mkdir(parents=True, exist_ok=True)
    manifest = work.setting(key, InstanceOf[Dataset]).load(workspace=audio, downloads=work.downloads)
    if not any(audio.iterdir()):
        (audio / EMPTY).write_text("The recordings are read where they are.\n")
    table, origin = manifest.recordings, _origin(work, into.root, key)
    paths = [_relative(Path(path), origin) for path in table["path"]]
    into.save_manifest(replace(manifest, recordings=table.assign(path=paths)))
    for note in manifest.notes:
        print(f"Note: {note}")
    print(f"{manifest.source}: {len(table)} recordings of {table['patient'].nunique()} patients")


def _origin(work: Workspace, root: Path, key: str) -> Path:
    """The folder at which the manifest's paths start, so that they are the same on every machine."""
    if not (root / UNPACKED / EMPTY).exists():
        return root / UNPACKED
    if not (source := reduce(dict.__getitem__, key.split("."), dict(work.parameters)).get("source")):
        return work.downloads
    path = work.home / Path(source).expanduser()
    return path if path.is_dir() else path.parent


def _relative(path: Path, origin: Path) -> str:
    """A user's table may name a file that lies elsewhere. Its path stays whole."""
    for form in (os.path.abspath, os.path.realpath):
        if (whole := Path(form(path))).is_relative_to(form(origin)):
            return whole.relative_to(form(origin)).as_posix()
    return os.path.realpath(path)


def _with_targets(work: Workspace, origin: Path) -> list[tuple[Path, Path]]:
    """Each recording's file, and where its resampled audio goes."""
    work.folder("clean/resampled")
    files = (origin / path for path in work.manifest.recordings["path"])
    return list(zip(files, work.resampled()["path"], strict=True))


def _resample(paths: tuple[Path, Path], *, sample_rate: int) -> Array:
    np.save(paths[1], samples := read_mono(paths[0], sample_rate=sample_rate))
    return samples


def _clean(paths: tuple[Path, Path], *, cleaning: Cleaning) -> Array:
    return clean_audio(_resample(paths, sample_rate=cleaning.sample_rate), cleaning)
