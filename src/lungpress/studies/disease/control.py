"""Is the paper's accuracy leakage, or does a model just hear which classes were augmented?

The control keeps the paper's count of clips, so it leaks as much. But each clip of a class that the paper
leaves plain becomes one of its 21 variants, so augmentation no longer tells the classes apart.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from pydantic import InstanceOf

from lungpress.audio.augment import Augmentation, draw_clips, render_clip
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.base.seeds import named_rng
from lungpress.codecs.framework.methods import Method
from lungpress.datasets.examples import AUGMENTED, Examples
from lungpress.datasets.tasks import Tasks
from lungpress.models.classifiers import OnFeatures
from lungpress.models.splits import PaperSplit, PatientSplit
from lungpress.scoring.cross_validation import KEYS, Evaluation, cross_validate
from lungpress.scoring.scores import classes_of, patient_interval, score_table
from lungpress.studies.disease.artifacts import method_clips, needs_diagnoses
from lungpress.studies.disease.classification import Classification
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import Packed, read_pack


class PatientsOfClips(PatientSplit):
    """Whole patients, but the paper's clips are scored, the augmented ones too."""

    name = "patients_of_clips"

    def roles(self, table: pd.DataFrame) -> tuple[Array, Array]:
        return PaperSplit().roles(table)


@needs_diagnoses
def control(work: Workspace) -> None:
    """Score the paper's best model again, with every class augmented."""
    study, augmentation = work.setting("classify", Classification), work.setting("augment", Augmentation)
    clips = method_clips(work, study)
    if len(set((clips.table["view"] == AUGMENTED).groupby(clips.table["diagnosis"]).any())) == 1:
        return work.save("control", ["The control of augmentation is skipped: it treats all classes alike."])
    cleaned = read_pack(work.artifact("clean/cleaned"))
    altered = every_class_augmented(
        clips,
        dict(zip(work.manifest.recordings["recording"], cleaned, strict=True)),
        augmentation=augmentation,
        method=work.setting(f"compress.{study.method}", InstanceOf[Method]),
        sample_rate=work.setting("clean.sample_rate", int),
    )
    work.save("control", scores=control_scores(study, work.tasks, paper=clips, control=altered))


def every_class_augmented(
    clips: Examples,
    cleaned: Mapping[str, Packed],
    *,
    augmentation: Augmentation,
    method: Method,
    sample_rate: int,
) -> Examples:
    table = clips.table
    plain = table[~table["diagnosis"].isin(table["diagnosis"][table["view"] == AUGMENTED])]
    settings = augmentation.model_copy(update={"plain_and_pairs": list(plain["diagnosis"].unique())})
    jobs = [(row.recording, row.diagnosis, cleaned[row.recording]) for row in plain.itertuples()]
    alter = partial(_altered, settings=settings, method=method, sample_rate=sample_rate)
    features = {name: values.copy() for name, values in clips.features.items()}
    for index, found in zip(plain.index, parallel_map(alter, jobs, label="Control clips"), strict=True):
        for name, values in features.items():
            values[index] = found[name]
    return replace(clips, features=features)


def control_scores(study: Classification, tasks: Tasks, **clip_sets: Examples) -> pd.DataFrame:
    """A `score_table` of the paper's best pairing on each set of `clips`, with and without leakage."""
    model, tables = study.paper_features.model, []
    for name, clips in clip_sets.items():
        trials = [
            Evaluation(
                task, classes, split, model, features, OnFeatures(study.models[model], features), clips
            )
            for task, classes in tasks.items()
            for features in [study.paper_features.features(len(classes))]
            for split in (study.splits[0], PatientsOfClips(study.folds, study.seed))
        ]
        predictions = cross_validate(trials, label="Control").predictions
        intervals = pd.DataFrame(
            patient_interval(rows, classes_of(rows)) for _, rows in predictions.groupby(KEYS, sort=False)
        )
        tables.append(score_table(predictions).join(intervals).assign(clips=name))
    return pd.concat(tables).sort_values(["task", "split"], kind="stable")


def _altered(
    job: tuple[str, str, Packed], *, settings: Augmentation, method: Method, sample_rate: int
) -> Mapping[str, Array]:
    (recording, label, _), samples = job, job[2].load()
    clips = list(
        draw_clips(settings, recording=recording, label=label, frames=len(samples), sample_rate=sample_rate)
    )
    clip = clips[named_rng(settings.seed, "control", recording).integers(len(clips))]
    audio = render_clip(samples, clip, seconds=settings.clip_seconds, sample_rate=sample_rate)
    size = {"frames": len(audio), "sample_rate": sample_rate}
    matrix = method.transform.expand(method.transform.analyse(audio, sample_rate=sample_rate), **size)
    return {name: np.asarray(values) for name, values in method.encode(matrix, **size).features.items()}
