"""Train on this data set and score on another hospital's, then the reverse."""

import tempfile
from functools import partial
from pathlib import Path

from pydantic import InstanceOf

from lungpress.audio.read import read_mono
from lungpress.base.settings import Settings
from lungpress.datasets.base import Dataset
from lungpress.datasets.manifest import Manifest
from lungpress.datasets.tasks import in_any_task
from lungpress.models.classifiers import Logistic
from lungpress.models.default_model import DefaultModel
from lungpress.models.extraction import Extraction
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet
from lungpress.studies.disease.external import validate_externally
from stages.common import DATA, DOWNLOADS, MANIFEST, output, run, section, write_notes
from stages.material import load_recordings
from stages.tasks import load_tasks


class Parameters(Settings):
    dataset: InstanceOf[Dataset] | None
    watch: str


def main() -> None:
    dataset, folder = section("external", Parameters).dataset, output("external")
    if dataset is None:
        write_notes(
            folder, ["External validation is skipped: no second data set is chosen, such as external=kauh."]
        )
        return
    extraction = section("features", Extraction)
    encoders = section("embed", dict[str, InstanceOf[FeatureSet]])
    extraction = extraction.model_copy(update={"sets": extraction.sets | encoders})
    home, tasks = Manifest.load(MANIFEST).source, load_tasks()
    with tempfile.TemporaryDirectory(dir=DATA) as workspace:
        other = dataset.load(workspace=Path(workspace), downloads=DOWNLOADS)
        recordings = in_any_task(other, tasks)
        if recordings.empty:
            write_notes(
                folder, [f"External validation is skipped: {other.source} has none of the tasks' classes."]
            )
            return
        examples = extraction.examples(recordings, load=partial(read_mono, sample_rate=SAMPLE_RATE))
    away = f"the other {other.source}" if other.source == home else other.source
    scores, notes = validate_externally(
        {home: load_recordings(), away: examples},
        tasks,
        default_model=section("classify.default_model", DefaultModel),
        probe=section("confounds.logistic", Logistic),
        seed=section("classify.seed", int),
    )
    if len(scores):
        scores.to_csv(folder / "scores.csv", index=False, float_format="%.6f")
    write_notes(folder, [*(f"{away}: {note}" for note in other.notes), *notes])


if __name__ == "__main__":
    run(main)
