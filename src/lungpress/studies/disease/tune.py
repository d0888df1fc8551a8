"""The stage `tune`."""

from collections.abc import Iterator
from itertools import product

from lungpress.datasets.examples import Examples
from lungpress.datasets.tasks import Tasks
from lungpress.scoring.cross_validation import Evaluation
from lungpress.studies.disease.artifacts import method_clips, needs_diagnoses, validate
from lungpress.studies.disease.classification import Classification
from lungpress.studies.disease.search import Grid
from lungpress.workspace.artifacts import Workspace


@needs_diagnoses
def tune(work: Workspace) -> None:
    """Repeat that for the forest and the SVC, with a grid search inside each training fold."""
    study, grid = work.setting("classify", Classification), work.setting("grid", Grid)
    if trials := list(tuned_trials(study, grid, work.tasks, method_clips(work, study))):
        return validate(work, "tune", trials)
    work.save("tune", ["Tuning is skipped: it needs grid=quick or grid=paper, and a forest or an SVC."])


def tuned_trials(study: Classification, grid: Grid, tasks: Tasks, clips: Examples) -> Iterator[Evaluation]:
    """The same, with a search inside each training fold."""
    splits = [split for split in study.splits if split.name in grid.splits]
    for (task, classes), split, features in product(tasks.items(), splits, study.feature_sets):
        for model, learner in grid.learners(features, study.models):
            yield Evaluation(task, classes, split, model, features, learner, clips)
