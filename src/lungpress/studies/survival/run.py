"""The stage `integrity`."""

from pydantic import InstanceOf

from lungpress.codecs.base import Codec
from lungpress.datasets.examples import Examples
from lungpress.datasets.halves import with_halves
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.cycles.model import CycleModel
from lungpress.models.default_model import DefaultModel
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet
from lungpress.models.model_file import load_model
from lungpress.models.splits import PatientSplit
from lungpress.studies.survival.answers import (
    Listeners,
    asked_recordings,
    disease_models,
    measure_integrity,
)
from lungpress.workspace.artifacts import Workspace


def integrity(work: Workspace) -> None:
    """Ask the detector and the disease model about patients they never saw, before and after each codec."""
    recordings, notes = with_halves(work.resampled())
    asked, added = asked_recordings(recordings, work.tasks)
    found = measure_integrity(
        work.setting("codecs.entries", dict[str, InstanceOf[Codec]]),
        asked,
        cycle_table(asked[asked["side"] == "test"], work.manifest.cycles),
        listeners=_listeners(work),
        tasks=work.tasks,
        load=work.loader(SAMPLE_RATE),
    )
    work.save("integrity", [*notes, *added, *found.notes], answers=found.answers, sizes=found.sizes)


def _listeners(work: Workspace) -> Listeners:
    stored = load_model(work.root / "results/detect/model.json") if work.has("detect", "model") else None
    default = work.setting("classify.default_model", DefaultModel)
    split = PatientSplit(work.setting("classify.folds", int), work.setting("classify.seed", int))
    kind = dict[str, InstanceOf[FeatureSet]]
    sets = work.setting("features.sets", kind) | work.setting("embed", kind)
    examples = Examples.load(work.root / "features/recordings", plain=work.root / "embed/features.npz")
    return Listeners(
        detector=stored.detector if isinstance(stored, CycleModel) else None,
        feature_sets={name: sets[name] for name in default.feature_sets},
        disease=disease_models(examples, work.tasks, model=default, split=split),
    )
