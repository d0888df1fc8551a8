"""What this study's stages read from earlier ones, and how they save their predictions."""

from collections.abc import Callable
from functools import wraps

from lungpress.base.errors import LungpressError
from lungpress.datasets.examples import Examples, load_features
from lungpress.scoring.cross_validation import Evaluation, cross_validate
from lungpress.studies.disease.classification import Classification
from lungpress.workspace.artifacts import Workspace


def needs_diagnoses(stage: Callable[[Workspace], None]) -> Callable[[Workspace], None]:
    @wraps(stage)
    def run(work: Workspace) -> None:
        if work.tasks:
            return stage(work)
        work.save(
            stage.__name__, ["Disease is not classified: the data set has no diagnoses, or tasks is false."]
        )

    return run


def validate(work: Workspace, stage: str, trials: list[Evaluation], *notes: str) -> None:
    outcome = cross_validate(trials, label=stage)
    work.save(stage, [*notes, *outcome.notes], predictions=outcome.predictions, details=outcome.details)


def method_clips(work: Workspace, study: Classification) -> Examples:
    found = load_features(work.artifact(f"compress/{study.method}/features") / "features.npz")
    if absent := [name for name in study.feature_sets if name not in found]:
        raise LungpressError(
            f"Setting classify.feature_sets: method {study.method}'s {', '.join(absent)} is too large to "
            f"classify. Choose from {', '.join(found)}."
        )
    return Examples(work.result("augment", "clips"), {name: found[name] for name in study.feature_sets})


def recording_examples(work: Workspace) -> Examples:
    return Examples.load(work.artifact("features/recordings"), plain=work.artifact("embed") / "features.npz")
