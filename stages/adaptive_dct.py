"""Repeat the adaptive DCT paper's three experiments on the tracheal recordings."""

from pydantic import Field

from lungpress.base.settings import Settings
from lungpress.datasets.manifest import Manifest
from lungpress.scoring.fidelity import SCORING_RATE, scoring_source
from lungpress.studies.adaptive_dct.experiments import Experiments, run_experiments
from stages.common import MANIFEST, output, run, section, write_notes
from stages.resampled import loader, with_resampled_paths


class Parameters(Settings):
    site: str
    high_pass_hz: float = Field(ge=0, lt=SCORING_RATE / 2)
    experiments: Experiments


def main() -> None:
    settings, folder = section("adaptive_dct", Parameters), output("adaptive_dct")
    recordings = with_resampled_paths(Manifest.load(MANIFEST).recordings)
    tracheal = recordings[recordings["site"] == settings.site]
    if tracheal.empty:
        reason = f"no recording has the tracheal site, {settings.site!r}"
        write_notes(folder, [f"The adaptive DCT experiments are skipped: {reason}."])
        return
    load = loader(SCORING_RATE)
    subjects = {
        patient: [
            scoring_source(load(path), SCORING_RATE, seconds=None, high_pass_hz=settings.high_pass_hz)
            for path in paths
        ]
        for patient, paths in tracheal.groupby("patient")["path"]
    }
    results = run_experiments(subjects, SCORING_RATE, settings.experiments)
    results.scores.to_csv(folder / "scores.csv", index=False, float_format="%.6g")
    results.allocations.to_csv(folder / "allocations.csv", index=False)
    write_notes(folder, results.notes)


if __name__ == "__main__":
    run(main)
