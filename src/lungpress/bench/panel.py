"""Detectors of different kinds, none of which was trained on any codec's output."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.bench.trees import TreeDetector
from lungpress.bench.trials import Rows, Trial
from lungpress.models.cycles.detector import Detector
from lungpress.models.cycles.features import span_features
from lungpress.models.cycles.model import CycleModel
from lungpress.models.cycles.tracks import follow
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.models.model_file import load_model
from lungpress.models.network.ensemble import Ensemble, span_scores
from lungpress.scoring.fidelity import scoring_source
from lungpress.shipped import shipped_detector
from lungpress.workspace.artifacts import Workspace

# From versions of one recording and `(spans, 2)` in seconds, to `(versions, spans, 2)` chances of each sound.
Member = Callable[[Sequence[Array], Array], Array]
LOGISTIC = "logistic"


def logistic_chances(detector: Detector, versions: Sequence[Array], spans: Array) -> Array:
    return np.array([detector.chances(span_features(follow(samples), spans)) for samples in versions])


def network_chances(ensemble: Ensemble, versions: Sequence[Array], spans: Array) -> Array:
    return np.array([ensemble.chances(span_scores(*ensemble.listen(samples), spans)) for samples in versions])


def whole_source(samples: Array) -> Array:
    """What a codec is given for the models: the whole recording, unfiltered."""
    return scoring_source(samples, SAMPLE_RATE, seconds=None, high_pass_hz=0)


def assemble(work: Workspace, training: pd.DataFrame) -> tuple[dict[str, Member], Detector | None]:
    """The panel and its `LOGISTIC`. If `training` cycles could not train that one, the network is alone."""
    panel: dict[str, Member] = {"network": partial(network_chances, shipped_detector().detector)}
    stored = (
        load_model(work.artifact("results/detect") / "model.json") if work.has("detect", "model") else None
    )
    if not isinstance(stored, CycleModel):
        return panel, None
    trees = TreeDetector.train(training, load=work.loader(SAMPLE_RATE))
    return panel | {"trees": trees, LOGISTIC: partial(logistic_chances, stored.detector)}, stored.detector


def steadiness_trials(
    _: str, item: tuple[Path, Array], *, panel: Mapping[str, Member], load: Load
) -> Iterator[Trial]:
    """`panel` is how little a codec moves the chances. The share kept would reward false alarms."""
    source = whole_source(load(item[0]))

    def score(copies: Sequence[Array]) -> list[Rows]:
        chances = np.stack([member([source, *copies], item[1]) for member in panel.values()], axis=1)
        return [[{"panel": -move}] for move in np.abs(chances[1:] - chances[0]).mean(axis=(1, 2, 3))]

    if source.any():
        yield Trial(source, score)
