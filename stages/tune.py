"""Repeat the forest's and the SVC's cross-validation, with a grid search inside each training fold."""

from lungpress.scoring.cross_validation import Trial, cross_validate
from lungpress.studies.disease.search import Grid
from lungpress.studies.disease.trials import Study
from stages.common import output, run, section, write_notes
from stages.material import load_clips
from stages.tasks import load_tasks


def main() -> None:
    study, grid = section("classify", Study), section("grid", Grid)
    clips = load_clips(study.method, study.feature_sets)
    trials = [
        Trial(task, classes, split, model, features, learner, clips)
        for task, classes in load_tasks().items()
        for split in study.splits
        if split.name in grid.splits
        for features in study.feature_sets
        for model, learner in grid.learners(features, study.models)
    ]
    if not trials:
        write_notes(
            output("tune"), ["Tuning is skipped: it needs grid=quick or grid=paper, and a forest or an SVC."]
        )
        return
    outcome = cross_validate(trials, label="Tuning")
    outcome.save(output("tune"))
    write_notes(output("tune"), outcome.notes)


if __name__ == "__main__":
    run(main)
