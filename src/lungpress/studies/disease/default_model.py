"""The stage `default_model`."""

from lungpress.datasets.examples import Examples, load_features
from lungpress.models.baselines import baselines
from lungpress.studies.disease.artifacts import needs_diagnoses, recording_examples, validate
from lungpress.studies.disease.classification import Classification
from lungpress.studies.disease.trials import Material, default_trials
from lungpress.workspace.artifacts import Workspace


@needs_diagnoses
def default_model(work: Workspace) -> None:
    """Cross-validate our own model, beside the guesses that never hear the recording."""
    study = work.setting("classify", Classification)
    clips = Examples(work.result("augment", "clips"), load_features(work.artifact("features") / "clips.npz"))
    material = Material(clips, recording_examples(work))
    notes = baselines(material.recordings.table)[1]
    if absent := [name for name in study.default_model.feature_sets if name not in clips.features]:
        notes.append(
            f"The default model under the paper's split is skipped: clips have no {', '.join(absent)}."
        )
    validate(work, "default_model", list(default_trials(study, work.tasks, material)), *notes)
