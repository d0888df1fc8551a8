"""Ask the detector and the disease model about the held-out recordings, before and after each codec."""

from pydantic import InstanceOf

from lungpress.codecs.base import Codec
from lungpress.datasets.halves import with_halves
from lungpress.datasets.manifest import Manifest
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.cycles.model import CycleModel
from lungpress.models.default_model import DefaultModel
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet
from lungpress.models.model_file import load_model
from lungpress.models.splits import PatientSplit
from lungpress.studies.survival.answers import (
    Listeners,
    disease_models,
    held_out_recordings,
    measure_integrity,
)
from stages.common import DATA, MANIFEST, output, run, section, write_notes
from stages.material import load_recordings
from stages.resampled import loader, with_resampled_paths
from stages.tasks import load_tasks


def main() -> None:
    manifest, tasks = Manifest.load(MANIFEST), load_tasks()
    recordings, notes = with_halves(with_resampled_paths(manifest.recordings))
    held_out, added = held_out_recordings(recordings, tasks)
    results = measure_integrity(
        section("codecs.entries", dict[str, InstanceOf[Codec]]),
        held_out,
        cycle_table(held_out[held_out["side"] == "test"], manifest.cycles),
        listeners=_listeners(),
        tasks=tasks,
        load=loader(SAMPLE_RATE),
    )
    folder = output("integrity")
    results.answers.to_csv(folder / "answers.csv", index=False)
    results.sizes.to_csv(folder / "sizes.csv", index=False, float_format="%.6g")
    write_notes(folder, [*notes, *added, *results.notes])


def _listeners() -> Listeners:
    path = DATA / "detect" / "model.json"
    stored = load_model(path) if path.exists() else None
    default = section("classify.default_model", DefaultModel)
    split = PatientSplit(section("classify.folds", int), section("classify.seed", int))
    kind = dict[str, InstanceOf[FeatureSet]]
    sets = section("features.sets", kind) | section("embed", kind)
    return Listeners(
        detector=stored.detector if isinstance(stored, CycleModel) else None,
        feature_sets={name: sets[name] for name in default.feature_sets},
        disease=disease_models(load_recordings(), load_tasks(), model=default, split=split),
    )


if __name__ == "__main__":
    run(main)
