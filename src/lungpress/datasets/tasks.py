"""Tasks: the sets of diagnoses that are told apart."""

from collections.abc import Sequence
from typing import Annotated, Any

import pandas as pd
from pydantic import AfterValidator, BeforeValidator, Field

from lungpress.base.errors import LungpressError
from lungpress.datasets.manifest import Manifest, listing

FEWEST_PATIENTS = 3  # of a class: one to score, and two for the choices made inside the training folds
_NAMES = {2: "two_class", 3: "three_class"}


def _distinct(classes: list[str]) -> list[str]:
    if len(set(classes)) < len(classes):
        raise ValueError("a class is named twice. Name each once")
    return classes


def _none_if_false(tasks: Any) -> Any:
    """Hydra merges `tasks={}` into a data set's own tasks, so only `tasks=false` can switch those off."""
    return {} if tasks is False else tasks


Tasks = dict[str, list[str]]
WantedTasks = Annotated[
    dict[str, Annotated[list[str], Field(min_length=2), AfterValidator(_distinct)]] | None,
    BeforeValidator(_none_if_false),
]


def resolve_tasks(wanted: Tasks | None, manifest: Manifest) -> Tasks:
    """The wanted tasks, or with None one task of every label. Each class must have enough patients.

    There is none if none is wanted, or if the data set has no diagnoses.
    """
    labels = sorted(set(manifest.recordings["diagnosis"]) - {""})
    if not labels or wanted == {}:
        return {}
    if wanted is None and len(labels) < 2:
        raise LungpressError(
            f"{manifest.copy}: every label is {labels[0]!r}. Add recordings of another class."
        )
    tasks = wanted or {_NAMES.get(len(labels), f"{len(labels)}_class"): labels}
    for classes in tasks.values():
        if shortage := too_few_patients(manifest.recordings, classes, needed=FEWEST_PATIENTS):
            raise LungpressError(
                f"{manifest.copy}: {shortage}. Add patients, or leave the class out (--classes, "
                "or the setting tasks). "
                f"Its labels are: {listing(labels, most=20)}."
            )
    return tasks


def patients_by_class(table: pd.DataFrame, classes: Sequence[str]) -> dict[str, int]:
    """Patients who share audio count as one."""
    return {name: int(table.loc[table["diagnosis"] == name, "group"].nunique()) for name in classes}


def too_few_patients(table: pd.DataFrame, classes: Sequence[str], *, needed: int) -> str:
    """Words for the classes with under `needed` patients, or "" if there are none."""
    counts = patients_by_class(table, classes)
    short = [f"{name!r} has {count}" for name, count in counts.items() if count < needed]
    return f"each class needs at least {needed} patients, but {' and '.join(short)}" if short else ""


def in_any_task(manifest: Manifest, tasks: Tasks) -> pd.DataFrame:
    """The recordings of the tasks' classes. Each keeps its position in the manifest as its index."""
    classes = {name for names in tasks.values() for name in names}
    return manifest.recordings[manifest.recordings["diagnosis"].isin(classes)]
