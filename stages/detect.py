"""Train the default detector of crackles and wheezes on the training half, and score it."""

from lungpress.datasets.halves import with_halves
from lungpress.datasets.manifest import Manifest
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.cycles.training import DetectorSearch, shortage
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.models.model_file import save_model
from lungpress.scoring.detector import study_detector
from stages.common import MANIFEST, output, run, section, write_notes
from stages.resampled import loader, with_resampled_paths


def main() -> None:
    manifest, folder = Manifest.load(MANIFEST), output("detect")
    recordings, notes = with_halves(with_resampled_paths(manifest.recordings))
    cycles = cycle_table(recordings, manifest.cycles)
    trains = cycles["side"] == "train"
    if cycles.empty:
        reason = "the data set has no annotated cycles"
    elif trains.all():
        reason = "the test half has no annotated cycles"
    else:
        reason = (lack := shortage(cycles[trains])) and f"in the training half, {lack}"
    if reason:
        return write_notes(folder, [f"The crackle and wheeze detector is skipped: {reason}."])
    search = section("detect", DetectorSearch)
    model, answers = study_detector(cycles, search, manifest=manifest, load=loader(SAMPLE_RATE))
    save_model(model, folder / "model.json")
    answers.to_csv(folder / "answers.csv", index=False)
    write_notes(folder, notes)


if __name__ == "__main__":
    run(main)
