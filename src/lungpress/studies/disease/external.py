"""External validation: train in one hospital, score in another, and the reverse."""

from collections.abc import Mapping, Sequence
from itertools import permutations
from typing import Any

import pandas as pd
from pydantic import InstanceOf

from lungpress.base.parallel import parallel_map
from lungpress.datasets.examples import PLAIN, Examples
from lungpress.datasets.tasks import FEWEST_PATIENTS, Tasks, in_any_task, patients_by_class, too_few_patients
from lungpress.models.baselines import AgeOnly, Majority
from lungpress.models.classifiers import Logistic, OnFeatures
from lungpress.models.default_model import DefaultModel
from lungpress.models.extraction import Extraction
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet
from lungpress.models.learner import Learner
from lungpress.models.splits import PatientSplit
from lungpress.scoring.cross_validation import predict
from lungpress.scoring.scores import auc_interval, measures, patient_interval, patient_vote
from lungpress.studies.disease.artifacts import needs_diagnoses, recording_examples
from lungpress.workspace.artifacts import Workspace

Job = tuple[dict[str, str], Learner, Examples, Examples, Sequence[str], int]


@needs_diagnoses
def external(work: Workspace) -> None:
    """Train on this data set and score on another hospital's, then the reverse."""
    skipped = "External validation is skipped"
    if work.external is None:
        return work.save("external", [f"{skipped}: no second data set is chosen, such as external=kauh."])
    extraction = work.setting("features", Extraction)
    extraction = extraction.model_copy(
        update={"sets": extraction.sets | work.setting("embed", dict[str, InstanceOf[FeatureSet]])}
    )
    other = work.external.manifest
    if (recordings := in_any_task(other, work.tasks)).empty:
        return work.save("external", [f"{skipped}: {other.source} has none of the tasks' classes."])
    examples = extraction.examples(work.external.resampled(recordings), load=work.loader(SAMPLE_RATE))
    home = work.manifest.source
    away = f"the other {other.source}" if other.source == home else other.source
    scores, notes = validate_externally(
        {home: recording_examples(work), away: examples},
        work.tasks,
        default_model=work.setting("classify.default_model", DefaultModel),
        probe=work.setting("confounds.logistic", Logistic),
        seed=work.setting("classify.seed", int),
    )
    notes = [*(f"{away}: {note}" for note in other.notes), *notes]
    work.save("external", notes, **({"scores": scores} if len(scores) else {}))


def validate_externally(
    hospitals: Mapping[str, Examples],
    tasks: Tasks,
    *,
    default_model: DefaultModel,
    probe: Logistic,
    seed: int,
) -> tuple[pd.DataFrame, list[str]]:
    """A row for each direction, task and model, and a note on whatever was left out.

    A model makes every choice among its own hospital's patients. It sees the other's only to be scored.
    """
    jobs: list[Job] = []
    notes = []
    for (home, train), (away, test) in permutations(hospitals.items(), 2):
        seen = test.table.loc[test.table["digest"].isin(train.table["digest"]), "group"]
        if len(seen):
            notes.append(
                f"{seen.nunique()} patients of {away} have audio that is in {home} too, and are not scored."
            )
        test = test.take(~test.table["group"].isin(seen) & (test.table["view"] == PLAIN))
        learners: dict[tuple[str, str], Learner] = {
            (name, "chosen"): model for name, model in default_model.variants(train).items()
        }
        learners |= {("logistic", name): OnFeatures(probe, name) for name in train.features}
        learners["majority", "none"] = Majority(train.table)
        if train.table["age"].notna().any() and test.table["age"].notna().any():
            learners["age_only", "none"] = AgeOnly()
        for task, classes in tasks.items():
            short = {home: train, away: test}
            lacks = {
                name: too_few_patients(each.table, classes, needed=FEWEST_PATIENTS)
                for name, each in short.items()
            }
            if reasons := [f"in {name}, {lack}" for name, lack in lacks.items() if lack]:
                notes.append(f"Task {task} from {home} to {away} is skipped: {'; '.join(reasons)}.")
                continue
            for (model, features), learner in learners.items():
                keys = {
                    "trained_on": home,
                    "scored_on": away,
                    "task": task,
                    "model": model,
                    "features": features,
                }
                heard = train if isinstance(learner, DefaultModel) else train.where("view", [PLAIN])
                sides = (
                    each.only(learner.feature_sets).where("diagnosis", classes) for each in (heard, test)
                )
                jobs.append((keys, learner, next(sides), next(sides), classes, seed))
    return pd.DataFrame(parallel_map(_score, jobs, label="External")), notes


def _score(job: Job) -> dict[str, Any]:
    keys, learner, train, test, classes, seed = job
    rows, _ = predict(learner, train, test, classes=classes, split=PatientSplit(seed=seed))
    counts = patients_by_class(test.table, classes)
    return {
        **keys,
        **measures(rows, classes),
        **patient_interval(rows, classes),
        **auc_interval(rows, classes),
        "patient_vote": patient_vote(rows.assign(repeat=0), classes),
        "patients": ", ".join(f"{name} {count}" for name, count in counts.items()),
    }
