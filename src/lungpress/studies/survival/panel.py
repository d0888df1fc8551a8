"""Detectors of different kinds, none of which was trained on any codec's output."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import numpy as np

from lungpress.base.arrays import Array
from lungpress.codecs.base import Codec
from lungpress.models.cycles.detector import Detector
from lungpress.models.cycles.features import span_features
from lungpress.models.cycles.tracks import follow
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.models.network.ensemble import Ensemble, span_scores
from lungpress.scoring.codecs import kbps, round_trip
from lungpress.scoring.fidelity import scoring_source
from lungpress.scoring.peers import Verdicts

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


def steadiness(
    item: tuple[Path, Array], codecs: Mapping[str, Codec], *, panel: Mapping[str, Member], load: Load
) -> Verdicts:
    """How little each codec moves the chances. The share kept would reward false alarms."""
    source = whole_source(load(item[0]))
    sizes, versions = zip(*(round_trip(codec, source) for codec in codecs.values()), strict=True)
    chances = np.stack([member([source, *versions], item[1]) for member in panel.values()], axis=1)
    moves = np.abs(chances[1:] - chances[0]).mean(axis=(1, 2, 3))
    return {name: (-move, kbps(size, source)) for name, move, size in zip(codecs, moves, sizes, strict=True)}
