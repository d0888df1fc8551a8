"""Fetch, unpack or make the data set, and list it in a manifest."""

from pydantic import InstanceOf

from lungpress.datasets.base import Dataset
from stages.common import DOWNLOADS, MANIFEST, output, run, section


def main() -> None:
    dataset = section("dataset", InstanceOf[Dataset])
    workspace = output("download", "audio")
    manifest = dataset.load(workspace=workspace, downloads=DOWNLOADS)
    manifest.save(MANIFEST)
    if not any(workspace.iterdir()):  # DVC warns about an empty output
        (workspace / "EMPTY.txt").write_text("The recordings are read where they are.\n")
    for note in manifest.notes:
        print(f"Note: {note}")
    table = manifest.recordings
    print(f"{manifest.source}: {len(table)} recordings of {table['patient'].nunique()} patients")


if __name__ == "__main__":
    run(main)
