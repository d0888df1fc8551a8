"""Fetch, unpack or make the data set, and list it in a manifest."""

from pathlib import Path

from pydantic import InstanceOf

from lungpress.datasets.base import Dataset
from lungpress.datasets.manifest import Manifest
from stages.common import KEPT, MANIFEST, output, run, section


def main() -> None:
    dataset = section("dataset", InstanceOf[Dataset])
    workspace = output("download", "audio")
    manifest = load(dataset, copy=section("download.watch", str), workspace=workspace)
    manifest.save(MANIFEST)
    if not any(workspace.iterdir()):  # DVC warns about an empty output
        (workspace / "EMPTY.txt").write_text("The recordings are read where they are.\n")
    for note in manifest.notes:
        print(f"Note: {note}")
    table = manifest.recordings
    print(f"{manifest.source}: {len(table)} recordings of {table['patient'].nunique()} patients")


def load(dataset: Dataset, *, copy: str, workspace: Path) -> Manifest:
    """`copy` is the data set's `source`, if it has one, as an absolute path."""
    if getattr(dataset, "source", None):
        dataset = dataset.model_copy(update={"source": copy})
    return dataset.load(workspace=workspace, downloads=KEPT / "downloads")


if __name__ == "__main__":
    run(main)
