"""The features, the folds, the models, the grid and the other hospital."""

from collections.abc import Iterator
from typing import Any

from pydantic import InstanceOf

from lungpress.base.settings import Settings
from lungpress.datasets.base import Dataset
from lungpress.models.extraction import Extraction
from lungpress.models.features.base import FeatureSet
from lungpress.studies.disease.classification import Classification, Probes
from lungpress.studies.disease.search import Grid


class OtherHospital(Settings):
    dataset: InstanceOf[Dataset] | None
    watch: str


SECTIONS = {
    "features": Extraction,
    "embed": dict[str, InstanceOf[FeatureSet]],
    "classify": Classification,
    "grid": Grid,
    "confounds": Probes,
    "external": OtherHospital,
}


def disagreements(settings: dict[str, Any]) -> Iterator[str]:
    study, methods = settings["classify"], settings["compress"]
    offered = methods[study.method].feature_names if study.method in methods else study.feature_sets
    sets = [*settings["features"].sets, *settings["embed"]]
    for key, names, known in (
        ("method", [study.method], methods),
        ("feature_sets", study.feature_sets, offered),
        ("default_model.candidates", study.default_model.feature_sets, sets),
    ):
        if unknown := [name for name in names if name not in known]:
            yield f"Setting classify.{key}: {', '.join(unknown)} is not one of {', '.join(known)}."
