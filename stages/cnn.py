"""Train the MFCC report's network, if one is switched on."""

import shutil

import pandas as pd

from lungpress.datasets.halves import with_halves
from lungpress.datasets.manifest import Manifest
from lungpress.models.cycles.labels import cycle_table
from lungpress.studies.mfcc_cnn.settings import Cnn
from stages.common import DATA, MANIFEST, output, run, section, write_notes

CHECKPOINTS = DATA / "checkpoints"  # no output of the stage, or DVC would delete them before it could resume


def main() -> None:
    settings, manifest, folder = section("cnn", Cnn), Manifest.load(MANIFEST), output("cnn")
    if not settings.networks or manifest.cycles.empty:
        skipped = ["The CNN is not trained, because the data set has no annotated cycles."]
        return write_notes(folder, skipped if settings.networks else [])

    from lungpress.studies.mfcc_cnn.networks import run_networks

    recordings, notes = with_halves(manifest.recordings)
    runs = list(run_networks(cycle_table(recordings, manifest.cycles), settings, checkpoints=CHECKPOINTS))
    pd.concat(each.answers for each in runs).to_csv(folder / "answers.csv", index=False)
    pd.concat(each.epochs for each in runs).to_csv(folder / "epochs.csv", index=False, float_format="%.6g")
    write_notes(folder, notes)
    shutil.rmtree(CHECKPOINTS)


if __name__ == "__main__":
    run(main)
