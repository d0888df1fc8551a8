"""Check every setting, and those that must agree with each other, before any stage works."""

from pathlib import Path
from typing import Any

from pydantic import InstanceOf

from lungpress.audio.augment import Augmentation
from lungpress.audio.clean import Cleaning
from lungpress.base.errors import LungpressError
from lungpress.codecs.framework.methods import Method
from lungpress.codecs.framework.transform import Transform
from lungpress.datasets.base import Dataset
from lungpress.datasets.tasks import WantedTasks
from lungpress.models.cycles.training import DetectorSearch
from lungpress.models.extraction import Extraction
from lungpress.models.features.base import FeatureSet
from lungpress.studies.disease.confounds import Probes
from lungpress.studies.disease.search import Grid
from lungpress.studies.disease.trials import Study
from lungpress.studies.mfcc_cnn.settings import Cnn
from lungpress.studies.survival.answers import CYCLES, UNCOMPRESSED
from stages import adaptive_dct, codecs, external, listen, reconstruct
from stages.common import PARAMS, params, run, section

SECTIONS: dict[str, Any] = {
    "dataset": InstanceOf[Dataset],
    "download": dict[str, str],
    "tasks": WantedTasks,
    "clean": Cleaning,
    "augment": Augmentation,
    "transform": dict[str, InstanceOf[Transform]],
    "compress": dict[str, InstanceOf[Method]],
    "reconstruct": reconstruct.Parameters,
    "features": Extraction,
    "embed": dict[str, InstanceOf[FeatureSet]],
    "classify": Study,
    "grid": Grid,
    "confounds": Probes,
    "external": external.Parameters,
    "detect": DetectorSearch,
    "cnn": Cnn,
    "codecs": codecs.Parameters,
    "listen": listen.Parameters,
    "adaptive_dct": adaptive_dct.Parameters,
}


def main(file: Path = PARAMS) -> None:
    problems = [
        f"Setting {key}: there is no such section. Check its spelling."
        for key in params(file)
        if key not in SECTIONS
    ]
    settings = {}
    for key, kind in SECTIONS.items():
        try:
            settings[key] = section(key, kind, file)
        except LungpressError as error:
            problems.append(str(error))
    if problems := problems or _disagreements(settings):
        raise LungpressError("\n".join(dict.fromkeys(problems)))


def _disagreements(settings: dict[str, Any]) -> list[str]:
    study, rate = settings["classify"], settings["clean"].sample_rate
    problems = []

    def require(key: str, names: Any, known: Any) -> None:
        if unknown := [name for name in names if name not in known]:
            problems.append(f"Setting {key}: {', '.join(unknown)} is not one of {', '.join(known)}.")

    for name, method in settings["compress"].items():
        if method.transform != settings["transform"].get(method.transform.name):
            problems.append(
                f"Setting compress.{name}.transform: set transform.{method.transform.name} instead."
            )
    for name, transform in settings["transform"].items():
        if getattr(transform, "max_hz", 0) > rate / 2:
            problems.append(f"Setting transform.{name}.max_hz: is over half of clean.sample_rate. Lower it.")
    require("classify.method", [study.method], settings["compress"])
    if method := settings["compress"].get(study.method):
        require("classify.feature_sets", study.feature_sets, method.feature_names)
    sets = [*settings["features"].sets, *settings["embed"]]
    require("classify.default_model.candidates", study.default_model.feature_sets, sets)
    for key, name, names in (
        ("tasks", CYCLES, settings["tasks"] or {}),
        ("codecs.entries", UNCOMPRESSED, settings["codecs"].entries),
    ):
        if name in names:
            problems.append(f"Setting {key}.{name}: the integrity stage uses that name. Choose another.")
    return problems


if __name__ == "__main__":
    run(main)
