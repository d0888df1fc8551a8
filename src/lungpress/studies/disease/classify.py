"""The stage `classify`."""

from lungpress.studies.disease.artifacts import method_clips, needs_diagnoses, validate
from lungpress.studies.disease.classification import Classification
from lungpress.studies.disease.trials import paper_trials
from lungpress.workspace.artifacts import Workspace


@needs_diagnoses
def classify(work: Workspace) -> None:
    """Cross-validate the paper's classifiers on a method's features, under both splits."""
    study = work.setting("classify", Classification)
    validate(work, "classify", list(paper_trials(study, work.tasks, method_clips(work, study))))
