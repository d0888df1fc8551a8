"""Fetch, unpack or make the data set, and list it in a manifest."""

from pydantic import InstanceOf

from lungpress.datasets.base import Dataset
from stages.common import DATA, MANIFEST, output, run, section


def main() -> None:
    dataset = section("dataset", InstanceOf[Dataset])
    # Downloads are no output of the stage: DVC would delete them before each run, and none could resume.
    manifest = dataset.load(workspace=output("download", "audio"), downloads=DATA / "downloads")
    manifest.save(MANIFEST)
    for note in manifest.notes:
        print(f"Note: {note}")
    table = manifest.recordings
    print(f"{manifest.source}: {len(table)} recordings of {table['patient'].nunique()} patients")


if __name__ == "__main__":
    run(main)
