"""Every model on every task, under both protocols."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from lungpress.datasets.examples import Examples
from lungpress.datasets.tasks import Tasks
from lungpress.models.baselines import Majority, baselines
from lungpress.models.classifiers import OnFeatures
from lungpress.models.default_model import DEFAULT_MODEL
from lungpress.scoring.cross_validation import Evaluation
from lungpress.studies.disease.classification import Classification


@dataclass(frozen=True)
class Material:
    """`clips` has a method's features or the light feature sets; `recordings` has every feature set."""

    clips: Examples
    recordings: Examples


def paper_trials(study: Classification, tasks: Tasks, clips: Examples) -> Iterator[Evaluation]:
    """The paper's models, on a method's features of the clips."""
    for task, classes in tasks.items():
        for split, (name, model), features in product(study.splits, study.models.items(), study.feature_sets):
            yield Evaluation(task, classes, split, name, features, OnFeatures(model, features), clips)
        guess = Majority(clips.table[clips.table["in_paper_set"]])
        yield Evaluation(task, classes, study.splits[0], "majority", "none", guess, clips)


def default_trials(study: Classification, tasks: Tasks, material: Material) -> Iterator[Evaluation]:
    """The default model and the baselines. They hear whole recordings, but clips under the paper split."""
    (paper_split, patient_split), default = study.splits, study.default_model
    learners = {**default.variants(material.recordings), **baselines(material.recordings.table)[0]}
    for task, classes in tasks.items():
        if set(default.feature_sets) <= set(material.clips.features):
            on_every_clip = default.model_copy(update={"copies": [["augmented"]]})
            yield Evaluation(
                task, classes, paper_split, DEFAULT_MODEL, "chosen", on_every_clip, material.clips
            )
        for name, learner in learners.items():
            features = "chosen" if learner.feature_sets else "none"
            yield Evaluation(
                task, classes, patient_split, name, features, learner, material.recordings, study.repeats
            )
