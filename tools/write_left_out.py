"""Record which patients each of the shipped detector's networks left out. Run it after `make detector`.

    python -m tools.write_left_out ICBHI_FOLDER SPRSOUND_FOLDER

The folds depend on which patients a copy holds, so they cannot be worked out again from another copy.
"""

import sys
from pathlib import Path

import pandas as pd

from lungpress.datasets.halves import with_halves
from lungpress.datasets.recognise import read_any
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.cycles.training import patient_folds
from lungpress.scoring.detector import cycle_provenance
from lungpress.shipped import shipped_detector
from lungpress.studies.diagnosis.findings import LEFT_OUT_FILE, LeftOut, fingerprint


def main(folders: list[str]) -> None:
    if not folders:
        sys.exit(__doc__)
    model, halves = shipped_detector(), [_training_cycles(Path(folder)) for folder in folders]
    if cycle_provenance(pd.concat(halves))["digest"] != model.training.digest:
        sys.exit(f"The shipped detector trained on other recordings. Give those of {model.training.data}.")
    patients: list[list[str]] = [[] for _ in model.detector.networks]
    for cycles in halves:
        folds = patient_folds(cycles, folds=model.training.folds, seed=model.training.seed)
        for own, held in zip(patients, folds, strict=False):
            own += sorted(set(cycles["patient"][held]))
    record = LeftOut(detector=fingerprint(model.detector), patients=patients)
    LEFT_OUT_FILE.write_text(record.model_dump_json() + "\n", encoding="utf-8")


def _training_cycles(folder: Path) -> pd.DataFrame:
    """As the stage `shipping` takes them, which the digest confirms."""
    manifest = read_any(folder)
    cycles = cycle_table(with_halves(manifest.recordings)[0], manifest.cycles)
    tested = cycles.loc[cycles["side"] == "test", "group"]
    return cycles[(cycles["side"] == "train") & ~cycles["group"].isin(tested)]


if __name__ == "__main__":
    main(sys.argv[1:])
